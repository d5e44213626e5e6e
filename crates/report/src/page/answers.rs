//! The lines that the answers for one facility and for several share.

use equiloc_explain::{Missing, Quantity, Travel, only_scenario};
use equiloc_solve::{Criterion, Instance, Objective, Place, Scenarios};

use super::phrases::capital;
use super::sheet::Page;

impl Page {
    pub(crate) fn problem_heading(
        &mut self,
        instance: &Instance,
        objective: &Objective,
        criterion: &Criterion,
    ) {
        let problem = self.problem(instance, objective, criterion);
        self.heading(&capital(&problem));
    }

    pub(crate) fn missing(
        &mut self,
        instance: &Instance,
        objective: &Objective,
        missing: &[Missing],
    ) {
        for Missing { criterion, reason, .. } in missing {
            self.problem_heading(instance, objective, criterion);
            self.line(1, "missing", &self.name(&reason.to_string()));
        }
    }

    fn distances(&mut self, travel: &Travel) -> String {
        let mean = match &travel.mean {
            Quantity::Exact(mean) => self.figure(mean),
            Quantity::Approximate(mean) => format!("about {}", self.approximate(mean)),
        };
        format!("mean {mean}, greatest {}", self.figure(&travel.greatest))
    }

    /// What building changes, and for whom. Both travels are in one scenario.
    pub(crate) fn before_and_after(&mut self, instance: &Instance, today: &Travel, built: &Travel) {
        let when = match only_scenario(instance) {
            Some(_) => String::new(),
            None => format!(
                " at {}",
                self.brief_scenarios(
                    instance,
                    &[Scenarios { start: today.t.clone(), end: today.t.clone() }]
                )
            ),
        };
        let [before, after] = [today, built].map(|travel| self.distances(travel));
        self.line(1, &format!("distance today{when}"), &before);
        self.left_out(2, &today.unreached);
        self.line(
            1,
            "once built",
            &format!("{after}; {} of the demand gains", self.percent(&built.share_served)),
        );
    }

    /// It names its scenario, unless that is the only worst one.
    pub(crate) fn travel(
        &mut self,
        (depth, label): (usize, &str),
        instance: &Instance,
        worst: &[Scenarios],
        travel: &Travel,
    ) {
        let mut label = label.to_owned();
        if !matches!(worst, [only] if only.start == only.end) {
            let first = Scenarios { start: travel.t.clone(), end: travel.t.clone() };
            label += &format!(" at {}", self.brief_scenarios(instance, &[first]));
        }
        let distances = self.distances(travel);
        self.line(depth, &label, &distances);
        self.left_out(depth, &travel.unreached);
        if !instance.existing().is_empty() {
            let share = match &travel.share_range {
                Some(range) => range.each_ref().map(|end| self.percent(&end.into())).join(" to "),
                None => self.percent(&travel.share_served),
            };
            self.line(depth, "share of demand served", &share);
        }
    }

    /// `a, b "Bont", c`.
    pub fn plan(&self, instance: &Instance, plan: &[usize]) -> String {
        plan.iter().map(|&vertex| self.label(instance, vertex)).collect::<Vec<_>>().join(", ")
    }

    /// The plan, or the one site if that is empty.
    pub(crate) fn site_or_plan(
        &mut self,
        instance: &Instance,
        site: &Place,
        plan: &[usize],
    ) -> String {
        if plan.is_empty() { self.brief_place(instance, site) } else { self.plan(instance, plan) }
    }
}
