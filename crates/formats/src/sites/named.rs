//! Gives the draft the sites that a file names, by the ids of vertices or of the user's own points.

use equiloc_solve::{Attribute, Point, Role};

use super::layer::Layer;
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::draft::places::Places;
use crate::ids::aliases::ids_for;
use crate::ids::names::{NamedSite, SiteNames};
use crate::message::error::{ReadError, Result};
use crate::message::wording::counted;
use crate::syntax::header::is_same_name;
use crate::syntax::shape::Point as Position;

/// The names in one file of existing facilities or of candidates.
pub(super) struct NamedSites<'a> {
    role: Role,
    source: &'a Source<'a>,
    names: Vec<Name>,
}

struct Name {
    at: usize,
    id: String,
    /// The point that its row makes, if that has further columns. Its vertex is yet to be set.
    point: Option<Point>,
    is_found: bool,
}

impl<'a> NamedSites<'a> {
    /// Finds the names that the draft has now. Others are refused, unless `points_follow`.
    pub(super) fn find(
        draft: &mut Draft,
        layer: &Layer<'a>,
        places: &Places,
        points_follow: bool,
    ) -> Result<Self> {
        let (role, source) = (layer.role, layer.source);
        let name = |(row, (at, id)): (usize, &(usize, String))| {
            let point = (row < layer.own.len()).then(|| layer.point(row, "", 0));
            Name { at: *at, id: id.clone(), point, is_found: false }
        };
        let mut sites =
            Self { role, source, names: places.vertices.iter().enumerate().map(name).collect() };
        let ids = ids_for(draft, source.name(), &places.ids())
            .map_err(|cause| sites.located(source.error(cause)))?;
        let pairs = places.find_pairs(source, draft, &ids).map_err(|error| sites.located(error))?;
        draft.candidates.iter_mut().for_each(|candidates| candidates.edges.extend(&pairs));
        let found =
            sites.look_up(&SiteNames::new(&draft.vertices, ids, &draft.points), points_follow)?;
        // A list of names keeps the points that it chooses among, and a file with its own replaces them.
        if !layer.own.is_empty() {
            draft.points.retain(|point| point.role != role);
        }
        sites.add(draft, found, &layer.positions);
        Ok(sites)
    }

    /// Finds the rest among the points that have been moved to the network since.
    pub(super) fn find_rest(mut self, draft: &mut Draft) -> Result<()> {
        let found =
            self.look_up(&SiteNames::new(&draft.vertices, draft.site_ids(), &draft.points), false)?;
        self.add(draft, found, &[]);
        Ok(())
    }

    fn look_up(&self, known: &SiteNames, may_wait: bool) -> Result<Found> {
        let (mut sites, mut notes) = (Vec::new(), Vec::new());
        for (index, name) in self.names.iter().enumerate() {
            let NamedSite { vertex, point, note } = match known.find(&name.id) {
                Ok(site) => site,
                Err(_) if name.is_found || (may_wait && !known.has(&name.id)) => continue,
                Err(cause) => return Err(self.located(self.source.error_at(name.at, cause))),
            };
            notes.extend(note);
            if !name.is_found {
                sites.push((index, vertex, point.cloned()));
            }
        }
        let others = (notes.len() > 1)
            .then(|| format!(", and likewise for {}", counted(notes.len() - 1, "further name")));
        let note = notes
            .first()
            .map(|first| format!("{}: {first}{}", self.source.name(), others.unwrap_or_default()));
        Ok(Found { sites, note })
    }

    /// `positions` are those of the file's rows, if it has any.
    fn add(&mut self, draft: &mut Draft, found: Found, positions: &[Option<Position>]) {
        let note = found.note.map(Into::into).filter(|note| !draft.notices.contains(note));
        draft.notices.extend(note);
        let may_be_client = draft.may_be_clients();
        for (index, vertex, named) in found.sites {
            let name = &mut self.names[index];
            name.is_found = true;
            match self.role {
                Role::Existing => draft.existing.push(vertex),
                _ => draft.candidates.get_or_insert_default().vertices.push(vertex),
            }
            let Some(mut point) = name.point.take() else {
                let other = named.filter(|point| point.role != self.role);
                draft.points.extend(other.map(|mut point| {
                    (point.role, point.weights) = (self.role, Vec::new());
                    point
                }));
                continue;
            };
            let place = &mut draft.vertices[vertex];
            if point.id.is_empty() {
                point.id = named.map_or_else(|| place.id.clone(), |named| named.id);
            }
            point.vertex = vertex;
            point.name = point.columns.iter().find_map(|(column, value)| match value {
                Attribute::Text(name) if is_same_name(column, "name") => Some(name.clone()),
                _ => None,
            });
            point.position = positions.get(index).cloned().flatten();
            // A place that is a client too stays where its own table has it.
            if point.position.is_some() && (place.position.is_none() || !may_be_client[vertex]) {
                place.position.clone_from(&point.position);
            }
            draft.points.push(point);
        }
    }

    fn located(&self, error: ReadError) -> ReadError {
        error.within(if self.role == Role::Existing { "existing" } else { "candidates" })
    }
}

/// What one look at the names gave.
struct Found {
    /// The index of each name, its vertex, and the point that it names, if any.
    sites: Vec<(usize, usize, Option<Point>)>,
    note: Option<String>,
}
