//! Resultants by subresultant remainders, and the elimination of one of two variables.

use crate::{Integer, Polynomial};

impl Polynomial {
    /// The resultant: the determinant of the Sylvester matrix, which is zero exactly when the two
    /// share a complex root or one is zero. Costs O(mn) integer products.
    ///
    /// ```
    /// use equiloc_exact::{Integer, Polynomial};
    /// let a = Polynomial::from_coefficients([-2, 0, 1]);
    /// assert_eq!(a.resultant(&Polynomial::from_coefficients([-3, 1])), Integer::from(7));
    /// ```
    pub fn resultant(&self, other: &Self) -> Integer {
        let both_odd = |a: &Self, b: &Self| a.degree() % 2 == 1 && b.degree() % 2 == 1;
        let swapped = self.degree() < other.degree();
        let (a, b) = if swapped { (other, self) } else { (self, other) };
        let mut negative = swapped && both_odd(a, b);
        let (mut a, mut b) = (a.clone(), b.clone());
        let (mut lead, mut principal) = (Integer::one(), Integer::one());
        while b.degree() > 0 {
            negative ^= both_odd(&a, &b);
            let gap = (a.degree() - b.degree()) as u32;
            let next = a.pseudo_remainder(&b).without_factor(&(&lead * principal.pow(gap)));
            (a, b) = (b, next);
            lead = a.leading();
            principal = next_principal(&principal, &lead, gap);
        }
        if a.is_zero() || b.is_zero() {
            return Integer::zero();
        }
        let size = next_principal(&principal, &b.leading(), a.degree() as u32);
        if negative { -size } else { size }
    }
}

/// `lead^gap / principal^(gap − 1)`, which is an integer.
fn next_principal(principal: &Integer, lead: &Integer, gap: u32) -> Integer {
    if gap == 0 { principal.clone() } else { lead.pow(gap) / principal.pow(gap - 1) }
}

/// The primitive part of the resultant in t of `fixed(t)` and `moving(y)(t)`, a polynomial in y.
///
/// `moving` has degree `degree_in_t` or less for each y, and the resultant has degree
/// `degree_in_y` or less. It is interpolated from its values at y = 0, 1, 2, ….
pub(crate) fn eliminate(
    fixed: &Polynomial,
    moving: impl Fn(&Integer) -> Polynomial,
    degree_in_t: usize,
    degree_in_y: usize,
) -> Polynomial {
    let value_at = |y: usize| {
        let other = moving(&y.into());
        // Where the degree in t drops, the Sylvester matrix of full size has this extra factor.
        fixed.resultant(&other) * fixed.leading().pow((degree_in_t - other.degree()) as u32)
    };
    interpolate((0..=degree_in_y).map(value_at).collect()).primitive()
}

/// The integer polynomial that takes these values at 0, 1, 2, …. Its divided differences at
/// integer points are integers, so every division is exact.
fn interpolate(mut values: Vec<Integer>) -> Polynomial {
    for order in 1..values.len() {
        for k in (order..values.len()).rev() {
            values[k] = (&values[k] - &values[k - 1]) / Integer::from(order);
        }
    }
    values.into_iter().enumerate().rev().fold(Polynomial::zero(), |sum, (k, difference)| {
        sum * Polynomial::from_coefficients([-(k as i64), 1]) + Polynomial::constant(difference)
    })
}
