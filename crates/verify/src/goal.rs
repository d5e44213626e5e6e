//! The inequality behind each rule. Every rule shows that G stays at or above a floor.

use crate::ceiling::Ceiling;
use crate::certificate::{Anchor, Ball, Scenario};
use crate::error::{require, unproven};
use crate::network::Network;
use crate::polynomial::{Polynomial, Window};
use crate::view::View;
use crate::{Criterion, Number, Rejection, Site};

/// A box: a stretch of an edge and a range of a span, each given by parts from 0 to 1.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    /// The ends of the stretch.
    pub stretch: [&'a Number; 2],
    /// The ends of the range.
    pub range: [&'a Number; 2],
}

/// What a form must reach.
pub struct Demand<'a> {
    span: usize,
    /// The time of the form's anchor.
    u: &'a Number,
    /// The times at which it must reach every floor.
    range: [&'a Number; 2],
    floors: &'a [Polynomial],
}

/// Something to show for every point of the network.
pub trait Goal {
    /// How a rule names a time.
    type When;

    /// The network that the goal is about.
    fn network(&self) -> &Network<'_>;

    /// What a form anchored at `when` must reach in a box with this range, if `when` is valid.
    fn demand<'a>(&'a self, when: &'a Self::When, range: [&'a Number; 2]) -> Option<Demand<'a>>;

    /// A concave form that reaches the floor at both ends of the stretch does so in between.
    fn form_holds(&self, view: &View, anchor: &Anchor<Self::When>, cell: Cell) -> bool {
        slacks(self, view, anchor, cell, &0.into())
            .is_some_and(|slacks| slacks.iter().flatten().all(Polynomial::is_nonnegative))
    }

    /// Let the slacks of the forms run from l₁ ≥ 0 to r₁, and from l₂ to r₂ ≥ 0. Each lies above
    /// its chord. If r₁ or l₂ is at least 0, one form is enough. Otherwise the first chord falls
    /// through zero and the second rises through it, and l₁r₂ ≥ l₂r₁ says that they leave no gap.
    fn pair_holds(&self, view: &View, anchors: [&Anchor<Self::When>; 2], cell: Cell) -> bool {
        let slacks = anchors.map(|anchor| slacks(self, view, anchor, cell, &0.into()));
        let [Some(first), Some(second)] = slacks else { return false };
        first.iter().zip(&second).all(|([l1, r1], [l2, r2])| {
            l1.is_nonnegative() && r2.is_nonnegative() && (&(l1 * r2) - &(l2 * r1)).is_nonnegative()
        })
    }

    /// G falls by at most (a + b) · radius within the ball, so the centre needs that much slack.
    fn ball_holds(&self, centre: &View, ball: &Ball<Self::When>) -> bool
    where
        Self::When: Clone,
    {
        let (zero, one) = (0.into(), 1.into());
        let cell = Cell { stretch: [&zero, &zero], range: [&zero, &one] };
        let reserve = &self.network().lipschitz() * &ball.radius;
        slacks(self, centre, &Anchor(zero.clone(), ball.when.clone()), cell, &reserve)
            .is_some_and(|slacks| slacks.iter().all(|[slack, _]| slack.is_nonnegative()))
    }

    /// The form less the floor at these places, at the anchor's own time. It guides a prover and
    /// plays no part in a check.
    fn slack_at<const N: usize>(
        &self,
        view: &View,
        Anchor(x, when): &Anchor<Self::When>,
        places: [&Number; N],
    ) -> Option<[Number; N]> {
        let u = self.demand(when, [&0.into(); 2])?.u.clone();
        let Demand { span, floors, .. } = self.demand(when, [&u; 2])?;
        let unit = self.network().constant(span, &1.into()).at(&u);
        Some(view.form(span, [x, &u], places).map(|form| &(&form - &floors[0]).at(&u) / &unit))
    }
}

/// For each floor: W² · (form − floor − reserve) at both ends of the stretch, over the range.
fn slacks<G: Goal + ?Sized>(
    goal: &G,
    view: &View,
    Anchor(x, when): &Anchor<G::When>,
    cell: Cell,
    reserve: &Number,
) -> Option<Vec<[Polynomial; 2]>> {
    let Demand { span, u, range, floors } = goal.demand(when, cell.range)?;
    let (window, reserve) = (Window::new(range), goal.network().constant(span, reserve));
    let ends = x.is_proportion().then(|| view.form(span, [x, u], cell.stretch))?;
    let ends = ends.map(|form| window.restrict(&(&form - &reserve)));
    let floors = floors.iter().map(|floor| window.restrict(floor));
    Some(floors.map(|floor| ends.each_ref().map(|form| form - &floor)).collect())
}

/// The lower bound: at every site, G reaches the floor of some scenario at that scenario's time.
pub struct SomeTime<'a> {
    network: &'a Network<'a>,
    criterion: &'a Criterion,
    lower: &'a Number,
    /// The span, the part of it, and the floor of each scenario.
    scenarios: Vec<(usize, Number, [Polynomial; 1])>,
}

impl<'a> SomeTime<'a> {
    /// The goal, as yet without scenarios.
    pub fn new(network: &'a Network<'a>, criterion: &'a Criterion, lower: &'a Number) -> Self {
        Self { network, criterion, lower, scenarios: Vec::new() }
    }

    /// Admits a scenario. Its floor is `lower`, and for regret `lower` + G(rival) ≥ `lower` + G*.
    pub fn add(&mut self, Scenario { t, rival }: &Scenario) -> Result<(), Rejection> {
        let located = self.network.instance.locate(t);
        let (span, u) = located.ok_or_else(|| unproven("its time is outside the interval"))?;
        if let Criterion::Static(at) = self.criterion {
            require(t == at, "its time is not that of the criterion")?;
        }
        let floor = match (self.criterion, rival) {
            (Criterion::Regret, Some(rival)) => {
                let (view, x) = self.network.find(rival)?;
                self.lower + &view.value(span, &x, &u)
            }
            (Criterion::Minmax | Criterion::Static(_), None) => self.lower.clone(),
            _ => return Err(unproven("regret needs a rival, and no other criterion takes one")),
        };
        self.scenarios.push((span, u, [self.network.constant(span, &floor)]));
        Ok(())
    }
}

impl Goal for SomeTime<'_> {
    type When = usize;

    fn network(&self) -> &Network<'_> {
        self.network
    }

    fn demand<'a>(&'a self, scenario: &usize, _: [&Number; 2]) -> Option<Demand<'a>> {
        let (span, u, floors) = self.scenarios.get(*scenario)?;
        Some(Demand { span: *span, u, range: [u, u], floors })
    }
}

/// Regret's upper bound: at every site and every time of a span, G ≥ G(named site) − `upper`.
pub struct EveryTime<'a> {
    network: &'a Network<'a>,
    span: usize,
    ceiling: Ceiling,
}

impl<'a> EveryTime<'a> {
    /// The goal for one span, which must exist.
    pub fn new(
        network: &'a Network<'a>,
        span: usize,
        site: &Site,
        upper: &Number,
    ) -> Result<Self, Rejection> {
        let ceiling = Ceiling::new(network, &network.find(site)?, span, upper);
        Ok(Self { network, span, ceiling })
    }
}

impl Goal for EveryTime<'_> {
    type When = Number;

    fn network(&self) -> &Network<'_> {
        self.network
    }

    fn demand<'a>(&'a self, u: &'a Number, range: [&'a Number; 2]) -> Option<Demand<'a>> {
        let floors = self.ceiling.forms(range);
        u.is_proportion().then_some(Demand { span: self.span, u, range, floors })
    }
}
