//! Which node stands for each zone.
//!
//! By the specification, `zone_id` is the zone that a node lies in, and `node_type` marks its
//! centroid. Many files give a `zone_id` to the centroids alone, and mark nothing.

use crate::draft::Draft;
use crate::message::wording::{counted, quoted};
use crate::options::ReadOptions;
use crate::readers::zones::{self, Centroids};
use crate::syntax::table::{Row, Table};
use crate::values::id_index::Ids;
use crate::values::missing::is_missing_id;
use crate::weights::Rows;

#[derive(Default)]
pub(crate) struct Zones {
    ids: Ids<'static>,
    /// The nodes of each zone: its centroids, if it has any, or else all.
    vertices: Vec<Vec<usize>>,
    /// The nodes that are marked as centroids.
    marked: Vec<usize>,
}

impl Zones {
    /// Each vertex is the zone of its own id, as in TNTP.
    pub(crate) fn of_vertices(draft: &Draft) -> Self {
        let vertices = (0..draft.vertices.len()).map(|vertex| vec![vertex]).collect();
        Self { ids: draft.ids(), vertices, marked: Vec::new() }
    }

    /// The zones of a node table, once the vertices are in their final order.
    pub(crate) fn of_table(draft: &Draft, table: &Table, rows: &Rows) -> Option<Self> {
        let [zone, kind, flag] =
            ["zone_id", "node_type", "is_centroid"].map(|it| table.header().get(it));
        zone.or(kind).or(flag)?;
        let text =
            |row: &Row, column: Option<_>| column.map_or("", |it| row.text(it)).to_lowercase();
        let is_marked = |row: &Row| {
            text(row, kind).contains("centroid")
                || ["1", "1.0", "true"].contains(&&*text(row, flag))
        };
        let (mut zones, ids, mut has_centroid) = (Self::default(), draft.ids(), Vec::new());
        for row in rows.body.rows().flatten() {
            let (vertex, is_marked) = (ids.find(row.text(rows.id))?, is_marked(&row));
            zones.marked.extend(is_marked.then_some(vertex));
            // A centroid that is in no zone is one of its own.
            let own = zone.map(|it| row.text(it)).filter(|id| !is_missing_id(id));
            let Some(id) = own.or(is_marked.then(|| row.text(rows.id))) else { continue };
            let index = zones.ids.find(id).unwrap_or_else(|| {
                zones.ids.insert(id.to_owned().into(), zones.vertices.len());
                zones.vertices.push(Vec::new());
                has_centroid.push(false);
                zones.vertices.len() - 1
            });
            if is_marked && !std::mem::replace(&mut has_centroid[index], true) {
                zones.vertices[index].clear();
            }
            if is_marked == has_centroid[index] {
                zones.vertices[index].push(vertex);
            }
        }
        (zone.is_some() || !zones.marked.is_empty()).then_some(zones)
    }

    pub(super) fn vertex(&self, draft: &Draft, zone: &str) -> Result<usize, String> {
        match self.ids.find(zone).map_or(&[][..], |index| &self.vertices[index]) {
            [] => Err("no node has that zone_id".to_owned()),
            [only] => Ok(*only),
            [first, second, ..] => {
                let [a, b] = [first, second].map(|&vertex| quoted(&draft.vertices[vertex].id));
                let advice = "give just one of the zone's nodes the node_type centroid";
                Err(format!("the nodes {a} and {b} both have that zone_id; {advice}"))
            }
        }
    }

    /// Closes the centroids to paths, if one could cross them. Where none is marked, and `may_guess`,
    /// they are the nodes with a zone of their own, unless all nodes have one.
    pub(crate) fn check_crossing(
        &self,
        draft: &mut Draft,
        table: &Table,
        may_guess: bool,
        options: &ReadOptions,
    ) {
        let is_guess = self.marked.is_empty();
        let centroids = if is_guess { self.vertices.concat() } else { self.marked.clone() };
        let are_own =
            centroids.len() == self.vertices.len() && centroids.len() < draft.vertices.len();
        if is_guess && !((may_guess || options.avoid_zones) && are_own) {
            return;
        }
        let mut is_centroid = vec![false; draft.vertices.len()];
        centroids.iter().for_each(|&vertex| is_centroid[vertex] = true);
        // A path that crosses a vertex has two neighbours of it.
        let mut neighbours = vec![None; is_centroid.len()];
        let mut ends =
            draft.edges.iter().flat_map(|edge| [[edge.from, edge.to], [edge.to, edge.from]]);
        let may_be_crossed =
            ends.any(|[a, b]| is_centroid[a] && a != b && *neighbours[a].get_or_insert(b) != b);
        if !may_be_crossed && !options.avoid_zones {
            return;
        }
        let nodes = counted(centroids.len(), "node");
        if !is_guess {
            draft.has_marked_centroids = true;
            return zones::apply(
                draft,
                &is_centroid,
                &format!("the {}", counted(centroids.len(), "centroid")),
                options,
            );
        }
        let which = format!("the {nodes} with a zone_id");
        match (!options.avoid_zones).then(|| Centroids::new(draft, &is_centroid)) {
            Some(effect) if effect.are_needed() => {
                draft
                    .notices
                    .push(format!("paths cross {which}, as many have no other way").into());
            }
            Some(effect) if !options.cross_zones => {
                let question = effect.question(&format!("{which}, if those are centroids"));
                draft.unsettled.push(table.source().error(question));
            }
            _ => zones::apply(draft, &is_centroid, &which, options),
        }
    }
}
