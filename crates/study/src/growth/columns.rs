//! What is measured, and the paper's bound on it.

use crate::Family;

pub(super) struct Column {
    pub(super) name: &'static str,
    bound: Option<Bound>,
}

/// The powers of n in the paper's bounds, with logarithms and the like dropped.
struct Bound {
    on_tree: u32,
    on_network: u32,
    /// Whether the bound on a network also has the number of edges as a factor.
    has_edges: bool,
}

const fn bounded(name: &'static str, on_tree: u32, on_network: u32, has_edges: bool) -> Column {
    Column { name, bound: Some(Bound { on_tree, on_network, has_edges }) }
}

const fn plain(name: &'static str) -> Column {
    Column { name, bound: None }
}

/// New columns go at the end, so that readers by position keep working.
pub(super) const COLUMNS: &[Column] = &[
    plain("edges"),
    bounded("primary_regions", 1, 1, true),
    bounded("curves", 2, 2, true),
    bounded("vertices", 3, 3, true),
    bounded("cells", 3, 3, true),
    bounded("sigma", 3, 3, true),
    bounded("tau", 5, 5, false),
    bounded("optimum_pieces", 5, 5, false),
    bounded("minmax_envelope_pieces", 2, 3, false),
    bounded("regret_envelope_pieces", 7, 8, false),
    plain("minmax_degree"),
    plain("regret_degree"),
    plain("minmax_bits"),
    plain("regret_bits"),
    plain("minmax_vertices_discarded"),
    plain("regret_vertices_discarded"),
    plain("minmax_edges_discarded"),
    plain("regret_edges_discarded"),
    plain("screened_minmax_seconds"),
    plain("screened_regret_seconds"),
    bounded("paper_minmax_seconds", 3, 3, true),
    bounded("paper_regret_seconds", 8, 8, true),
];

impl Column {
    /// The exponent of n in the paper's bound, for this family's number of edges.
    pub(super) fn paper_exponent(&self, family: Family) -> Option<u32> {
        let Bound { on_tree, on_network, has_edges } = *self.bound.as_ref()?;
        Some(match family {
            Family::Path | Family::Star | Family::Tree | Family::Quadratic => on_tree,
            Family::Cycle | Family::Grid | Family::Road => on_network + u32::from(has_edges),
            Family::Dense => on_network + 2 * u32::from(has_edges),
        })
    }

    pub(super) fn is_time(&self) -> bool {
        self.name.ends_with("_seconds")
    }
}
