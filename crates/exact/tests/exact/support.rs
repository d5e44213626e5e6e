use equiloc_exact::{Algebraic, Integer, Polynomial, Rational};
use num_bigint::{BigInt, Sign};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(19);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Integers of up to `bytes` bytes, with small ones and those near powers of two common.
pub(crate) fn integer(bytes: usize) -> impl Strategy<Value = Integer> {
    let random = (any::<bool>(), prop::collection::vec(any::<u8>(), 0..=bytes)).prop_map(
        |(negative, digits)| {
            BigInt::from_bytes_le(if negative { Sign::Minus } else { Sign::Plus }, &digits)
        },
    );
    let near_power = (0..8 * bytes, -2..3, prop_oneof![Just(1), Just(-1)])
        .prop_map(|(bits, offset, sign)| ((BigInt::from(1) << bits) + offset) * sign);
    prop_oneof![2 => random, 1 => near_power, 1 => (-4..5).prop_map(BigInt::from)]
        .prop_map(Integer::from)
}

pub(crate) fn rational(bytes: usize) -> impl Strategy<Value = Rational> {
    (integer(bytes), integer(bytes))
        .prop_map(|(top, bottom)| Rational::new(top, bottom.abs() + Integer::one()))
}

pub(crate) fn polynomial(degree: usize, bytes: usize) -> impl Strategy<Value = Polynomial> {
    prop::collection::vec(integer(bytes), 0..=degree + 1).prop_map(Polynomial::from_coefficients)
}

pub(crate) fn poly<const N: usize>(coefficients: [i64; N]) -> Polynomial {
    Polynomial::from_coefficients(coefficients)
}

pub(crate) fn linear(root: &Rational) -> Polynomial {
    Polynomial::from_coefficients([-root.numerator(), root.denominator().clone()])
}

pub(crate) fn sqrt(square: i64) -> Algebraic {
    poly([-square, 0, 1]).real_roots().pop().unwrap()
}

pub(crate) fn number(text: &str) -> Rational {
    text.parse().unwrap()
}
