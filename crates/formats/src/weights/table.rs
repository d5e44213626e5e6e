//! Reads a table of weights and positions by vertex id.

use equiloc_exact::Rational;
use equiloc_solve::Vertex;
use unicode_normalization::UnicodeNormalization;

use super::{Gaps, VertexColumns};
use crate::draft::{Draft, Ids};
use crate::error::Result;
use crate::header::Column;
use crate::source::Source;
use crate::wording::{quoted, suggestion};
use crate::{Format, ReadOptions, Row, Table, limits};

const IDS: &[&str] = &["id", "vertex", "node", "vertex_id", "node_id", "osmid"];

pub(super) struct VertexTable<'a> {
    table: Table<'a>,
    id: Column,
    columns: VertexColumns,
}

impl<'a> VertexTable<'a> {
    pub(super) fn open(source: Source<'a>, options: &ReadOptions) -> Result<Self> {
        let expected = [IDS, &VertexColumns::names(options)].concat();
        let table = Table::new(source, &expected, options.decimal)?;
        let header = table.header();
        let with_weights = !options.unit_weights && options.trips.is_none();
        let columns = VertexColumns::find(header, options, with_weights)?;
        let id = match header.find_any(IDS)? {
            Some(id) => id,
            None if !columns.uses(Column(0)) => Column(0),
            None => table.require(&["id", "name"])?,
        };
        let is_spare = |column| column != id && !columns.uses(column);
        let has_spare = (0..header.names.len()).map(Column).any(is_spare);
        if with_weights && columns.times.is_empty() && has_spare {
            return Err(header.error(format!(
                "--weights NAME must say where the weights are, as {}",
                header.lacks("weight")
            )));
        }
        Ok(Self { table, id, columns })
    }

    pub(super) fn has_weights(&self) -> bool {
        !self.columns.times.is_empty()
    }

    pub(super) fn apply(
        &self,
        draft: &mut Draft,
        format: Format,
        options: &ReadOptions,
    ) -> Result<()> {
        let (source, header) = (self.table.source(), self.table.header());
        draft.notices.extend_from_slice(self.table.notices());
        if self.has_weights() {
            self.check_weight_count(draft, self.columns.times.len())?;
            draft.reset_weights(self.columns.times.clone(), &Rational::zero());
        }
        let (mut ids, mut gaps, mut order) = (draft.ids(), Gaps::default(), Vec::new());
        let mut line_of = vec![None; draft.vertices.len()];
        for row in self.table.rows() {
            let row = row?;
            let vertex = self.vertex(draft, &mut ids, &row, options)?;
            line_of.resize(draft.vertices.len(), None);
            if let Some(line) = line_of[vertex].replace(row.line()) {
                let id = quoted(row.text(self.id));
                return Err(row.error(format!("the id {id} is repeated; line {line} has it too")));
            }
            self.columns.read(source, header, &row, &mut draft.vertices[vertex], &mut gaps)?;
            order.push(vertex);
        }
        if order.is_empty() {
            return Err(header.error("the table has no rows below its header".to_owned()));
        }
        let unlisted: Vec<usize> = (0..line_of.len()).filter(|&v| line_of[v].is_none()).collect();
        if self.has_weights() {
            gaps.junctions += unlisted.len();
        }
        self.columns.report(header, gaps, draft);
        // An edge table declares no vertices, so this table does.
        if format == Format::Csv {
            self.check_for_slips(draft, &order, &unlisted)?;
            draft.select_vertices(&[order, unlisted].concat(), |vertex| vertex);
        }
        Ok(())
    }

    fn vertex(
        &self,
        draft: &mut Draft,
        ids: &mut Ids,
        row: &Row,
        options: &ReadOptions,
    ) -> Result<usize> {
        let id = row.id(self.id)?;
        let respelt = || other_spellings(&id).iter().find_map(|other| ids.get(&**other));
        if let Some(&vertex) = ids.get(&*id).or_else(respelt) {
            return Ok(vertex);
        }
        if !options.largest_component {
            let unknown = draft.unknown(self.table.header().name(self.id), &id);
            return Err(row.error(format!("{unknown} (--largest-component drops such rows)")));
        }
        self.check_weight_count(draft, draft.times.len())?;
        let vertex = Vertex::new(&*id, vec![Rational::zero(); draft.times.len()]);
        draft.declare_vertex(ids, 0, id.into_owned().into(), vertex)
    }

    fn check_weight_count(&self, draft: &Draft, times: usize) -> Result<()> {
        let source = self.table.source();
        let bytes = draft.source.text().len() + source.text().len();
        limits::check_weight_count(draft.vertices.len(), times, bytes)
            .map_err(|cause| source.error(cause))
    }

    /// A mistyped id in an edge table makes a new vertex, which is named just once. If this table
    /// leaves out no others, it is meant to be complete.
    fn check_for_slips(&self, draft: &Draft, listed: &[usize], unlisted: &[usize]) -> Result<()> {
        let Some(&first) = unlisted.first().filter(|_| self.has_weights()) else { return Ok(()) };
        let mut mentions = vec![0_usize; draft.vertices.len()];
        draft.edges.iter().flat_map(|edge| [edge.from, edge.to]).for_each(|end| mentions[end] += 1);
        if unlisted.iter().any(|&vertex| mentions[vertex] > 1) {
            return Ok(());
        }
        let id = |vertex: &usize| &*draft.vertices[*vertex].id;
        let cause = format!(
            "the vertex {} occurs only here and has no row in {} (a junction takes a row of zeros){}",
            quoted(id(&first)),
            self.table.source().name(),
            suggestion(id(&first), listed.iter().map(id))
        );
        Err(draft.source.error_at(draft.vertex_at[first], cause))
    }
}

/// A data frame writes 12 as 12.0 once its column has held a gap, and an accent may be stored
/// within its letter or after it.
fn other_spellings(id: &str) -> [String; 3] {
    let number = id.strip_suffix(".0").map_or_else(|| format!("{id}.0"), str::to_owned);
    [number, id.nfc().collect(), id.nfd().collect()]
}
