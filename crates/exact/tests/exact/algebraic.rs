use std::hash::{BuildHasher, RandomState};

use equiloc_exact::{Algebraic, Integer, Polynomial, Rational, RationalFunction};
use proptest::prelude::*;

use crate::support::{linear, number, poly, polynomial, rational, seeded, sqrt};

/// Counts distinct real roots by Sturm's theorem.
fn sturm_count(polynomial: &Polynomial) -> usize {
    let lead = |p: &Polynomial| p.coefficient(p.degree());
    let mut chain = vec![polynomial.clone(), polynomial.derivative()];
    while let [.., above, below] = &chain[..]
        && !below.is_zero()
    {
        let mut rest = above.clone();
        while !rest.is_zero() && rest.degree() >= below.degree() {
            let shift = Polynomial::variable().pow((rest.degree() - below.degree()) as u32);
            rest = &rest * &lead(below).pow(2) - shift * below * &(lead(&rest) * lead(below));
        }
        let content = Polynomial::constant(-rest.content().max(Integer::one()));
        chain.push(rest.exact_quotient(&content).unwrap());
    }
    chain.pop();
    let changes = |side: usize| {
        let signs: Vec<bool> =
            chain.iter().map(|p| lead(p).sign().is_gt() ^ (p.degree() % 2 * side == 1)).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    changes(1) - changes(0)
}

fn algebraic() -> impl Strategy<Value = Algebraic> {
    (polynomial(3, 1), any::<prop::sample::Index>()).prop_filter_map("no root", |(p, pick)| {
        let roots = p.real_roots();
        (!roots.is_empty()).then(|| pick.get(&roots).clone())
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn planted_roots_come_back_in_order(
        mut planted in prop::collection::vec(rational(10), 0..7), low in rational(2), high in rational(9),
    ) {
        let product = planted.iter().fold(poly([3, 1, 2]), |product, root| product * linear(root));
        planted.sort();
        planted.dedup();
        let rationals = |roots: Vec<Algebraic>| -> Vec<Rational> {
            roots.iter().map(|root| root.to_rational().unwrap()).collect()
        };
        prop_assert_eq!(&rationals(product.real_roots()), &planted);
        for low in planted.first().into_iter().chain([&low]) {
            let inside: Vec<_> = planted.iter().filter(|r| low <= *r && **r <= high).cloned().collect();
            prop_assert_eq!(rationals(product.roots_between(&low.into(), &(&high).into())), inside);
        }
    }

    #[test]
    fn a_narrow_range_finds_just_its_part_of_a_cluster(
        centre in rational(30), depth in 0..300_usize, steps in prop::collection::btree_set(-8..8, 1..6), ends in [-9..9, -9..9],
    ) {
        let at = |step: i32| &centre + Rational::new(step, Integer::one() << depth);
        let product = steps.iter().fold(poly([3, 1, 2]), |product, &step| product * linear(&at(step)));
        let inside = steps.iter().filter(|step| (ends[0]..=ends[1]).contains(*step));
        let expected: Vec<Algebraic> = inside.map(|&step| at(step).into()).collect();
        prop_assert_eq!(product.roots_between(&at(ends[0]).into(), &at(ends[1]).into()), expected);
    }

    #[test]
    fn roots_match_sturm_and_their_polynomial(a in polynomial(7, 20), b in polynomial(2, 1)) {
        let whole = &a * b.pow(2);
        prop_assume!(whole.degree() > 0);
        let roots = whole.real_roots();
        prop_assert_eq!(roots.len(), sturm_count(&whole));
        for pair in roots.windows(2) {
            let between = pair[0].rational_between(&pair[1]).unwrap();
            prop_assert!(pair[0].cmp_rational(&between).is_lt() && pair[1].cmp_rational(&between).is_gt());
        }
        let simple = whole.square_free_part();
        for root in roots {
            prop_assert!(root.sign_of(&whole).is_eq());
            prop_assert!(root.sign_of(&(&whole + poly([1]))).is_gt());
            let bounds = root.bounds(600);
            let [low, high] = [bounds.low(), bounds.high()].map(|end| simple.sign_at(end));
            prop_assert!(low.is_eq() || low != high);
        }
    }

    #[test]
    fn one_number_from_two_polynomials_is_one_number(a in polynomial(4, 8), extra in polynomial(3, 8)) {
        prop_assume!(!extra.is_zero());
        let others = (&a * &extra).real_roots();
        let hasher = RandomState::new();
        for root in a.real_roots() {
            let twins: Vec<_> = others.iter().filter(|other| **other == root).collect();
            prop_assert_eq!(twins.len(), 1);
            twins[0].bounds(300);
            prop_assert_eq!(twins[0].to_string(), root.to_string());
            prop_assert_eq!(hasher.hash_one(twins[0]), hasher.hash_one(&root));
        }
    }

    #[test]
    fn arithmetic_undoes_itself_and_matches_decimals(a in algebraic(), b in algebraic()) {
        let close = |x: &Algebraic, y: Rational| (number(&x.to_decimal(60)) - y).abs() < number("1e-50");
        let [x, y] = [&a, &b].map(|value| number(&value.to_decimal(60)));
        let (sum, product) = (&a + &b, &a * &b);
        prop_assert!(close(&sum, &x + &y) && close(&product, &x * &y));
        prop_assert_eq!(a.cmp(&b), x.cmp(&y));
        prop_assert_eq!(&(sum - &b), &a);
        prop_assert!(b.sign().is_eq() || product / &b == a);
    }

    #[test]
    fn an_image_solves_its_equation(a in algebraic(), top in polynomial(4, 2), bottom in polynomial(3, 2)) {
        prop_assume!(!bottom.is_zero());
        let function = RationalFunction::new(top, bottom);
        let Some(image) = a.image(&function) else {
            prop_assert!(a.sign_of(function.denominator()).is_eq());
            return Ok(());
        };
        let back = image.minimal_polynomial().substitute(function.numerator(), function.denominator(), 0);
        prop_assert!(a.sign_of(&back).is_eq());
        let nearby = function.value_at(&number(&a.to_decimal(120))).unwrap();
        prop_assert!((number(&image.to_decimal(60)) - nearby).abs() < number("1e-59"));
    }
}

#[test]
fn a_close_convergent_is_above_the_square_root_of_two() {
    assert!((Algebraic::from(number("665857/470832")) - sqrt(2)).sign().is_gt());
}

#[test]
fn roots_at_the_ends_and_double_roots_are_found() {
    let polynomial = poly([-1, 1]).pow(2) * poly([-2, 3]) * poly([0, 1]);
    let expected = ["0", "2/3", "1"].map(|text| Algebraic::from(number(text)));
    assert_eq!(polynomial.roots_between(&0.into(), &1.into()), expected);
    let counted: Vec<_> = expected.into_iter().zip([1, 1, 2]).collect();
    assert_eq!(polynomial.real_roots_with_multiplicity(), counted);
}

#[test]
fn roots_closer_than_floats_are_unequal_and_in_order() {
    let roots = (poly([-1, 1]).pow(2) * &Integer::from(10).pow(40) - poly([2])).real_roots();
    assert_eq!(roots.len(), 2);
    assert!(roots[0] < roots[1]);
    assert_eq!(roots[0].to_decimal(22), "0.9999999999999999999859");
    assert_eq!(roots[1].to_decimal(22), "1.0000000000000000000141");
    assert!(roots[0].isolating_interval().high() <= roots[1].isolating_interval().low());
}

#[test]
fn the_square_root_of_two_is_equal_from_two_polynomials() {
    assert_eq!((poly([-2, 0, 1]) * poly([-5, 1])).real_roots()[1], sqrt(2));
}

#[test]
fn roots_beyond_the_range_of_floats_keep_their_order() {
    let huge = Polynomial::constant(Integer::from(10).pow(800));
    let square = poly([0, 0, 1]);
    let roots = ((&square - &huge * poly([2])) * (&square * &huge - poly([2]))).real_roots();
    assert_eq!(roots.len(), 4);
    assert!(roots.is_sorted_by(|a, b| a < b));
    assert_eq!(&roots[2] * &roots[3], Algebraic::from(2));
    assert_eq!((roots[2].to_f64(), roots[3].to_f64()), (0.0, f64::INFINITY));
}

#[test]
fn a_hidden_rational_on_a_rounding_step_rounds_to_even() {
    let root = (poly([-3, 20]) * poly([1, 1, 1])).real_roots().remove(0);
    assert_eq!(root.to_decimal(1), "0.2");
    assert_eq!(sqrt(2).to_f64(), std::f64::consts::SQRT_2);
}

#[test]
fn degree_two_prints_in_radicals() {
    let texts = |p: Polynomial| p.real_roots().iter().map(Algebraic::to_string).collect::<Vec<_>>();
    assert_eq!(texts(poly([-21, 9, 4])), ["(-9 - √417)/8", "(-9 + √417)/8"]);
    assert_eq!(texts(poly([-8, 0, 9])), ["-2√2/3", "2√2/3"]);
    assert_eq!(texts(poly([-2, 0, 0, 1])), ["the root of z^3 - 2 in [5/4, 3/2]"]);
}
