//! The lines that say what an answer rests on, and whom it leaves out.

use equiloc_solve::{
    Instance, Measure, Objective, Role, TravelDirection, Unreached, sites_ruled_out,
    trip_beyond_unreachable, why_finite_sites,
};

use super::phrases::capital;
use super::sheet::Page;

/// A page names so many clients. JSON has them all.
const NAMED: usize = 12;

/// The direction of travel, unless it is the usual one and makes no difference.
pub(crate) fn telling_travel(instance: &Instance) -> Option<TravelDirection> {
    let travel = instance.travel();
    (travel != TravelDirection::To || instance.why_finite_sites().is_some()).then_some(travel)
}

pub(crate) fn why_finite(
    instance: &Instance,
    measure: &Measure,
    facilities: usize,
) -> Option<&'static str> {
    why_finite_sites(instance, measure).or((facilities > 1).then_some("several facilities"))
}

/// How many sites cannot be chosen for leaving a client with no way, if any. In a plan, another
/// facility may serve that client.
pub(crate) fn ruled_out(
    instance: &Instance,
    objective: &Objective,
    facilities: usize,
) -> Option<usize> {
    (facilities <= 1).then(|| sites_ruled_out(instance, objective)).filter(|&count| count > 0)
}

impl Page {
    /// Says which sites and which distances an answer is about, where they are not the usual ones.
    #[doc(hidden)]
    pub fn conditions(&mut self, instance: &Instance, objective: &Objective, facilities: usize) {
        for (label, content) in self.condition_lines(instance, objective, facilities) {
            self.line(1, label, &content);
        }
    }

    /// The same as sentences, to go below a table.
    /// Hidden and unstable: it serves the reports of this workspace.
    #[doc(hidden)]
    pub fn condition_notes(
        &self,
        instance: &Instance,
        objective: &Objective,
        facilities: usize,
    ) -> Vec<String> {
        let lines = self.condition_lines(instance, objective, facilities).into_iter();
        lines.map(|(label, content)| format!("{}: {content}.", capital(label))).collect()
    }

    fn condition_lines(
        &self,
        instance: &Instance,
        objective: &Objective,
        facilities: usize,
    ) -> Vec<(&'static str, String)> {
        let sites = why_finite(instance, objective.measure(), facilities).map(|reason| {
            ("allowed sites", format!("vertices only, as the question has {reason}"))
        });
        let ruled_out = ruled_out(instance, objective, facilities).map(|count| {
            let all = instance.allowed_vertices().len();
            ("ruled out", format!("{count} of {all} sites, for leaving a client with no way"))
        });
        let trip = telling_travel(instance).map(|travel| match travel {
            TravelDirection::From => "from the facility to the client".to_owned(),
            TravelDirection::Round => "there and back".to_owned(),
            _ => "from the client to the facility".to_owned(),
        });
        let unit = instance
            .unit()
            .filter(|_| self.unit.is_none())
            .map(|unit| format!("in {}", self.name(unit)));
        let unreachable = instance.unreachable().map(|far| {
            let longer = trip_beyond_unreachable(instance).map(|trip| {
                format!(", which is less than a real trip of {}", self.given_distance(&trip))
            });
            format!("no way counts as {}{}", self.given_distance(far), longer.unwrap_or_default())
        });
        let parts: Vec<_> = [trip, unit, unreachable].into_iter().flatten().collect();
        sites
            .into_iter()
            .chain(ruled_out)
            .chain((!parts.is_empty()).then(|| ("distances", parts.join(", "))))
            .collect()
    }

    /// Names the clients that have no way, if any has none.
    pub(crate) fn unreached(&mut self, instance: &Instance, all: &[Unreached]) {
        let client = |own: &Unreached| {
            let names = instance.scenario_names().unwrap_or_default();
            let when: Vec<_> = own.scenarios.iter().map(|&k| self.name(&names[k])).collect();
            let label = self.label_as(instance, own.vertex, Role::Demand);
            if when.is_empty() { label } else { format!("{label} (in {})", when.join(", ")) }
        };
        let mut named = all.iter().take(NAMED).map(client).collect::<Vec<_>>().join(", ");
        if all.len() > NAMED {
            named += &format!(" and {} more", all.len() - NAMED);
        }
        if !all.is_empty() {
            self.line(1, "no way to a facility", &named);
        }
    }

    /// Says how many clients the figures before it leave out, if any.
    pub(crate) fn left_out(&mut self, depth: usize, unreached: &[usize]) {
        let clients = match unreached.len() {
            0 => return,
            1 => "1 client".to_owned(),
            count => format!("{count} clients"),
        };
        self.line(depth, "left out of the distances", &format!("{clients} with no way"));
    }
}
