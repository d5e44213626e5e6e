//! The fields that several results share.

use equiloc_exact::{Algebraic, RationalFunction};
use equiloc_explain::{Missing, Quantity, Travel, vertex_name};
use equiloc_solve::{
    Criterion, Instance, Measure, Objective, Outcome, Place, Role, Scenarios, TravelDirection,
    Unreached, trip_beyond_unreachable,
};

use crate::data::Data;
use crate::listed::scenario_name;
use crate::page::{ruled_out, telling_travel, why_finite};
use crate::{course, own_columns, record};

/// A function of the named variable: its `text`, and the coefficients of its `numerator` and
/// `denominator`, constant term first.
pub fn function(function: &RationalFunction, variable: &str) -> Data {
    record! {
        "text": function.to_text(variable),
        "numerator": function.numerator(),
        "denominator": function.denominator(),
    }
}

/// The `objective`, and those of `lambda`, `with`, `share` and `within` that it takes.
pub fn objective(objective: &Objective) -> Data {
    let name = record! {"objective": objective.name()};
    match objective.lambda() {
        Some(lambda) => name.and(record! {"lambda": lambda}).and(measure(objective.measure())),
        None => name.and(parameters(objective.measure())),
    }
}

pub(crate) fn measure(measure: &Measure) -> Data {
    record! {"with": measure.name()}.and(parameters(measure))
}

fn parameters(measure: &Measure) -> Data {
    record! {}.and_some("share", measure.share()).and_some("within", measure.within())
}

/// Those of `facilities`, `finite_sites`, `sites_ruled_out`, `travel_direction`, `unreachable`,
/// `longer_trip` and `unit` that bear on an answer.
#[doc(hidden)]
pub fn conditions(instance: &Instance, objective: &Objective, facilities: usize) -> Data {
    let is_finite = why_finite(instance, objective.measure(), facilities).is_some();
    record! {}
        .and_some("facilities", (facilities > 1).then_some(facilities))
        .and_some("finite_sites", is_finite.then_some(true))
        .and_some("sites_ruled_out", ruled_out(instance, objective, facilities))
        .and_some("travel_direction", telling_travel(instance).map(TravelDirection::name))
        .and_some("unreachable", instance.unreachable())
        .and_some("longer_trip", trip_beyond_unreachable(instance).as_ref())
        .and_some("unit", instance.unit())
}

/// The clients that are `unreached`, if any is, each with the `scenarios` if distances vary by them.
pub(crate) fn unreached(instance: &Instance, all: &[Unreached]) -> Data {
    let client = |own: &Unreached| {
        let names = instance.scenario_names().filter(|_| !own.scenarios.is_empty());
        let scenarios = names.map(|names| own.scenarios.iter().map(|&k| &names[k]));
        vertex(instance, own.vertex, Role::Demand)
            .and_some("scenarios", scenarios.map(Data::from_iter))
    };
    record! {}
        .and_some("unreached", (!all.is_empty()).then(|| Data::from_iter(all.iter().map(client))))
}

/// How many clients are `left_out` of the figures of one scenario for having no way, if any is.
pub(crate) fn left_out(unreached: &[usize]) -> Data {
    record! {}.and_some("left_out", (!unreached.is_empty()).then_some(unreached.len()))
}

/// The `criterion`, and the scenario of a static problem.
fn criterion(instance: &Instance, criterion: &Criterion) -> Data {
    let name = record! {"criterion": criterion.name()};
    if let Criterion::Static(t) = criterion {
        name.and(scenario(instance, &t.into()))
    } else {
        name
    }
}

/// The criterion, the objective and the conditions.
pub(crate) fn question(
    instance: &Instance,
    objective: &Objective,
    criterion: &Criterion,
    facilities: usize,
) -> Data {
    self::criterion(instance, criterion)
        .and(self::objective(objective))
        .and(conditions(instance, objective, facilities))
}

/// Why each criterion is `missing`, if any is.
pub(crate) fn missing(missing: &[Missing]) -> Data {
    let reason = |m: &Missing| (m.criterion.name().into(), m.reason.to_string().into());
    let reasons = Data::Record(missing.iter().map(reason).collect());
    record! {}.and_some("missing", (!missing.is_empty()).then_some(reasons))
}

/// The start of a place: its `vertex`, or its `edge`, `from`, `to` and `offset`; with its names and
/// its `position`, if it has them.
pub fn site(instance: &Instance, site: &Place) -> Data {
    located(instance, site, |start, _| record! {"offset": start})
}

/// The `plan`, with each of its vertices as a site; or the one `site`, if the plan is empty.
#[doc(hidden)]
pub fn site_or_plan(instance: &Instance, site: &Place, plan: &[usize]) -> Data {
    match plan {
        [] => record! {"site": self::site(instance, site)},
        _ => {
            record! {"plan": Data::from_iter(plan.iter().map(|&own| self::site(instance, &Place::Vertex(own))))}
        }
    }
}

pub(crate) fn travel(instance: &Instance, travel: &Travel) -> Data {
    let Travel { t, mean, greatest, share_served, share_range, .. } = travel;
    let mean = match mean {
        Quantity::Exact(mean) => mean.into(),
        Quantity::Approximate(mean) => Data::Approximate(mean.clone()),
    };
    scenario(instance, t)
        .and(record! {"mean": mean, "greatest": greatest, "share_served": share_served})
        .and_some("share_range", share_range.as_ref().map(<[_; 2]>::each_ref))
        .and(left_out(&travel.unreached))
}

/// The one answer, or else each by its criterion, with those that are missing.
pub(crate) fn by_criterion(mut answers: Vec<(&Criterion, Data)>, missing: &[Missing]) -> Data {
    if answers.len() == 1 && missing.is_empty() {
        return answers.remove(0).1;
    }
    let named = answers.into_iter().map(|(criterion, data)| (criterion.name().into(), data));
    Data::Record(named.collect()).and(self::missing(missing))
}

/// As [`site`], with `start` and `end` for the offset.
pub(crate) fn place(instance: &Instance, place: &Place) -> Data {
    located(instance, place, range)
}

fn located(
    instance: &Instance,
    place: &Place,
    offsets: fn(&Algebraic, &Algebraic) -> Data,
) -> Data {
    let named = match place {
        Place::Vertex(index) => vertex(instance, *index, Role::Candidate),
        Place::Segment { edge: k, start, end } => edge(instance, *k).and(offsets(start, end)),
    };
    named.and_some("position", course::position(instance, place).map(position))
}

pub(crate) fn position([x, y]: [f64; 2]) -> Data {
    record! {"x": x, "y": y}
}

/// The `vertex`, and the `ids` of all the user's points there. Its `name` and its `columns` are those
/// that it has in this role.
pub(crate) fn vertex(instance: &Instance, vertex: usize, role: Role) -> Data {
    let points = || instance.points_at(vertex);
    let ids: Vec<&str> = points().map(|point| &*point.id).collect();
    record! {"vertex": &instance.vertices()[vertex].id}
        .and_some("name", vertex_name(instance, vertex, role))
        .and_some("ids", (!ids.is_empty()).then_some(ids))
        .and_some("columns", own_columns::data(points().filter(|own| own.role == role).collect()))
}

pub(crate) fn edge(instance: &Instance, edge: usize) -> Data {
    let ends = &instance.edges()[edge];
    let [from, to] = [ends.from, ends.to].map(|end| &instance.vertices()[end]);
    record! {"edge": edge, "from": &from.id, "to": &to.id}
        .and_some("name", ends.name.as_ref())
        .and_some("from_name", from.name.as_ref())
        .and_some("to_name", to.name.as_ref())
}

pub(crate) fn range(start: &Algebraic, end: &Algebraic) -> Data {
    record! {"start": start, "end": end}
}

pub(crate) fn outcome(outcome: &Outcome) -> Data {
    let Outcome { objective, mean, deviation, greatest, gini, .. } = outcome;
    record! {"mean": mean, "mad": deviation, "greatest": greatest, "gini": gini, "value": objective}
        .and(left_out(&outcome.unreached))
}

/// Its `t`, or the name of a listed `scenario`.
pub(crate) fn scenario(instance: &Instance, t: &Algebraic) -> Data {
    scenario_name(instance, t).map_or_else(|| record! {"t": t}, |name| record! {"scenario": name})
}

/// Ranges of t, or names.
pub(crate) fn scenarios(instance: &Instance, list: &[Scenarios]) -> Data {
    let each = |Scenarios { start, end }: &Scenarios| {
        scenario_name(instance, start).map_or_else(|| range(start, end), Data::from)
    };
    list.iter().map(each).collect()
}
