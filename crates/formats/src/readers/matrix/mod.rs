//! Reads a matrix of distances: a *long* table, with a row for each pair; a *wide* one, with a row
//! for each origin and a column for each destination; or the reply of a router.
//!
//! Each of those fills a [`Grid`]. What is then made of it does not depend on where it came from.

mod cells;
mod grid;
mod long;
mod missing;
mod numbering;
mod reading;
mod router;
mod row_ids;
mod sample;
mod table;
mod totals;
mod wide;

use self::grid::{DESTINATIONS, Grid};
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::message::error::Result;
use crate::message::{Message, message};
use crate::options::{Format, ReadOptions, flag};
use crate::syntax::json::is_object;
use crate::syntax::table::Table;

/// `vertices` is the vertex table, which helps to tell ids from distances.
pub(crate) fn read<'a>(
    source: &'a Source,
    vertices: Option<&Table>,
    options: &ReadOptions,
) -> Result<Draft<'a>> {
    let mut grid = Grid::new(source, options);
    let reading = match is_object(source) {
        true => router::read(&mut grid)?,
        false => table::read(&mut grid, vertices)?,
    };
    grid.check_named_places()?;
    missing::close_stand_ins(&mut grid);
    if !is_object(source) {
        totals::remove(&mut grid, vertices);
    }
    missing::note_stand_in(&mut grid);
    let numbering = numbering::settle(&mut grid, reading.numbering);
    missing::mirror(&mut grid)?;
    let filled = missing::fill_diagonal(&mut grid);
    missing::note_zeros(&mut grid);
    // A program that hands over values and names every place needs no account of them.
    let are_all_named = grid.ids_on(DESTINATIONS).all(|id| grid.is_place(id).is_some());
    if source.tokens().is_empty() || !are_all_named || reading.rest != Message::default() {
        let note = reading::summary(&grid, reading, numbering, filled);
        grid.draft.notices.insert(0, note);
    }
    Ok(grid.into_draft())
}

/// What to say if the edges of a table join most of their starts to most of their ends.
pub(super) fn hint(draft: &Draft) -> Option<Message> {
    let mut is_on_side = vec![[false; 2]; draft.vertices.len()];
    for edge in &draft.edges {
        (is_on_side[edge.from][0], is_on_side[edge.to][1]) = (true, true);
    }
    let [origins, destinations] =
        [0, 1].map(|side| is_on_side.iter().filter(|sides| sides[side]).count());
    let (rows, pairs) = (draft.edges.len(), origins * destinations);
    let is_full =
        origins.min(destinations) > 1 && (6..=pairs).contains(&rows) && 3 * rows > 2 * pairs;
    is_full.then(|| {
        message!(
            format!("the table joins {origins} origins to {destinations} destinations, and looks like a matrix, but was read as roads with paths through them; "),
            flag::FORMAT.set_to(Format::Matrix),
            " takes each distance as it is"
        )
    })
}
