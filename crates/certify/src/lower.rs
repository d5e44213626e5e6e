//! Forms for the lower bound, drawn from a few scenarios that grow in number as needed.

use equiloc_exact::Rational;
use equiloc_solve::Site;
use equiloc_verify::Number;
use equiloc_verify::rules::{Anchor, Scenario, SomeTime, View};

use crate::CertifyError;
use crate::convert::rational;
use crate::guide::{Guide, Origin, Region, Tangent};
use crate::oracle::Oracle;

pub(crate) struct LowerGuide<'a> {
    goal: SomeTime<'a>,
    oracle: &'a Oracle<'a>,
    margin: Number,
    scenarios: Vec<Scenario>,
    /// The scenario that served last. It is tried first, since neighbours tend to share one.
    recent: usize,
}

impl<'a> LowerGuide<'a> {
    pub(crate) fn new(
        goal: SomeTime<'a>,
        oracle: &'a Oracle<'a>,
        margin: Number,
    ) -> Result<Self, CertifyError> {
        let mut guide = Self { goal, oracle, margin, scenarios: Vec::new(), recent: 0 };
        oracle.first_times().iter().try_for_each(|t| guide.add(t))?;
        Ok(guide)
    }

    pub(crate) fn into_scenarios(self) -> Vec<Scenario> {
        self.scenarios
    }

    fn add(&mut self, t: &Rational) -> Result<(), CertifyError> {
        if self.scenarios.iter().all(|known| rational(&known.t) != *t) {
            let scenario = self.oracle.scenario(t)?;
            self.goal.add(&scenario)?;
            self.scenarios.push(scenario);
        }
        Ok(())
    }

    /// The first form that clears a stretch of an edge, or else the highest if it has the margin.
    fn best_known(
        &mut self,
        origin: Origin,
        view: &View,
        x: &Number,
        region: &Region,
    ) -> Option<Tangent<usize>> {
        let count = self.scenarios.len();
        let mut highest: Option<Tangent<usize>> = None;
        for k in (0..count).map(|k| (self.recent + k) % count) {
            let tangent = Tangent::new(&self.goal, view, Anchor(x.clone(), k), &region.stretch);
            if matches!(origin, Origin::Edge(_)) && tangent.clears() {
                self.recent = k;
                return Some(tangent);
            }
            highest = highest.filter(|best| best.height >= tangent.height).or(Some(tangent));
        }
        highest.filter(|best| best.height >= self.margin)
    }
}

impl<'a> Guide for LowerGuide<'a> {
    type When = usize;
    type Goal = SomeTime<'a>;
    const CUTS_TIME: bool = false;

    fn goal(&self) -> &Self::Goal {
        &self.goal
    }

    fn tangent(
        &mut self,
        origin: Origin,
        view: &View,
        x: &Number,
        region: &Region,
    ) -> Result<Tangent<usize>, CertifyError> {
        if let Some(tangent) = self.best_known(origin, view, x, region) {
            return Ok(tangent);
        }
        let site = match origin {
            Origin::Vertex(vertex) => Site::Vertex(vertex),
            Origin::Edge(edge) => {
                let offset = rational(x) * &self.oracle.instance.edges()[edge].length;
                Site::OnEdge { edge, offset }
            }
        };
        self.add(&self.oracle.worst_time(&site)?)?;
        self.best_known(origin, view, x, region).ok_or_else(|| {
            CertifyError::Disagreement("a site is better than the solver's optimum".to_owned())
        })
    }
}
