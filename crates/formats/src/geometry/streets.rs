//! The one rule for whether two edges between the same vertices are one street.
//!
//! They are, unless their `osmid`s differ or they are drawn apart. An edge with no line of its own
//! counts as straight, or as the way back along a line of just its length.

use equiloc_crs::{Surface, Xy};

use super::measure::{rough_length, step};
use crate::draft::{Draft, Link};

/// A link is compared with so many of the streets before it, in the order of their middles. That
/// keeps the time linear however many streets join two vertices.
const COMPARED: usize = 16;

/// The links of one street, by the way in which they run along it.
pub(crate) type Street<'a> = [Vec<&'a Link>; 2];

/// Visits each street. A loop's two ways are told apart by its shape, or else by turns.
pub(crate) fn for_each_street<'a>(
    draft: &Draft,
    links: impl IntoIterator<Item = &'a Link>,
    mut visit: impl FnMut(Street<'a>),
) {
    let surface = draft.surface();
    let key = |link: &'a Link| {
        let edge = &draft.edges[link.edge];
        (edge.from.min(edge.to), edge.from.max(edge.to), link.ways.as_deref())
    };
    let mut links: Vec<&Link> = links.into_iter().collect();
    links.sort_by_key(|link| key(link));
    for parallel in links.chunk_by(|a, b| key(a) == key(b)) {
        if parallel.len() == 1 || parallel.iter().all(|it| draft.edges[it.edge].shape.is_empty()) {
            let mut street = Street::default();
            for (turn, &link) in parallel.iter().enumerate() {
                let edge = &draft.edges[link.edge];
                let is_back =
                    if edge.from == edge.to { turn % 2 == 1 } else { edge.from > edge.to };
                street[usize::from(is_back)].push(link);
            }
            visit(street);
        } else {
            by_course(draft, surface, parallel).into_iter().for_each(&mut visit);
        }
    }
}

/// A link's line, from the earlier of its vertices.
struct Course<'a> {
    link: &'a Link,
    line: Vec<Xy>,
    is_back: bool,
}

fn by_course<'a>(draft: &Draft, surface: Surface, parallel: &[&'a Link]) -> Vec<Street<'a>> {
    let course = |link: &&'a Link| {
        let (edge, mut line) = (&draft.edges[link.edge], draft.line(link.edge));
        let is_back = edge.from > edge.to;
        if is_back {
            line.reverse();
        }
        let [x, y] = Walk::new(surface, &line).at(0.5);
        let is_undrawn = link.slack.is_none() && link.ways.is_none();
        // No usual family of streets lies across this direction.
        ((is_undrawn, 0.8 * x + 0.6 * y), Course { link, line, is_back })
    };
    let mut courses: Vec<_> = parallel.iter().map(course).collect();
    courses.sort_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let is_loop = draft.edges[parallel[0].edge].from == draft.edges[parallel[0].edge].to;
    let length = |link: &Link| &draft.edges[link.edge].length;

    let mut streets: Vec<(Course, Street)> = Vec::new();
    for ((is_undrawn, _), course) in courses {
        let side = |first: &Course, street: &Street| {
            let own = usize::from(course.is_back);
            let slack = first.link.slack.unwrap_or(0.0) + course.link.slack.unwrap_or(0.0);
            let alike = |line: &[Xy]| are_alike(surface, &first.line, line, slack);
            let backwards = || course.line.iter().rev().copied().collect::<Vec<_>>();
            match (alike(&course.line), is_loop && alike(&backwards())) {
                (true, true) => Some(usize::from(street[1].len() < street[0].len())),
                (true, false) => Some(own),
                (false, true) => Some(1),
                (false, false) => {
                    let is_way_back =
                        street[own].is_empty() && length(first.link) == length(course.link);
                    (is_undrawn && is_way_back).then_some(own)
                }
            }
        };
        let mut recent = streets.iter_mut().rev().take(COMPARED);
        match recent.find_map(|(first, street)| Some((side(first, street)?, street))) {
            Some((side, street)) => street[side].push(course.link),
            None => {
                let mut street = Street::default();
                street[usize::from(course.is_back)].push(course.link);
                streets.push((course, street));
            }
        }
    }
    streets.into_iter().map(|(_, street)| street).collect()
}

/// Whether two lines keep together, as far as they are precise. Programs draw the two directions
/// of a street a little apart, which shows in the `slack` by which they miss their vertices.
fn are_alike(surface: Surface, a: &[Xy], b: &[Xy], slack: f64) -> bool {
    let is_close = |p: Xy, q: Xy| surface.flat_distance(p, q) <= 4.0 * step(surface) + slack;
    if a.len() == b.len() && a.iter().zip(b).all(|(&p, &q)| is_close(p, q)) {
        return true;
    }
    // Either may have more points. Each is held against the other's segment at that part of the way.
    [[a, b], [b, a]].into_iter().all(|[one, other]| {
        let (own, mut walk) = (Walk::new(surface, one), Walk::new(surface, other));
        let mut walked = 0.0;
        one.windows(2).all(|pair| {
            walked += surface.flat_distance(pair[0], pair[1]);
            walk.at(walked / own.length);
            let near =
                other[walk.segment.saturating_sub(1)..].windows(2).take(3).map(|it| [it[0], it[1]]);
            near.into_iter()
                .any(|it| is_close(pair[1], surface.between(it, surface.foot(pair[1], it))))
        })
    })
}

/// Goes along a line, and never back.
struct Walk<'a> {
    surface: Surface,
    line: &'a [Xy],
    length: f64,
    segment: usize,
    /// The length before that segment.
    passed: f64,
}

impl<'a> Walk<'a> {
    fn new(surface: Surface, line: &'a [Xy]) -> Self {
        Self { surface, line, length: rough_length(surface, line), segment: 0, passed: 0.0 }
    }

    /// Goes on to this part of the way, from 0 to 1.
    fn at(&mut self, part: f64) -> Xy {
        while let [a, b, ref rest @ ..] = self.line[self.segment..] {
            let (step, left) = (self.surface.flat_distance(a, b), part * self.length - self.passed);
            if left <= step || rest.is_empty() {
                return self.surface.between([a, b], if step > 0.0 { left / step } else { 0.0 });
            }
            (self.segment, self.passed) = (self.segment + 1, self.passed + step);
        }
        Xy::default()
    }
}
