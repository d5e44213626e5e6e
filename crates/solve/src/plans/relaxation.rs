//! The Lagrangian bound of a node.
//!
//! Take any multiplier u_i that is at most the cap of its row. The entry of a plan is then at least
//! u_i + Σ min(0, d_ij − u_i), summed over the free sites j that it has. So a tangent with factors
//! q_i ≥ 0 is at least Σ q_i u_i less the *gains* of those sites, where that of j is
//! Σ q_i max(0, u_i − d_ij). A row with a negative factor counts at its cap. Floats may choose the
//! multipliers and the tangent freely; only the bound allows for rounding.

use super::losses::{Losses, Tangent};
use super::node::{Dual, Node};

/// How long an ascent goes on. It only affects speed.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    /// The first and the least step, as parts of the one that would close the gap.
    steps: [f64; 2],
    /// After so many rounds with no better bound, the step is halved.
    patience: usize,
    most_rounds: usize,
}

impl Schedule {
    pub(super) const AT_ROOT: Self = Self { steps: [1.0, 1e-3], patience: 20, most_rounds: 2000 };
    pub(super) const BELOW_ROOT: Self = Self { steps: [1.0, 0.1], patience: 6, most_rounds: 150 };
}

/// The weight of the latest round in the running means that steer the ascent.
const RECENT: f64 = 0.25;
const RECENT_IN_MEANS: f64 = 0.1;
/// The ascent aims this part of the level beyond it.
const OVERSHOOT: f64 = 1e-4;

/// What an ascent shows of a node that it could not rule out.
pub(super) struct Hints {
    /// The plan that gave the best bound.
    pub(super) plan: Vec<usize>,
    /// For each site, about how often the latest rounds chose it.
    pub(super) chosen: Vec<f64>,
}

pub(super) struct Relaxation<'a> {
    losses: &'a Losses<'a>,
    /// For each site. Only those of free sites have a meaning.
    gains: Vec<f64>,
    /// In entries read.
    pub(super) work: f64,
}

/// The bound of one round. The first free sites of the node are those of the greatest gains.
struct Bound {
    value: f64,
    /// The least gain of those sites, and the greatest of the others.
    last_in: f64,
    first_out: f64,
}

impl<'a> Relaxation<'a> {
    pub(super) fn new(losses: &'a Losses<'a>) -> Self {
        Self { losses, gains: vec![0.0; losses.costs.sites()], work: 0.0 }
    }

    /// Raises the bound, and opens or drops the sites that it decides. `None` if the node has no
    /// wanted plan. The limit must be known.
    pub(super) fn ascend(
        &mut self,
        node: &mut Node,
        schedule: Schedule,
        stop: &dyn Fn() -> bool,
    ) -> Option<Hints> {
        let (losses, costs) = (self.losses, self.losses.costs);
        let mut hints = Hints { plan: Vec::new(), chosen: vec![0.0; costs.sites()] };
        let (mut direction, mut means, mut touching) =
            (vec![0.0; costs.rows], Vec::new(), losses.blank_tangent());
        let (mut step, mut idle, mut least_gap, mut best) =
            (schedule.steps[0], 0, f64::INFINITY, None);
        for round in 0..schedule.most_rounds {
            node.shorten_rows(costs);
            let mut dual = node.dual.take().expect("the node is being bounded");
            let bound = self.bound(node, &mut dual);
            let level = losses.level(&dual.tangent);
            let gap = level - bound.value;
            if gap < 0.0 {
                return None;
            }
            node.score = node.score.max(losses.least_score(&dual.tangent, bound.value));
            let chosen = node.free[..node.missing].to_vec();
            let recent = RECENT_IN_MEANS.max(1.0 / (round + 1) as f64);
            node.free.iter().for_each(|&site| hints.chosen[site] *= 1.0 - recent);
            chosen.iter().for_each(|&site| hints.chosen[site] += recent);
            idle += 1;
            if gap < least_gap || best.is_none() {
                idle = if gap < 0.99 * least_gap { 0 } else { idle };
                (least_gap, best, hints.plan) =
                    (gap, Some(dual.clone()), [&node.open[..], &chosen].concat());
            }
            if idle >= schedule.patience {
                (step, idle) = (step / 2.0, 0);
            }
            let relaxed = self.step(
                &mut dual,
                (node, &chosen),
                &mut direction,
                step * (gap + OVERSHOOT * level.abs()),
            );
            if !losses.is_linear() {
                means.resize(costs.rows, 0.0);
                means
                    .iter_mut()
                    .zip(relaxed)
                    .for_each(|(mean, own)| *mean += recent * (own - *mean));
                self.turn(&mut dual.tangent, &means, &mut touching, step);
            }
            node.dual = Some(dual);
            self.fix(node, &bound, gap);
            if step < schedule.steps[1]
                || node.missing == 0
                || node.missing == node.free.len()
                || stop()
            {
                break;
            }
        }
        if let Some((own, best)) = node.dual.as_mut().zip(best) {
            (own.tangent, own.multipliers) = (best.tangent, best.multipliers);
        }
        Some(hints)
    }

    fn bound(&mut self, node: &mut Node, dual: &mut Dual) -> Bound {
        node.free.iter().for_each(|&site| self.gains[site] = 0.0);
        let (mut served, mut capped, mut read) = (0.0, 0.0, 0);
        let rows = dual
            .rows
            .iter()
            .zip(&dual.tangent.factors)
            .zip(dual.multipliers.iter_mut().zip(&node.caps));
        for ((row, &factor), (multiplier, &cap)) in rows {
            *multiplier = multiplier.min(cap);
            if factor <= 0.0 {
                capped += factor * cap.min(1.0);
                continue;
            }
            let multiplier = *multiplier;
            served += factor * multiplier;
            for (entry, &site) in
                row.entries.iter().zip(&row.sites).take_while(|own| *own.0 < multiplier)
            {
                self.gains[site as usize] += factor * (multiplier - entry);
                read += 1;
            }
        }
        let (gains, missing) = (&self.gains, node.missing);
        node.free.select_nth_unstable_by(missing, |&a, &b| gains[b].total_cmp(&gains[a]));
        let chosen = || node.free[..missing].iter().map(|&site| gains[site]);
        self.work += (read + (4 + missing / 2) * node.caps.len() + 8 * node.free.len()) as f64;
        // No gain is above `served`, and two more of them enter when a site is decided.
        let slack = self.losses.slack(&dual.tangent, node.reach())
            + self.losses.error * (missing + 3) as f64 * served;
        Bound {
            value: dual.tangent.constant + served + capped - chosen().sum::<f64>() - slack,
            last_in: chosen().fold(f64::INFINITY, f64::min),
            first_out: gains[node.free[missing]],
        }
    }

    /// Raises the multipliers of the rows that no chosen site serves, and lowers those that several
    /// do, so that the bound would rise by `aim`. Gives the entries that the bound counted.
    fn step(
        &self,
        dual: &mut Dual,
        (node, chosen): (&Node, &[usize]),
        direction: &mut [f64],
        aim: f64,
    ) -> Vec<f64> {
        let (mut slopes, mut relaxed) = (vec![1.0; direction.len()], dual.multipliers.clone());
        for &site in chosen {
            let rows = self.losses.costs.column(site).iter().zip(&dual.multipliers);
            for ((slope, relaxed), (entry, multiplier)) in
                slopes.iter_mut().zip(&mut relaxed).zip(rows)
            {
                let gain = multiplier - entry;
                *slope -= if gain > 0.0 { 1.0 } else { 0.0 };
                *relaxed -= if gain > 0.0 { gain } else { 0.0 };
            }
        }
        let mut size = 0.0;
        for row in 0..direction.len() {
            let (factor, cap) = (dual.tangent.factors[row], node.caps[row]);
            direction[row] += RECENT * (slopes[row] - direction[row]);
            if dual.multipliers[row] >= cap {
                direction[row] = direction[row].min(0.0);
            }
            size += factor.max(0.0) * direction[row].powi(2);
            relaxed[row] = if factor < 0.0 { cap.min(1.0) } else { relaxed[row].clamp(0.0, 1.0) };
        }
        // A step never passes the whole range of the entries.
        let length = (RECENT * aim / size).min(node.reach());
        for (multiplier, direction) in dual.multipliers.iter_mut().zip(direction) {
            *multiplier = (*multiplier + length * *direction).max(0.0);
        }
        relaxed
    }

    /// Moves the tangent towards the one at the mean entries of the latest rounds.
    fn turn(&mut self, tangent: &mut Tangent, means: &[f64], touching: &mut Tangent, step: f64) {
        self.losses.estimate(means, touching);
        tangent.blend(touching, (step / 16.0).max(1.0 / 4096.0));
        self.work += (8 * self.losses.scenarios.len() * means.len()) as f64;
    }

    /// A site is decided if the other choice would raise the bound by more than the gap.
    fn fix(&self, node: &mut Node, bound: &Bound, gap: f64) {
        let (gains, mut needed) = (&self.gains, Vec::new());
        node.free.retain(|&site| {
            let is_needed = gains[site] - bound.first_out > gap;
            needed.extend(is_needed.then_some(site));
            !(is_needed || bound.last_in - gains[site] > gap)
        });
        needed.into_iter().for_each(|site| node.open(self.losses.costs, site));
    }
}
