//! What a site costs against the median site, and who pays.

use equiloc_exact::{Algebraic, Rational};
use equiloc_solve::{
    Criterion, Objective, Outcome, Place, Planner, Plans, Site, SolveError, Solver, Unreached,
};

use crate::criteria::lacks_optimum;
use crate::subject::Subject;
use crate::today::{ask_today, unstoppable};

/// How many of the worst-off clients are named.
const NAMED_CLIENTS: usize = 5;

/// One site beside the median site of each scenario.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The site, as a place that is one point. For a plan it is the last.
    pub site: Place,
    /// The sites of a plan, or else none.
    pub plan: Vec<usize>,
    /// One for each scenario, in order, unless there is no median to compare with.
    pub scenarios: Vec<Comparison>,
    /// Why there is none.
    pub no_median: Option<SolveError>,
    /// The five clients who travel farthest, each with its distance. Among equals the first go first.
    /// Where distances differ by scenario, the greatest counts.
    pub worst_off: Vec<(usize, Algebraic)>,
    /// The clients that have no way in some scenario.
    pub unreached: Vec<Unreached>,
}

/// Two sites in one scenario.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// The scenario.
    pub t: Rational,
    /// What the clients travel with no new facility, if the existing ones reach every client.
    pub today: Option<Outcome>,
    /// The site that is explained.
    pub optimum: Standing,
    /// The first allowed site of least mean distance in this scenario.
    pub median: Standing,
}

/// One site in one scenario.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Standing {
    /// The site, as a place that is one point. For a plan it is the last.
    pub site: Place,
    /// The sites of a plan, or else none.
    pub plan: Vec<usize>,
    /// What the clients travel.
    pub outcome: Outcome,
    /// The share of the demand that the site serves.
    pub share_served: Rational,
}

impl Standing {
    pub(crate) fn new(subject: &Subject, t: &Rational) -> Result<Self, SolveError> {
        let (site, plan) = (subject.site.clone(), subject.plan.clone());
        let (outcome, share_served) =
            (subject.solver().outcome(&site, t)?, subject.share_served(t)?);
        Ok(Self { site, plan, outcome, share_served })
    }
}

impl Explanation {
    /// Explains the start of a place in each of these scenarios.
    pub fn new(solver: &Solver, place: &Place, times: &[Rational]) -> Result<Self, SolveError> {
        let medians = median_solver(solver)?;
        Self::of(&Subject::site(solver, place), solver, times, |t| {
            let median = medians.solve(&Criterion::Static(t.clone()))?;
            Standing::new(&Subject::site(solver, &median.optima[0].place), t)
        })
    }

    /// The same for a plan, beside the plans of least mean distance.
    pub fn of_plan(
        planner: &Planner,
        plan: &[usize],
        times: &[Rational],
    ) -> Result<Self, SolveError> {
        let solver = median_solver(planner.solver())?;
        let medians = planner.for_solver(&solver)?;
        Self::of(&Subject::plan(planner, plan)?, &unstoppable(planner.solver())?, times, |t| {
            let median = medians.solve(&Criterion::Static(t.clone()));
            match median {
                Ok(Plans { entries, bounds: None, .. }) => {
                    Standing::new(&Subject::plan(planner, &entries[0].sites)?, t)
                }
                Ok(_) | Err(SolveError::Cancelled) => {
                    Err(SolveError::Stopped { what: "the median was proven" })
                }
                Err(other) => Err(other),
            }
        })
    }

    fn of(
        subject: &Subject,
        for_today: &Solver,
        times: &[Rational],
        median: impl Fn(&Rational) -> Result<Standing, SolveError>,
    ) -> Result<Self, SolveError> {
        let compare = |t: &Rational| {
            let today = ask_today(for_today, |today| for_today.outcome(&today.site, t))?;
            Ok(Comparison {
                today,
                t: t.clone(),
                median: median(t)?,
                optimum: Standing::new(subject, t)?,
            })
        };
        let (scenarios, no_median) = match times.iter().map(compare).collect() {
            Err(reason) if lacks_optimum(&reason) => (Vec::new(), Some(reason)),
            scenarios => (scenarios?, None),
        };
        let (solver, site, plan) = (subject.solver(), subject.site.clone(), subject.plan.clone());
        let (worst_off, unreached) = (worst_off(solver, &site, times)?, solver.unreached(&site)?);
        Ok(Self { site, plan, scenarios, no_median, worst_off, unreached })
    }
}

fn median_solver<'a>(solver: &'a Solver) -> Result<Solver<'a>, SolveError> {
    Ok(Solver::new(solver.instance(), Objective::Median)?.with_monitor(solver.monitor()))
}

/// Each given scenario, or the one of a static problem.
pub(crate) fn times_to_explain<'a>(solver: &'a Solver, criterion: &'a Criterion) -> &'a [Rational] {
    if let Criterion::Static(t) = criterion {
        std::slice::from_ref(t)
    } else {
        solver.instance().times()
    }
}

fn worst_off(
    solver: &Solver,
    place: &Place,
    times: &[Rational],
) -> Result<Vec<(usize, Algebraic)>, SolveError> {
    let vertices = solver.instance().vertices();
    let mut farthest = Vec::new();
    for (shift, mut rests) in ways(solver, place, times)? {
        rests.retain(|(vertex, _)| vertices[*vertex].is_client());
        rests.sort_by(|a, b| b.1.cmp(&a.1));
        let named = rests.into_iter().take(NAMED_CLIENTS);
        farthest.extend(named.map(|(vertex, rest)| (vertex, &Algebraic::from(rest) + &shift)));
    }
    farthest.sort_by(|a, b| b.1.cmp(&a.1).then(a.0.cmp(&b.0)));
    farthest.truncate(NAMED_CLIENTS);
    Ok(farthest)
}

/// Vertices whose distances are one shared number, which may be irrational, plus a rational each.
type Way = (Algebraic, Vec<(usize, Rational)>);

/// From the offset x a client travels x + a, b − x, or c to an existing facility: whichever is least.
fn ways(solver: &Solver, place: &Place, times: &[Rational]) -> Result<Vec<Way>, SolveError> {
    let (instance, from) = (solver.instance(), |vertex| solver.travelled(&Site::Vertex(vertex)));
    let (edge, x) = match place {
        Place::Vertex(vertex) => return Ok(vec![(0.into(), longest(solver, *vertex, times)?)]),
        Place::Segment { edge, start, .. } => (*edge, start),
    };
    let legs = Rational::from(instance.travel().leg_count());
    let x = &(x * &Algebraic::from(&legs));
    let count = instance.edges().len();
    let edge = instance.edges().get(edge).ok_or(SolveError::NoSuchEdge { edge, count })?;
    let caps = instance.existing().first().map(|&facility| from(facility)).transpose()?;
    let mut ways = [x.clone(), -x, 0.into()].map(|shift| (shift, Vec::new()));
    for (vertex, (a, b)) in from(edge.from)?.into_iter().zip(from(edge.to)?).enumerate() {
        let b = b + &edge.length * &legs;
        let is_capped = |c: &&Rational| {
            x.cmp_rational(&(*c - &a)).is_ge() && x.cmp_rational(&(&b - *c)).is_le()
        };
        let (way, rest) = match caps.as_ref().map(|caps| &caps[vertex]).filter(is_capped) {
            Some(c) => (2, c.clone()),
            None if x.cmp_rational(&b.midpoint(&-&a)).is_le() => (0, a),
            None => (1, b),
        };
        ways[way].1.push((vertex, rest));
    }
    Ok(ways.into())
}

/// Each vertex that has a way in one of the scenarios, with the longest that it travels in them.
fn longest(
    solver: &Solver,
    site: usize,
    times: &[Rational],
) -> Result<Vec<(usize, Rational)>, SolveError> {
    let instance = solver.instance();
    let times = if instance.has_distances_by_scenario() { times } else { &instance.times()[..1] };
    let mut longest = vec![None; instance.vertices().len()];
    for t in times {
        let travelled = solver.travelled_at(&Site::Vertex(site), t)?;
        longest = longest.into_iter().zip(travelled).map(|(old, new)| old.max(new)).collect();
    }
    Ok((0..).zip(longest).filter_map(|(vertex, distance)| Some((vertex, distance?))).collect())
}
