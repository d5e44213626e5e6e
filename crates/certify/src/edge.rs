//! Cuts one edge into boxes until each has a rule.

use std::cell::OnceCell;

use equiloc_verify::Number;
use equiloc_verify::rules::{Cell, Goal, Step, View};

use crate::convert::{number, rational};
use crate::guide::{Guide, Origin, Region, Tangent};
use crate::rounding::{middle, simplest};
use crate::{CertifyError, Poll};

type Outcome<T> = Result<T, CertifyError>;

pub(crate) struct EdgeSearch<'a, G: Guide> {
    guide: &'a mut G,
    edge: usize,
    view: &'a View<'a>,
    poll: Poll<'a>,
    /// The distinct bottleneck points, in order. Most edges are settled without them.
    bottlenecks: OnceCell<Vec<Number>>,
}

impl<'a, G: Guide> EdgeSearch<'a, G> {
    pub(crate) fn new(guide: &'a mut G, edge: usize, view: &'a View<'a>, poll: Poll<'a>) -> Self {
        Self { guide, edge, view, poll, bottlenecks: OnceCell::new() }
    }

    /// The steps that cover the edge, in prefix order.
    pub(crate) fn run(mut self) -> Outcome<Vec<Step<G::When>>> {
        let (mut open, mut steps) = (vec![Region::whole()], Vec::new());
        while let Some(region) = open.pop() {
            let tangent = self.tangent(&middle(&region.stretch), &region)?;
            if let Some(rule) = self.single(&tangent, &region) {
                steps.push(rule);
                continue;
            }
            let Some(x) = self.cut_among_bottlenecks(&region.stretch) else {
                steps.extend(self.cover_primary(region)?);
                continue;
            };
            let mut halves = [region.clone(), region];
            // A form that keeps a good share of its height along the stretch failed in time only.
            if G::CUTS_TIME && tangent.lowest_end() * &4.into() >= tangent.height {
                let u = middle(&halves[0].range);
                (halves[0].range[0], halves[1].range[1]) = (u.clone(), u.clone());
                steps.push(Step::CutTime(u));
            } else {
                (halves[0].stretch[0], halves[1].stretch[1]) = (x.clone(), x.clone());
                steps.push(Step::CutEdge(x));
            }
            open.extend(halves);
        }
        Ok(steps)
    }

    /// A cut that parts the bottleneck points inside the stretch, if there are any.
    fn cut_among_bottlenecks(&self, [start, end]: &[Number; 2]) -> Option<Number> {
        let all = self.bottlenecks.get_or_init(|| {
            let mut points: Vec<Number> = self.view.bottlenecks().collect();
            points.sort();
            points.dedup();
            points
        });
        let inside = &all[all.partition_point(|x| x <= start)..all.partition_point(|x| x < end)];
        let last = inside.len().checked_sub(1)?;
        let spread = if last < 2 { [0, 0] } else { [last / 3, last - last / 3] };
        let [low, high] = spread.map(|k| rational(&inside[k]));
        Some(number(&simplest(&low, &high)))
    }

    /// Covers a stretch without bottleneck points, cutting time alone.
    ///
    /// Two forms give the exact minimum of G on such a stretch for as long as the same two
    /// attain it. Halving finds the times at which that changes, and neighbours that can share a
    /// rule are joined again, so the number of boxes hardly depends on the width of the interval.
    fn cover_primary(&mut self, Region { stretch, range }: Region) -> Outcome<Vec<Step<G::When>>> {
        let region = |start: &Number, end: &Number| Region {
            stretch: stretch.clone(),
            range: [start.clone(), end.clone()],
        };
        let [mut start, end] = range;
        let mut ends = vec![end];
        let mut settled: Vec<(Number, Step<G::When>)> = Vec::new();
        while let Some(end) = ends.pop() {
            if !settled.last().is_some_and(|(from, rule)| self.holds(rule, &region(from, &end))) {
                let open = region(&start, &end);
                let Some(rule) = self.convex_rule(&open)? else {
                    ends.extend([end, middle(&open.range)]);
                    continue;
                };
                while let Some((from, _)) =
                    settled.pop_if(|(from, _)| self.holds(&rule, &region(from, &end)))
                {
                    start = from;
                }
                settled.push((start, rule));
            }
            start = end;
        }
        let mut steps = Vec::new();
        let mut boxes = settled.into_iter().peekable();
        while let Some((_, rule)) = boxes.next() {
            steps.extend(boxes.peek().map(|(next, _)| Step::CutTime(next.clone())));
            steps.push(rule);
        }
        Ok(steps)
    }

    /// Closes in on the minimum of G, which is convex here, between a falling form and a rising
    /// one. Gives up once they are nearly the best there are, since then the range is too long.
    fn convex_rule(&mut self, region: &Region) -> Outcome<Option<Step<G::When>>> {
        let mut bracket = region.stretch.clone();
        let mut sides = [None, None];
        loop {
            let x = middle(&bracket);
            let tangent = self.tangent(&x, region)?;
            if let Some(rule) = self.single(&tangent, region) {
                return Ok(Some(rule));
            }
            let side = usize::from(tangent.ends[0] <= tangent.ends[1]);
            (bracket[side], sides[side]) = (x, Some(tangent));
            let (x, slack) = lowest_point(&sides, &region.stretch);
            if slack < 0.into() {
                continue;
            }
            if let [Some(falling), Some(rising)] = &sides {
                let rule = Step::Pair(falling.anchor.clone(), rising.anchor.clone());
                if self.holds(&rule, region) {
                    return Ok(Some(rule));
                }
            }
            if G::CUTS_TIME && &self.tangent(&x, region)?.height * &15.into() <= &slack * &16.into()
            {
                return Ok(None);
            }
        }
    }

    fn tangent(&mut self, x: &Number, region: &Region) -> Outcome<Tangent<G::When>> {
        (self.poll)()?;
        self.guide.tangent(Origin::Edge(self.edge), self.view, x, region)
    }

    fn single(&self, tangent: &Tangent<G::When>, region: &Region) -> Option<Step<G::When>> {
        let rule = Step::Form(tangent.anchor.clone());
        (tangent.clears() && (!G::CUTS_TIME || self.holds(&rule, region))).then_some(rule)
    }

    fn holds(&self, rule: &Step<G::When>, region: &Region) -> bool {
        let cell = Cell { stretch: region.stretch.each_ref(), range: region.range.each_ref() };
        match rule {
            Step::Form(anchor) => self.guide.goal().form_holds(self.view, anchor, cell),
            Step::Pair(a, b) => self.guide.goal().pair_holds(self.view, [a, b], cell),
            Step::CutEdge(_) | Step::CutTime(_) => false,
        }
    }
}

/// Where the larger of a falling and a rising form is least, and its slack there.
fn lowest_point<When>(
    sides: &[Option<Tangent<When>>; 2],
    [start, end]: &[Number; 2],
) -> (Number, Number) {
    match sides {
        [Some(Tangent { ends: [l1, r1], .. }), Some(Tangent { ends: [l2, r2], .. })] => {
            let part = &(l1 - l2) / &(&(l1 - l2) + &(r2 - r1));
            let between = |a: &Number, b: &Number| a + &(&part * &(b - a));
            (number(&rational(&between(start, end))), between(l1, r1))
        }
        [Some(falling), None] => (end.clone(), falling.ends[1].clone()),
        [None, Some(rising)] => (start.clone(), rising.ends[0].clone()),
        [None, None] => unreachable!("one side has just been set"),
    }
}
