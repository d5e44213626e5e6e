//! Finds the site that a user names, by an id or by a position.

use equiloc_crs::{CoordinateSystem, Surface, Xy, could_be_degrees};
use equiloc_exact::Rational;
use equiloc_solve::{Edge, Instance, Site};

use crate::geometry::cut::{offset_of, usual_places};
use crate::geometry::index::SegmentIndex;
use crate::geometry::measure::{shown_distance, shown_point};
use crate::geometry::system::objection;
use crate::ids::names::SiteNames;
use crate::sites::SnapRange;
use crate::syntax::shape::xy;

/// What was found, with a note for the user if that may surprise them.
type Found<T> = Result<(T, Option<String>), String>;

/// The vertex that [`SiteNames::find`] gives for one name.
///
/// # Errors
/// If nothing has the name, or points of one role at several vertices do.
pub fn find_vertex(instance: &Instance, name: &str) -> Found<usize> {
    SiteNames::of(instance).find(name).map(|site| (site.vertex, site.note))
}

/// The point of the network that is nearest to a position in the instance's own coordinates, or with
/// `at_vertex` the nearer end of that point's edge.
///
/// # Errors
/// If the instance is not on a map, or the position is far from it.
pub fn find_position(instance: &Instance, position: Xy, at_vertex: bool) -> Found<Site> {
    let (vertices, edges, shown) = (instance.vertices(), instance.edges(), shown_point(position));
    let line = |edge: &Edge| {
        let [from, to] = [edge.from, edge.to].map(|end| vertices[end].position.as_ref());
        let line: Vec<Xy> = [from?].into_iter().chain(&edge.shape).chain([to?]).map(xy).collect();
        line.iter().all(|&point| Surface::Plane.holds(point)).then_some(line)
    };
    let lines = edges.iter().map(line).collect::<Option<Vec<_>>>().filter(|_| !edges.is_empty());
    let lines = lines.ok_or_else(|| {
        format!("the point {shown} needs a network whose vertices all have x and y; name the site by its id")
    })?;
    let system = instance.crs().and_then(CoordinateSystem::named);
    let places = || lines.iter().flatten().copied();
    if let Some(cause) = system.as_ref().and_then(|own| objection(own, places())) {
        return Err(cause.to_string());
    }
    let may_be_degrees = system.is_none() && places().all(could_be_degrees);
    let advice = if may_be_degrees { "; if x and y are degrees, name that system" } else { "" };
    let surface = system.map_or(Surface::Plane, |it| it.surface_under(lines.concat()));
    let index = SegmentIndex::new(surface, lines);
    let (range, landing) = (SnapRange::new(&index), index.land(position));
    let slip = range.diagnose(position, landing);
    let Some(landing) = landing.filter(|it| it.distance <= range.limit && slip.is_none()) else {
        let cause = slip.unwrap_or("it may be wrong, or in another coordinate system");
        return Err(format!("the point {shown} is far from the network; {cause}"));
    };
    let Edge { from, to, length, .. } = &edges[landing.line];
    let along = surface.distances_along(&index.lines[landing.line]);
    let offset = offset_of(&along, &landing, length, usual_places(edges));
    let (site, landed) = match at_vertex || offset.is_zero() || offset >= *length {
        true => {
            let vertex = *if &offset * Rational::from(2) <= *length { from } else { to };
            (Site::Vertex(vertex), vertices[vertex].position.as_ref().map_or(position, xy))
        }
        false => (Site::OnEdge { edge: landing.line, offset }, landing.position),
    };
    let goal = if at_vertex { "a vertex, as only those are sites here" } else { "the network" };
    let moved = shown_distance(surface, surface.distance(position, landed));
    Ok((site, Some(format!("moved the point {shown} by {moved} to {goal}{advice}"))))
}
