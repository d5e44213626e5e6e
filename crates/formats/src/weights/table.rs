//! Reads a table of weights and positions by vertex id.

use std::mem;

use equiloc_crs::Agreement;
use equiloc_exact::Rational;
use equiloc_solve::Vertex;

use super::columns::VertexColumns;
use super::gaps::{GapSurvey, Gaps};
use super::outside_matrix;
use crate::bytes::source::Source;
use crate::columns::Role;
use crate::draft::{Draft, Listing};
use crate::ids::aliases::two_readings;
use crate::ids::column::{self, IDS, Vocabulary};
use crate::ids::identity;
use crate::limits;
use crate::message::error::{ReadError, Result};
use crate::message::wording::{counted, listed, quoted, suggestion};
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};
use crate::syntax::header::{Column, is_same_name};
use crate::syntax::record::Record;
use crate::syntax::shape::StatedSystem;
use crate::syntax::table::{Body, Row, Shape, Table};
use crate::values::id_index::{Ids, composed};

pub(crate) struct VertexTable<'a> {
    pub(crate) table: Table<'a>,
    options: &'a ReadOptions,
    columns: VertexColumns,
    /// The columns that may hold the ids.
    spare: Vec<Column>,
    /// The one among them that names and order point to.
    usual: Option<Column>,
    /// It has columns that may be weights, but none is named.
    lacks_weights: bool,
}

/// The rows of data, with their column of ids and the ids in it.
pub(crate) struct Rows<'a> {
    pub(crate) body: Body<'a>,
    pub(crate) id: Column,
    declared: Ids<'a>,
}

impl<'a> VertexTable<'a> {
    pub(crate) fn open(source: Source<'a>, options: &'a ReadOptions) -> Result<Self> {
        let mut expected = [IDS, &VertexColumns::names(options)].concat();
        expected.extend(options.id.as_deref());
        let mut table = Table::new(source, &expected, options.decimal)?;
        let header = table.header();
        let with_weights =
            !options.unit_weights && options.trips.is_none() && options.demand.is_none();
        let columns = VertexColumns::find(header, options, with_weights)?;
        let given = options.id.as_deref().map(|name| header.find(name)).transpose()?.flatten();
        let named = given.or_else(|| IDS.iter().find_map(|name| header.get(name)));
        let is_spare = |&column: &Column| Some(column) == named || !columns.uses(column);
        let spare: Vec<Column> = header.columns().filter(is_spare).collect();
        let lacks_weights = with_weights && columns.times.is_empty() && spare.len() > 1;
        let usual = named.or(Some(Column(0)).filter(is_spare));
        table.compare_numbers(&header.columns().filter(|&c| columns.uses(c)).collect::<Vec<_>>());
        let spare = given.map_or(spare, |given| vec![given]);
        Ok(Self { table, options, columns, spare, usual, lacks_weights })
    }

    pub(crate) fn has_weights(&self) -> bool {
        !self.columns.times.is_empty()
    }

    /// Finds the ids, and settles by them which vertices the network has.
    pub(crate) fn identify(&self, draft: &mut Draft) -> Result<Rows<'_>> {
        if self.lacks_weights {
            draft.unsettled.push(self.ask_for_weights());
        }
        let id = self.id_column(draft)?;
        let shape =
            Shape { ids: &[id], numbers: &self.columns.weight_columns().collect::<Vec<_>>() };
        let body = Body::new(&self.table, &shape, self.options.comments, &|| Some(draft.ids()))?;
        draft.notices.extend(body.notices());
        let written = body.rows().map(|row| row?.id(id)).collect::<Result<Vec<_>>>()?;
        let is_composed = draft.listing == Listing::Ends;
        let spelt =
            written.iter().map(|id| if is_composed { composed(id.clone()) } else { id.clone() });
        let declared: Ids = spelt.collect();
        self.check_overlap(draft, id, &written, &declared)?;
        identity::settle(draft, Some(&declared))?;
        Ok(Rows { body, id, declared })
    }

    pub(crate) fn apply(&self, draft: &mut Draft, rows: &Rows) -> Result<()> {
        if self.has_weights() {
            self.check_weight_count(draft, self.columns.times.len())?;
            draft.reset_weights(self.columns.times.clone(), &Rational::zero());
        }
        let (order, mut gaps) = self.read_rows(draft, rows)?;
        let mut has_row = vec![false; draft.vertices.len()];
        order.iter().for_each(|&vertex| has_row[vertex] = true);
        let unlisted: Vec<usize> = (0..has_row.len()).filter(|&vertex| !has_row[vertex]).collect();
        if self.has_weights() {
            let may_be_client = draft.may_be_clients();
            gaps.junctions += unlisted.iter().filter(|&&vertex| may_be_client[vertex]).count();
        }
        self.check_system(draft, gaps.system)?;
        self.columns.finish(self.table.header(), gaps, draft);
        let first_row =
            |vertex: &Vertex| rows.body.rows().flatten().find(|row| row.text(rows.id) == vertex.id);
        outside_matrix::admit(draft, self.table.source(), &order, &|vertex| {
            first_row(vertex).map(|row| row.line())
        })?;
        // An edge table declares no vertices, so this table does.
        if draft.listing == Listing::Ends {
            self.check_for_slips(draft, &order, &unlisted)?;
            draft.select_vertices(&[order, unlisted].concat(), |vertex| vertex);
        }
        Ok(())
    }

    /// The positions must be in the system of the edges' shapes, if both state one.
    fn check_system(&self, draft: &mut Draft, stated: StatedSystem) -> Result<()> {
        draft.adopt_system(stated);
        match draft.system().zip(stated.system()) {
            Some((network, own)) if network.agreement(&own) == Agreement::Different => {
                let [own, network] = [own, network].map(|system| quoted(system.name()));
                let cause = format!(
                    "the positions are in {own}, but the network is in {network}; reproject one of them"
                );
                Err(self.table.source().error(cause))
            }
            _ => Ok(()),
        }
    }

    fn ask_for_weights(&self) -> ReadError {
        let (header, mut survey) = (self.table.header(), GapSurvey::default());
        self.table.rows().flatten().for_each(|row| survey.observe(header, &row));
        let cause = format!(" must say where the weights are, as {}", header.lacks("weight"));
        header.error(message!(
            flag::WEIGHTS.taking("NAME"),
            cause,
            survey.advice(header, self.options)
        ))
    }

    /// Also renames the vertices, if the column has their names in a node attribute.
    fn id_column(&self, draft: &mut Draft) -> Result<Column> {
        let mut namings = mem::take(&mut draft.namings);
        if let Some(given) = &self.options.id {
            // The option names the table's column, the nodes' attribute, or both.
            match namings.iter().find(|naming| is_same_name(&naming.attribute, given)) {
                Some(naming) if self.table.header().get(given).is_none() => {
                    draft.rename(naming)?;
                    namings.clear();
                }
                Some(_) => namings.iter_mut().for_each(|naming| naming.is_usual = false),
                None if draft.matrix.is_some()
                    && draft.id_columns.iter().any(|name| is_same_name(name, given)) => {}
                None => _ = self.table.header().require(given)?,
            }
        }
        let own = draft.vertices.iter().map(|vertex| &*vertex.id).collect();
        let mut vocabularies = vec![Vocabulary { attribute: None, ids: own }];
        vocabularies.extend(namings.iter().map(|naming| Vocabulary {
            attribute: Some(&naming.attribute),
            ids: naming.ids.iter().collect(),
        }));
        let (table, repeats) = (&self.table, self.options.sum_repeats);
        let choice = column::choose(table, &self.spare, self.usual, &vocabularies, repeats)?;
        let mut others =
            choice.as_good.iter().filter_map(|index| namings.get(index.checked_sub(1)?));
        if let Some(naming) = others.find(|naming| naming.is_usual && choice.vocabulary == 0) {
            return Err(table.header().error(two_readings(naming)));
        }
        let (file, column) = (table.source().name(), quoted(table.header().name(choice.column)));
        if choice.is_surprising {
            let notice = format!("{file}: took the ids from the column {column}; ");
            draft.notices.push(message!(notice, flag::ID.taking("NAME"), " names another"));
        }
        if let Some(naming) = choice.vocabulary.checked_sub(1).map(|index| &namings[index]) {
            let attribute = quoted(&naming.attribute);
            let notice =
                format!("named the vertices by their attribute {attribute}, as {file} does");
            draft.notices.push(notice.into());
            draft.rename(naming)?;
        }
        Ok(choice.column)
    }

    /// If no id matches, the files do not belong together as read, and no dropping of rows helps.
    fn check_overlap(
        &self,
        draft: &Draft,
        id: Column,
        written: &[impl AsRef<str>],
        declared: &Ids,
    ) -> Result<()> {
        let (header, network) = (self.table.header(), || draft.vertices.iter().map(|v| &*v.id));
        if written.is_empty() {
            return Err(header.error("the table has no rows below its header"));
        }
        if network().any(|id| declared.has_any_spelling(id)) {
            return Ok(());
        }
        let (name, found) =
            (quoted(header.name(id)), listed(written.iter().take(3).map(|id| id.as_ref())));
        let clients =
            network().zip(draft.may_be_clients()).filter(|(_, may_be_client)| *may_be_client);
        let wanted = listed(clients.map(|(id, _)| id).take(3));
        Err(header.error(message!(
            format!("no id in the column {name} is in the network: it has ids such as {found}, "),
            format!("and the network has {wanted}; "),
            flag::ID.taking("NAME"),
            " names another column"
        )))
    }

    /// Gives the vertices in the order of their first rows.
    fn read_rows(&self, draft: &mut Draft, rows: &Rows) -> Result<(Vec<usize>, Gaps)> {
        let &Rows { ref body, id, ref declared } = rows;
        let (source, header) = (self.table.source(), self.table.header());
        let (mut ids, mut gaps, mut order) = (draft.ids(), Gaps::new(self.options), Vec::new());
        let (mut line_of, mut repeats, mut refusal) = (Vec::new(), 0, None);
        let mut totals = Vec::new();
        for row in body.rows() {
            let row = row?;
            if ids.find(row.text(id)).is_none()
                && Role::suggested_by(row.text(id)) == Some(Role::Total)
            {
                totals.push(row.text(id).to_owned());
                continue;
            }
            let index = self.vertex(draft, &mut ids, declared, &row, id)?;
            line_of.resize(draft.vertices.len(), None);
            let vertex = &mut draft.vertices[index];
            let Some(line) = line_of[index].replace(row.line()) else {
                self.columns.read(source, header, &row, vertex, &mut gaps)?;
                order.push(index);
                continue;
            };
            let mut more = Vertex::new(&vertex.id, Vec::new());
            if !self.options.sum_repeats && refusal.is_none() {
                let cause = format!(
                    "the id {} is repeated; line {line} has it too; ",
                    quoted(row.text(id))
                );
                refusal =
                    Some(row.fault(None, message!(cause, flag::SUM_REPEATS, " adds such rows up")));
            }
            self.columns.read(source, header, &row, &mut more, &mut gaps)?;
            vertex.position = vertex.position.take().or(more.position);
            for (sum, weight) in vertex.weights.iter_mut().zip(&more.weights) {
                source.add_to(sum, weight).map_err(|cause| row.error(cause))?;
            }
            repeats += 1;
        }
        draft.unsettled.extend(refusal);
        if !totals.is_empty() {
            let totals = listed(totals.iter().map(String::as_str));
            draft
                .notices
                .push(format!("{}: passed over the totals {totals}", source.name()).into());
        }
        if repeats > 0 {
            let notice =
                format!(" added {} to earlier ones of the same id", counted(repeats, "row"));
            draft.notices.push(message!(flag::SUM_REPEATS, notice));
        }
        Ok((order, gaps))
    }

    fn vertex(
        &self,
        draft: &mut Draft,
        ids: &mut Ids,
        declared: &Ids,
        row: &Row,
        column: Column,
    ) -> Result<usize> {
        let id = row.id(column)?;
        // Another spelling does not count if it has a row of its own.
        let is_free = |&vertex: &usize| {
            let own = &draft.vertices[vertex].id;
            *own == composed(id.clone()) || declared.exactly(own).is_none()
        };
        if let Some(vertex) = ids.exactly(&id).or_else(|| ids.find(&id).filter(is_free)) {
            return Ok(vertex);
        }
        let may_be_dropped =
            self.options.largest_component || draft.has_asked(&flag::LARGEST_COMPONENT);
        if !may_be_dropped && draft.matrix.is_none() {
            let unknown = draft.unknown(self.table.header().name(column), &id);
            let refusal =
                row.fault(None, message!(unknown, self.advice_on_strays(draft, declared)));
            if !refusal.names(&flag::LARGEST_COMPONENT) {
                return Err(refusal);
            }
            draft.unsettled.push(refusal);
        }
        self.check_weight_count(draft, draft.times.len())?;
        let vertex = Vertex::new(&*id, vec![Rational::zero(); draft.times.len()]);
        draft.declare_vertex(ids, 0, id.into_owned().into(), vertex)
    }

    /// Dropping rows is fair advice only where most rows would stay.
    fn advice_on_strays(&self, draft: &Draft, declared: &Ids) -> Message {
        let found = draft.vertices.iter().filter(|v| declared.has_any_spelling(&v.id)).count();
        if 2 * found > declared.len() {
            return message!(" (", flag::LARGEST_COMPONENT, " drops such rows)");
        }
        let count =
            format!(" (it has only {found} of the table's {}; ", counted(declared.len(), "id"));
        message!(count, flag::ID.taking("NAME"), " names another column)")
    }

    fn check_weight_count(&self, draft: &Draft, times: usize) -> Result<()> {
        let source = self.table.source();
        let bytes = draft.source.size() + source.size();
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
