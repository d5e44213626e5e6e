//! Why the rules of a cover leave no point out.

use crate::certificate::{Ball, Cover, EdgeCover, Step};
use crate::error::{require, unproven};
use crate::goal::{Cell, Goal};
use crate::network::Network;
use crate::view::View;
use crate::{Number, Rejection};

/// Returns an error when the caller wants the check to stop.
pub(crate) type Poll<'a> = &'a dyn Fn() -> Result<(), Rejection>;

/// How far the balls reach beyond each vertex.
pub struct Reach<'a> {
    network: &'a Network<'a>,
    /// The largest radius − distance, scaled and at least 0, with the centre that gives it.
    beyond: Vec<Option<(Number, usize)>>,
}

impl<'a> Reach<'a> {
    /// The reach of no balls.
    pub fn new(network: &'a Network<'a>) -> Self {
        Self { network, beyond: vec![None; network.instance.neighbours.len()] }
    }

    /// Adds a ball.
    pub fn add<When>(&mut self, ball: &Ball<When>) {
        let radius = &ball.radius * &self.network.instance.scale;
        let whole = radius.floor();
        for (best, distance) in self.beyond.iter_mut().zip(&*self.network.distances(ball.centre)) {
            if *distance <= whole {
                *best = best.take().max(Some((&radius - &distance.into(), ball.centre)));
            }
        }
    }

    /// The centres of two balls that cover an edge between them, one from each end.
    pub fn covering(&self, edge: usize) -> Option<[usize; 2]> {
        let instance = self.network.instance;
        let [Some(from), Some(to)] = instance.ends[edge].map(|end| &self.beyond[end]) else {
            return None;
        };
        (&from.0 + &to.0 >= Number::from(&instance.lengths[edge])).then_some([from.1, to.1])
    }
}

/// Checks that every rule holds, and that every point of the network has one.
pub(crate) fn check_cover<G: Goal<When: Clone>>(
    goal: &G,
    cover: &Cover<G::When>,
    poll: Poll,
) -> Result<(), Rejection> {
    let network = goal.network();
    let mut reach = Reach::new(network);
    for (k, ball) in cover.balls.iter().enumerate() {
        poll()?;
        check_ball(goal, ball).map_err(|fault| fault.within(format!("ball {k}")))?;
        reach.add(ball);
    }
    let mut listed = vec![false; network.instance.ends.len()];
    for EdgeCover { edge, steps } in &cover.edges {
        let within = |fault: Rejection| fault.within(format!("edge {edge}"));
        require(listed.get(*edge) == Some(&false), "it is unknown or repeated").map_err(within)?;
        check_steps(goal, &View::of_edge(network, *edge), steps, poll).map_err(within)?;
        listed[*edge] = true;
    }
    match (0..listed.len()).find(|&edge| !listed[edge] && reach.covering(edge).is_none()) {
        Some(edge) => Err(unproven(format!("edge {edge} is not covered"))),
        // Every vertex lies on an edge, unless it is the only one.
        None => require(!listed.is_empty() || !cover.balls.is_empty(), "the vertex is not covered"),
    }
}

fn check_ball<G: Goal<When: Clone>>(goal: &G, ball: &Ball<G::When>) -> Result<(), Rejection> {
    let network = goal.network();
    require(ball.centre < network.instance.neighbours.len(), "its centre is no vertex")?;
    require(!ball.radius.is_negative(), "its radius is negative")?;
    require(goal.ball_holds(&View::of_vertex(network, ball.centre), ball), "it does not hold")
}

/// The open boxes and the settled ones together are always the whole edge and span.
fn check_steps<G: Goal>(
    goal: &G,
    view: &View,
    steps: &[Step<G::When>],
    poll: Poll,
) -> Result<(), Rejection> {
    let whole = [&0.into(), &1.into()];
    let mut open = vec![Cell { stretch: whole, range: whole }];
    for (k, step) in steps.iter().enumerate() {
        poll()?;
        let cell = open.pop().ok_or_else(|| unproven(format!("step {k} has no box left")))?;
        let holds = match step {
            Step::CutEdge(x) => halves(cell.stretch, x)
                .map(|halves| open.extend(halves.map(|stretch| Cell { stretch, ..cell })))
                .is_some(),
            Step::CutTime(u) => halves(cell.range, u)
                .map(|halves| open.extend(halves.map(|range| Cell { range, ..cell })))
                .is_some(),
            Step::Form(anchor) => goal.form_holds(view, anchor, cell),
            Step::Pair(first, second) => goal.pair_holds(view, [first, second], cell),
        };
        if !holds {
            return Err(unproven(format!("step {k} does not hold")));
        }
    }
    require(open.is_empty(), "a box is not covered")
}

/// The second half and then the first, as a stack wants them, if the cut lies inside.
fn halves<'a>([start, end]: [&'a Number; 2], cut: &'a Number) -> Option<[[&'a Number; 2]; 2]> {
    (start < cut && cut < end).then_some([[cut, end], [start, cut]])
}
