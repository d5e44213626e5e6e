//! The engine under the feature `gmp`: GMP, through rug.

use std::cmp::Ordering;

use rug::integer::Order;
use rug::ops::Pow;

pub(super) type Raw = rug::Integer;

#[inline]
pub(super) fn sign(value: &Raw) -> Ordering {
    value.cmp0()
}

#[inline]
pub(super) fn is_one(value: &Raw) -> bool {
    *value == 1
}

pub(super) fn gcd(a: &Raw, b: &Raw) -> Raw {
    a.gcd_ref(b).into()
}

#[inline]
pub(super) fn bits(value: &Raw) -> usize {
    value.significant_bits() as usize
}

pub(super) fn trailing_zeros(value: &Raw) -> Option<usize> {
    value.find_one(0).map(|bit| bit as usize)
}

pub(super) fn pow(base: &Raw, exponent: u32) -> Raw {
    base.pow(exponent).into()
}

pub(super) fn sqrt(value: &Raw) -> Raw {
    value.clone().abs().sqrt()
}

#[inline]
pub(super) fn to_i128(value: &Raw) -> Option<i128> {
    value.to_i128()
}

pub(super) fn magnitude_bytes(value: &Raw) -> Vec<u8> {
    value.to_digits(Order::Lsf)
}

pub(super) fn from_magnitude_bytes(bytes: &[u8]) -> Raw {
    Raw::from_digits(bytes, Order::Lsf)
}
