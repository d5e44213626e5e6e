//! All that is asked of one site, which may lie at an irrational offset.

use equiloc_exact::{Algebraic, Rational};
use equiloc_solve::{Criterion, Evaluation, Outcome, Place, Site, SolveError, Solver, Unreached};

use crate::criteria::{Missing, ask_each};
use crate::place::{served_from, start_of};

/// How good one site is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assessment {
    /// The site, as a place that is one point.
    pub site: Place,
    /// Whether the facility may stand there. If not, its regret may be negative.
    pub is_allowed: bool,
    /// The clients that it leaves with no way to a facility.
    pub unreached: Vec<Unreached>,
    /// Its scores.
    pub scores: Scores,
}

/// A site's scores over all scenarios, or in one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scores {
    /// Its worst case under each criterion that has one, and the other criteria. A scenario in
    /// which it has no scores is among those.
    Worst(Vec<(Criterion, Evaluation)>, Vec<Missing>),
    /// Its measures in one scenario.
    At(Box<ScenarioScores>),
}

/// A site in one scenario, against the best site there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScenarioScores {
    /// The scenario.
    pub t: Rational,
    /// What the clients travel.
    pub outcome: Outcome,
    /// The share of the demand that the site serves.
    pub share_served: Rational,
    /// G*, the least objective of any allowed site.
    pub optimum: Algebraic,
    /// G − G*.
    pub regret: Algebraic,
    /// G/G* − 1, unless G* is 0.
    pub relative_regret: Option<Algebraic>,
}

impl Assessment {
    /// Scores the start of a place under one criterion, or else under each robust one.
    pub fn new(
        solver: &Solver,
        place: &Place,
        criterion: Option<Criterion>,
    ) -> Result<Self, SolveError> {
        let scores = if let Some(Criterion::Static(t)) = criterion {
            match scores_at(solver, place, t.clone()) {
                Err(
                    reason @ (SolveError::Unreached { .. } | SolveError::NoSiteReachesAll { .. }),
                ) => {
                    let criterion = Criterion::Static(t);
                    Scores::Worst(Vec::new(), vec![Missing { criterion, reason }])
                }
                scores => Scores::At(scores?.into()),
            }
        } else {
            let (worst, missing) =
                ask_each(criterion, Criterion::ROBUST, |criterion| match place {
                    Place::Vertex(vertex) => solver.evaluate(&Site::Vertex(*vertex), criterion),
                    Place::Segment { edge, start, .. } => {
                        solver.evaluate_on_edge(*edge, start, criterion)
                    }
                })?;
            Scores::Worst(worst, missing)
        };
        let instance = solver.instance();
        let is_allowed = solver.allows(&match *place {
            Place::Vertex(vertex) => Site::Vertex(vertex),
            Place::Segment { edge, ref start, .. } => {
                // An irrational offset is inside its edge, where all points are allowed or none.
                let middle = || instance.edges()[edge].length.midpoint(&Rational::zero());
                Site::OnEdge { edge, offset: start.to_rational().unwrap_or_else(middle) }
            }
        });
        Ok(Self { site: start_of(place), is_allowed, unreached: solver.unreached(place)?, scores })
    }
}

fn scores_at(solver: &Solver, place: &Place, t: Rational) -> Result<ScenarioScores, SolveError> {
    let (outcome, share_served) = (solver.outcome(place, &t)?, served_from(solver, place, &t)?);
    let optimum = solver.solve(&Criterion::Static(t.clone()))?.value;
    let regret = &outcome.objective - &optimum;
    let relative_regret = optimum.sign().is_ne().then(|| &regret / &optimum);
    Ok(ScenarioScores { t, outcome, share_served, optimum, regret, relative_regret })
}
