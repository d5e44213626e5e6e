//! Clients whose distances all have one slope, and so keep their order along a window.

use std::sync::OnceLock;

use equiloc_exact::Integer;

use crate::problem::{Direction, Span};

/// Σ w and Σ w c over some clients, at each end of a span.
#[derive(Clone, Default)]
pub(crate) struct Tail {
    pub(crate) mass: [Integer; 2],
    pub(crate) moment: [Integer; 2],
}

/// The clients with one intercept c make a *rung*, and rungs are in order of c.
pub(crate) struct Ladder {
    pub(crate) direction: Direction,
    /// The intercept of each rung.
    pub(crate) intercepts: Vec<Integer>,
    /// Each client's rung and index, in order.
    members: Vec<(u32, u32)>,
    /// For each span, once it is needed.
    tails: Vec<OnceLock<Vec<Tail>>>,
}

impl Ladder {
    /// `clients` has the intercept and the index of each.
    pub(super) fn new(
        direction: Direction,
        mut clients: Vec<(Integer, u32)>,
        spans: usize,
    ) -> Self {
        clients.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let (mut intercepts, mut members) = (Vec::new(), Vec::with_capacity(clients.len()));
        for (intercept, client) in clients {
            if intercepts.last() != Some(&intercept) {
                intercepts.push(intercept);
            }
            members.push((intercepts.len() as u32 - 1, client));
        }
        Self { direction, intercepts, members, tails: vec![OnceLock::new(); spans] }
    }

    /// The clients of a site that does not move.
    pub(crate) fn of_column(column: Vec<Integer>, spans: usize) -> Self {
        Self::new(Direction::Rising, column.into_iter().zip(0..).collect(), spans)
    }

    /// The sums from each rung upwards, and last those over no client.
    pub(super) fn tails(&self, index: usize, span: &Span) -> &[Tail] {
        self.tails[index].get_or_init(|| {
            let mut tails = vec![Tail::default(); self.intercepts.len() + 1];
            for members in self.members.chunk_by(|a, b| a.0 == b.0).rev() {
                let rung = members[0].0 as usize;
                for end in 0..2 {
                    let weight = |&(_, client): &(u32, u32)| &span.weights[client as usize][end];
                    let mass: Integer = members.iter().map(weight).sum();
                    let moment = &mass * &self.intercepts[rung];
                    tails[rung].moment[end] = moment + &tails[rung + 1].moment[end];
                    tails[rung].mass[end] = mass + &tails[rung + 1].mass[end];
                }
            }
            tails
        })
    }
}
