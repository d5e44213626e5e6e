//! One answer against the exact solution.

use equiloc_exact::{Algebraic, Rational};
use equiloc_solve::{Criterion, Place, Planner, Site, Solution, SolveError, Solver};

use crate::Answer;

/// What an answer is worth. Of the faults that an answer has, the last in this list counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The site is exactly optimal.
    Optimal,
    /// The gap is positive, but within the tolerance.
    WithinTolerance,
    /// The claimed value is not that of the site.
    WrongValue,
    /// The gap is beyond the tolerance.
    Suboptimal,
    /// The claimed value is below the optimum, so no site has it.
    ImpossibleValue,
    /// The facility may not stand at the site, so its gap may be negative.
    NotAllowed,
}

impl Verdict {
    pub(crate) const ALL: [Self; 6] = [
        Self::Optimal,
        Self::WithinTolerance,
        Self::WrongValue,
        Self::Suboptimal,
        Self::ImpossibleValue,
        Self::NotAllowed,
    ];

    /// The verdict in words.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::WithinTolerance => "within tolerance",
            Self::WrongValue => "wrong value",
            Self::Suboptimal => "suboptimal",
            Self::ImpossibleValue => "impossible value",
            Self::NotAllowed => "not allowed",
        }
    }

    /// Whether both the gap and the claimed value are within the tolerance.
    pub fn passes(self) -> bool {
        self <= Self::WithinTolerance
    }
}

/// The exact measures of one answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// What was claimed.
    pub answer: Answer,
    /// The true value of the claimed site.
    pub attained: Algebraic,
    /// The least value of any allowed site.
    pub optimum: Algebraic,
    /// `attained − optimum`.
    pub gap: Algebraic,
    /// `gap / optimum`, unless a gap meets an optimum of 0.
    pub relative_gap: Option<Algebraic>,
    /// The claimed value less `attained`, if a value was claimed.
    pub value_error: Option<Algebraic>,
    /// The distance through the network to the nearest optimal site, or 0 if that is not known.
    pub distance: Algebraic,
    /// Whether it is. It is not where no way leads there, in a matrix, or for a plan.
    pub is_distance_known: bool,
    /// The sum of it.
    pub verdict: Verdict,
}

impl Finding {
    pub(crate) fn of_site(
        solver: &Solver,
        answer: Answer,
        solution: &Solution,
        tolerance: &Rational,
    ) -> Result<Self, SolveError> {
        if !answer.plan.is_empty() {
            return Err(SolveError::PlanSize { found: answer.plan.len(), facilities: 1 });
        }
        let values =
            [solver.evaluate(&answer.site, &answer.criterion)?.value, solution.value.clone()];
        let (is_allowed, distance) =
            (solver.allows(&answer.site), distance_to_optima(solver, &answer, solution)?);
        Ok(Self::new(answer, values, is_allowed, distance, tolerance))
    }

    pub(crate) fn of_plan(
        planner: &Planner,
        answer: Answer,
        optimum: &Algebraic,
        tolerance: &Rational,
    ) -> Result<Self, SolveError> {
        if answer.plan.is_empty() {
            return Err(SolveError::PlanSize { found: 1, facilities: planner.facilities() });
        }
        let values = [planner.evaluate(&answer.plan, &answer.criterion)?.value, optimum.clone()];
        let is_allowed = planner.allows(&answer.plan)?;
        Ok(Self::new(answer, values, is_allowed, None, tolerance))
    }

    fn new(
        answer: Answer,
        [attained, optimum]: [Algebraic; 2],
        is_allowed: bool,
        distance: Option<Algebraic>,
        tolerance: &Rational,
    ) -> Self {
        let gap = &attained - &optimum;
        let relative_gap = match (gap.sign().is_eq(), optimum.sign().is_eq()) {
            (true, _) => Some(gap.clone()),
            (false, true) => None,
            // Dividing the gap would pair up the optimum's conjugates a second time.
            (false, false) => Some(&(&attained / &optimum) - &Algebraic::from(1)),
        };
        let value_error = answer.value.as_ref().map(|value| &Algebraic::from(value) - &attained);
        let exceeds = |error: &Algebraic| error.abs().cmp_rational(tolerance).is_gt();
        let verdict = match &answer.value {
            _ if !is_allowed => Verdict::NotAllowed,
            Some(value) if optimum.cmp_rational(&(value + tolerance)).is_gt() => {
                Verdict::ImpossibleValue
            }
            _ if exceeds(&gap) => Verdict::Suboptimal,
            _ if value_error.as_ref().is_some_and(exceeds) => Verdict::WrongValue,
            _ if gap.sign().is_gt() => Verdict::WithinTolerance,
            _ => Verdict::Optimal,
        };
        let (is_distance_known, distance) = (distance.is_some(), distance.unwrap_or(0.into()));
        Self {
            answer,
            attained,
            optimum,
            gap,
            relative_gap,
            value_error,
            distance,
            is_distance_known,
            verdict,
        }
    }

    pub(crate) fn known_distance(&self) -> Option<&Algebraic> {
        self.is_distance_known.then_some(&self.distance)
    }
}

/// It is the length of a trip between the two, in the answer's scenario or else in the first.
/// A path to a segment enters its edge at an end, unless it starts on that edge.
fn distance_to_optima(
    solver: &Solver,
    Answer { site, criterion, .. }: &Answer,
    solution: &Solution,
) -> Result<Option<Algebraic>, SolveError> {
    let instance = solver.instance();
    let t = if let Criterion::Static(t) = criterion { t } else { instance.interval().0 };
    let distances = solver.distances_at(site, t)?;
    let legs = Algebraic::from(Rational::from(instance.travel().leg_count()));
    let from = |vertex: usize, along: &Algebraic| {
        distances[vertex].as_ref().map(|way| &Algebraic::from(way) + &(along * &legs))
    };
    let mut ways = Vec::new();
    for optimum in &solution.optima {
        match &optimum.place {
            Place::Vertex(vertex) if *site == Site::Vertex(*vertex) => return Ok(Some(0.into())),
            // A matrix has the distances of clients, and none between two sites.
            Place::Vertex(_) if instance.matrix().is_some() => {}
            Place::Vertex(vertex) => ways.extend(from(*vertex, &0.into())),
            Place::Segment { edge, start, end } => {
                let ends = &instance.edges()[*edge];
                ways.extend(from(ends.from, start));
                ways.extend(from(ends.to, &(&Algebraic::from(&ends.length) - end)));
                if let Site::OnEdge { edge: own, offset } = site
                    && own == edge
                {
                    let offset = Algebraic::from(offset);
                    ways.push(&(&offset - (&offset).clamp(start, end)).abs() * &legs);
                }
            }
        }
    }
    Ok(ways.into_iter().min())
}
