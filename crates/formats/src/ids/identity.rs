//! Decides which ids of a network are one vertex, and which are no vertex at all.

use std::borrow::Cow;
use std::collections::HashMap;

use equiloc_solve::Vertex;
use unicode_normalization::UnicodeNormalization;

use crate::draft::{Draft, Listing};
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::quoted;
use crate::options::flag;
use crate::values::id_index::{Ids, plain};
use crate::values::missing::{Marker, marker};
use crate::values::number::{is_digits, whole_float};

/// `table` has the ids of the vertex table, if there is one.
pub(crate) fn settle(draft: &mut Draft, table: Option<&Ids>) -> Result<()> {
    if draft.listing == Listing::Instance {
        return Ok(());
    }
    check_markers(draft, table)?;
    if draft.listing == Listing::Ends {
        join_spellings(draft, table.unwrap_or(&Ids::default()))?;
        note_lookalikes(draft);
        note_rounding(draft);
    }
    Ok(())
}

/// A missing end, taken for a vertex, would join all the edges that have one.
fn check_markers(draft: &mut Draft, table: Option<&Ids>) -> Result<()> {
    let ids = || draft.vertices.iter().map(|vertex| &*vertex.id);
    let mut others = ids().filter(|id| marker(id).is_none()).peekable();
    let is_among_numbers = others.peek().is_some() && others.all(|id| is_digits(&plain(id)));
    for (id, &at) in ids().zip(&draft.vertex_at) {
        let Some(marker) = marker(id) else { continue };
        let has_row = table.map(|table| table.exactly(id).is_some());
        // A graph library declares whatever it finds as an end, so its list proves little.
        let is_node = draft.listing == Listing::Nodes && !is_among_numbers;
        let is_declared = is_node || has_row == Some(true);
        let id = quoted(id);
        match (marker, is_declared, has_row) {
            (Marker::Doubtful, true, _) if !is_among_numbers => {}
            (Marker::Doubtful | Marker::Likely, true, _) | (Marker::Doubtful, _, None) => {
                let cause = format!("{id} was read as a vertex, but may stand for a missing one");
                draft.notices.push(draft.source.error_at(at, cause).message());
            }
            (Marker::Certain, ..) => {
                let cause = format!("{id} stands for a missing vertex; mend or remove its edges");
                return Err(draft.source.error_at(at, cause));
            }
            _ => {
                let cause = message!(
                    format!("{id} stands for a missing vertex; mend or remove its edges, "),
                    "or if it is a name, give it a row in ",
                    flag::VERTICES
                );
                return Err(draft.source.error_at(at, cause));
            }
        }
    }
    Ok(())
}

/// Makes one vertex of `2` and `2.0`, unless the table declares both.
fn join_spellings(draft: &mut Draft, table: &Ids) -> Result<()> {
    let ids = || draft.vertices.iter().map(|vertex| &*vertex.id);
    // Beside `1.001`, the id `1.000` is a thousand.
    let has_thousands = ids().any(|id| is_grouped(id) && whole_float(id).is_none());
    let respelt = |id: &str| whole_float(id).filter(|_| !(has_thousands && is_grouped(id)));
    if ids().all(|id| respelt(id).is_none()) {
        return Ok(());
    }
    let (mut first_of, mut leaders) = (HashMap::new(), Vec::new());
    for (vertex, id) in ids().enumerate() {
        let (name, row) = (respelt(id).map_or(Cow::Borrowed(id), Cow::Owned), table.find(id));
        if row.is_none() && table.has_any_spelling(id) {
            let cause =
                format!("{} is another spelling of two ids of the vertex table", quoted(id));
            return Err(draft.source.error_at(draft.vertex_at[vertex], cause));
        }
        leaders.push(*first_of.entry((name, row)).or_insert(vertex));
    }
    let (kept, joined): (Vec<usize>, Vec<usize>) =
        (0..leaders.len()).partition(|&v| leaders[v] == v);
    if let Some(&vertex) = joined.first() {
        let [first, second] = [leaders[vertex], vertex].map(|v| quoted(&draft.vertices[v].id));
        let cause = format!("read {first} and {second} as one vertex, and so each such pair");
        draft.notices.push(draft.source.error_at(draft.vertex_at[vertex], cause).message());
    }
    draft.select_vertices(&kept, |vertex| leaders[vertex]);
    for Vertex { id, .. } in &mut draft.vertices {
        let Some(whole) = respelt(id).filter(|_| table.exactly(id).is_none()) else { continue };
        if !joined.is_empty() || (!id.ends_with(".0") && table.exactly(&whole).is_some()) {
            *id = whole;
        }
    }
    Ok(())
}

fn is_grouped(id: &str) -> bool {
    id.split_once(['.', ',']).is_some_and(|(head, tail)| {
        (1..=3).contains(&head.len()) && tail.len() == 3 && is_digits(head) && is_digits(tail)
    })
}

/// Nothing declares the vertices, so `Cove` and `COVE` may be two, or one typed in two ways.
fn note_lookalikes(draft: &mut Draft) {
    let mut by_look = HashMap::new();
    let mut named = draft.vertices.iter().zip(&draft.vertex_at).filter(|(v, _)| !is_digits(&v.id));
    let alike = named.find_map(|(Vertex { id, .. }, &at)| {
        let look: String = id.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect();
        Some((by_look.insert(look, id)?, id, at))
    });
    if let Some((first, second, at)) = alike {
        let (first, second) = (quoted(first), quoted(second));
        let cause = format!("{second} looks like {first}, but was read as another vertex");
        draft.notices.push(draft.source.error_at(at, cause).message());
    }
}

/// A spreadsheet saves a number of twelve digits or more as `1.23457E+11`.
fn note_rounding(draft: &mut Draft) {
    let is_rounded = |id: &str| {
        id.contains("E+") && whole_float(id).is_some_and(|whole| whole.len() >= 12.max(id.len()))
    };
    if let Some(vertex) = draft.vertices.iter().position(|vertex| is_rounded(&vertex.id)) {
        let id = quoted(&draft.vertices[vertex].id);
        let cause = format!("the id {id} looks rounded, which may have made several vertices one");
        draft.notices.push(draft.source.error_at(draft.vertex_at[vertex], cause).message());
    }
}
