//! Finds where lines meet, by their coordinates alone.
//!
//! Points that are closer than a [step](step) are one point. A line's end that is that close to a
//! segment becomes a point of that segment too. Lines that only cross do not meet.

use equiloc_crs::{Surface, Xy};
use equiloc_exact::{Integer, Rational};
use foldhash::HashMap;

use super::index::{Segment, SegmentIndex};
use super::measure::{measured_places, step};
use crate::draft::groups::Groups;
use crate::limits::check_crossings;
use crate::syntax::shape::{Line, Point};

/// Lines as lists of numbered points, so that they meet where they have the same number.
pub(crate) struct Drawing<'a> {
    /// Each as its first line has it, and in floats.
    pub(crate) points: Vec<(&'a Point, Xy)>,
    /// The number of each point, and the line's height there, which is NaN if it has none.
    pub(crate) lines: Vec<Vec<(usize, f64)>>,
}

/// An end that lies this far along a segment.
struct Touch {
    segment: Segment,
    part: f64,
    point: usize,
}

impl<'a> Drawing<'a> {
    pub(crate) fn new(surface: Surface, lines: &[&'a Line]) -> Result<Self, String> {
        let index = SegmentIndex::new(surface, lines.iter().map(|line| line.places()).collect());
        let mut drawing = Self::numbered(lines, &index.lines);
        let (twins, touches) = drawing.contacts(&index)?;
        drawing.insert(touches);
        let leaders = twins.leaders();
        for line in &mut drawing.lines {
            line.iter_mut().for_each(|(point, _)| *point = leaders[*point]);
            line.dedup_by_key(|(point, _)| *point);
        }
        Ok(drawing)
    }

    fn numbered(lines: &[&'a Line], places: &[Vec<Xy>]) -> Self {
        let (mut numbers, mut points) = (HashMap::default(), Vec::new());
        let mut numbered = Vec::with_capacity(lines.len());
        for (line, places) in lines.iter().zip(places) {
            let stops = line.points.iter().zip(places).enumerate().map(|(k, (point, &place))| {
                let number = *numbers.entry(place.map(f64::to_bits)).or_insert(points.len());
                if number == points.len() {
                    points.push((point, place));
                }
                (number, line.heights.get(k).copied().unwrap_or(f64::NAN))
            });
            numbered.push(stops.collect());
        }
        Self { points, lines: numbered }
    }

    /// The points that are one, and the ends that lie on segments.
    fn contacts(&self, index: &SegmentIndex) -> Result<(Groups, Vec<Touch>), String> {
        let (surface, mut is_end) = (index.surface, vec![false; self.points.len()]);
        for line in &self.lines {
            [line[0], line[line.len() - 1]].iter().for_each(|&(end, _)| is_end[end] = true);
        }
        let ends = |&(line, k): &Segment| [self.lines[line][k].0, self.lines[line][k + 1].0];
        let (mut twins, mut touches, mut near) =
            (Groups::new(is_end.len()), Vec::new(), Vec::new());
        for (point, &(_, place)) in self.points.iter().enumerate() {
            index.near(place, step(surface), &mut near)?;
            if near.iter().all(|segment| ends(segment).contains(&point)) {
                continue;
            }
            // The two ends of a very short segment are joined by it already.
            let own = near.iter().map(ends).filter(|ends| ends.contains(&point));
            let mut neighbours: Vec<usize> = own.flatten().collect();
            neighbours.sort_unstable();
            for segment in near.iter().filter(|segment| !ends(segment).contains(&point)) {
                let [a, b] = ends(segment);
                if !self.touches(surface, point, [a, b]) {
                    continue;
                }
                match [a, b].into_iter().find(|&end| self.touches(surface, point, [end, end])) {
                    Some(end) if neighbours.binary_search(&end).is_ok() => {}
                    Some(end) => twins.join([point, end]),
                    None if is_end[point] => {
                        let part = surface.foot(place, index.ends(*segment));
                        touches.push(Touch { segment: *segment, part, point });
                    }
                    None => {}
                }
            }
            check_crossings(touches.len(), self.points.len())?;
        }
        Ok((twins, touches))
    }

    /// Whether a point is closer than a step to a segment. On a plane that is decided exactly,
    /// since coordinates that were rounded to the step often differ by just one.
    fn touches(&self, surface: Surface, point: usize, ends: [usize; 2]) -> bool {
        let (place, drawn) = (self.points[point].1, ends.map(|end| self.points[end].1));
        let gap = surface.flat_distance(place, surface.between(drawn, surface.foot(place, drawn)));
        if surface != Surface::Plane {
            return gap < step(surface);
        }
        // The foot takes a dozen operations, each with an error of half a unit in the last place.
        let size =
            [place, drawn[0], drawn[1]].as_flattened().iter().map(|it| it.abs()).sum::<f64>();
        let error = 32.0 * f64::EPSILON * size;
        if (gap - step(surface)).abs() > error {
            return gap < step(surface);
        }
        let [p, a, b] = [point, ends[0], ends[1]].map(|number| self.points[number].0);
        squared_gap(p, a, b) < Rational::new(1, Integer::from(100).pow(measured_places(surface)))
    }

    fn insert(&mut self, mut touches: Vec<Touch>) {
        touches.sort_by(|a, b| a.segment.cmp(&b.segment).then(a.part.total_cmp(&b.part)));
        for touches in touches.chunk_by(|a, b| a.segment.0 == b.segment.0) {
            let line = &mut self.lines[touches[0].segment.0];
            let (old, mut touches) = (std::mem::take(line), touches.iter().peekable());
            for (k, &(point, height)) in old.iter().enumerate() {
                line.push((point, height));
                while let Some(touch) = touches.next_if(|touch| touch.segment.1 == k) {
                    line.push((touch.point, height + touch.part * (old[k + 1].1 - height)));
                }
            }
        }
    }
}

fn squared_gap(point: &Point, a: &Point, b: &Point) -> Rational {
    let [[px, py], [bx, by]] = [point, b].map(|(x, y)| [x - &a.0, y - &a.1]);
    let (along, squared_length) = (&px * &bx + &py * &by, &bx * &bx + &by * &by);
    let part = match squared_length.is_zero() {
        true => Rational::zero(),
        false => (along / squared_length).clamp(Rational::zero(), Rational::one()),
    };
    let [x, y] = [px - &part * bx, py - &part * by];
    &x * &x + &y * &y
}
