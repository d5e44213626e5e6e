//! What the options say together.

use std::collections::HashSet;

use super::choices::Directions;
use super::declaration::{ReadOptions, flag};
use crate::message::wording::{counted, quoted};
use crate::message::{Message, message};

impl ReadOptions {
    /// Whether any column or attribute is named as a weight.
    pub(crate) fn names_weights(&self) -> bool {
        self.weight_names().next().is_some() || self.alpha.is_some() || self.beta.is_some()
    }

    /// The columns or attributes that are named for each time or scenario.
    pub(crate) fn weight_names(&self) -> impl Iterator<Item = &String> {
        self.weights.iter().chain(&self.scenarios)
    }

    pub(crate) fn keeps_directions(&self) -> bool {
        self.directions == Some(Directions::Keep)
    }

    /// Refuses options that contradict each other.
    pub(crate) fn check(&self, network_is_piped: bool) -> Result<(), Message> {
        let (weights, times) = (self.weights.len(), self.times.len());
        let sources = [
            (flag::UNIT_WEIGHTS, self.unit_weights),
            (flag::TRIPS, self.trips.is_some()),
            (flag::WEIGHTS, weights > 0),
            (flag::SCENARIOS, !self.scenarios.is_empty()),
            (
                if self.alpha.is_some() { flag::ALPHA } else { flag::BETA },
                self.alpha.is_some() || self.beta.is_some(),
            ),
        ];
        let ranges = [
            (flag::TRIPS, self.trips.is_some()),
            (flag::TIMES, times > 0),
            (flag::SCENARIOS, !self.scenarios.is_empty()),
            (flag::INTERVAL, self.interval.is_some()),
        ];
        let carriers = [(flag::TRIPS, self.trips.is_some()), (flag::DEMAND, self.demand.is_some())];
        let has_lengths = (flag::LENGTHS, !self.lengths.is_empty());
        let lengths = [(flag::LENGTH, self.length.is_some()), has_lengths.clone()];
        let zones = [(flag::AVOID_ZONES, self.avoid_zones), (flag::CROSS_ZONES, self.cross_zones)];
        let mut continuous =
            ranges.iter().filter(|(option, is_given)| *is_given && *option != flag::SCENARIOS);
        if let Some((option, _)) = continuous.next().filter(|_| has_lengths.1) {
            return Err(message!(
                flag::LENGTHS,
                " are for a list of scenarios, but ",
                option.clone(),
                " gives times; ",
                flag::SCENARIOS,
                " names weights for a list"
            ));
        }
        for (rivals, what) in [
            (&lengths[..], "the lengths"),
            (&zones[..], "the rule for zones"),
            (&sources[..], "the weights"),
            (&carriers[..], "the weights"),
            (&ranges[..], "the range of t"),
        ] {
            let mut given = rivals.iter().filter(|(_, is_given)| *is_given);
            if let (Some((first, _)), Some((second, _))) = (given.next(), given.next()) {
                return Err(message!(
                    first.clone(),
                    " and ",
                    second.clone(),
                    format!(" both give {what}; choose one")
                ));
            }
        }
        if weights != times && (weights, times) != (1, 0) {
            let (names, times) = (counted(weights, "name"), counted(times, "time"));
            return Err(message!(
                flag::WEIGHTS,
                format!(" has {names} but "),
                flag::TIMES,
                format!(" has {times}; give one for each")
            ));
        }
        if let Some([earlier, later]) = self.times.windows(2).find(|pair| pair[0] >= pair[1]) {
            return Err(message!(
                flag::TIMES,
                format!(" must increase, but {later} follows {earlier}")
            ));
        }
        if let Some((start, end)) = self.interval.as_ref().filter(|(start, end)| start > end) {
            return Err(message!(
                flag::INTERVAL,
                format!(" starts at {start}, after its end at {end}")
            ));
        }
        let mut seen = HashSet::new();
        if let Some(name) = self.scenarios.iter().find(|name| !seen.insert(*name)) {
            let name = quoted(name);
            return Err(message!(flag::SCENARIOS, format!(": the name {name} is repeated")));
        }
        for (option, distance) in [
            (flag::MAX_SNAP, &self.max_snap),
            (flag::JOIN, &self.join),
            (flag::UNREACHABLE, &self.unreachable),
        ] {
            if distance.as_ref().is_some_and(|distance| distance.sign().is_lt()) {
                return Err(message!(option, " cannot be negative"));
            }
        }
        if self.ends.as_ref().is_some_and(|[from, to]| from == to) {
            return Err(message!(flag::ENDS, " must name two different columns"));
        }
        let others = [
            &self.vertices,
            &self.trips,
            &self.demand,
            &self.existing,
            &self.candidates,
            &self.geometry,
        ]
        .into_iter()
        .flatten();
        if others.filter(|input| input.is_standard_input()).count() + usize::from(network_is_piped)
            > 1
        {
            return Err("only one input can come from standard input".into());
        }
        Ok(())
    }
}
