//! Gives the draft the sites and the demand of all files.

use std::mem;

use equiloc_crs::could_be_degrees;
use equiloc_solve::{Attribute, Candidates, InstanceError, Role};

use super::layer::{Layer, Spot};
use super::named::NamedSites;
use super::{along, file, snap};
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::draft::places::Places;
use crate::geometry::cut::{cut, usual_places};
use crate::geometry::index::SegmentIndex;
use crate::geometry::measure::coordinate;
use crate::geometry::system::{self, Evidence};
use crate::limits::check_weight_count;
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::quoted;
use crate::options::{ReadOptions, flag};
use crate::syntax::shape::xy;

/// The files that the options name, as text.
pub(crate) struct SiteFiles<'a>(Vec<(Role, Source<'a>)>);

impl<'a> SiteFiles<'a> {
    pub(crate) fn open(options: &'a ReadOptions) -> Result<Self> {
        let given = [
            (Role::Existing, &options.existing),
            (Role::Candidate, &options.candidates),
            (Role::Demand, &options.demand),
        ];
        let given = given.into_iter().filter_map(|(role, input)| Some((role, input.as_ref()?)));
        given
            .map(|(role, input)| Ok((role, input.source(options.encoding)?)))
            .collect::<Result<_>>()
            .map(Self)
    }

    pub(crate) fn sources(&self) -> impl Iterator<Item = &Source<'_>> {
        self.0.iter().map(|(_, source)| source)
    }

    /// What they show of their coordinate system. Their faults are left for the reading proper.
    pub(crate) fn evidence(&self, options: &ReadOptions) -> Vec<Evidence> {
        self.sources().filter_map(|source| file::evidence(source, options).ok()).collect()
    }
}

/// What can be placed only once the network is final.
pub(crate) struct Sites<'a> {
    /// Those that draw anything.
    layers: Vec<Layer<'a>>,
    candidates: Option<(&'a Source<'a>, Places)>,
    named: Vec<NamedSites<'a>>,
}

impl<'a> Sites<'a> {
    /// Reads the files, and gives the draft the sites that they name by id.
    pub(crate) fn read(
        draft: &mut Draft,
        files: &'a SiteFiles,
        options: &ReadOptions,
    ) -> Result<Self> {
        let mut sites = Self { layers: Vec::new(), candidates: None, named: Vec::new() };
        let mut id_columns = Vec::new();
        // Facilities may be named by the ids of candidates, and both by those of the demand.
        for (role, source) in files.0.iter().rev() {
            let mut layer = Layer::new(*role, source);
            let read = match role {
                Role::Demand => {
                    file::demand(&mut layer, draft, options).map(|()| Places::default())
                }
                _ => file::sites(&mut layer, &sites.layers, draft, options),
            };
            let places = read.map_err(|error| source.or_foreign(error))?;
            replace_sites(draft, &layer, &places)?;
            if !layer.is_empty() {
                draft.points.retain(|point| point.role != *role);
            }
            if layer.positions.iter().any(Option::is_some) {
                match_system(draft, &mut layer)?;
            }
            sites.named.push(NamedSites::find(draft, &layer, &places, sites.are_on_map())?);
            if *role == Role::Candidate {
                sites.candidates = Some((source, places));
            }
            id_columns.append(&mut layer.id_columns);
            if !layer.is_empty() {
                sites.layers.insert(0, layer);
            }
        }
        match options.point_id.iter().find(|name| !id_columns.contains(name)) {
            Some(name) => Err(draft.source.error(message!(
                flag::POINT_ID,
                format!(" names the column {}, which no file of points has", quoted(name))
            ))),
            None => Ok(sites),
        }
    }

    /// Whether any of them is given by coordinates.
    pub(crate) fn are_on_map(&self) -> bool {
        !self.layers.is_empty()
    }

    pub(crate) fn evidence(&self) -> Vec<&Evidence> {
        self.layers.iter().map(|layer| &layer.evidence).collect()
    }

    /// Places edges by the numbers that answers use, then lines, and then points. The index is that
    /// of the draft's edges, if anything [is on the map](Self::are_on_map).
    pub(crate) fn place(
        self,
        draft: &mut Draft,
        index: Option<SegmentIndex>,
        options: &ReadOptions,
    ) -> Result<()> {
        if let Some((source, places)) = &self.candidates {
            let edges = places.find_edges(source, draft).map_err(|it| it.within("candidates"))?;
            draft.candidates.get_or_insert_default().edges.extend(edges);
        }
        let Some(mut index) = index.filter(|_| self.are_on_map()) else { return Ok(()) };
        if draft.edges.is_empty() {
            return Err(draft.source.error("points cannot be moved to a network with no edge"));
        }
        self.layers.iter().try_for_each(|layer| check_system(draft, layer))?;
        for layer in self.layers.iter().filter(|layer| !layer.lines.is_empty()) {
            along::allow(draft, &index, layer, options)?;
            index = SegmentIndex::of_edges(draft)?;
        }
        self.place_points(draft, &index, options)?;
        // Points that were refused are not there to be named.
        if draft.unsettled.is_empty() {
            self.named.into_iter().try_for_each(|named| named.find_rest(draft))?;
        }
        Ok(())
    }

    /// All are moved to the network as it was before any of them.
    fn place_points(
        &self,
        draft: &mut Draft,
        index: &SegmentIndex,
        options: &ReadOptions,
    ) -> Result<()> {
        let (mut owners, mut landings) = (Vec::new(), Vec::new());
        for layer in &self.layers {
            for (point, landing) in snap::land(draft, index, layer, options) {
                owners.push((layer, point));
                landings.push(landing);
            }
        }
        let bytes =
            self.layers.iter().map(|it| it.source.size()).sum::<usize>() + draft.source.size();
        check_weight_count(draft.vertices.len() + landings.len(), draft.times.len(), bytes)
            .map_err(|cause| draft.source.error(cause))?;
        let (first_new, places) = (draft.vertices.len(), usual_places(&draft.edges));
        let id =
            |landing: usize| format!("{}-{}", owners[landing].0.role.name(), owners[landing].1 + 1);
        let vertices = cut(draft, index, &landings, places, id)?;
        for (landing, (&(layer, spot), index)) in owners.iter().zip(vertices).enumerate() {
            let (vertex, Spot { position, row }) = (&mut draft.vertices[index], &layer.spots[spot]);
            let fault = |cause| layer.source.error_at(row.at, cause);
            // A site lends its name to any vertex without one, and a client only to its own.
            if vertex.name.is_none() && (layer.role != Role::Demand || index >= first_new) {
                layer.source.count_copy(row.name.as_ref().map_or(0, String::len)).map_err(fault)?;
                vertex.name.clone_from(&row.name);
            }
            for (sum, weight) in vertex.weights.iter_mut().zip(&row.weights) {
                layer.source.add_to(sum, weight).map_err(fault)?;
            }
            match layer.role {
                Role::Existing => draft.existing.push(index),
                Role::Candidate => draft.candidates.get_or_insert_default().vertices.push(index),
                _ => {}
            }
            let mut point = layer.point(row.index, &id(landing), index);
            (point.name, point.weights) = (row.name.clone(), row.weights.clone());
            point.position = Some(position.map(coordinate).into());
            // The points of one feature each have a copy of its columns.
            let size = |(_, value): &(_, Attribute)| match value {
                Attribute::Text(text) => size_of::<Attribute>() + text.len(),
                _ => size_of::<Attribute>(),
            };
            if spot > 0 && layer.spots[spot - 1].row.index == row.index {
                let bytes = point.id.len() + point.columns.iter().map(size).sum::<usize>();
                layer.source.count_copy(bytes).map_err(fault)?;
            }
            draft.points.push(point);
        }
        Ok(())
    }
}

fn check_system(draft: &mut Draft, Layer { source, evidence, .. }: &Layer) -> Result<()> {
    let Some(system) = draft.system() else { return Ok(()) };
    let remark =
        system::compare(&system, evidence).map_err(|it| source.error(it).wanting(system.name()))?;
    draft.notices.extend(remark.map(|remark| source.error(remark).message()));
    Ok(())
}

/// Sites that are named by id bring positions, which must be in the system of those that are there.
fn match_system(draft: &mut Draft, layer: &mut Layer) -> Result<()> {
    let own = || layer.positions.iter().flatten().map(xy);
    let suggested = if draft.suggests_degrees { Evidence::Degrees } else { Evidence::None };
    let has_places = draft.places().next().is_some();
    let is_mixed =
        has_places && draft.places().all(could_be_degrees) != own().all(could_be_degrees);
    let of_vertices = system::infer(&[&suggested], draft.places()).filter(|_| has_places);
    let of_sites = system::infer(&[&layer.evidence], own()).filter(|_| !is_mixed);
    if draft.crs.is_none() {
        draft.set_system(of_vertices.or(of_sites));
    }
    check_system(draft, layer)?;
    if is_mixed {
        let note =
            "left out the positions of the sites, as only they or only the others may be degrees";
        draft.notices.push(layer.source.error(note).message());
        layer.positions.clear();
    }
    Ok(())
}

/// Clears the sites of the layer's role, for those of its file to take their place.
fn replace_sites(draft: &mut Draft, layer: &Layer, places: &Places) -> Result<()> {
    let source = layer.source;
    let (option, had_any) = match layer.role {
        Role::Existing if places.has_edges() => {
            return Err(
                source.error(message!(flag::EXISTING, " takes vertices or points, not edges"))
            );
        }
        Role::Existing => (flag::EXISTING, !mem::take(&mut draft.existing).is_empty()),
        Role::Candidate if places.is_empty() && layer.is_empty() => {
            return Err(source.error(InstanceError::NoAllowedSite.to_string()));
        }
        Role::Candidate => {
            (flag::CANDIDATES, draft.candidates.replace(Candidates::default()).is_some())
        }
        _ if layer.is_empty() => return Err(source.error("the file has no points")),
        _ => return Ok(()),
    };
    draft.notices.extend(had_any.then(|| message!(option, " replaced those of the instance")));
    Ok(())
}
