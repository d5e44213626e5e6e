use equiloc_exact::{Integer, Interval, ParseNumberError, Rational};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use proptest::prelude::*;

use crate::support::{integer, number, rational, seeded};

fn encloses(interval: Interval, value: &Rational) -> bool {
    Rational::from_f64(interval.low()).is_none_or(|low| low <= *value)
        && Rational::from_f64(interval.high()).is_none_or(|high| *value <= high)
        && interval.low() < f64::INFINITY
        && interval.high() > f64::NEG_INFINITY
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn integers_agree_with_num_bigint(a in integer(40), b in integer(24), shift in 0..200_usize) {
        let (x, y) = (BigInt::from(&a), BigInt::from(&b));
        prop_assert_eq!(a.to_string(), x.to_string());
        prop_assert_eq!(&x.to_string().parse::<Integer>().unwrap(), &a);
        prop_assert_eq!(a.bits() as u64, x.bits());
        prop_assert_eq!(a.to_i128(), x.to_i128());
        prop_assert_eq!(BigInt::from(&a >> shift), &x >> shift);
        prop_assert_eq!(BigInt::from(&a * &b - (&a << shift)), &x * &y - (&x << shift));
        if !b.is_zero() {
            prop_assert_eq!(BigInt::from(&a / &b), &x / &y);
            prop_assert_eq!(BigInt::from(&a % &b), &x % &y);
            let floor = BigRational::new(x, y).floor().to_integer();
            prop_assert_eq!(BigInt::from(a.div_floor(&b)), floor);
        }
    }

    #[test]
    fn a_decimal_is_read_and_written_in_lowest_terms(
        factor in 0..1000_u64,
        twos in 0..40_u32,
        fives in 0..40_u32,
        places in 0..45_u32,
    ) {
        let digits = BigInt::from(factor) * BigInt::from(2).pow(twos) * BigInt::from(5).pow(fives);
        let mut text = format!("{digits:0>width$}", width = places as usize + 1);
        text.insert(text.len() - places as usize, '.');
        let value = number(&text);
        let expected = BigRational::new(digits, BigInt::from(10).pow(places));
        prop_assert_eq!(value.to_string(), expected.to_string());
        prop_assert_eq!(value.to_decimal(places), text.trim_end_matches('.'));
        let needed = text.trim_end_matches('0').split('.').nth(1).unwrap().len();
        prop_assert_eq!(value.decimal_places(), Some(needed as u32));
        prop_assert_eq!((value + Rational::new(1, 3)).decimal_places(), None);
    }

    #[test]
    fn rationals_agree_with_num_rational(a in rational(24), b in rational(24)) {
        let (x, y) = (BigRational::from(&a), BigRational::from(&b));
        // Texts are equal only if both sides are in lowest terms.
        prop_assert_eq!((&a + &b).to_string(), (&x + &y).to_string());
        prop_assert_eq!((&a - &b).to_string(), (&x - &y).to_string());
        prop_assert_eq!((&a - &a).to_string(), "0");
        prop_assert_eq!((&a * &b).to_string(), (&x * &y).to_string());
        if !y.is_zero() {
            prop_assert_eq!((&a / &b).to_string(), (&x / &y).to_string());
        }
        prop_assert_eq!(a.cmp(&b), x.cmp(&y));
        prop_assert_eq!(BigInt::from(a.ceil()), x.ceil().to_integer());
        prop_assert_eq!(&number(&a.to_string()), &a);
        prop_assert_eq!(Rational::from(x), a);
    }

    #[test]
    fn floats_are_nearest_and_enclosures_hold(a in rational(160), b in rational(160)) {
        prop_assert_eq!(a.to_f64(), BigRational::from(&a).to_f64().unwrap());
        let (x, y) = (a.enclosure(), b.enclosure());
        prop_assert!(encloses(x, &a));
        prop_assert!(encloses(x + y, &(&a + &b)));
        prop_assert!(encloses(x - y, &(&a - &b)));
        prop_assert!(encloses(x * y, &(&a * &b)));
        prop_assert!(b.is_zero() || encloses(x / y, &(&a / &b)));
        prop_assert!(x.compare(y).is_none_or(|order| order == a.cmp(&b)));
    }

    #[test]
    fn every_finite_float_round_trips(bits: u64) {
        let float = f64::from_bits(bits);
        let exact = Rational::from_f64(float);
        prop_assert_eq!(exact.as_ref().map(BigRational::from), BigRational::from_float(float));
        prop_assert!(exact.is_none_or(|value| value.to_f64() == float));
    }

    #[test]
    fn decimals_are_within_half_a_place(a in rational(12), digits in 0..40_u32) {
        let error = BigRational::from(number(&a.to_decimal(digits)) - a).abs();
        prop_assert!(error * BigInt::from(10).pow(digits) <= BigRational::new(1.into(), 2.into()));
    }

    #[test]
    fn the_simplest_fraction_has_the_least_denominator(a in -60..60, b in 1..30, c in -60..60, d in 1..30) {
        let (x, y) = (Rational::new(a, b), Rational::new(c, d));
        let (low, high) = (x.clone().min(y.clone()), x.clone().max(y.clone()));
        let least = (1..=60).find(|&q| {
            Rational::new((&low * Rational::from(q)).floor() + Integer::one(), q) < high
        });
        let found = x.simplest_between(&y);
        prop_assert!(found.as_ref().is_none_or(|r| low < *r && *r < high));
        prop_assert_eq!(found.map(|r| r.denominator().clone()), least.map(Integer::from));
    }
}

#[test]
fn the_gcd_of_zeros_is_zero() {
    assert_eq!(Integer::zero().gcd(&Integer::zero()), Integer::zero());
    assert_eq!(Integer::zero().gcd(&Integer::from(-6)), Integer::from(6));
    assert_eq!(Integer::zero().lcm(&Integer::zero()), Integer::zero());
}

#[test]
fn decimals_are_read_exactly() {
    assert_eq!(number("-0.25"), Rational::new(-1, 4));
    assert_eq!(number("2.5E-1"), Rational::new(1, 4));
    assert_eq!(number("+.5e+2"), Rational::from(50));
    assert_eq!(number("7."), Rational::from(7));
    assert_eq!(
        number("0.000012345678901234567"),
        Rational::new(12_345_678_901_234_567_i64, Integer::from(10).pow(21))
    );
}

#[test]
fn other_texts_are_refused_with_a_cause() {
    let cause = |text: &str| text.parse::<Rational>().unwrap_err();
    let malformed = ". + E3 1.-5 nan inf null 1e 1e+ --1 1/-2 1/2/3 1.5/2 1_000 0x10 ١٢ 1e1.5 /2";
    for text in malformed.split(' ').chain([" 1"]) {
        assert_eq!(cause(text), ParseNumberError::Malformed, "{text}");
    }
    assert_eq!(cause(""), ParseNumberError::Empty);
    assert_eq!(cause("1/0"), ParseNumberError::ZeroDenominator);
    assert_eq!(cause("1e999999999999"), ParseNumberError::ExponentTooLarge);
    assert_eq!(cause(&"1".repeat(4001)), ParseNumberError::TooManyDigits);
}

#[test]
fn a_ratio_of_huge_integers_prints_and_converts() {
    let value = (number("3e400") + Rational::one()) / number("2e400");
    assert_eq!(value.to_decimal(6), "1.500000");
    assert_eq!(value.to_f64(), 1.5);
    assert!(value.enclosure().high() - value.enclosure().low() < 1e-14);
}

#[test]
fn ties_round_to_even() {
    let rounded = ["0.125", "0.375", "-0.125", "-0.004"].map(|text| number(text).to_decimal(2));
    assert_eq!(rounded, ["0.12", "0.38", "-0.12", "0.00"]);
    assert_eq!(number("2.5").to_decimal(0), "2");
    assert_eq!(number("9007199254740993").to_f64(), 9_007_199_254_740_992.0);
    assert_eq!(number("9007199254740993.000000000000000001").to_f64(), 9_007_199_254_740_994.0);
    assert_eq!(number("2.4703282292062328e-324").to_f64(), 5e-324);
    assert_eq!(number("2.4703282292062327e-324").to_f64(), 0.0);
    assert_eq!(number("1.797693134862315807e308").to_f64(), f64::MAX);
    assert_eq!(number("1.797693134862315808e308").to_f64(), f64::INFINITY);
}

#[test]
fn a_precision_never_cuts_a_fraction() {
    assert_eq!(format!("{:.4}|{:>7}", number("32/19"), number("-1/2")), "32/19|   -1/2");
}
