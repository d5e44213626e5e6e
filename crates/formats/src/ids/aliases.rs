//! Node attributes that may hold the author's ids, where the graph has ids of its own making.

use std::collections::HashSet;

use crate::draft::{Draft, Naming};
use crate::message::error::Result;
use crate::message::wording::quoted;
use crate::options::ReadOptions;
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;

/// igraph writes the first, Gephi the second, and both keep a column called `id`.
const USUAL: [&str; 3] = ["name", "label", "id"];

pub(crate) struct Aliases {
    namings: Vec<(Column, Naming)>,
    /// The user named the one attribute. With a vertex table, the option names its column instead.
    is_chosen: bool,
}

impl Aliases {
    pub(crate) fn find(header: &Header, options: &ReadOptions) -> Result<Self> {
        let given = options.id.as_deref();
        let mut columns = match (&options.vertices, given) {
            (None, None) => Vec::new(),
            (None, Some(name)) => vec![header.require(name)?],
            (Some(_), _) => USUAL.into_iter().chain(given).filter_map(|n| header.get(n)).collect(),
        };
        columns.dedup();
        let naming = |column| Naming { attribute: header.name(column).to_owned(), ids: Vec::new() };
        let namings = columns.into_iter().map(|column| (column, naming(column))).collect();
        Ok(Self { namings, is_chosen: options.vertices.is_none() })
    }

    /// A node without the attribute keeps its own id.
    pub(crate) fn read(&mut self, record: &impl Record, own: &str) {
        for (column, naming) in &mut self.namings {
            let alias = record.get_own(*column).filter(|alias| !alias.is_empty());
            naming.ids.push(alias.unwrap_or(own).to_owned());
        }
    }

    /// Renames the vertices, or else offers the names that are distinct to the vertex table.
    pub(crate) fn finish(self, draft: &mut Draft) -> Result<()> {
        for (_, naming) in self.namings {
            let mut seen = HashSet::new();
            match (naming.ids.iter().position(|id| !seen.insert(id)), self.is_chosen) {
                (None, true) => draft.rename(&naming)?,
                (None, false) => draft.namings.push(naming),
                (Some(vertex), true) => {
                    let (name, id) = (quoted(&naming.attribute), quoted(&naming.ids[vertex]));
                    let cause = format!("{name} cannot give the ids, as two nodes have {id}");
                    return Err(draft.source.error_at(draft.vertex_at[vertex], cause));
                }
                (Some(_), false) => {}
            }
        }
        Ok(())
    }
}
