//! Reads an OR-Library p-median file: `n m p`, then m triples `i j cost`.

use std::collections::HashMap;

use crate::bytes::source::{Source, bad_value};
use crate::draft::times::interval_times;
use crate::draft::{Draft, Listing};
use crate::limits::{MAX_EDGES, MAX_VERTICES};
use crate::message::error::Result;
use crate::message::wording::counted;
use crate::options::ReadOptions;
use crate::values::number;

pub(crate) fn read<'a>(source: &'a Source, options: &ReadOptions) -> Result<Draft<'a>> {
    let mut words = source.text().split_whitespace();
    let (Some(n), Some(m), Some(p)) = (words.next(), words.next(), words.next()) else {
        return Err(source.error_at(0, "an OR-Library file starts with three numbers, n m p"));
    };
    let header_at = source.offset_of(n);
    let n = source.count("n, the number of vertices", n, MAX_VERTICES)?;
    let m = source.count("m, the number of edges", m, MAX_EDGES)?;
    source.count("p", p, usize::MAX)?;

    let (mut draft, mut edge_between) = (Draft::new(source, Listing::Nodes), HashMap::new());
    for read in 0..m {
        let (Some(i), Some(j), Some(cost)) = (words.next(), words.next(), words.next()) else {
            let cause =
                format!("the OR-Library header declares {m} edges, but the file ends after {read}");
            return Err(source.error_at(source.text().trim_end().len(), cause));
        };
        let (at, from, to) =
            (source.offset_of(i), vertex(source, "i", i, n)?, vertex(source, "j", j, n)?);
        let cost = source.number(source.offset_of(cost), "cost", cost)?;
        match *edge_between.entry((from.min(to), from.max(to))).or_insert(draft.edges.len()) {
            edge if edge == draft.edges.len() => _ = draft.add_edge(at, from, to, cost)?,
            edge => (draft.edges[edge].length, draft.origins[edge].at) = (cost, at),
        }
    }
    if let Some(extra) = words.next() {
        let cause = format!("the OR-Library header declares {m} edges, but more follow");
        return Err(source.error_at(source.offset_of(extra), cause));
    }
    if m > draft.edges.len() {
        let repeats = counted(m - draft.edges.len(), "repeated edge");
        draft
            .notices
            .push(format!("{repeats} replaced an earlier cost, as OR-Library prescribes").into());
    }
    draft.number_vertices(header_at, n)?;
    draft.reset_weights(interval_times(options.interval.as_ref()), &1.into());
    Ok(draft)
}

fn vertex(source: &Source, field: &str, word: &str, n: usize) -> Result<usize> {
    match number::count(word) {
        Some(number) if (1..=n).contains(&number) => Ok(number - 1),
        _ => {
            let cause = format!("the OR-Library header declares the vertices 1 to {n}");
            Err(source.error_at(source.offset_of(word), bad_value(field, word, cause)))
        }
    }
}
