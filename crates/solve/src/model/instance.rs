//! A network, its demand in each scenario, and where a facility may stand.

use std::sync::Arc;

use equiloc_exact::Rational;

use super::matrix::Matrix;
use super::objective::Measure;
use super::parts::{Candidates, Edge, TravelDirection, Vertex, as_set, travel_rule};
use super::points::{Point, Points};
use super::question::Site;
use super::validate::{InstanceError, check_demand, check_edges, check_indices, check_matrix};

/// A network or a matrix, with vertex weights in each scenario. Every instance is valid.
///
/// A network is connected and has positive lengths, unless it has one-way edges, lengths by
/// scenario, or vertices that may not be crossed.
///
/// ```
/// use equiloc_solve::{Edge, Instance, Vertex};
/// let times = vec![1.into(), 4.into()];
/// let vertices = vec![
///     Vertex::linear("a", &1.into(), &2.into(), &times),
///     Vertex::new("b", vec![5.into(), 0.into()]),
/// ];
/// let instance = Instance::new(times, vertices, vec![Edge::new(0, 1, 3.into())])?;
/// assert_eq!(instance.vertex_index("b"), Some(1));
/// # Ok::<(), equiloc_solve::InstanceError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    times: Vec<Rational>,
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    scenario_names: Option<Vec<String>>,
    existing: Vec<usize>,
    candidates: Option<Candidates>,
    crs: Option<String>,
    matrix: Option<Arc<Matrix>>,
    travel: TravelDirection,
    unreachable: Option<Rational>,
    unit: Option<String>,
    points: Arc<Points>,
    travel_rule: Option<&'static str>,
}

impl Instance {
    /// Checks the parts and joins them. `times` increase strictly: two make linear weights, and
    /// one makes a single instant.
    ///
    /// # Errors
    /// The first fault found, naming the part that has it.
    pub fn new(
        times: Vec<Rational>,
        vertices: Vec<Vertex>,
        edges: Vec<Edge>,
    ) -> Result<Self, InstanceError> {
        Self::unchecked(times, vertices, edges).checked()
    }

    /// An instance whose scenarios are a list: nothing lies between them. Wherever a scenario is
    /// given as a number t, that is its index in the list.
    ///
    /// # Errors
    /// The first fault found, naming the part that has it.
    pub fn listed(
        scenarios: Vec<String>,
        vertices: Vec<Vertex>,
        edges: Vec<Edge>,
    ) -> Result<Self, InstanceError> {
        Self::unchecked(Vec::new(), vertices, edges).listing(scenarios).checked()
    }

    /// An instance whose distances are given by a matrix, and which has no edges. For travel to
    /// the facility, the clients are among its origins and the sites are its destinations.
    ///
    /// # Errors
    /// The first fault found, naming the part that has it.
    pub fn from_matrix(
        times: Vec<Rational>,
        vertices: Vec<Vertex>,
        matrix: Matrix,
        travel: TravelDirection,
    ) -> Result<Self, InstanceError> {
        Self { matrix: Some(matrix.into()), travel, ..Self::unchecked(times, vertices, Vec::new()) }
            .checked()
    }

    /// As [`from_matrix`](Self::from_matrix), with scenarios that are a list.
    ///
    /// # Errors
    /// The first fault found, naming the part that has it.
    pub fn listed_from_matrix(
        scenarios: Vec<String>,
        vertices: Vec<Vertex>,
        matrix: Matrix,
        travel: TravelDirection,
    ) -> Result<Self, InstanceError> {
        let bare = Self::unchecked(Vec::new(), vertices, Vec::new()).listing(scenarios);
        Self { matrix: Some(matrix.into()), travel, ..bare }.checked()
    }

    fn unchecked(times: Vec<Rational>, vertices: Vec<Vertex>, edges: Vec<Edge>) -> Self {
        let (scenario_names, existing, candidates, crs) = Default::default();
        let (matrix, travel, unreachable, unit, points) = Default::default();
        let travel_rule = travel_rule(&vertices, &edges);
        Self {
            times,
            vertices,
            edges,
            scenario_names,
            existing,
            candidates,
            crs,
            matrix,
            travel,
            unreachable,
            unit,
            points,
            travel_rule,
        }
    }

    fn listing(self, scenarios: Vec<String>) -> Self {
        let times = (0..scenarios.len()).map(Rational::from).collect();
        Self { times, scenario_names: Some(scenarios), ..self }
    }

    fn checked(self) -> Result<Self, InstanceError> {
        let names = self.scenario_names();
        check_demand(names, &self.times, &self.vertices, self.matrix())?;
        match &self.matrix {
            Some(matrix) => check_matrix(names, &self.vertices, matrix)?,
            None => check_edges(names, &self.vertices, &self.edges)?,
        }
        self.checked_against_matrix()
    }

    /// Each client and facility needs its distances.
    fn checked_against_matrix(self) -> Result<Self, InstanceError> {
        let Some(matrix) = &self.matrix else { return Ok(self) };
        let (count, travel) = (self.vertices.len(), self.travel);
        let id = |vertex: usize| self.vertices[vertex].id.clone();
        let (may_be_client, may_be_site) =
            (matrix.may_be_clients(travel, count), matrix.may_be_sites(travel, count));
        if let Some(vertex) =
            (0..count).find(|&v| self.vertices[v].is_client() && !may_be_client[v])
        {
            return Err(InstanceError::ClientOutsideMatrix { vertex, id: id(vertex), travel });
        }
        let mut sites =
            self.existing.iter().chain(self.candidates.iter().flat_map(|own| &own.vertices));
        match sites.find(|&&vertex| !may_be_site[vertex]) {
            Some(&vertex) => {
                Err(InstanceError::SiteOutsideMatrix { vertex, id: id(vertex), travel })
            }
            None if may_be_site.contains(&true) => Ok(self),
            None => Err(InstanceError::MatrixWithoutSites),
        }
    }

    /// The same instance with trips that go this way.
    ///
    /// # Errors
    /// If it has a matrix that lacks a client or a facility for that.
    pub fn with_travel(self, travel: TravelDirection) -> Result<Self, InstanceError> {
        Self { travel, ..self }.checked_against_matrix()
    }

    /// The same instance, in which a client and a facility with no way between them count as so far
    /// apart. Without this, a site that leaves some client with no way is not allowed.
    ///
    /// # Errors
    /// If the distance is negative.
    pub fn with_unreachable(self, distance: Rational) -> Result<Self, InstanceError> {
        if distance.sign().is_lt() {
            return Err(InstanceError::NegativeUnreachable { distance });
        }
        Ok(Self { unreachable: Some(distance), ..self })
    }

    /// The same instance with its distances in this unit, such as `min`.
    #[must_use]
    pub fn with_unit(self, unit: impl Into<String>) -> Self {
        Self { unit: Some(unit.into()), ..self }
    }

    /// The unit of the distances, if it is stated. No answer depends on it.
    pub fn unit(&self) -> Option<&str> {
        self.unit.as_deref()
    }

    /// The same instance with these of the user's own points.
    ///
    /// # Errors
    /// If a point has no vertex, or some are demand and do not add up to the weights of the vertices.
    pub fn with_points(self, points: Vec<Point>) -> Result<Self, InstanceError> {
        Ok(Self { points: Points::new(points, &self.vertices)?.into(), ..self })
    }

    /// The user's own points, in the order given.
    pub fn points(&self) -> &[Point] {
        &self.points.all
    }

    /// Those that stand at a vertex: candidates, then existing facilities, then demand.
    pub fn points_at(&self, vertex: usize) -> impl Iterator<Item = &Point> {
        self.points.at(vertex)
    }

    /// Which way the trips go.
    pub fn travel(&self) -> TravelDirection {
        self.travel
    }

    /// How far apart a pair with no way counts, if it counts at all.
    pub fn unreachable(&self) -> Option<&Rational> {
        self.unreachable.as_ref()
    }

    /// The distances, if they are given pair by pair.
    pub fn matrix(&self) -> Option<&Matrix> {
        self.matrix.as_deref()
    }

    pub(crate) fn shared_matrix(&self) -> Option<&Arc<Matrix>> {
        self.matrix.as_ref()
    }

    /// What it has that makes vertices its only sites, in words: `one-way edges`, for example.
    pub fn why_finite_sites(&self) -> Option<&'static str> {
        if self.matrix.is_some() { Some("a matrix") } else { self.travel_rule }
    }

    /// Whether each listed scenario has distances of its own.
    pub fn has_distances_by_scenario(&self) -> bool {
        self.matrix().is_some_and(|matrix| matrix.scenarios() > 1)
            || self.travel_rule.is_some() && self.edges.iter().any(|edge| edge.lengths.len() > 1)
    }

    /// The same instance with facilities at these vertices. Each client uses the nearest facility,
    /// old or new.
    ///
    /// # Errors
    /// If there is no such vertex.
    pub fn with_existing(self, vertices: Vec<usize>) -> Result<Self, InstanceError> {
        check_indices("existing", "vertex", &vertices, self.vertices.len())?;
        Self { existing: as_set(vertices), ..self }.checked_against_matrix()
    }

    /// The same instance with only these sites allowed.
    ///
    /// # Errors
    /// If there is no such vertex or edge, or no candidate at all.
    pub fn with_candidates(self, candidates: Candidates) -> Result<Self, InstanceError> {
        let Candidates { vertices, edges } = candidates;
        check_indices("candidates", "vertex", &vertices, self.vertices.len())?;
        check_indices("candidates", "edge", &edges, self.edges.len())?;
        if vertices.is_empty() && edges.is_empty() {
            return Err(InstanceError::NoAllowedSite);
        }
        Self { candidates: Some(Candidates::new(vertices, edges)), ..self }.checked_against_matrix()
    }

    /// The same instance with only those of its allowed sites that are vertices.
    #[must_use]
    pub fn vertices_only(self) -> Self {
        Self { candidates: Some(Candidates::new(self.allowed_vertices(), Vec::new())), ..self }
    }

    /// The same instance with its positions in this coordinate system, such as `EPSG:4326`.
    #[must_use]
    pub fn with_crs(self, crs: impl Into<String>) -> Self {
        Self { crs: Some(crs.into()), ..self }
    }

    /// The coordinate system of the positions, if it is known. No answer depends on it.
    pub fn crs(&self) -> Option<&str> {
        self.crs.as_deref()
    }

    /// The names of the scenarios, if they are a list.
    pub fn scenario_names(&self) -> Option<&[String]> {
        self.scenario_names.as_deref()
    }

    /// The name of the listed scenario with the index `t`.
    pub fn scenario_name(&self, t: &Rational) -> Option<&str> {
        Some(&self.scenario_names()?[self.times.binary_search(t).ok()?])
    }

    /// The t that a user means by `text`: a listed scenario's name, or else a number.
    ///
    /// # Errors
    /// If the list has no such name, or if there is no list and `text` is no number.
    pub fn scenario(&self, text: &str) -> Result<Rational, InstanceError> {
        let Some(names) = self.scenario_names() else {
            let fault = |cause| InstanceError::NotATime { text: text.to_owned(), cause };
            return text.parse().map_err(fault);
        };
        let unknown =
            || InstanceError::UnknownScenario { name: text.to_owned(), names: names.to_vec() };
        names.iter().position(|name| name == text).map(Rational::from).ok_or_else(unknown)
    }

    /// The vertices at which facilities stand already, in order.
    pub fn existing(&self) -> &[usize] {
        &self.existing
    }

    /// The allowed sites, or `None` if every site is allowed.
    pub fn candidates(&self) -> Option<&Candidates> {
        self.candidates.as_ref()
    }

    /// The vertices at which the facility may stand, in order. Ends of allowed edges are among them.
    pub fn allowed_vertices(&self) -> Vec<usize> {
        let Some(Candidates { vertices, edges }) = &self.candidates else {
            let count = self.vertices.len();
            let may_be_site = self.matrix().map(|matrix| matrix.may_be_sites(self.travel, count));
            return (0..count).filter(|&v| may_be_site.as_ref().is_none_or(|may| may[v])).collect();
        };
        let ends = edges.iter().flat_map(|&edge| [self.edges[edge].from, self.edges[edge].to]);
        as_set(vertices.iter().copied().chain(ends).collect())
    }

    /// Whether the facility may stand at this site of the network. A solver may also rule it out
    /// for leaving clients with no way.
    pub fn allows(&self, site: &Site) -> bool {
        if self.candidates.is_none() && self.why_finite_sites().is_none() {
            return true;
        }
        let vertex = match site {
            Site::Vertex(vertex) => *vertex,
            Site::OnEdge { edge, offset } => match self.edges.get(*edge) {
                Some(Edge { from, .. }) if offset.is_zero() => *from,
                Some(Edge { to, length, .. }) if offset == length => *to,
                _ if self.why_finite_sites().is_some() => return false,
                _ => {
                    return self.candidates.iter().any(|own| own.edges.binary_search(edge).is_ok());
                }
            },
        };
        self.allowed_vertices().binary_search(&vertex).is_ok()
    }

    /// The times at which weights are given, in order. The first is t⁻ and the last is t⁺.
    /// For a list of scenarios they are its indices.
    pub fn times(&self) -> &[Rational] {
        &self.times
    }

    /// t⁻ and t⁺.
    pub fn interval(&self) -> (&Rational, &Rational) {
        (&self.times[0], &self.times[self.times.len() - 1])
    }

    /// The vertices, in the order given.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The edges, in the order given.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The index of the vertex with this id. If a client and a site of a matrix share it, that is
    /// the site. Takes time linear in the number of vertices.
    pub fn vertex_index(&self, id: &str) -> Option<usize> {
        let has_id = |vertex: &usize| self.vertices[*vertex].id == id;
        let sites = self.matrix().map_or(&[][..], |matrix| match self.travel {
            TravelDirection::From => matrix.origins(),
            _ => matrix.destinations(),
        });
        sites.iter().copied().chain(0..self.vertices.len()).find(has_id)
    }

    /// The weight of every vertex at `t`, or `None` if `t` is no scenario.
    pub fn weights_at(&self, t: &Rational) -> Option<Vec<Rational>> {
        let vertices = self.vertices.iter();
        match self.times.binary_search(t) {
            Ok(k) => Some(vertices.map(|vertex| vertex.weights[k].clone()).collect()),
            Err(k) if k == 0 || k == self.times.len() || self.scenario_names.is_some() => None,
            Err(k) => {
                let part = (t - &self.times[k - 1]) / (&self.times[k] - &self.times[k - 1]);
                let between = |w: &[Rational]| &w[k - 1] + &part * (&w[k] - &w[k - 1]);
                Some(vertices.map(|vertex| between(&vertex.weights)).collect())
            }
        }
    }
}

/// What makes vertices the only sites of a question, in words: `one-way edges`, for example.
pub fn why_finite_sites(instance: &Instance, measure: &Measure) -> Option<&'static str> {
    instance.why_finite_sites().or(measure.within().map(|_| "the measure uncovered"))
}
