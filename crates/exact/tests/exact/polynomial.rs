use equiloc_exact::{Bilinear, Integer, Polynomial, Rational, RationalFunction};
use num_rational::BigRational;
use num_traits::{One, Zero};
use proptest::prelude::*;

use crate::support::{poly, polynomial, rational, seeded};

/// The determinant of the Sylvester matrix, by Gaussian elimination in num-rational.
fn sylvester(a: &Polynomial, b: &Polynomial) -> BigRational {
    let size = a.degree() + b.degree();
    let mut rows = Vec::new();
    for (source, count) in [(a, b.degree()), (b, a.degree())] {
        for shift in 0..count {
            let mut row = vec![BigRational::zero(); size];
            for (k, coefficient) in source.coefficients().iter().rev().enumerate() {
                row[shift + k] = Rational::from(coefficient).into();
            }
            rows.push(row);
        }
    }
    let mut determinant = BigRational::one();
    for column in 0..size {
        let Some(k) = rows.iter().position(|row| !row[column].is_zero()) else {
            return BigRational::zero();
        };
        let pivot = rows.remove(k);
        determinant *= if k % 2 == 1 { -&pivot[column] } else { pivot[column].clone() };
        for row in &mut rows {
            let factor = &row[column] / &pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, top)| *entry -= top * &factor);
        }
    }
    determinant
}

fn function() -> impl Strategy<Value = RationalFunction> {
    (polynomial(3, 2), polynomial(2, 2).prop_filter("zero", |p| !p.is_zero()))
        .prop_map(|(top, bottom)| RationalFunction::new(top, bottom))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn evaluation_respects_arithmetic(a in polynomial(6, 12), b in polynomial(4, 12), x in rational(6)) {
        let point = BigRational::from(&x);
        let terms = a.coefficients().iter().zip(0..);
        let naive: BigRational =
            terms.map(|(c, k)| BigRational::from(Rational::from(c)) * point.pow(k)).sum();
        prop_assert_eq!(BigRational::from(a.value_at(&x)), naive);
        prop_assert_eq!((&a * &b - &b).value_at(&x), (a.value_at(&x) - Rational::one()) * b.value_at(&x));
        prop_assert_eq!(a.sign_at(&x), a.value_at(&x).sign());
    }

    #[test]
    fn the_resultant_is_the_sylvester_determinant(a in polynomial(6, 1), b in polynomial(5, 1)) {
        prop_assume!(!a.is_zero() && !b.is_zero());
        prop_assert_eq!(BigRational::from(Rational::from(a.resultant(&b))), sylvester(&a, &b));
    }

    #[test]
    fn the_gcd_holds_a_planted_factor_and_leaves_coprime_parts(
        common in polynomial(4, 20), a in polynomial(5, 20), b in polynomial(5, 1),
    ) {
        prop_assume!(!(&common * &a * &b).is_zero());
        let (a, b) = (&a * &common, &b * &common);
        let gcd = a.gcd(&b);
        prop_assert!(gcd.exact_quotient(&common.primitive()).is_some());
        let (a, b) = (a.exact_quotient(&gcd).unwrap(), b.exact_quotient(&gcd).unwrap());
        prop_assert!(!a.resultant(&b).is_zero());
    }

    #[test]
    fn square_free_factors_multiply_back(a in polynomial(3, 3), b in polynomial(2, 3), c in polynomial(2, 1)) {
        let whole = &a * b.pow(2) * c.pow(3);
        prop_assume!(!whole.is_zero());
        let (mut product, mut once) = (poly([1]), poly([1]));
        for (factor, multiplicity) in whole.square_free_factors() {
            product *= factor.pow(multiplicity as u32);
            once *= factor;
        }
        prop_assert_eq!(product, whole.primitive());
        prop_assert!(once.degree() == 0 || !once.resultant(&once.derivative()).is_zero());
        prop_assert_eq!(once, whole.square_free_part());
    }

    #[test]
    fn rational_functions_form_a_field(f in function(), g in function(), x in rational(3)) {
        prop_assert_eq!(&(&f + &g - &g), &f);
        prop_assert!(g.is_zero() || &f * &g / &g == f);
        prop_assert_eq!((&f * &g).derivative(), f.derivative() * &g + &f * g.derivative());
        if let Some(value) = g.value_at(&x).and_then(|inner| f.value_at(&inner)) {
            prop_assert_eq!(f.compose(&g).unwrap().value_at(&x), Some(value));
        }
        if let Some(value) = f.value_at(&x) {
            prop_assert!(f.enclose(x.enclosure()).compare(value.enclosure()).is_none_or(|o| o.is_eq()));
        }
    }

    #[test]
    fn a_bilinear_function_vanishes_on_its_curve(c in prop::array::uniform4(-3..4), at in rational(1)) {
        let curve = Bilinear::new(c[0], c[1], c[2], c[3]);
        if let Some(x) = curve.x_of_t().and_then(|x| x.value_at(&at)) {
            prop_assert!(curve.value_at(&x, &at).is_zero());
        }
        if let Some(t) = curve.t_of_x().and_then(|t| t.value_at(&at)) {
            prop_assert!(curve.value_at(&at, &t).is_zero());
        }
        prop_assert_eq!(curve.x_of_t().is_none_or(|x| x.degree() == 0), curve.is_separable());
    }
}

#[test]
fn zero_and_constants_have_gcds() {
    assert_eq!(Polynomial::zero().gcd(&Polynomial::zero()), Polynomial::zero());
    assert_eq!(Polynomial::zero().gcd(&poly([-4, -2])), poly([2, 1]));
    assert_eq!(poly([6]).gcd(&poly([6, 6])), poly([1]));
    assert_eq!(poly([1, 1]).resultant(&Polynomial::zero()), Integer::zero());
}

#[test]
fn texts_read_as_mathematics() {
    assert_eq!(poly([-21, 9, 0, -1]).to_text("t"), "-t^3 + 9t - 21");
    assert_eq!(RationalFunction::new(poly([0, 3]), poly([0, 0, -6])).to_text("x"), "-1/(2x)");
    assert_eq!(Bilinear::new(2, -3, 1, -1).to_string(), "2xt - 3t + x - 1");
}
