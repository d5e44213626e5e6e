//! Tells a long table from a wide one.

use super::grid::{Grid, ORIGINS};
use super::reading::Reading;
use super::sample::Sample;
use super::{long, wide};
use crate::message::error::Result;
use crate::syntax::table::Table;

pub(super) fn read(grid: &mut Grid, vertices: Option<&Table>) -> Result<Reading> {
    let (source, options) = (grid.draft.source, grid.options);
    let named = options.ends.iter().flatten().chain(&options.length).chain(&options.lengths);
    let mut expected = long::PAIRS.as_flattened().to_vec();
    expected.extend(named.map(String::as_str));
    let mut table = Table::new(source.view(), &expected, options.decimal)?;
    let mut ends = long::find_ends(table.header(), options)?;
    // A client that is called `Target` does not make its row the header.
    if ends.is_none() {
        table = table.with_first_header()?;
        ends = long::find_ends(table.header(), options)?;
    }
    table.header().names.iter().for_each(|name| grid.pass_over(name));
    let reading = match ends {
        Some(ends) => {
            let layout = long::Layout::find(table.header(), &Sample::of(&table), ends, options)?;
            table.compare_numbers(&layout.distances);
            layout.read(grid, &table)?
        }
        None => {
            let layout = wide::Layout::find(table.header(), &Sample::of(&table), vertices, grid)?;
            table.compare_numbers(&layout.destinations());
            layout.read(grid, &table, vertices)?
        }
    };
    if grid.count(ORIGINS) == 0 {
        return Err(table.header().error("the table has no rows below its header"));
    }
    Ok(reading)
}
