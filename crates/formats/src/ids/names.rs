//! The one way from a name that a user gives to the place of a site.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use equiloc_solve::{Instance, Point, Role, Vertex};

use crate::message::wording::{listed, no_such_place, quoted};
use crate::values::id_index::{Ids, plain};

/// The ids of the vertices and of the user's own points. Hidden and unstable: it serves the crates of
/// this workspace.
pub struct SiteNames<'a> {
    vertices: &'a [Vertex],
    ids: Ids<'a>,
    points: &'a [Point],
    points_by_id: HashMap<Cow<'a, str>, Vec<&'a Point>>,
}

/// What a name stands for. Hidden and unstable.
pub struct NamedSite<'a> {
    /// The index of its vertex.
    pub vertex: usize,
    /// The user's own point, if the name is that of one.
    pub point: Option<&'a Point>,
    /// A note for the user, if the name could mean another place too.
    pub note: Option<String>,
}

impl<'a> SiteNames<'a> {
    /// Those of an instance. A client of a matrix that is no site yields its id to a site or a point.
    pub fn of(instance: &'a Instance) -> Self {
        let vertices = instance.vertices();
        let may_be_site =
            instance.matrix().map(|matrix| matrix.may_be_sites(instance.travel(), vertices.len()));
        let (sites, others): (Vec<usize>, Vec<usize>) = (0..vertices.len())
            .partition(|&vertex| may_be_site.as_ref().is_none_or(|may| may[vertex]));
        let of_points: HashSet<&str> = instance.points().iter().map(|point| &*point.id).collect();
        let others =
            others.into_iter().filter(|&vertex| !of_points.contains(&*vertices[vertex].id));
        let mut ids = Ids::default();
        for vertex in sites.into_iter().chain(others) {
            ids.insert(Cow::Borrowed(&vertices[vertex].id), vertex);
        }
        Self::new(vertices, ids, instance.points())
    }

    pub(crate) fn new(vertices: &'a [Vertex], ids: Ids<'a>, points: &'a [Point]) -> Self {
        let mut points_by_id = HashMap::<_, Vec<_>>::new();
        for point in points {
            points_by_id.entry(plain(&point.id)).or_default().push(point);
        }
        Self { vertices, ids, points, points_by_id }
    }

    /// Whether any vertex or point has this name.
    pub fn has(&self, name: &str) -> bool {
        self.ids.find(name).is_some() || !self.points_named(name).is_empty()
    }

    /// The vertex of this id, or else that of the user's own point with it: a candidate before an
    /// existing facility, and that before demand. A prefix such as `candidate:` names the role.
    ///
    /// # Errors
    /// If nothing has the name, or points of one role at several vertices do.
    pub fn find(&self, name: &str) -> Result<NamedSite<'a>, String> {
        let points = self.points_named(name);
        let is_elsewhere = |vertex: usize| points.iter().any(|point| point.vertex != vertex);
        match (self.ids.find(name), &points[..]) {
            (Some(vertex), _) => {
                let other =
                    points.first().filter(|_| points.iter().all(|point| point.vertex != vertex));
                let note = other.map(|point| {
                    let (name, other) = (quoted(name), quoted(&format!("{}:{}", point.role.name(), point.id)));
                    format!("took {name} for the vertex of that id, and NOT for your own point; {other} names that")
                });
                Ok(NamedSite { vertex, point: None, note })
            }
            (None, []) => Err(no_such_place(self.vertices, self.points, name)),
            (None, &[first, ..]) if !is_elsewhere(first.vertex) => {
                Ok(NamedSite { vertex: first.vertex, point: Some(first), note: None })
            }
            (None, _) => Err(format!(
                "several points have the id {}; name one of their vertices: {}",
                quoted(name),
                listed(points.iter().map(|point| &*self.vertices[point.vertex].id))
            )),
        }
    }

    /// The points of the first role that has any with this name.
    fn points_named(&self, name: &str) -> Vec<&'a Point> {
        let with = |role: Role, id: &str| -> Vec<&'a Point> {
            let namesakes = self.points_by_id.get(&*plain(id)).into_iter().flatten();
            namesakes.copied().filter(|point| point.role == role).collect()
        };
        let prefixed = without_role(name).map(|(role, id)| with(role, id));
        let mut meanings = Role::ALL.iter().map(|&role| with(role, name)).chain(prefixed);
        meanings.find(|points| !points.is_empty()).unwrap_or_default()
    }
}

/// The two parts of a name such as `candidate:7`.
pub(crate) fn without_role(name: &str) -> Option<(Role, &str)> {
    let (role, id) = name.split_once(':')?;
    Some((Role::named(role)?, id))
}
