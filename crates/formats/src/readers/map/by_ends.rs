//! Reads lines whose properties name their ends, as an edge table with shapes.

use equiloc_solve::Vertex;

use super::road::{Road, Ruler};
use crate::bytes::source::Source;
use crate::draft::{Draft, Listing};
use crate::geometry::shapes;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::quoted;
use crate::options::{ReadOptions, flag};
use crate::syntax::header::is_same_name;
use crate::values::id_index::{Ids, composed};

/// `pair` picks among each road's ends those of the properties `names`.
pub(super) fn join<'a>(
    source: &'a Source,
    roads: Vec<Road>,
    pair: usize,
    names: &[String; 2],
    ruler: &Ruler,
    options: &ReadOptions,
) -> Result<Draft<'a>> {
    let (mut draft, mut ids) = (Draft::new(source, Listing::Ends), Ids::default());
    let both = format!("{} and {}", quoted(&names[0]), quoted(&names[1]));
    // These are the names of TNTP, whose links are directed.
    let is_directed = options.directions.is_some() || is_same_name(&names[0], "init_node");
    for Road { at, parts, mut ends, name, length } in roads {
        let Some([from, to]) = ends.swap_remove(pair) else {
            return Err(source
                .error_at(at, format!("{both} name the ends of lines, but this one lacks them")));
        };
        let mut vertex = |id: String| {
            let id = composed(id.into());
            ids.exactly(&id).map(Ok).unwrap_or_else(|| {
                let vertex = Vertex::new(&*id, Vec::new());
                draft.declare_vertex(&mut ids, at, id, vertex)
            })
        };
        let (from, to) = (vertex(from)?, vertex(to)?);
        if length.is_none() && parts.is_empty() {
            let cause = "the feature has no line to be measured; ";
            return Err(source.error_at(
                at,
                message!(cause, flag::LENGTH.taking("NAME"), " takes lengths from a property"),
            ));
        }
        let length = length.unwrap_or_else(|| parts.iter().map(|part| ruler.length(part)).sum());
        let edge = draft.add_edge(at, from, to, length)?;
        (edge.name, edge.shape) = (name, parts.into_iter().flatten().collect());
        edge.shape.dedup();
        if is_directed {
            draft.direct_last_edge(None);
        }
    }
    let strays = shapes::fit(&mut draft);
    if options.ends.is_none() {
        if 2 * strays > draft.edges.len() {
            return Err(source.error(message!(
                format!(
                    "{both} seem not to name where lines meet, as one name is at places far apart; "
                ),
                flag::ENDS.taking("A,B"),
                " names the ends, and with no such properties, lines join by their coordinates"
            )));
        }
        draft.notices.push(format!("joined the lines by their properties {both}").into());
    }
    draft.id_columns = names.to_vec();
    Ok(draft)
}
