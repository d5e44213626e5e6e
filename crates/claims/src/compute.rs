//! Asks the solver for each quantity. Nothing here sees a stated value.

use std::collections::BTreeSet;

use equiloc_exact::{Algebraic, Polynomial, Rational};
use equiloc_solve::paper::{Cell, Paper};
use equiloc_solve::{Criterion, Instance, MovingSite, OptimumSite, Place, Site, Solver};

use crate::error::Cause;
use crate::statement::{Ends, Number, Quantity, Question};

/// One entry of a computed list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Computed {
    Number(Algebraic),
    Point([Algebraic; 2]),
    Polynomial(Polynomial),
    Name(String),
}

/// A vertex of a subdivision, with the vertices of the network whose curves pass through it.
struct Corner {
    point: [Algebraic; 2],
    curves: Vec<usize>,
    is_on_side: bool,
}

pub(crate) fn edge_between(instance: &Instance, [from, to]: &Ends) -> Result<usize, Cause> {
    let ends = (vertex_named(instance, from)?, vertex_named(instance, to)?);
    let found = instance.edges().iter().position(|edge| (edge.from, edge.to) == ends);
    Ok(found.ok_or_else(|| format!("there is no edge from {from:?} to {to:?}"))?)
}

fn vertex_named(instance: &Instance, id: &str) -> Result<usize, Cause> {
    Ok(instance.vertex_index(id).ok_or_else(|| format!("there is no vertex {id:?}"))?)
}

fn count(count: usize) -> Computed {
    Computed::Number(Rational::from(count as u64).into())
}

fn numbers(values: impl IntoIterator<Item = Algebraic>) -> Vec<Computed> {
    values.into_iter().map(Computed::Number).collect()
}

/// The list without repeats in a row.
fn in_turn(mut list: Vec<Computed>) -> Vec<Computed> {
    list.dedup();
    list
}

pub(crate) struct Computer<'a> {
    solver: &'a Solver<'a>,
    instance: &'a Instance,
    paper: Paper<'a>,
}

impl<'a> Computer<'a> {
    pub(crate) fn new(solver: &'a Solver<'a>) -> Self {
        Self { solver, instance: solver.instance(), paper: Paper::new(solver) }
    }

    pub(crate) fn compute(&self, quantity: &Quantity) -> Result<Vec<Computed>, Cause> {
        let edge = |ends| edge_between(self.instance, ends);
        Ok(match quantity {
            Quantity::Value(question) => numbers([self.solver.solve(&question.criterion())?.value]),
            Quantity::Sites(question) => self.sites(question)?,
            Quantity::Distance { of, from } => {
                self.distances(of, vertex_named(self.instance, from)?)?
            }
            Quantity::Degrees(question) => self.degrees(question)?,
            Quantity::Curves(ends) => {
                let curves =
                    self.corners(edge(ends)?)?.into_iter().flat_map(|corner| corner.curves);
                curves.collect::<BTreeSet<_>>().into_iter().map(|v| self.vertex(v)).collect()
            }
            Quantity::Cells(ends) => vec![count(self.cells(edge(ends)?)?.len())],
            Quantity::Crossings(ends) => {
                self.points(edge(ends)?, |corner| corner.curves.len() > 1)?
            }
            Quantity::CurveEnds { edge: ends, vertex } => {
                let vertex = vertex_named(self.instance, vertex)?;
                self.points(edge(ends)?, |c| c.is_on_side && c.curves.contains(&vertex))?
            }
            Quantity::StationaryCells(ends) => {
                let cells = self.cells(edge(ends)?)?;
                vec![count(cells.iter().filter(|cell| !cell.stationary_arcs.is_empty()).count())]
            }
            Quantity::StationaryKinds(ends) => {
                let arcs =
                    self.cells(edge(ends)?)?.into_iter().flat_map(|cell| cell.stationary_arcs);
                let kinds = arcs.map(|arc| if arc.is_maximum { "maxima" } else { "minima" });
                kinds.map(|kind| Computed::Name(kind.to_owned())).collect()
            }
            Quantity::InnerVertices(ends) => self.points(edge(ends)?, |corner| {
                self.instance.times().iter().all(|t| corner.point[1].cmp_rational(t).is_ne())
            })?,
            Quantity::EdgesWithVertices(points) => self.edges_with(points)?,
            Quantity::Tau => numbers(self.paper.tau()?),
            Quantity::TauPolynomials => {
                let irrational = self.paper.tau()?.into_iter().filter(|t| t.degree() > 1);
                irrational.map(|t| Computed::Polynomial(t.minimal_polynomial())).collect()
            }
            Quantity::FormulaChanges => numbers(self.solver.optimum()?.breakpoints().cloned()),
            Quantity::OptimalEdges => self.optimal_edges()?,
            Quantity::OptimalCurves => self.optimal_curves()?,
            Quantity::FirstOptimalCurve => self.optimal_curves()?.into_iter().take(1).collect(),
            Quantity::SampledOptimalEdges(samples) => self.sampled_optimal_edges(*samples)?,
            Quantity::RefinedLevels(ends) => {
                let cells = self.paper.refined_cells(edge(ends)?)?.into_iter();
                let levels = cells.flat_map(|cell| [cell.scenarios.start, cell.scenarios.end]);
                numbers(levels.collect::<BTreeSet<_>>())
            }
            Quantity::RefinedCells(ends) => {
                vec![count(self.paper.refined_cells(edge(ends)?)?.len())]
            }
        })
    }

    fn vertex(&self, vertex: usize) -> Computed {
        Computed::Name(self.instance.vertices()[vertex].id.clone())
    }

    fn edge(&self, edge: usize) -> Computed {
        let ends = &self.instance.edges()[edge];
        let [from, to] = [ends.from, ends.to].map(|end| &self.instance.vertices()[end].id);
        Computed::Name(format!("[{from},{to}]"))
    }

    fn places(&self, criterion: &Criterion) -> Result<Vec<Place>, Cause> {
        Ok(self.solver.solve(criterion)?.optima.into_iter().map(|optimum| optimum.place).collect())
    }

    fn holder(&self, place: &Place) -> Computed {
        match place {
            Place::Vertex(vertex) => self.vertex(*vertex),
            Place::Segment { edge, .. } => self.edge(*edge),
        }
    }

    fn sites(&self, question: &Question) -> Result<Vec<Computed>, Cause> {
        let mut list = Vec::new();
        for place in self.places(&question.criterion())? {
            list.push(self.holder(&place));
            if let Place::Segment { start, end, .. } = place {
                list.extend(in_turn(numbers([start, end])));
            }
        }
        Ok(list)
    }

    /// From a vertex to each end of each optimal place.
    fn distances(&self, question: &Question, from: usize) -> Result<Vec<Computed>, Cause> {
        let mut sites = Vec::new();
        for place in self.places(&question.criterion())? {
            match place {
                Place::Vertex(vertex) => sites.push(Site::Vertex(vertex)),
                Place::Segment { edge, start, end } => {
                    for offset in BTreeSet::from([start, end]) {
                        let offset = offset.to_rational().ok_or("the site is irrational")?;
                        sites.push(Site::OnEdge { edge, offset });
                    }
                }
            }
        }
        let distance = |site| Ok(Computed::Number((&self.solver.distances(site)?[from]).into()));
        sites.iter().map(distance).collect()
    }

    fn degrees(&self, question: &Question) -> Result<Vec<Computed>, Cause> {
        let value = self.solver.solve(&question.criterion())?.value;
        let offsets = self.sites(question)?.into_iter().filter_map(|entry| match entry {
            Computed::Number(offset) => Some(offset),
            _ => None,
        });
        Ok([value].into_iter().chain(offsets).map(|number| count(number.degree())).collect())
    }

    fn cells(&self, edge: usize) -> Result<Vec<Cell>, Cause> {
        Ok(self.paper.subdivisions(edge)?.into_iter().flat_map(|part| part.cells).collect())
    }

    fn corners(&self, edge: usize) -> Result<Vec<Corner>, Cause> {
        let mut corners = Vec::new();
        for part in self.paper.subdivisions(edge)? {
            let rectangle = part.arrangement.rectangle();
            for (index, point) in part.arrangement.points().enumerate() {
                let curves = part.arrangement.curves_at(index).into_iter();
                corners.push(Corner {
                    point: [point.x.clone(), point.t.clone()],
                    curves: curves.map(|curve| part.curve_vertices[curve]).collect(),
                    is_on_side: rectangle.x().iter().any(|x| point.x.cmp_rational(x).is_eq())
                        || rectangle.t().iter().any(|t| point.t.cmp_rational(t).is_eq()),
                });
            }
        }
        Ok(corners)
    }

    fn points(&self, edge: usize, keep: impl Fn(&Corner) -> bool) -> Result<Vec<Computed>, Cause> {
        let points = self.corners(edge)?.into_iter().filter(keep).map(|corner| corner.point);
        Ok(points.collect::<BTreeSet<_>>().into_iter().map(Computed::Point).collect())
    }

    /// The edges whose subdivisions have all these vertices.
    fn edges_with(&self, points: &[[Number; 2]]) -> Result<Vec<Computed>, Cause> {
        let mut edges = Vec::new();
        for edge in 0..self.instance.edges().len() {
            let own = self.points(edge, |_| true)?;
            let mut wanted = points.iter().map(|point| point.each_ref().map(|c| (&c.0).into()));
            if wanted.all(|point| own.contains(&Computed::Point(point))) {
                edges.push(self.edge(edge));
            }
        }
        Ok(edges)
    }

    fn optimal_sites(&self) -> Result<impl Iterator<Item = &OptimumSite>, Cause> {
        Ok(self.solver.optimum()?.pieces.iter().flat_map(|piece| &piece.sites))
    }

    fn optimal_edges(&self) -> Result<Vec<Computed>, Cause> {
        let holders = self.optimal_sites()?.map(|moving| match moving.site {
            MovingSite::Vertex(vertex) => self.vertex(vertex),
            MovingSite::OnEdge { edge, .. } => self.edge(edge),
        });
        Ok(in_turn(holders.collect()))
    }

    /// A site is on the breakpoint curve of each vertex that is at the mean distance from it.
    fn optimal_curves(&self) -> Result<Vec<Computed>, Cause> {
        let mut curves = Vec::new();
        for OptimumSite { scenarios, site, .. } in self.optimal_sites()? {
            let t = scenarios.start.rational_between(&scenarios.end);
            let t = t.unwrap_or_else(|| self.instance.interval().0.clone());
            let site = match site {
                MovingSite::Vertex(vertex) => Site::Vertex(*vertex),
                MovingSite::OnEdge { edge, offset } => Site::OnEdge {
                    edge: *edge,
                    offset: offset.value_at(&t).ok_or("x(t) has a pole")?,
                },
            };
            let (mean, distances) =
                (self.solver.values_at(&site, &t)?.mean, self.solver.distances(&site)?);
            curves.extend(
                (0..distances.len()).filter(|&v| distances[v] == mean).map(|v| self.vertex(v)),
            );
        }
        Ok(in_turn(curves))
    }

    fn sampled_optimal_edges(&self, samples: u8) -> Result<Vec<Computed>, Cause> {
        let ((first, last), samples) = (self.instance.interval(), i32::from(samples));
        let mut holders = Vec::new();
        for sample in 0..samples {
            let t = first + (last - first) * Rational::new(sample, (samples - 1).max(1));
            holders
                .extend(self.places(&Criterion::Static(t))?.iter().map(|place| self.holder(place)));
        }
        Ok(in_turn(holders))
    }
}
