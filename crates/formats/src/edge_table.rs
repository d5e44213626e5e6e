//! Reads a table with one edge a row.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use equiloc_solve::Vertex;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::draft::{Draft, Ids};
use crate::edge_columns::EdgeColumns;
use crate::error::Result;
use crate::record::Record;
use crate::source::Source;
use crate::wording::{counted, quoted};
use crate::{ReadOptions, Table};

/// The names of the two ends, the most telling first.
const ENDS: &[[&str; 2]] = &[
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
];

const LENGTHS: &[&str] = &["length", "distance"];

pub(crate) fn open<'a>(source: Source<'a>, options: &ReadOptions) -> Result<Table<'a>> {
    let mut expected = [ENDS.as_flattened(), LENGTHS].concat();
    expected.extend(options.length.as_deref());
    Table::new(source, &expected, options.decimal)
}

pub(crate) fn read<'a>(table: &'a Table, options: &ReadOptions) -> Result<Draft<'a>> {
    let header = table.header();
    let Some(ends) = header.find_pair(ENDS)? else {
        let missing = if header.find("from")?.is_some() { "to" } else { "from" };
        return Err(header.error(format!(
            "an edge table needs a header with from and to, source and target, or u and v, \
             and --format names any other format; {}",
            header.lacks(missing)
        )));
    };
    let columns = EdgeColumns::find(header, LENGTHS, options)?;
    let (mut draft, mut ids) = (Draft::new(table.source()), Ids::default());
    draft.notices.extend_from_slice(table.notices());
    for row in table.rows() {
        let row = row?;
        let mut vertex = |column| {
            let id = composed(row.id(column)?);
            ids.get(&id).copied().map(Ok).unwrap_or_else(|| {
                let vertex = Vertex::new(&*id, Vec::new());
                draft.declare_vertex(&mut ids, row.at(), id, vertex)
            })
        };
        let ends = [vertex(ends[0])?, vertex(ends[1])?];
        columns.add_edge(&mut draft, header, &row, ends, options.directions.is_some())?;
    }
    if draft.edges.is_empty() {
        return Err(header.error("the table has no rows below its header".to_owned()));
    }
    check_spellings(&draft, &ids)?;
    note_lookalikes(&mut draft);
    if options.directions.is_none() {
        note_opposite_rows(&mut draft);
    }
    Ok(draft)
}

/// An accent may be stored within its letter or after it, and means the same.
fn composed(id: Cow<'_, str>) -> Cow<'_, str> {
    if id.is_ascii() || is_nfc(&id) { id } else { id.nfc().collect() }
}

/// Nothing declares the vertices, so `Cove` and `COVE` may be two, or one typed in two ways.
fn note_lookalikes(draft: &mut Draft) {
    let mut by_look = HashMap::new();
    let is_name = |vertex: &Vertex| !vertex.id.bytes().all(|byte| byte.is_ascii_digit());
    let mut named =
        draft.vertices.iter().zip(&draft.vertex_at).filter(|(vertex, _)| is_name(vertex));
    let alike = named.find_map(|(Vertex { id, .. }, &at)| {
        let look: String = id.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect();
        Some((by_look.insert(look, id)?, id, at))
    });
    if let Some((first, second, at)) = alike {
        let (first, second) = (quoted(first), quoted(second));
        let cause = format!("{second} looks like {first}, but was read as another vertex");
        draft.notices.push(draft.source.error_at(at, cause).to_string());
    }
}

/// A data frame that holds one end as floats would split each vertex in two.
fn check_spellings(draft: &Draft, ids: &Ids) -> Result<()> {
    for (vertex, &at) in draft.vertices.iter().zip(&draft.vertex_at) {
        if let Some(whole) = vertex.id.strip_suffix(".0").filter(|&whole| ids.contains_key(whole)) {
            let (id, whole) = (quoted(&vertex.id), quoted(whole));
            let cause = format!("the ids {id} and {whole} both occur; spell each vertex one way");
            return Err(draft.source.error_at(at, cause));
        }
    }
    Ok(())
}

/// A table cannot say whether it lists directions or parallel edges.
fn note_opposite_rows(draft: &mut Draft) {
    let pairs = || draft.edges.iter().map(|edge| (edge.from, edge.to));
    let falling: HashSet<_> = pairs().filter(|(from, to)| from > to).collect();
    let opposite = pairs().filter(|&(from, to)| falling.contains(&(to, from))).count();
    if opposite > 0 {
        draft.notices.push(format!(
            "kept {} and their reverse rows as parallel edges; --directions would join them",
            counted(opposite, "row")
        ));
    }
}
