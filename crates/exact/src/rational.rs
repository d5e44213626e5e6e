//! Fractions in lowest terms.
//!
//! They are built on [`Integer`] and not on an engine's own rationals, so that rounding and
//! conversion to floats are the same code under both engines.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_rational::BigRational;

use crate::interval::{power_of_two, small_to_f64};
use crate::{Integer, Interval};

/// A fraction in lowest terms with a positive denominator.
///
/// Division by zero panics, as it does for machine integers.
///
/// ```
/// use equiloc_exact::Rational;
/// let tenth: Rational = "0.1".parse()?;
/// assert_eq!(&tenth + &tenth + &tenth, Rational::new(3, 10));
/// assert_eq!(Rational::new(32, 19).to_decimal(4), "1.6842");
/// # Ok::<(), equiloc_exact::ParseNumberError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    /// The fraction `numerator / denominator`, reduced.
    ///
    /// # Panics
    /// If the denominator is zero.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Self {
        let (numerator, denominator) = (numerator.into(), denominator.into());
        assert!(!denominator.is_zero(), "division by zero");
        let common = numerator.gcd(&denominator);
        let common = if denominator.sign().is_lt() { -common } else { common };
        if common.is_one() {
            return Self { numerator, denominator };
        }
        Self { numerator: numerator / &common, denominator: denominator / common }
    }

    /// `digits / 10^places`, reduced without Euclid's method. The power must fit 64 bits.
    pub(crate) fn decimal(digits: u64, places: u32) -> Self {
        let twos = digits.trailing_zeros().min(places);
        let (mut numerator, mut fives) = (digits >> twos, 0);
        while fives < places && numerator.is_multiple_of(5) {
            (numerator, fives) = (numerator / 5, fives + 1);
        }
        let denominator = 5_u64.pow(places - fives) << (places - twos);
        Self { numerator: numerator.into(), denominator: denominator.into() }
    }

    /// `mantissa · 2^exponent`, reduced by shifts alone.
    pub(crate) fn dyadic(mantissa: Integer, exponent: isize) -> Self {
        if exponent >= 0 {
            return (mantissa << exponent as usize).into();
        }
        let places = exponent.unsigned_abs();
        let common = mantissa.trailing_zeros().map_or(places, |zeros| zeros.min(places));
        Self { numerator: mantissa >> common, denominator: Integer::one() << (places - common) }
    }

    /// An e such that the absolute value is below 2^e, and above 2^(e − 2) unless it is zero.
    pub(crate) fn size_exponent(&self) -> isize {
        self.numerator.bits() as isize - self.denominator.bits() as isize + 1
    }

    /// The exact value of a finite float.
    pub fn from_f64(value: f64) -> Option<Self> {
        if !value.is_finite() {
            return None;
        }
        let (biased, fraction) = (value.to_bits() >> 52 & 0x7ff, value.to_bits() & ((1 << 52) - 1));
        let mantissa = Integer::from(if biased == 0 { fraction } else { fraction | 1 << 52 });
        let signed = if value < 0.0 { -mantissa } else { mantissa };
        Some(Self::dyadic(signed, biased.max(1) as isize - 1075))
    }

    /// 0.
    pub fn zero() -> Self {
        0.into()
    }

    /// 1.
    pub fn one() -> Self {
        1.into()
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The denominator, always positive.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// How this compares with zero.
    pub fn sign(&self) -> Ordering {
        self.numerator.sign()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    /// How many places its decimal expansion has, if that ends.
    pub fn decimal_places(&self) -> Option<u32> {
        let twos = self.denominator.trailing_zeros().unwrap_or(0);
        let rest = &self.denominator >> twos;
        // The factor is just below 1 / log₂ 5, so the first power tried is not too large.
        let mut fives = ((rest.bits() - 1) as u64 * 430_676 / 1_000_000) as u32;
        let mut power = Integer::from(5).pow(fives);
        while power < rest {
            (power, fives) = (power * Integer::from(5), fives + 1);
        }
        (power == rest).then(|| fives.max(twos as u32))
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    /// One over this.
    ///
    /// # Panics
    /// If this is zero.
    pub fn recip(&self) -> Self {
        assert!(!self.is_zero(), "division by zero");
        let numerator = self.denominator.clone();
        let numerator = if self.sign().is_lt() { -numerator } else { numerator };
        Self { numerator, denominator: self.numerator.abs() }
    }

    /// The greatest integer not above this.
    pub fn floor(&self) -> Integer {
        match self.denominator.exact_log2() {
            Some(places) => &self.numerator >> places,
            None => self.numerator.div_floor(&self.denominator),
        }
    }

    /// The least integer not below this.
    pub fn ceil(&self) -> Integer {
        -(-self).floor()
    }

    /// The mean of this and `other`.
    pub fn midpoint(&self, other: &Self) -> Self {
        (self + other) / Self::from(2)
    }

    /// The fraction with the least denominator strictly between this and `other`, and among
    /// integers the one nearest zero. `None` if the two are equal.
    pub fn simplest_between(&self, other: &Self) -> Option<Self> {
        let (low, high) = match self.cmp(other) {
            Ordering::Less => (self, other),
            Ordering::Equal => return None,
            Ordering::Greater => (other, self),
        };
        Some(if low.sign().is_ge() {
            simplest_positive(low, high)
        } else if high.sign().is_le() {
            -simplest_positive(&-high, &-low)
        } else {
            Self::zero()
        })
    }

    /// The decimal with `digits` places after the point, correctly rounded, ties to even.
    pub fn to_decimal(&self, digits: u32) -> String {
        let scaled = self.numerator.abs() * Integer::from(10).pow(digits);
        let rounded = divide_to_nearest_even(&scaled, &self.denominator);
        let sign = if self.sign().is_lt() && !rounded.is_zero() { "-" } else { "" };
        let places = digits as usize;
        let mut text = match rounded.to_i128() {
            Some(small) => small.to_string(),
            None => rounded.to_string(),
        };
        if text.len() <= places {
            text.insert_str(0, &"0".repeat(places + 1 - text.len()));
        }
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        text.insert_str(0, sign);
        text
    }

    /// The nearest float, ties to even; infinite beyond the largest.
    pub fn to_f64(&self) -> f64 {
        if self.numerator.bits() <= 53 && self.denominator.bits() <= 53 {
            return small_to_f64(&self.numerator) / small_to_f64(&self.denominator);
        }
        let size = self.numerator.abs();
        let scaled = |exponent: isize| match exponent {
            0.. => (size.clone(), &self.denominator << exponent as usize),
            _ => (&size << exponent.unsigned_abs(), self.denominator.clone()),
        };
        let estimate = size.bits() as isize - self.denominator.bits() as isize;
        let (top, bottom) = scaled(estimate);
        let magnitude = estimate - isize::from(top < bottom);
        let last_place = (magnitude - 52).max(-1074);
        let value = if magnitude > 1023 {
            f64::INFINITY
        } else {
            let (top, bottom) = scaled(last_place);
            small_to_f64(&divide_to_nearest_even(&top, &bottom)) * power_of_two(last_place)
        };
        if self.sign().is_lt() { -value } else { value }
    }

    /// Floats that enclose this number.
    pub fn enclosure(&self) -> Interval {
        if self.is_integer() {
            Interval::from(&self.numerator)
        } else {
            Interval::quotient(&self.numerator, &self.denominator)
        }
    }

    fn add_or_subtract(&self, other: &Self, combine: fn(Integer, Integer) -> Integer) -> Self {
        let common = self.denominator.gcd(&other.denominator);
        if common.is_one() {
            let numerator =
                combine(&self.numerator * &other.denominator, &other.numerator * &self.denominator);
            return Self { numerator, denominator: &self.denominator * &other.denominator };
        }
        let (left, right) = (&self.denominator / &common, &other.denominator / &common);
        let numerator = combine(&self.numerator * right, &other.numerator * &left);
        // Only a factor of `common` can still cancel.
        let rest = numerator.gcd(&common);
        Self { numerator: numerator / &rest, denominator: left * (&other.denominator / rest) }
    }
}

/// Expands both ends as continued fractions until they part. Needs 0 ≤ low < high.
fn simplest_positive(low: &Rational, high: &Rational) -> Rational {
    let (mut a, mut b) = (low.numerator.clone(), low.denominator.clone());
    let (mut c, mut d) = (high.numerator.clone(), high.denominator.clone());
    let (mut last, mut before) =
        ((Integer::one(), Integer::zero()), (Integer::zero(), Integer::one()));
    loop {
        let whole = &a / &b;
        let next = &whole + Integer::one();
        if &next * &d < c {
            let (numerator, denominator) = (&next * last.0 + before.0, next * last.1 + before.1);
            return Rational { numerator, denominator };
        }
        let convergent = (&whole * &last.0 + before.0, &whole * &last.1 + before.1);
        (before, last) = (last, convergent);
        let (low_rest, high_rest) = (a - &whole * &b, c - &whole * &d);
        (a, b, c, d) = (d, high_rest, b, low_rest);
    }
}

fn divide_to_nearest_even(numerator: &Integer, denominator: &Integer) -> Integer {
    let quotient = numerator / denominator;
    let twice_rest = (numerator - &quotient * denominator) << 1;
    let is_odd = quotient.trailing_zeros() == Some(0);
    match twice_rest.cmp(denominator) {
        Ordering::Greater => quotient + Integer::one(),
        Ordering::Equal if is_odd => quotient + Integer::one(),
        _ => quotient,
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::zero()
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        self.sign().cmp(&other.sign()).then_with(|| {
            let gap = self.size_exponent() - other.size_exponent();
            if gap.abs() >= 2 {
                return if self.sign().is_gt() { gap.cmp(&0) } else { 0.cmp(&gap) };
            }
            (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
        })
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: Self) -> Rational {
        self.add_or_subtract(other, Integer::add)
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: Self) -> Rational {
        self.add_or_subtract(other, Integer::sub)
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: Self) -> Rational {
        let left = self.numerator.gcd(&other.denominator);
        let right = other.numerator.gcd(&self.denominator);
        Rational {
            numerator: (&self.numerator / &left) * (&other.numerator / &right),
            denominator: (&self.denominator / right) * (&other.denominator / left),
        }
    }
}

impl Div for &Rational {
    type Output = Rational;
    fn div(self, other: Self) -> Rational {
        Mul::mul(self, &other.recip())
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

forward_field_operators!(Rational);

impl Sum for Rational {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), |sum, term| sum + term)
    }
}

impl<'a> Sum<&'a Rational> for Rational {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), |sum, term| sum + term)
    }
}

impl From<Integer> for Rational {
    #[inline]
    fn from(numerator: Integer) -> Self {
        Self { numerator, denominator: Integer::one() }
    }
}

impl From<&Integer> for Rational {
    fn from(value: &Integer) -> Self {
        value.clone().into()
    }
}

macro_rules! from_machine_integers {
    ($($type:ty),*) => {$(
        impl From<$type> for Rational {
            #[inline]
            fn from(value: $type) -> Self {
                Integer::from(value).into()
            }
        }
    )*};
}

from_machine_integers!(i32, i64, i128, u32, u64, u128, usize);

impl From<&BigRational> for Rational {
    fn from(value: &BigRational) -> Self {
        Self::new(value.numer(), value.denom())
    }
}

impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        Self::from(&value)
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        BigRational::new_raw(value.numerator().into(), value.denominator().into())
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        Self::from(&value)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.numerator.abs();
        let text = if self.is_integer() {
            size.to_string()
        } else {
            format!("{size}/{}", self.denominator)
        };
        // Unlike `pad`, this never cuts the text short to a precision.
        f.pad_integral(self.sign().is_ge(), "", &text)
    }
}

debug_as_display!(Rational);
