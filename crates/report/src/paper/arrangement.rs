//! The answer to `arrangement`.

#![allow(clippy::mutable_key_type, reason = "refining a number never changes its order")]

use std::collections::{BTreeMap, BTreeSet};

use equiloc_exact::Algebraic;
use equiloc_geom::arrangement::{ArrangementFault, Point};
use equiloc_solve::paper::{Cell, Paper, StationaryArc, Subdivision};
use equiloc_solve::{Instance, Objective, SolveError, Solver};
use serde_json::{Value, json};

use super::formula::{curve_json, formula_json, formula_on};
use crate::{Page, Report, json, latex};

/// P(Dₑ): the curves, vertices and cells over each primary region of an edge.
///
/// In JSON a region lists its vertices once, in order of x and then t, and its cells span by span.
/// Arcs and cells name them by index in those lists.
pub struct ArrangementReport<'a> {
    instance: &'a Instance,
    objective: &'a Objective,
    edge: usize,
    subdivisions: Vec<Subdivision>,
}

impl<'a> ArrangementReport<'a> {
    /// Computes the subdivisions of an edge.
    pub fn new(solver: &'a Solver, edge: usize) -> Result<Self, SolveError> {
        let subdivisions = Paper::new(solver).subdivisions(edge)?;
        Ok(Self { instance: solver.instance(), objective: solver.objective(), edge, subdivisions })
    }

    /// Runs the independent validator on each subdivision.
    pub fn validate(&self) -> Result<(), ArrangementFault> {
        self.subdivisions.iter().try_for_each(|part| part.arrangement.validate())
    }

    fn id(&self, part: &Subdivision, curve: usize) -> &str {
        &self.instance.vertices()[part.curve_vertices[curve]].id
    }

    fn ids(&self, part: &Subdivision, curves: impl IntoIterator<Item = usize>) -> Vec<&str> {
        curves.into_iter().map(|curve| self.id(part, curve)).collect()
    }

    fn region_json(&self, parts: &[Subdivision], digits: u32) -> Value {
        let points = points(parts);
        let numbers: BTreeMap<_, _> = points.keys().copied().zip(0_usize..).collect();
        let (mut curves, mut arcs, mut cells) = (Vec::new(), Vec::new(), Vec::new());
        for part in parts {
            let (arrangement, span, first_cell) = (&part.arrangement, part.span, cells.len());
            curves.extend(entering(part).into_iter().map(|k| {
                let name = json!({"vertex": self.id(part, k), "span": span});
                json::joined([name, curve_json(&arrangement.curves()[k])])
            }));
            arcs.extend(arrangement.arcs().iter().enumerate().map(|(k, arc)| {
                let ends = [arc.start, arc.end].map(|end| numbers[arrangement.point(end)]);
                let [left, right] = [arc.left, arc.right].map(|cell| Some(first_cell + cell?));
                let curves = self.ids(part, arrangement.curves_along(k).iter().copied());
                json!({"span": span, "vertices": ends, "curves": curves, "left": left, "right": right})
            }));
            cells.extend(part.cells.iter().enumerate().map(|(k, cell)| {
                let corners = corners(part, k).into_iter().map(|point| numbers[point]);
                let place = json!({"span": span, "vertices": corners.collect::<Value>()});
                json::joined([place, cell_json(cell, digits)])
            }));
        }
        let vertex = |(point, curves): (&Point, BTreeSet<usize>)| {
            json::joined([
                point_json(point, digits),
                json!({"curves": self.ids(&parts[0], curves)}),
            ])
        };
        let vertices: Value = points.into_iter().map(vertex).collect();
        let [start, end] = parts[0].arrangement.rectangle().x().each_ref().map(Algebraic::from);
        let lists = json!({"curves": curves, "vertices": vertices, "arcs": arcs, "cells": cells});
        json::joined([json::range(&start, &end, digits), lists])
    }

    fn write_part(&self, page: &mut Page, part: &Subdivision) {
        let rectangle = part.arrangement.rectangle();
        let [offsets, times] = [("x", rectangle.x()), ("t", rectangle.t())]
            .map(|(variable, [start, end])| page.range(variable, &start.into(), &end.into()));
        page.heading(&format!("Primary region {}: {offsets}, {times}", part.region + 1));
        for curve in entering(part) {
            let equation = page.math(&format!("{} = 0", part.arrangement.curves()[curve]));
            page.line(1, &format!("curve of {}", page.name(self.id(part, curve))), &equation);
        }
        for (point, curves) in points(std::slice::from_ref(part)) {
            let names: Vec<_> = self.ids(part, curves).iter().map(|id| page.name(id)).collect();
            let on =
                if names.is_empty() { String::new() } else { format!(", on {}", names.join(", ")) };
            let point = point_on(page, point);
            page.line(1, "vertex", &(point + &on));
        }
        for (index, cell) in part.cells.iter().enumerate() {
            let corners: Vec<_> = corners(part, index).iter().map(|p| point_on(page, p)).collect();
            page.line(1, &format!("cell {}", index + 1), &corners.join(", "));
            write_cell(page, cell);
        }
    }
}

/// The curves that meet the rectangle.
fn entering(part: &Subdivision) -> BTreeSet<usize> {
    part.arrangement.components().iter().flat_map(|component| &component.sources).copied().collect()
}

/// Each vertex, with the curves through it.
fn points(parts: &[Subdivision]) -> BTreeMap<&Point, BTreeSet<usize>> {
    let mut points = BTreeMap::<_, BTreeSet<_>>::new();
    for Subdivision { arrangement, .. } in parts {
        for (vertex, point) in arrangement.points().enumerate() {
            points.entry(point).or_default().extend(arrangement.curves_at(vertex));
        }
    }
    points
}

/// A cell's vertices, anticlockwise from the least. In a single instant, those are its two ends.
fn corners(part: &Subdivision, cell: usize) -> Vec<&Point> {
    let (arrangement, arcs) = (&part.arrangement, part.arrangement.arcs());
    let first_end =
        |&k: &usize| if arcs[k].left == Some(cell) { arcs[k].start } else { arcs[k].end };
    let vertices = match arrangement.cells().get(cell) {
        Some(cell) => cell.boundary.iter().map(first_end).collect(),
        None => vec![arcs[cell].start, arcs[cell].end],
    };
    let mut corners: Vec<_> =
        vertices.into_iter().map(|vertex| arrangement.point(vertex)).collect();
    let least = (0..corners.len()).min_by_key(|&k| corners[k]).unwrap_or(0);
    corners.rotate_left(least);
    corners
}

fn point_json(point: &Point, digits: u32) -> Value {
    json!({"x": json::number(&point.x, digits), "t": json::number(&point.t, digits)})
}

fn cell_json(cell: &Cell, digits: u32) -> Value {
    let arc = |arc: &StationaryArc| {
        let ends = arc.ends.each_ref().map(|end| point_json(end, digits));
        json!({"ends": ends, "maximum": arc.is_maximum})
    };
    let (x, t) = &cell.inner_point;
    let arcs = json!({"arcs": cell.stationary_arcs.iter().map(arc).collect::<Value>()});
    json!({
        "inner_point": point_json(&Point { x: x.into(), t: t.into() }, digits),
        "formula": formula_json(&cell.objective),
        "stationary_curve": json::joined([curve_json(&cell.stationary_curve), arcs]),
    })
}

/// `(1/2, 32/19)`.
fn point_on(page: &mut Page, point: &Point) -> String {
    let [x, t] = [&point.x, &point.t].map(|coordinate| match coordinate.to_rational() {
        Some(value) => page.either(value.to_string(), page.math(&latex::rational(&value))),
        None => page.number(coordinate),
    });
    format!("({x}, {t})")
}

fn write_cell(page: &mut Page, cell: &Cell) {
    page.line(2, &page.math("G(x, t)"), &formula_on(page, &cell.objective));
    let equation = page.math(&format!("{} = 0", cell.stationary_curve));
    let curve = match cell.stationary_curve.coefficients() {
        _ if cell.stationary_curve.is_zero() => "the whole cell".to_owned(),
        [a, b, c, _] if [a, b, c].iter().all(|factor| factor.is_zero()) => "none".to_owned(),
        _ if cell.stationary_arcs.is_empty() => {
            format!("{equation}, which does not enter the cell")
        }
        _ => equation,
    };
    page.line(2, "stationary curve", &curve);
    for StationaryArc { ends, is_maximum, .. } in &cell.stationary_arcs {
        let [start, end] = ends.each_ref().map(|end| point_on(page, end));
        page.line(
            3,
            if *is_maximum { "maxima" } else { "minima" },
            &format!("from {start} to {end}"),
        );
    }
}

impl Report for ArrangementReport<'_> {
    fn to_json(&self, digits: u32) -> Value {
        let regions = self.subdivisions.chunk_by(|a, b| a.region == b.region);
        let regions: Value = regions.map(|parts| self.region_json(parts, digits)).collect();
        let objective = json::objective(self.objective, digits);
        json::joined([objective, json::edge(self.instance, self.edge), json!({"regions": regions})])
    }

    fn write(&self, page: &mut Page) {
        page.heading(&format!("Subdivision of {}", page.edge(self.instance, self.edge)));
        page.line(1, "objective", &page.objective(self.objective));
        page.line(1, "points", &page.math("(x, t)"));
        self.subdivisions.iter().for_each(|part| self.write_part(page, part));
    }
}
