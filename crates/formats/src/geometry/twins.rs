//! Edges that are drawn as one line, of which some are one-way: the directions of one street.

use std::collections::HashMap;

use equiloc_solve::Edge;

use super::index::Landing;
use crate::draft::Draft;

#[derive(Default)]
pub(super) struct Twins {
    /// For each but the first of a street, that first edge.
    first: HashMap<usize, usize>,
    /// For the first of a street, the others.
    others: HashMap<usize, Vec<usize>>,
}

impl Twins {
    pub(super) fn of(draft: &Draft) -> Self {
        let (edges, mut twins) = (&draft.edges, Self::default());
        let mut streets = HashMap::<_, Vec<usize>>::new();
        for (index, edge) in
            edges.iter().enumerate().take(if draft.has_finite_sites() { edges.len() } else { 0 })
        {
            let (mut back, along): (Vec<_>, Vec<_>) =
                (edge.shape.iter().collect(), edge.shape.iter().collect());
            back.reverse();
            streets
                .entry((edge.from, edge.to, along).min((edge.to, edge.from, back)))
                .or_default()
                .push(index);
        }
        for street in streets.into_values().filter(|all| all.iter().any(|&edge| edges[edge].oneway))
        {
            twins.first.extend(street[1..].iter().map(|&other| (other, street[0])));
            twins.others.insert(street[0], street[1..].to_vec());
        }
        twins
    }

    pub(super) fn others(&self, first: usize) -> impl Iterator<Item = usize> {
        self.others.get(&first).into_iter().flatten().copied()
    }

    /// The same point, on the first edge of its street.
    pub(super) fn on_first(&self, draft: &Draft, landing: &Landing) -> Landing {
        let Some(&line) = self.first.get(&landing.line) else { return *landing };
        match runs_against(&draft.edges[landing.line], &draft.edges[line]) {
            true => Landing {
                line,
                segment: draft.edges[line].shape.len() - landing.segment,
                part: 1.0 - landing.part,
                ..*landing
            },
            false => Landing { line, ..*landing },
        }
    }
}

/// For two edges of one street.
pub(super) fn runs_against(edge: &Edge, other: &Edge) -> bool {
    edge.from != other.from || edge.shape != other.shape
}
