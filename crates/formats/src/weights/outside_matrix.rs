//! The rows of a vertex table that a matrix has no distances for.

use std::collections::HashMap;

use equiloc_solve::{Candidates, InstanceError, TravelDirection, Vertex};

use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::message::error::{ReadError, Result};
use crate::message::wording::{counted, listed, suggestion};
use crate::message::{Message, message};
use crate::options::flag;

/// Gives each such client a row with no way, unless the files seem not to match. `rows` are the
/// vertices of the `table`, and `line_of` finds one there.
pub(super) fn admit(
    draft: &mut Draft,
    table: &Source,
    rows: &[usize],
    line_of: &dyn Fn(&Vertex) -> Option<usize>,
) -> Result<()> {
    let Some(matrix) = &draft.matrix else { return Ok(()) };
    let (may_be_client, may_be_site) =
        (draft.may_be_clients(), matrix.may_be_sites(draft.travel, draft.vertices.len()));
    let (inside, outside): (Vec<usize>, Vec<usize>) =
        rows.iter().partition(|&&vertex| may_be_client[vertex]);
    let (clients, others): (Vec<usize>, Vec<usize>) =
        outside.iter().partition(|&&vertex| draft.vertices[vertex].is_client());
    let id = |vertex: &usize| &*draft.vertices[*vertex].id;
    let of_matrix = || {
        (0..may_be_client.len()).filter(|&vertex| may_be_client[vertex]).map(|vertex| id(&vertex))
    };
    let strays: Vec<&str> = others.iter().filter(|&&vertex| !may_be_site[vertex]).map(id).collect();
    let mut notes = Vec::new();
    if !strays.is_empty() {
        let (count, ids) = (counted(strays.len(), "row"), listed(strays));
        notes.push(
            format!("{}: passed over {count} that the matrix lacks: {ids}", table.name()).into(),
        );
    }
    let count = of_matrix().count().to_string();
    let lacks_row = |wanted: &str| {
        of_matrix().any(|id| id == wanted) && !inside.iter().any(|vertex| id(vertex) == wanted)
    };
    for (ours, theirs, starts) in [("0", &*count, [1, 0]), (&*count, "0", [0, 1])] {
        if lacks_row(ours) && outside.iter().any(|vertex| id(vertex) == theirs) {
            let [of_table, of_matrix] = starts;
            let cause = format!(
                "the weights number the {count} clients from {of_table}, but the matrix from {of_matrix}; number both alike"
            );
            return Err(table.error(cause));
        }
    }
    if let Some(first) = clients.first() {
        if !inside.iter().any(|&vertex| draft.vertices[vertex].is_client()) {
            let cause = wrong_side(draft, *first);
            return Err(ReadError::new(table.name(), line_of(&draft.vertices[*first]), cause));
        }
        let (count, ids) = (counted(clients.len(), "client"), listed(clients.iter().map(id)));
        let nearest = suggestion(id(first), of_matrix());
        notes.push(
            format!("the matrix has no row, and so no way, for {count}: {ids}{nearest}").into(),
        );
    }
    draft.notices.extend(notes);
    // Of two numberings, a vertex must be on a side to share its id with a site.
    add_rows(draft, if draft.has_two_numberings { &outside } else { &clients })
}

/// A client that is a site as well is at 0 from itself.
fn add_rows(draft: &mut Draft, clients: &[usize]) -> Result<()> {
    let (travel, source) = (draft.travel, draft.source);
    let Some(matrix) = draft.matrix.as_mut().filter(|_| !clients.is_empty()) else { return Ok(()) };
    if travel == TravelDirection::Round && draft.candidates.is_none() {
        // Being on both sides would make sites of the new clients.
        let may_be_site = matrix.may_be_sites(travel, draft.vertices.len());
        let sites = (0..may_be_site.len()).filter(|&vertex| may_be_site[vertex]);
        draft.candidates = Some(Candidates::new(sites.collect(), Vec::new()));
    }
    let lines =
        |vertices: &[usize]| vertices.iter().copied().zip(0..).collect::<HashMap<usize, usize>>();
    let (rows, columns) = (lines(matrix.origins()), lines(matrix.destinations()));
    for client in clients {
        let (mut row, mut column) = (rows.get(client).copied(), columns.get(client).copied());
        if row.is_none() && travel != TravelDirection::From {
            row =
                Some(matrix.add_origin(*client).map_err(|fault| source.error(fault.to_string()))?);
        }
        if column.is_none() && travel != TravelDirection::To {
            column = Some(
                matrix.add_destination(*client).map_err(|fault| source.error(fault.to_string()))?,
            );
        }
        if let Some((row, column)) = row.zip(column) {
            (0..matrix.scenarios())
                .for_each(|scenario| matrix.overwrite_with_zero([scenario, row, column]));
        }
    }
    Ok(())
}

/// Says that no vertex with weight has distances, and what may be the slip.
fn wrong_side(draft: &Draft, vertex: usize) -> Message {
    let (id, travel) = (draft.vertices[vertex].id.clone(), draft.travel);
    let fault = InstanceError::ClientOutsideMatrix { vertex, id, travel }.to_string();
    let other = match travel {
        TravelDirection::To => TravelDirection::From,
        TravelDirection::From => TravelDirection::To,
        _ => return fault.into(),
    };
    message!(
        fault,
        "; ",
        flag::TRAVEL.set_to(other.name()),
        " takes the other side of the matrix for the clients"
    )
}
