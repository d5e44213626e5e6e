//! Reads DIMACS shortest-path files: arcs in a `.gr` file, and coordinates in a `.co` file.

use equiloc_crs::{CoordinateSystem, could_be_degrees};
use equiloc_exact::Rational;
use equiloc_solve::Vertex;

use crate::bytes::source::Source;
use crate::draft::{Draft, Listing};
use crate::limits::{MAX_EDGES, MAX_VERTICES, check_declared_vertices};
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::{counted, quoted};
use crate::options::{ReadOptions, flag};
use crate::syntax::shape::xy;
use crate::values::number;

/// The first words of each line that is no comment.
fn records(text: &str) -> impl Iterator<Item = Vec<&str>> {
    // The header of a table may start with a c too.
    let is_comment = |line: &str| {
        line.strip_prefix(['c', '#']).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
    };
    let lines = text.lines().map(str::trim_start).filter(move |line| !is_comment(line));
    lines
        .map(|line| line.split_whitespace().take(6).collect::<Vec<_>>())
        .filter(|words| !words.is_empty())
}

pub(crate) fn is_graph(text: &str) -> bool {
    match records(text).next().as_deref() {
        Some(["p", "sp", ..]) => true,
        Some(["a", from, to, _]) => number::is_digits(from) && number::is_digits(to),
        _ => false,
    }
}

pub(crate) fn is_coordinates(source: &Source) -> bool {
    match records(source.text()).next().as_deref() {
        Some(["p", "aux", "sp", "co", ..]) => true,
        Some(["v", id, _, _]) => number::is_digits(id),
        _ => source.has_extension("co"),
    }
}

pub(crate) fn read<'a>(source: &'a Source) -> Result<Draft<'a>> {
    let (mut draft, mut problem) = (Draft::new(source, Listing::Nodes), None);
    for words in records(source.text()) {
        let at = source.offset_of(words[0]);
        match words[..] {
            ["p", "sp", n, m] if problem.is_none() => {
                let n = source.count("n, the number of vertices", n, MAX_VERTICES)?;
                problem = Some((at, n, source.count("m, the number of arcs", m, MAX_EDGES)?));
            }
            ["a", from, to, length] => {
                let (from, to) =
                    (source.count("from", from, usize::MAX)?, source.count("to", to, usize::MAX)?);
                draft.add_edge(at, from, to, source.number(at, "length", length)?)?;
                draft.direct_last_edge();
            }
            _ => {
                let expected = "expected \"a FROM TO LENGTH\", one \"p sp N M\" or a comment";
                let cause = format!("{expected}, but found {}", quoted(&words.join(" ")));
                return Err(source.error_at(at, cause));
            }
        }
    }
    // So far the ends are the file's own numbers.
    let mut numbers: Vec<usize> =
        draft.edges.iter().flat_map(|edge| [edge.from, edge.to]).collect();
    numbers.sort_unstable();
    numbers.dedup();
    if let Some((at, n, m)) = problem {
        numbers = declared(&draft, at, [n, m], usize::from(numbers.first() != Some(&0)))?;
    }
    for edge in &mut draft.edges {
        [edge.from, edge.to] =
            [edge.from, edge.to].map(|end| numbers.partition_point(|&n| n < end));
    }
    for number in numbers {
        draft.add_vertex(0, Vertex::new(number.to_string(), Vec::new()))?;
    }
    Ok(draft)
}

/// Holds the arcs against the problem line, and gives the numbers of its vertices.
fn declared(draft: &Draft, at: usize, [n, m]: [usize; 2], first: usize) -> Result<Vec<usize>> {
    let (source, found) = (draft.source, draft.edges.len());
    if found != m {
        let cause =
            format!("the problem line declares {}, but the file has {found}", counted(m, "arc"));
        return Err(source.error_at(at, cause));
    }
    check_declared_vertices(n, m).map_err(|cause| source.error_at(at, cause))?;
    let mut ends = draft.edges.iter().map(|edge| edge.from.max(edge.to)).zip(&draft.origins);
    if let Some((end, origin)) = ends.find(|&(end, _)| end >= first + n) {
        let cause = format!(
            "the arc ends at {end}, but the problem line declares {}, from {first} on",
            counted(n, "vertex")
        );
        return Err(source.error_at(origin.at, cause));
    }
    Ok((first..first + n).collect())
}

pub(crate) fn apply_coordinates(
    draft: &mut Draft,
    source: &Source,
    options: &ReadOptions,
) -> Result<()> {
    let (ids, mut is_placed) = (draft.ids(), vec![false; draft.vertices.len()]);
    for words in records(source.text()).filter(|words| words[0] != "p") {
        let at = source.offset_of(words[0]);
        let ["v", id, x, y] = words[..] else {
            let cause = format!("expected \"v ID X Y\", but found {}", quoted(&words.join(" ")));
            return Err(source.error_at(at, cause));
        };
        let position = (source.number(at, "x", x)?, source.number(at, "y", y)?);
        match ids.find(id) {
            Some(vertex) if std::mem::replace(&mut is_placed[vertex], true) => {
                return Err(source.error_at(at, format!("the id {} is repeated", quoted(id))));
            }
            Some(vertex) => draft.vertices[vertex].position = Some(position),
            None if options.largest_component => {}
            None => {
                let advice = message!(" (", flag::LARGEST_COMPONENT, " drops such lines)");
                return Err(source.error_at(at, message!(draft.unknown("v", id), advice)));
            }
        }
    }
    scale_to_degrees(draft, source, options);
    Ok(())
}

/// The format has whole numbers only, so road networks are in millionths of a degree.
fn scale_to_degrees(draft: &mut Draft, source: &Source, options: &ReadOptions) {
    let points = || draft.vertices.iter().filter_map(|vertex| vertex.position.as_ref()).map(xy);
    let could_be = points().all(|point| could_be_degrees(point.map(|each| each / 1e6)))
        && points().any(|[x, y]| x.abs().max(y.abs()) > 1e6);
    match options.crs.as_deref().and_then(CoordinateSystem::named) {
        Some(system) if could_be && system.is_geographic() => {
            let million = Rational::from(1_000_000);
            for (x, y) in draft.vertices.iter_mut().filter_map(|vertex| vertex.position.as_mut()) {
                (*x, *y) = (&*x / &million, &*y / &million);
            }
            draft.notices.push(format!("{}: read millionths of a degree", source.name()).into());
        }
        None if could_be => draft.notices.push(message!(
            format!("{}: if the coordinates are millionths of a degree, ", source.name()),
            flag::CRS.set_to(CoordinateSystem::WGS_84),
            " reads them so"
        )),
        _ => {}
    }
}
