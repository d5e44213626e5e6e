use equiloc_exact::{Integer, Polynomial};
use proptest::prelude::*;

use crate::support::{integer, poly, seeded, sqrt};

/// Irreducible by Eisenstein's criterion at 2.
fn irreducible(degree: usize, bytes: usize) -> impl Strategy<Value = Polynomial> {
    prop::collection::vec(integer(bytes), 2..=degree + 1).prop_map(|mut coefficients| {
        let last = coefficients.len() - 1;
        for (k, coefficient) in coefficients.iter_mut().enumerate() {
            let odd = Integer::from(i32::from(k == 0 || k == last));
            *coefficient = ((&*coefficient << 1) + odd) << usize::from(k != last);
        }
        Polynomial::from_coefficients(coefficients).primitive()
    })
}

fn assert_factors_back(planted: &[Polynomial]) {
    let product = planted.iter().fold(poly([-6]), |product, factor| product * factor);
    let factors = product.factor();
    assert_eq!(factors.iter().map(|(_, count)| count).sum::<usize>(), planted.len());
    for (factor, count) in factors {
        assert_eq!(planted.iter().filter(|p| **p == factor).count(), count, "{factor}");
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn small_planted_factors_come_back(planted in prop::collection::vec(irreducible(4, 1), 0..6)) {
        assert_factors_back(&planted);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn factors_with_thousands_of_bits_come_back(a in irreducible(14, 300), b in irreducible(2, 300)) {
        assert_factors_back(&[a, b]);
    }
}

#[test]
fn a_polynomial_that_splits_modulo_every_prime_is_irreducible() {
    let minimal = (sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7)).minimal_polynomial();
    assert_eq!(minimal.degree(), 16);
    assert_eq!(minimal.coefficient(0), Integer::from(46_225));
    assert_factors_back(&[minimal, poly([1, 0, -10, 0, 1]), poly([0, 1])]);
}

#[test]
fn roots_of_unity_give_one_factor_for_each_divisor() {
    let factors = (Polynomial::variable().pow(24) - poly([1])).factor();
    let degrees: Vec<usize> = factors.iter().map(|(factor, _)| factor.degree()).collect();
    assert_eq!(degrees, [1, 1, 2, 2, 2, 4, 4, 8]);
}
