//! Distances that are given pair by pair.
//!
//! A decimal of up to 17 digits takes 8 bytes, and any other number is kept beside those.

mod edits;

use equiloc_exact::{Integer, Rational};

use super::parts::{Leg, TravelDirection};

/// The most origins times destinations times scenarios of a [`Matrix`].
const MAX_MATRIX_ENTRIES: usize = 250_000_000;

/// The low bits of an entry are one of these tags, or else `FIRST_DECIMAL` plus its places.
const TAG_BITS: u32 = 6;
const UNSTATED: u64 = 0;
const BLANK: u64 = 1;
const NO_WAY: u64 = 2;
const LONG: u64 = 3;
const FIRST_DECIMAL: u64 = 4;
pub(crate) const MOST_PLACES: u32 = 38;

/// The distance from each of some vertices, its *origins*, to each of some others, its
/// *destinations*. A vertex may be both. No path is taken through it. Where the two sides are
/// numbered apart, a vertex that is only an origin and one that is only a destination may share
/// an id.
///
/// ```
/// use equiloc_solve::Matrix;
/// let mut matrix = Matrix::new(1);
/// let (home, clinic) = (matrix.add_origin(0)?, matrix.add_destination(1)?);
/// matrix.set(0, home, clinic, Some(&"2.5".parse()?))?;
/// assert_eq!(matrix.get(0, home, clinic), Some("5/2".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matrix {
    scenarios: usize,
    origins: Vec<usize>,
    destinations: Vec<usize>,
    /// By destination, origin and scenario. A column may end early.
    columns: Vec<Vec<u64>>,
    long: Vec<Rational>,
    most_places: u32,
}

/// Why a [`Matrix`] does not take something.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains it")]
pub enum MatrixError {
    #[error(
        "the origins times the destinations times the scenarios pass the limit of \
         {MAX_MATRIX_ENTRIES}; keep fewer sites"
    )]
    TooLarge,
    #[error("a distance cannot be negative")]
    Negative,
    #[error("the pair has another distance already")]
    Contradicted,
}

pub(crate) enum Entry<'a> {
    NoWay,
    /// Its digits, and how many of them follow the point.
    Decimal(u64, u32),
    Long(&'a Rational),
}

impl Entry<'_> {
    fn distance(self) -> Option<Rational> {
        match self {
            Self::NoWay => None,
            Self::Decimal(digits, places) => Some(decimal(digits, places)),
            Self::Long(distance) => Some(distance.clone()),
        }
    }
}

impl Matrix {
    /// An empty matrix, with distances of its own for so many listed scenarios. With 1, the same
    /// hold in all.
    pub fn new(scenarios: usize) -> Self {
        let (origins, destinations, columns, long) = Default::default();
        Self { scenarios: scenarios.max(1), origins, destinations, columns, long, most_places: 0 }
    }

    /// Adds a row for the vertex with this index, and gives the row's number.
    pub fn add_origin(&mut self, vertex: usize) -> Result<usize, MatrixError> {
        self.check_size(self.origins.len() + 1, self.destinations.len())?;
        self.origins.push(vertex);
        Ok(self.origins.len() - 1)
    }

    /// Adds a column for the vertex with this index, and gives the column's number.
    pub fn add_destination(&mut self, vertex: usize) -> Result<usize, MatrixError> {
        self.check_size(self.origins.len(), self.destinations.len() + 1)?;
        self.destinations.push(vertex);
        self.columns.push(Vec::new());
        Ok(self.destinations.len() - 1)
    }

    fn check_size(&self, rows: usize, columns: usize) -> Result<(), MatrixError> {
        let entries = rows.saturating_mul(columns).saturating_mul(self.scenarios);
        if entries > MAX_MATRIX_ENTRIES { Err(MatrixError::TooLarge) } else { Ok(()) }
    }

    /// States a distance, or with `None` that there is no way. A pair that is never stated has none.
    ///
    /// # Errors
    /// If the distance is negative, or the pair has been given another.
    ///
    /// # Panics
    /// If there is no such scenario, row or column.
    pub fn set(
        &mut self,
        scenario: usize,
        row: usize,
        column: usize,
        distance: Option<&Rational>,
    ) -> Result<(), MatrixError> {
        let Some(distance) = distance else { return self.store([scenario, row, column], NO_WAY) };
        if distance.sign().is_lt() {
            return Err(MatrixError::Negative);
        }
        if let Some(entry) =
            as_decimal(distance).and_then(|(digits, places)| self.packed(digits, places))
        {
            return self.store([scenario, row, column], entry);
        }
        if self.get(scenario, row, column).as_ref() != Some(distance) {
            self.store([scenario, row, column], (self.long.len() as u64) << TAG_BITS | LONG)?;
            self.long.push(distance.clone());
        }
        Ok(())
    }

    /// As [`set`](Self::set) with `digits / 10^places`, but quicker. Hidden and unstable.
    #[doc(hidden)]
    pub fn set_decimal(
        &mut self,
        at: [usize; 3],
        digits: u64,
        places: u32,
    ) -> Result<(), MatrixError> {
        match self.packed(digits, places) {
            Some(entry) => self.store(at, entry),
            None => self.set(at[0], at[1], at[2], Some(&decimal(digits, places))),
        }
    }

    /// Equal numbers give equal entries.
    fn packed(&mut self, mut digits: u64, mut places: u32) -> Option<u64> {
        while places > 0 && digits.is_multiple_of(10) {
            (digits, places) = (digits / 10, places - 1);
        }
        (digits.leading_zeros() >= TAG_BITS && places <= MOST_PLACES).then(|| {
            self.most_places = self.most_places.max(places);
            digits << TAG_BITS | (FIRST_DECIMAL + u64::from(places))
        })
    }

    fn store(
        &mut self,
        [scenario, row, column]: [usize; 3],
        entry: u64,
    ) -> Result<(), MatrixError> {
        assert!(scenario < self.scenarios && row < self.origins.len(), "the matrix has that entry");
        let (column, index) = (&mut self.columns[column], row * self.scenarios + scenario);
        match column.get_mut(index) {
            Some(old) if [UNSTATED, entry].contains(old) => *old = entry,
            Some(old) if entry.max(*old) <= NO_WAY => *old = NO_WAY,
            Some(_) => return Err(MatrixError::Contradicted),
            None => {
                column.resize(index, UNSTATED);
                column.push(entry);
            }
        }
        Ok(())
    }

    /// The distance from a row to a column, if there is a way.
    pub fn get(&self, scenario: usize, row: usize, column: usize) -> Option<Rational> {
        self.entry(scenario, row, column).distance()
    }

    pub(crate) fn entry(&self, scenario: usize, row: usize, column: usize) -> Entry<'_> {
        self.unpacked(self.stored([scenario.min(self.scenarios - 1), row, column]))
    }

    fn stored(&self, [scenario, row, column]: [usize; 3]) -> u64 {
        self.columns[column].get(row * self.scenarios + scenario).copied().unwrap_or(UNSTATED)
    }

    fn unpacked(&self, entry: u64) -> Entry<'_> {
        match entry & ((1 << TAG_BITS) - 1) {
            UNSTATED | BLANK | NO_WAY => Entry::NoWay,
            LONG => Entry::Long(&self.long[(entry >> TAG_BITS) as usize]),
            tag => Entry::Decimal(entry >> TAG_BITS, (tag - FIRST_DECIMAL) as u32),
        }
    }

    /// How many pairs have no way, counted once for each of its scenarios.
    pub fn entries_with_no_way(&self) -> usize {
        let ways = self.columns.iter().flatten().filter(|&&entry| entry > NO_WAY).count();
        self.origins.len() * self.columns.len() * self.scenarios - ways
    }

    /// For how many scenarios it has distances of their own.
    pub fn scenarios(&self) -> usize {
        self.scenarios
    }

    /// The vertex of each row.
    pub fn origins(&self) -> &[usize] {
        &self.origins
    }

    /// The vertex of each column.
    pub fn destinations(&self) -> &[usize] {
        &self.destinations
    }

    /// For each of so many vertices, whether it has the distances that a client needs. Hidden and
    /// unstable.
    #[doc(hidden)]
    pub fn may_be_clients(&self, travel: TravelDirection, vertices: usize) -> Vec<bool> {
        self.on_each_leg(travel, vertices, Leg::ToSite)
    }

    /// The same for a site. Hidden and unstable.
    #[doc(hidden)]
    pub fn may_be_sites(&self, travel: TravelDirection, vertices: usize) -> Vec<bool> {
        self.on_each_leg(travel, vertices, Leg::FromSite)
    }

    /// Marks the vertices that are origins for one leg, and destinations for the other.
    fn on_each_leg(&self, travel: TravelDirection, vertices: usize, departing: Leg) -> Vec<bool> {
        let mut counts = vec![0; vertices];
        for &leg in travel.legs() {
            let side = if leg == departing { &self.origins } else { &self.destinations };
            side.iter().for_each(|&vertex| counts[vertex] += 1);
        }
        counts.into_iter().map(|count| count == travel.leg_count()).collect()
    }

    /// Numbers whose common denominator is one of all distances.
    pub(crate) fn denominators(&self) -> impl Iterator<Item = Rational> {
        self.long.iter().cloned().chain([decimal(1, self.most_places)])
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |row, column| {
            (0..self.scenarios).all(|k| self.get(k, row, column) == other.get(k, row, column))
        };
        (self.scenarios, &self.origins, &self.destinations)
            == (other.scenarios, &other.origins, &other.destinations)
            && (0..self.columns.len())
                .all(|column| (0..self.origins.len()).all(|row| is_same(row, column)))
    }
}

impl Eq for Matrix {}

fn decimal(digits: u64, places: u32) -> Rational {
    Rational::new(digits, Integer::from(10).pow(places))
}

fn as_decimal(number: &Rational) -> Option<(u64, u32)> {
    let (top, bottom) = (number.numerator().to_i128()?, number.denominator().to_i128()?);
    let places = (0..=MOST_PLACES).find(|&places| 10_i128.pow(places) % bottom == 0)?;
    Some((top.checked_mul(10_i128.pow(places) / bottom)?.try_into().ok()?, places))
}
