//! What a reader asks of a matrix, and changes in it, before it is part of an instance.
//!
//! All of this is hidden and unstable. An entry is named by its scenario, row and column.

use std::collections::HashMap;
use std::mem;

use equiloc_exact::Rational;

use super::{
    BLANK, Entry, FIRST_DECIMAL, LONG, Matrix, MatrixError, NO_WAY, TAG_BITS, UNSTATED, as_decimal,
};

#[doc(hidden)]
impl Matrix {
    /// States that the pair's cell is blank, which is no way unless it is filled later.
    pub fn set_blank(&mut self, at: [usize; 3]) -> Result<(), MatrixError> {
        self.store(at, BLANK)
    }

    /// Whether the pair is blank or was never stated.
    pub fn is_missing(&self, at: [usize; 3]) -> bool {
        self.stored(at) <= BLANK
    }

    /// Whether the pair has a distance.
    pub fn has_way(&self, at: [usize; 3]) -> bool {
        self.stored(at) > NO_WAY
    }

    /// Whether the pair has the distance 0.
    pub fn is_zero(&self, at: [usize; 3]) -> bool {
        self.stored(at) == FIRST_DECIMAL
    }

    /// Every distance as a float near it, for remarks.
    pub fn rough_distances(&self) -> impl Iterator<Item = f64> {
        self.columns.iter().flatten().filter_map(|&entry| match self.unpacked(entry) {
            Entry::NoWay => None,
            Entry::Decimal(digits, places) => Some(digits as f64 / 10_f64.powi(places as i32)),
            Entry::Long(distance) => Some(distance.to_f64()),
        })
    }

    /// Gives the pair the distance 0, whatever it had.
    pub fn overwrite_with_zero(&mut self, at: [usize; 3]) {
        self.overwrite(at, FIRST_DECIMAL);
    }

    /// Gives the pair what another has, whatever it had.
    pub fn overwrite_with_copy(&mut self, at: [usize; 3], original: [usize; 3]) {
        self.overwrite(at, self.stored(original));
    }

    fn overwrite(&mut self, [scenario, row, column]: [usize; 3], entry: u64) {
        let (column, index) = (&mut self.columns[column], row * self.scenarios + scenario);
        column.resize(column.len().max(index + 1), UNSTATED);
        column[index] = entry;
    }

    /// Takes away the way of each pair with this distance, and counts those pairs.
    pub fn close_pairs_at(&mut self, distance: &Rational) -> usize {
        let short = as_decimal(distance).and_then(|(digits, places)| self.packed(digits, places));
        let mut count = 0;
        for entry in self.columns.iter_mut().flatten() {
            let is_long = *entry & ((1 << TAG_BITS) - 1) == LONG;
            if Some(*entry) == short
                || (is_long && self.long[(*entry >> TAG_BITS) as usize] == *distance)
            {
                *entry = NO_WAY;
                count += 1;
            }
        }
        count
    }

    /// Multiplies every distance by a positive factor.
    pub fn scale(&mut self, factor: &Rational) {
        let mut columns = mem::take(&mut self.columns);
        let old = mem::replace(self, Self::new(self.scenarios));
        let mut products = HashMap::new();
        for entry in columns.iter_mut().flatten().filter(|entry| **entry > NO_WAY) {
            *entry = *products.entry(*entry).or_insert_with(|| {
                let product = old.unpacked(*entry).distance().unwrap_or_default() * factor;
                let short =
                    as_decimal(&product).and_then(|(digits, places)| self.packed(digits, places));
                short.unwrap_or_else(|| {
                    self.long.push(product);
                    (self.long.len() as u64 - 1) << TAG_BITS | LONG
                })
            });
        }
        (self.origins, self.destinations, self.columns) = (old.origins, old.destinations, columns);
    }

    /// Gives each row and each column another vertex, or with `None` leaves it out.
    pub fn renumber(&mut self, origins: &[Option<usize>], destinations: &[Option<usize>]) {
        let mut vertices = destinations.iter();
        self.columns.retain(|_| vertices.next().is_some_and(Option::is_some));
        if origins.contains(&None) {
            for column in &mut self.columns {
                let mut indices = 0..;
                column.retain(|_| {
                    indices.next().is_some_and(|k| origins[k / self.scenarios].is_some())
                });
            }
        }
        self.origins = origins.iter().copied().flatten().collect();
        self.destinations = destinations.iter().copied().flatten().collect();
    }
}
