//! Checks an arrangement against every curve, sharing no decision with the construction.
//!
//! A bilinear function is harmonic. So if it has one sign just inside the whole boundary of a
//! cell, it has that sign throughout, and the arcs are all that must be examined.

use std::cmp::Ordering;

use equiloc_exact::{
    Algebraic, Bilinear, Integer, Interval, Polynomial, Rational, RationalFunction,
};

use super::{Arc, Arrangement, Point};

/// The first thing found wrong with an arrangement.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum ArrangementFault {
    #[error("an index names a part that does not exist")]
    BadIndex,
    #[error("component {component} is reducible, repeated, needless or wrong about its sources")]
    WrongComponent { component: usize },
    #[error("vertex {vertex} is outside, repeated, needless or wrong about its components")]
    WrongVertex { vertex: usize },
    #[error("arc {arc} is out of order, off its component, or wrong about the outside")]
    WrongArc { arc: usize },
    #[error("a corner of the rectangle is no vertex, or the arcs do not cover a side")]
    OpenSide,
    #[error("a curve meets arc {arc} between its ends")]
    MissedCrossing { arc: usize },
    #[error("the boundary of cell {cell} is not one closed walk along the arcs that name it")]
    WrongBoundary { cell: usize },
    #[error("a curve changes sign within cell {cell}")]
    MixedSigns { cell: usize },
    #[error("vertices − arcs + cells is not 1")]
    Euler,
}

use ArrangementFault::*;

type Check = Result<(), ArrangementFault>;

/// The first of `count` parts that fails, as a fault.
fn check(
    count: usize,
    holds: impl Fn(usize) -> bool,
    fault: fn(usize) -> ArrangementFault,
) -> Check {
    (0..count).find(|&k| !holds(k)).map_or(Ok(()), |k| Err(fault(k)))
}

/// A component with one coordinate as a function of the other: t of x, or else a constant x of t.
struct Path {
    is_vertical: bool,
    across: RationalFunction,
}

impl Path {
    fn new(curve: &Bilinear) -> Option<Self> {
        let is_reducible = curve.is_separable() && !curve.coefficients()[0].is_zero();
        let graph = curve.t_of_x().map(|across| Self { is_vertical: false, across });
        let vertical = || curve.x_of_t().map(|across| Self { is_vertical: true, across });
        graph.or_else(vertical).filter(|_| !is_reducible)
    }

    /// The coordinates along the path and across it.
    fn split<'a>(&self, point: &'a Point) -> [&'a Algebraic; 2] {
        if self.is_vertical { [&point.t, &point.x] } else { [&point.x, &point.t] }
    }

    fn holds(&self, point: &Point) -> bool {
        let [along, across] = self.split(point);
        let near: Interval = self.across.enclose(along.enclosure());
        near.compare(across.enclosure()).is_none_or(Ordering::is_eq)
            && along.image(&self.across).as_ref() == Some(across)
    }

    /// A polynomial that vanishes where `curve` meets the path.
    fn restrict(&self, curve: &Bilinear) -> Polynomial {
        let [a, b, c, d] = curve.coefficients();
        let (b, c) = if self.is_vertical { (c, b) } else { (b, c) };
        let line = |part: [&Integer; 2]| Polynomial::from_coefficients(part.map(Integer::clone));
        line([b, a]) * self.across.numerator() + line([d, c]) * self.across.denominator()
    }
}

struct Validator<'a> {
    of: &'a Arrangement,
    paths: Vec<Path>,
    /// The lines of the rectangle's sides, each positive towards the inside.
    sides: Vec<Bilinear>,
}

impl Arrangement {
    /// Proves that this is the arrangement of its curves: each vertex is on its curves, no
    /// crossing is missed, each cell has one sign vector, Euler's formula holds, and no part is
    /// needless. Costs one exact sign for each pair of a curve and an arc.
    ///
    /// # Errors
    /// The first fault found.
    pub fn validate(&self) -> Result<(), ArrangementFault> {
        let validator = Validator::new(self)?;
        let arcs = self.arcs.len();
        check(
            self.components.len(),
            |k| validator.is_component(k),
            |component| WrongComponent { component },
        )?;
        validator.check_vertices()?;
        check(arcs, |k| validator.is_arc(k), |arc| WrongArc { arc })?;
        validator.check_sides()?;
        check(self.cells.len(), |k| validator.is_closed(k), |cell| WrongBoundary { cell })?;
        let samples: Vec<_> = self.arcs.iter().map(|arc| validator.sample(arc)).collect();
        check(arcs, |k| validator.knows_outside(k, &samples[k]), |arc| WrongArc { arc })?;
        for curve in self.curves.iter().chain(self.components.iter().map(|c| &c.curve)) {
            validator.check_crossings(curve)?;
            validator.check_signs(curve, &samples)?;
        }
        if self.vertices.len() + self.cells.len() == arcs + 1 { Ok(()) } else { Err(Euler) }
    }

    fn has_sound_indices(&self) -> bool {
        let is_sound = |arc: &Arc| {
            arc.component < self.components.len()
                && arc.start.max(arc.end) < self.vertices.len()
                && arc.left.max(arc.right) < Some(self.cells.len())
        };
        self.arcs.iter().all(is_sound)
            && self.cells.iter().flat_map(|cell| &cell.boundary).all(|&arc| arc < self.arcs.len())
    }
}

impl<'a> Validator<'a> {
    fn new(of: &'a Arrangement) -> Result<Self, ArrangementFault> {
        if !of.has_sound_indices() {
            return Err(BadIndex);
        }
        let paths = of.components.iter().enumerate();
        let paths =
            paths.map(|(component, c)| Path::new(&c.curve).ok_or(WrongComponent { component }));
        let ([x0, x1], [t0, t1]) = (&of.rectangle.x, &of.rectangle.t);
        let sides = [(0, 1, -x0), (0, -1, x1.clone()), (1, 0, -t0), (-1, 0, t1.clone())];
        let sides =
            sides.map(|(b, c, d)| Bilinear::from_rationals(&[0.into(), b.into(), c.into(), d]));
        Ok(Self { of, paths: paths.collect::<Result<_, _>>()?, sides: sides.into() })
    }

    fn is_component(&self, index: usize) -> bool {
        let contains_it =
            |curve: &Bilinear| !curve.is_zero() && self.paths[index].restrict(curve).is_zero();
        let Arrangement { curves, components, vertices, .. } = self.of;
        let sources = &components[index].sources;
        (0..curves.len()).filter(|&k| contains_it(&curves[k])).eq(sources.iter().copied())
            && !components[..index].iter().any(|earlier| contains_it(&earlier.curve))
            && (!sources.is_empty() || self.sides.iter().any(contains_it))
            && vertices.iter().any(|vertex| vertex.components.contains(&index))
    }

    fn check_vertices(&self) -> Check {
        let Arrangement { vertices, rectangle, curves, .. } = self.of;
        let within = |value: &Algebraic, [low, high]: &[Rational; 2]| {
            value.cmp_rational(low).is_ge() && value.cmp_rational(high).is_le()
        };
        let is_vertex = |vertex: usize| {
            let (point, listed) = (self.of.point(vertex), &vertices[vertex].components);
            let through = (0..self.paths.len()).filter(|&k| self.paths[k].holds(point));
            let on_curve = |&k: &usize| {
                let path = &self.paths[listed[0]];
                !curves[k].is_zero()
                    && path.split(point)[0].sign_of(&path.restrict(&curves[k])).is_eq()
            };
            within(&point.x, &rectangle.x)
                && within(&point.t, &rectangle.t)
                && listed.len() > 1
                && through.eq(listed.iter().copied())
                && (0..curves.len()).filter(on_curve).eq(self.of.curves_at(vertex))
        };
        check(vertices.len(), is_vertex, |vertex| WrongVertex { vertex })?;
        let mut sorted: Vec<_> = self.of.points().zip(0..).collect();
        sorted.sort();
        let repeat = sorted.windows(2).find(|pair| pair[0].0 == pair[1].0);
        repeat.map_or(Ok(()), |pair| Err(WrongVertex { vertex: pair[1].1 }))
    }

    /// Where an arc starts and ends along its path.
    fn range(&self, arc: &Arc) -> [&'a Algebraic; 2] {
        [arc.start, arc.end].map(|end| self.paths[arc.component].split(self.of.point(end))[0])
    }

    fn is_arc(&self, index: usize) -> bool {
        let arc = &self.of.arcs[index];
        let [low, high] = self.range(arc);
        let is_on = |end: &usize| self.of.vertices[*end].components.contains(&arc.component);
        let follows = |last: &Arc| (last.component, self.range(last)[1]) <= (arc.component, low);
        [arc.start, arc.end].iter().all(is_on)
            && low < high
            && self.paths[arc.component].across.denominator().roots_between(low, high).is_empty()
            && self.of.arcs[..index].last().is_none_or(follows)
    }

    fn check_sides(&self) -> Check {
        let rectangle = &self.of.rectangle;
        let is_vertex = |(x, t): (&Rational, &Rational)| {
            self.of.points().any(|point| *point == Point { x: x.into(), t: t.into() })
        };
        // Arcs of one component do not overlap, so k vertices are joined by k − 1 of them at most.
        let is_covered = |side: &Bilinear| {
            self.paths.iter().position(|path| path.restrict(side).is_zero()).is_some_and(|k| {
                let vertices = self.of.vertices.iter().filter(|v| v.components.contains(&k));
                vertices.count() == self.of.arcs.iter().filter(|a| a.component == k).count() + 1
            })
        };
        let is_closed = rectangle.corners().all(is_vertex) && self.sides.iter().all(is_covered);
        if is_closed { Ok(()) } else { Err(OpenSide) }
    }

    fn is_closed(&self, cell: usize) -> bool {
        let ends = |&arc: &usize| {
            let Arc { start, end, left, right, .. } = self.of.arcs[arc];
            match (left == Some(cell), right == Some(cell)) {
                (true, false) => Some([start, end]),
                (false, true) => Some([end, start]),
                _ => None,
            }
        };
        let walk: Option<Vec<_>> = self.of.cells[cell].boundary.iter().map(ends).collect();
        let Some(mut walk) = walk else { return false };
        let is_joined = walk.iter().zip(walk.iter().cycle().skip(1)).all(|(a, b)| a[1] == b[0]);
        walk.sort_unstable();
        is_joined && walk.len() > 1 && walk.windows(2).all(|pair| pair[0][0] != pair[1][0])
    }

    /// A rational point inside an arc.
    fn sample(&self, arc: &Arc) -> Sample {
        let (path, [low, high]) = (&self.paths[arc.component], self.range(arc));
        let along = low.rational_between(high).expect("the arc's ends differ");
        let across = path.across.value_at(&along).expect("the arc has no pole");
        let (x, t) = if path.is_vertical { (across, along) } else { (along, across) };
        Sample { x, t, is_vertical: path.is_vertical }
    }

    /// Whether an arc has a cell, which lists it, on just those sides that are in the rectangle.
    fn knows_outside(&self, index: usize, sample: &Sample) -> bool {
        let arc = &self.of.arcs[index];
        [arc.left, arc.right].into_iter().enumerate().all(|(hand, cell)| {
            let is_inside = self.sides.iter().all(|side| sample.signs_beside(side)[hand].is_gt());
            cell.map_or(!is_inside, |k| is_inside && self.of.cells[k].boundary.contains(&index))
        })
    }

    fn check_crossings(&self, curve: &Bilinear) -> Check {
        let roots: Vec<_> =
            self.paths.iter().map(|path| path.restrict(curve).real_roots()).collect();
        let is_whole = |index: usize| {
            let arc = &self.of.arcs[index];
            let [low, high] = self.range(arc);
            !roots[arc.component].iter().any(|root| low < root && root < high)
        };
        check(self.of.arcs.len(), is_whole, |arc| MissedCrossing { arc })
    }

    fn check_signs(&self, curve: &Bilinear, samples: &[Sample]) -> Check {
        let mut signs = vec![None; self.of.cells.len()];
        for (arc, sample) in self.of.arcs.iter().zip(samples) {
            for (cell, sign) in [arc.left, arc.right].into_iter().zip(sample.signs_beside(curve)) {
                if let Some(cell) = cell.filter(|&cell| *signs[cell].get_or_insert(sign) != sign) {
                    return Err(MixedSigns { cell });
                }
            }
        }
        Ok(())
    }
}

struct Sample {
    x: Rational,
    t: Rational,
    is_vertical: bool,
}

impl Sample {
    /// The sign of a curve's function just left of the arc, and just right of it.
    fn signs_beside(&self, curve: &Bilinear) -> [Ordering; 2] {
        let value = curve.value_at(&self.x, &self.t);
        if !value.is_zero() {
            return [value.sign(); 2];
        }
        // The function is linear along the axes, so a whole step has the sign of a small one.
        let left = match self.is_vertical {
            true => curve.value_at(&(&self.x - Rational::one()), &self.t),
            false => curve.value_at(&self.x, &(&self.t + Rational::one())),
        };
        [left.sign(), left.sign().reverse()]
    }
}
