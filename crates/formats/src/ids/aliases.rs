//! Node attributes that may hold the author's ids, where the graph has ids of its own making.

use std::collections::HashSet;

use crate::draft::{Draft, Naming};
use crate::message::error::Result;
use crate::message::wording::quoted;
use crate::message::{Message, message};
use crate::options::ReadOptions;
use crate::options::flag;
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::values::id_index::Ids;

/// igraph writes the first, Gephi the second, and both keep a column called `id`.
const USUAL: [&str; 3] = ["name", "label", "id"];

pub(crate) struct Aliases {
    namings: Vec<(Column, Naming)>,
    /// The user named the one attribute. With a vertex table, the option may name its column.
    is_chosen: bool,
}

impl Aliases {
    /// `usual` is the attribute that the format's programs take for the id, if there is one.
    pub(crate) fn find(
        header: &Header,
        usual: Option<Column>,
        options: &ReadOptions,
    ) -> Result<Self> {
        let given = options.id.as_deref();
        let has_ids =
            [&options.vertices, &options.existing, &options.candidates].map(Option::is_some);
        let mut columns = match given.filter(|_| options.vertices.is_none()) {
            Some(name) => vec![header.require(name)?],
            None if !has_ids.contains(&true) => Vec::from_iter(usual),
            None => USUAL.into_iter().chain(given).filter_map(|name| header.get(name)).collect(),
        };
        columns.dedup();
        let naming = |column| Naming {
            attribute: header.name(column).to_owned(),
            ids: Vec::new(),
            is_usual: Some(column) == usual,
        };
        let namings = columns.into_iter().map(|column| (column, naming(column))).collect();
        Ok(Self { namings, is_chosen: given.is_some() && options.vertices.is_none() })
    }

    /// A node without the attribute keeps its own id.
    pub(crate) fn read(&mut self, record: &impl Record, own: &str) {
        for (column, naming) in &mut self.namings {
            let alias = record.get_own(*column).filter(|alias| !alias.is_empty());
            naming.ids.push(alias.unwrap_or(own).to_owned());
        }
    }

    /// Renames the vertices, or else offers the names that are distinct to the other files.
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

/// The ids by which a list of sites names its vertices: the network's own if they all fit, or else
/// those of an attribute. It is refused if it has two readings.
pub(crate) fn ids_for(
    draft: &mut Draft,
    file: &str,
    sites: &[&str],
) -> Result<Ids<'static>, Message> {
    let own = draft.site_ids();
    let vertices = |ids: &Ids| sites.iter().map(|site| ids.find(site)).collect::<Option<Vec<_>>>();
    let by_own = vertices(&own);
    for naming in &draft.namings {
        let ids: Ids = naming.ids.iter().cloned().collect();
        match (&by_own, vertices(&ids)) {
            (None, Some(_)) => {
                let attribute = quoted(&naming.attribute);
                draft
                    .notices
                    .push(format!("{file}: found the sites by the attribute {attribute}").into());
                return Ok(ids);
            }
            (Some(own), Some(other)) if naming.is_usual && *own != other => {
                return Err(two_readings(naming));
            }
            _ => {}
        }
    }
    Ok(own)
}

/// Says that some ids fit both the network's own and this naming.
pub(crate) fn two_readings(naming: &Naming) -> Message {
    let attribute = quoted(&naming.attribute);
    message!(
        format!("the ids fit both the nodes' \"id\" and their {attribute}, which differ; "),
        flag::ID.set_to(&naming.attribute),
        " takes the nodes as networkx knows them, and ",
        flag::ID.set_to("id"),
        " as the file numbers them"
    )
}

/// The note for a network in which one node's usual name is the id of another.
pub(crate) fn note_on_clash(draft: &Draft) -> Option<Message> {
    let naming = draft.namings.iter().find(|naming| naming.is_usual)?;
    let own = draft.ids();
    let is_clash =
        |(vertex, name): &(usize, &String)| own.find(name).is_some_and(|it| it != *vertex);
    let (vertex, name) = naming.ids.iter().enumerate().find(is_clash)?;
    let (id, name, attribute) =
        (quoted(&draft.vertices[vertex].id), quoted(name), &naming.attribute);
    let cause = format!(
        "the vertices go by their \"id\", so the node with the {attribute} {name} is {id}; "
    );
    Some(message!(cause, flag::ID.set_to(attribute), " names them as networkx does"))
}
