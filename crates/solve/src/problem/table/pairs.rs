//! A matrix, looked up by vertex.

use std::sync::Arc;

use equiloc_exact::Integer;

use crate::model::{Entry, Leg, MOST_PLACES, Matrix};
use crate::problem::scaling::scaled;

pub(crate) struct Pairs {
    matrix: Arc<Matrix>,
    /// For each vertex, its row and its column.
    places: Vec<[Option<u32>; 2]>,
    /// For each number of decimal places that occurs, the scaled distance of a 1 in the last.
    pub(crate) steps: Vec<Integer>,
}

impl Pairs {
    pub(super) fn new(matrix: Arc<Matrix>, vertex_count: usize, scale: &Integer) -> Self {
        let mut places = vec![[None; 2]; vertex_count];
        for (side, vertices) in [matrix.origins(), matrix.destinations()].into_iter().enumerate() {
            vertices
                .iter()
                .zip(0..)
                .for_each(|(&vertex, place)| places[vertex][side] = Some(place));
        }
        let steps = (0..=MOST_PLACES).map(|places| scale / Integer::from(10).pow(places)).collect();
        Self { matrix, places, steps }
    }

    pub(crate) fn entry(
        &self,
        (layer, leg): (usize, Leg),
        site: usize,
        client: usize,
    ) -> Entry<'_> {
        let [origin, destination] =
            if leg == Leg::ToSite { [client, site] } else { [site, client] };
        match (self.places[origin][0], self.places[destination][1]) {
            (Some(row), Some(column)) => self.matrix.entry(layer, row as usize, column as usize),
            _ => Entry::NoWay,
        }
    }

    pub(crate) fn scaled(&self, entry: Entry) -> Option<Integer> {
        match entry {
            Entry::NoWay => None,
            Entry::Decimal(digits, places) => {
                Some(Integer::from(digits) * &self.steps[places as usize])
            }
            Entry::Long(distance) => Some(scaled(distance, &self.steps[0])),
        }
    }
}
