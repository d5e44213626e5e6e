//! The default engine: dashu, in pure Rust.

use std::cmp::Ordering;

use dashu_base::{BitTest, Gcd, Sign, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};

pub(super) type Raw = IBig;

#[inline]
pub(super) fn sign(value: &Raw) -> Ordering {
    match value.sign() {
        Sign::Negative => Ordering::Less,
        Sign::Positive if value.is_zero() => Ordering::Equal,
        Sign::Positive => Ordering::Greater,
    }
}

#[inline]
pub(super) fn is_one(value: &Raw) -> bool {
    value.is_one()
}

/// Both arguments are non-zero.
pub(super) fn gcd(a: &Raw, b: &Raw) -> Raw {
    // dashu's own works in double words, however small the numbers are.
    match (magnitude(a), magnitude(b)) {
        (&[a], &[b]) => a.gcd(b).into(),
        _ => a.gcd(b).into(),
    }
}

#[inline]
pub(super) fn bits(value: &Raw) -> usize {
    let words = magnitude(value);
    words.last().map_or(0, |top| (words.len() - 1) * dashu_int::Word::BITS as usize + top.bit_len())
}

#[inline]
fn magnitude(value: &Raw) -> &[dashu_int::Word] {
    value.as_sign_words().1
}

pub(super) fn trailing_zeros(value: &Raw) -> Option<usize> {
    value.trailing_zeros()
}

pub(super) fn pow(base: &Raw, exponent: u32) -> Raw {
    base.pow(exponent as usize)
}

pub(super) fn sqrt(value: &Raw) -> Raw {
    value.unsigned_abs().sqrt().into()
}

#[inline]
pub(super) fn to_i128(value: &Raw) -> Option<i128> {
    i128::try_from(value).ok()
}

pub(super) fn magnitude_bytes(value: &Raw) -> Vec<u8> {
    value.unsigned_abs().to_le_bytes().into()
}

pub(super) fn from_magnitude_bytes(bytes: &[u8]) -> Raw {
    UBig::from_le_bytes(bytes).into()
}
