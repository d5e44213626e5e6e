//! The existing facilities, the candidates and the points of demand that options give.

mod file;
mod points;
mod snap;

use equiloc_solve::{Candidates, InstanceError};

use crate::bytes::input::Input;
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::draft::places::Places;
use crate::message::error::Result;
use crate::message::message;
use crate::options::{ReadOptions, flag};
use crate::sites::snap::{Layer, Points, snap};

/// What can be placed only once the network is final.
pub(crate) struct Sites<'a> {
    files: Vec<File<'a>>,
}

struct File<'a> {
    role: Role,
    source: Source<'a>,
    places: Places,
    points: Points,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Existing,
    Candidates,
    Demand,
}

impl Role {
    fn word(self) -> &'static str {
        match self {
            Self::Existing => "existing",
            Self::Candidates => "candidate",
            Self::Demand => "demand",
        }
    }
}

impl<'a> Sites<'a> {
    /// Opens the files, and gives the draft the sites that they name by id.
    pub(crate) fn read(draft: &mut Draft, options: &'a ReadOptions) -> Result<Self> {
        let given = [
            (Role::Existing, &options.existing),
            (Role::Candidates, &options.candidates),
            (Role::Demand, &options.demand),
        ];
        let given = given.into_iter().filter_map(|(role, input)| Some((role, input.as_ref()?)));
        let files = given.map(|(role, input)| File::read(role, input, draft, options));
        Ok(Self { files: files.collect::<Result<_>>()? })
    }

    /// Places edges by the numbers that answers use, and then points.
    pub(crate) fn place(self, draft: &mut Draft, options: &ReadOptions) -> Result<()> {
        for File { source, places, .. } in
            self.files.iter().filter(|file| file.role == Role::Candidates)
        {
            let edges =
                places.find_edges(source, draft).map_err(|error| error.within("candidates"))?;
            draft.candidates.get_or_insert_default().edges.extend(edges);
        }
        let layers: Vec<Layer> = self
            .files
            .iter()
            .map(|File { role, source, points, .. }| Layer { role: role.word(), source, points })
            .collect();
        let first_new = draft.vertices.len();
        for (file, vertices) in self.files.iter().zip(snap(draft, &layers, options)?) {
            for (spot, &index) in file.points.spots.iter().zip(&vertices) {
                let vertex = &mut draft.vertices[index];
                // A site lends its name to any vertex without one, and a client only to its own.
                if vertex.name.is_none() && (file.role != Role::Demand || index >= first_new) {
                    vertex.name.clone_from(&spot.name);
                }
                for (sum, weight) in vertex.weights.iter_mut().zip(&spot.weights) {
                    file.source
                        .add_to(sum, weight)
                        .map_err(|cause| file.source.error_at(spot.at, cause))?;
                }
            }
            match file.role {
                Role::Existing => draft.existing.extend(vertices),
                Role::Candidates => {
                    draft.candidates.get_or_insert_default().vertices.extend(vertices)
                }
                Role::Demand => {}
            }
        }
        Ok(())
    }
}

impl<'a> File<'a> {
    fn read(
        role: Role,
        input: &'a Input,
        draft: &mut Draft,
        options: &ReadOptions,
    ) -> Result<Self> {
        let source = input.source(options.encoding)?;
        if role == Role::Demand {
            let points = file::demand(&source, draft, options)?;
            if points.spots.is_empty() {
                return Err(source.error("the file has no points"));
            }
            return Ok(Self { role, source, places: Places::default(), points });
        }
        let ids = draft.ids();
        let (places, points) = file::sites(&source, draft, &ids, options)?;
        let vertices = places.find_vertices(&source, draft, &ids);
        if role == Role::Existing {
            if places.has_edges() {
                return Err(
                    source.error(message!(flag::EXISTING, " takes vertices or points, not edges"))
                );
            }
            if !draft.existing.is_empty() {
                draft.notices.push(message!(flag::EXISTING, " replaced those of the instance"));
            }
            draft.existing = vertices.map_err(|error| error.within("existing"))?;
        } else {
            if places.is_empty() && points.spots.is_empty() {
                return Err(source.error(InstanceError::NoAllowedSite.to_string()));
            }
            if draft.candidates.is_some() {
                draft.notices.push(message!(flag::CANDIDATES, " replaced those of the instance"));
            }
            let found = vertices.and_then(|vertices| {
                Ok(Candidates::new(vertices, places.find_pairs(&source, draft, &ids)?))
            });
            draft.candidates = Some(found.map_err(|error| error.within("candidates"))?);
        }
        Ok(Self { role, source, places, points })
    }
}
