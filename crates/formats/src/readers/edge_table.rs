//! Reads a table with one edge a row.

use std::collections::HashSet;

use equiloc_solve::Vertex;

use crate::bytes::source::Source;
use crate::draft::{Draft, Listing};
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::{counted, quoted};
use crate::options::{ReadOptions, flag};
use crate::readers::edge_columns::EdgeColumns;
use crate::readers::gmns;
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::syntax::table::{Body, Shape, Table};
use crate::values::id_index::{Ids, composed, plain};

/// The names of the two ends, the most telling first.
pub(crate) const ENDS: &[[&str; 2]] = &[
    ["from", "to"],
    ["source", "target"],
    ["u", "v"],
    ["from_id", "to_id"],
    ["from_node", "to_node"],
    ["from_node_id", "to_node_id"],
    ["source_id", "target_id"],
    ["init_node", "term_node"],
    ["start_node", "end_node"],
    ["node1", "node2"],
    ["tail", "head"],
    ["origin", "destination"],
    ["source", "destination"],
    ["src", "dst"],
    ["start", "end"],
    ["i", "j"],
    ["from_vertex", "to_vertex"],
    ["source_node", "target_node"],
    ["start_id", "end_id"],
    ["origin_id", "destination_id"],
    ["node_from", "node_to"],
    ["node_start", "node_end"],
    ["node_a", "node_b"],
    ["a_node", "b_node"],
    ["f_node", "t_node"],
    ["vertex1", "vertex2"],
    ["orig", "dest"],
];

const LENGTHS: &[&str] = &["length", "distance"];

pub(crate) struct EdgeTable<'a> {
    table: Table<'a>,
    ends: [Column; 2],
    columns: EdgeColumns,
}

impl<'a> EdgeTable<'a> {
    pub(crate) fn open(source: &'a Source, options: &ReadOptions) -> Result<Self> {
        let mut expected = [ENDS.as_flattened(), LENGTHS].concat();
        expected.extend(options.ends.iter().flatten().chain(&options.length).map(String::as_str));
        let table = Table::new(source.view(), &expected, options.decimal)?;
        let header = table.header();
        let ends = match &options.ends {
            Some([from, to]) => [header.require(from)?, header.require(to)?],
            None => usual_ends(header)?,
        };
        let columns = EdgeColumns::find(header, LENGTHS, options)?;
        Ok(Self { table, ends, columns })
    }

    /// The vertex table, if there is one, helps to tell ids from comments.
    pub(crate) fn read<'s>(
        &self,
        source: &'s Source,
        vertices: Option<&Table>,
        options: &ReadOptions,
    ) -> Result<Draft<'s>> {
        let (table, header) = (&self.table, self.table.header());
        let shape = Shape { ids: &self.ends, numbers: &Vec::from_iter(self.columns.length()) };
        let body = Body::new(table, &shape, options.comments, || vertices.map(Table::cells))?;
        if options.ends.is_none() {
            self.check_for_other_ends(&body)?;
        }
        let (mut draft, mut ids) = (Draft::new(source, Listing::Ends), Ids::default());
        draft.id_columns = self.ends.map(|column| header.name(column).to_owned()).into();
        draft.notices.extend(body.notices());
        let flag = gmns::direction_column(header, self.ends);
        for row in body.rows() {
            let row = row?;
            let mut vertex = |column| {
                let id = composed(row.id(column)?);
                ids.exactly(&id).map(Ok).unwrap_or_else(|| {
                    let vertex = Vertex::new(&*id, Vec::new());
                    draft.declare_vertex(&mut ids, row.at(), id, vertex)
                })
            };
            let ends = [vertex(self.ends[0])?, vertex(self.ends[1])?];
            let is_directed = match flag {
                Some(flag) => gmns::is_directed(header, &row, flag)?,
                None => options.directions.is_some(),
            };
            self.columns.add_edge(&mut draft, header, &row, ends, is_directed)?;
            if flag.is_some_and(|flag| gmns::is_reversed(&row, flag)) {
                draft.reverse_last_edge();
            }
        }
        if draft.edges.is_empty() {
            return Err(header.error("the table has no rows below its header"));
        }
        Ok(draft)
    }

    /// Beside `from_id` and `to_id`, `from` and `to` may be names that two places share.
    fn check_for_other_ends(&self, body: &Body) -> Result<()> {
        let header = self.table.header();
        let vertex_count = |ends: [Column; 2]| {
            let mut ids = HashSet::new();
            for row in body.rows().flatten() {
                ids.extend(ends.map(|column| plain(row.text(column)).into_owned()));
            }
            (!ids.contains("")).then_some(ids.len())
        };
        let of_ids = ENDS.iter().filter(|[from, _]| from.contains("_id") || from.contains("node"));
        let rivals = of_ids.filter_map(|[from, to]| Some([header.get(from)?, header.get(to)?]));
        for rival in rivals.filter(|&rival| rival != self.ends) {
            let (Some(here), Some(there)) = (vertex_count(self.ends), vertex_count(rival)) else {
                continue;
            };
            if here != there {
                let [[a, b], [c, d]] =
                    [self.ends, rival].map(|e| e.map(|c| quoted(header.name(c))));
                let here = counted(here, "vertex");
                return Err(header.error(message!(
                    format!("{a} and {b} name {here}, but {c} and {d} name {there}; "),
                    flag::ENDS.taking("A,B"),
                    " says which are the ends"
                )));
            }
        }
        Ok(())
    }
}

fn usual_ends(header: &Header) -> Result<[Column; 2]> {
    header.find_pair(ENDS)?.ok_or_else(|| {
        let missing = if header.get("from").is_some() { "to" } else { "from" };
        header.error(message!(
            "an edge table needs a header with from and to, source and target, or u and v; ",
            flag::ENDS.taking("A,B"),
            " names other columns, and ",
            flag::FORMAT,
            format!(" any other format; {}", header.lacks(missing))
        ))
    })
}
