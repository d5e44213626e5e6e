//! Good plans with no proof: a first one, and better ones by swapping one site for another.

use super::costs::Costs;
use super::losses::Losses;
use super::random::Random;

/// What stands for no way, where a swap is only being guessed at.
const FAR: f64 = 1e3;

/// Fills up a plan from some sites. Each further one is the best for the row that is worst off.
pub(super) fn filled(
    costs: &Costs,
    mut plan: Vec<usize>,
    sites: &[usize],
    size: usize,
) -> Vec<usize> {
    let mut others: Vec<usize> =
        sites.iter().copied().filter(|site| !plan.contains(site)).collect();
    let mut entries = costs.least_of(&plan);
    while plan.len() < size {
        let row = (0..costs.rows)
            .max_by(|&a, &b| entries[a].total_cmp(&entries[b]))
            .expect("there is a client");
        let entry = |index: &usize| costs.column(others[*index])[row];
        let best = (0..others.len())
            .min_by(|a, b| entry(a).total_cmp(&entry(b)))
            .expect("there are enough sites");
        plan.push(others.remove(best));
        let column = costs.column(plan[plan.len() - 1]);
        entries.iter_mut().zip(column).for_each(|(own, &new)| *own = own.min(new));
        // It can do no better, so the next site goes to another.
        entries[row] = 0.0;
    }
    plan
}

/// The plan with some of its sites exchanged at random, among so many.
pub(super) fn shaken(mut plan: Vec<usize>, sites: usize, random: &mut Random) -> Vec<usize> {
    for _ in 0..2 + random.below(plan.len()) {
        let (position, site) = (random.below(plan.len()), random.below(sites));
        if !plan.contains(&site) {
            plan[position] = site;
        }
    }
    plan
}

/// For each row, the two least entries of a plan, and the position in it of the least.
fn nearest_two(costs: &Costs, plan: &[usize]) -> Vec<([f64; 2], usize)> {
    let mut nearest = vec![([FAR; 2], 0); costs.rows];
    for (position, &site) in plan.iter().enumerate() {
        for ((least, at), &entry) in nearest.iter_mut().zip(costs.column(site)) {
            if entry < least[0] {
                (*least, *at) = ([entry, least[0]], position);
            } else if entry < least[1] {
                least[1] = entry;
            }
        }
    }
    nearest
}

/// Swaps in some of the sites until none helps, or a pass has ended and it is told to stop. Also gives
/// its work, in entries read.
///
/// A swap can only help if it lowers the plan's tangent. One pass over a column shows by how much it
/// does, for all the sites that could go.
pub(super) fn improved(
    losses: &Losses,
    mut plan: Vec<usize>,
    sites: &[usize],
    stop: &dyn Fn() -> bool,
) -> (Vec<usize>, f64) {
    let (costs, mut tangent, mut other_tangent) =
        (losses.costs, losses.blank_tangent(), losses.blank_tangent());
    let mut score = losses.estimate(&costs.least_of(&plan), &mut tangent);
    let (mut nearest, mut changes) = (nearest_two(costs, &plan), vec![0.0; plan.len()]);
    let (mut unchanged, mut work) = (0, 0);
    for (count, &site) in sites.iter().cycle().enumerate() {
        if unchanged == sites.len() || count >= sites.len() && count % 64 == 0 && stop() {
            break;
        }
        (unchanged, work) = (unchanged + 1, work + costs.rows);
        if plan.contains(&site) {
            continue;
        }
        let (rows, mut gain) = (costs.column(site).iter().zip(&nearest), 0.0);
        changes.fill(0.0);
        for ((&entry, &([least, next], at)), factor) in rows.clone().zip(&tangent.factors) {
            let kept = entry.min(least);
            gain += factor * (least - kept);
            changes[at] += factor * (entry.min(next) - kept);
        }
        let leaving = (0..plan.len())
            .min_by(|&a, &b| changes[a].total_cmp(&changes[b]))
            .expect("a plan has a site");
        if changes[leaving] >= gain {
            continue;
        }
        let swapped = |(&entry, &(least, at)): (&f64, &([f64; 2], usize))| match least
            [usize::from(at == leaving)]
        {
            FAR => entry,
            stays => entry.min(stays),
        };
        let other_score =
            losses.estimate(&rows.map(swapped).collect::<Vec<_>>(), &mut other_tangent);
        if other_score < score {
            (plan[leaving], score, unchanged) = (site, other_score, 0);
            std::mem::swap(&mut tangent, &mut other_tangent);
            (nearest, work) = (nearest_two(costs, &plan), work + plan.len() * costs.rows);
        }
    }
    (plan, work as f64)
}
