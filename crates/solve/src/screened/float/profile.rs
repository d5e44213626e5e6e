//! Bounds on G over a stretch of edge and a grid of scenarios, from two passes over the clients.
//!
//! On the stretch, with ξ running from −1 to 1, a client's distance is `middle + ξ · swing`, give or
//! take `gap`; the gap is zero unless its bottleneck is inside. M is monotone in s, so one histogram
//! of the distances gives the form that is tight at each scenario of the grid.

use super::model::Model;

/// Equally spaced values of s in one span, which cut a range into cells.
#[derive(Clone)]
pub(super) struct Grid {
    pub(super) span: usize,
    pub(super) points: Vec<f64>,
}

impl Grid {
    /// The points are exact: ranges are dyadic, `cells` is a power of two, and zooming is limited.
    pub(super) fn new(span: usize, [start, end]: [f64; 2], cells: usize) -> Self {
        let step = (end - start) / cells as f64;
        let points = (0..cells).map(|k| start + k as f64 * step).chain([end]).collect();
        Self { span, points }
    }

    /// Each cell, with its span.
    pub(super) fn cells(&self) -> impl Iterator<Item = (usize, [f64; 2])> {
        self.points.windows(2).map(|ends| (self.span, [ends[0], ends[1]]))
    }
}

/// A quantity that is linear in s, by its values at s = 0 and s = 1.
type Linear = [f64; 2];

fn at([first, last]: Linear, s: f64) -> f64 {
    first + s * (last - first)
}

fn add_scaled(sum: &mut Linear, shares: Linear, factor: f64) {
    sum[0] += shares[0] * factor;
    sum[1] += shares[1] * factor;
}

/// Sums over a set of clients of p, p · middle and p · swing.
#[derive(Clone, Copy, Default)]
struct Sums {
    mass: Linear,
    middle: Linear,
    swing: Linear,
}

/// G at one scenario of the grid.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    /// G at the middle of the stretch.
    pub(super) value: f64,
    /// On the stretch, G ≥ value + ξ · slope − penalty.
    pub(super) slope: f64,
    pub(super) penalty: f64,
    s: f64,
    /// The clients beyond the mean at the middle.
    beyond: Sums,
}

/// G on one stretch, over one grid.
pub(super) struct Profile {
    pub(super) samples: Vec<Sample>,
    /// The most that a form at the middle strays from its chord over one cell. G is a maximum of
    /// forms, so it is at most this far above its own chord.
    pub(super) bow: f64,
    /// The same anywhere on the stretch.
    stretch_bow: f64,
    all: Sums,
    factors: [f64; 2],
}

impl Profile {
    /// The value and the slope at `s` of the form of these clients.
    fn form(&self, beyond: &Sums, s: f64) -> [f64; 2] {
        let [mean_factor, deviation_factor] = self.factors;
        let of_all = mean_factor - 2.0 * deviation_factor * at(beyond.mass, s);
        let part = |all, beyond| of_all * at(all, s) + 2.0 * deviation_factor * at(beyond, s);
        [part(self.all.middle, beyond.middle), part(self.all.swing, beyond.swing)]
    }

    /// For each cell, the ends of a line in s that is below G on the whole stretch.
    pub(super) fn floors(&self) -> impl Iterator<Item = [f64; 2]> {
        self.samples.windows(2).map(|ends| {
            // The mean of the two ends' forms is a lower bound too, and close at both ends.
            [(&ends[0], &ends[1]), (&ends[1], &ends[0])].map(|(here, there)| {
                let [value, slope] = self.form(&there.beyond, here.s);
                let lowest = (here.value + value - (here.slope + slope).abs()) / 2.0;
                lowest - here.penalty - self.stretch_bow
            })
        })
    }

    /// For each cell, the ends of a line in s that is above G at the middle.
    pub(super) fn ceilings(&self) -> impl Iterator<Item = [f64; 2]> {
        self.samples.windows(2).map(|ends| [ends[0].value + self.bow, ends[1].value + self.bow])
    }
}

/// The clients' distances from a stretch of edge. `swing` and `gap` are empty for a single point.
pub(super) struct Distances<'a> {
    middle: &'a [f64],
    swing: &'a [f64],
    gap: &'a [f64],
}

impl<'a> Distances<'a> {
    pub(super) fn from_point(middle: &'a [f64]) -> Self {
        Self { middle, swing: &[], gap: &[] }
    }

    pub(super) fn profile(&self, model: &Model, grid: &Grid) -> Profile {
        let shares = &model.spans[grid.span];
        let [middle, swing, gap] = [self.middle, self.swing, self.gap]
            .map(|values| weighted_sum(&shares.of_clients, values));
        let width = grid.points[1] - grid.points[0];
        // A form's second derivative in s is 4 · b · (its set's change of share) · (M's change).
        let bow =
            |change: f64| model.deviation_factor * shares.shift * change * width * width / 2.0;
        let change = |[first, last]: Linear| (last - first).abs();
        let mut profile = Profile {
            samples: Vec::new(),
            bow: bow(change(middle)),
            stretch_bow: bow(change(middle) + change(swing)),
            all: Sums { mass: [1.0; 2], middle, swing },
            factors: [model.mean_factor, model.deviation_factor],
        };
        let gap_factor = model.mean_factor + 2.0 * model.deviation_factor;
        let sample = |(&s, beyond): (&f64, Sums)| {
            let [value, slope] = profile.form(&beyond, s);
            Sample { value, slope, penalty: gap_factor * at(gap, s), s, beyond }
        };
        profile.samples =
            grid.points.iter().zip(self.beyond(model, grid, middle)).map(sample).collect();
        profile
    }

    /// For each point of the grid, the sums over the clients beyond the mean.
    fn beyond(&self, model: &Model, grid: &Grid, mean: Linear) -> Vec<Sums> {
        let cells = grid.points.len() - 1;
        if model.deviation_factor == 0.0 {
            return vec![Sums::default(); cells + 1];
        }
        let [first, last] = [0, cells].map(|k| at(mean, grid.points[k]));
        let (least, per_length) =
            (first.min(last), cells as f64 / (last - first).abs().max(1e-100));
        let last_bucket = (cells + 1) as f64;
        let bucket = |d: f64| ((d - least) * per_length + 1.0).clamp(0.0, last_bucket) as usize;
        let mut buckets = vec![Sums::default(); cells + 2];
        let shares = &model.spans[grid.span].of_clients;
        for (client, (&shares, &middle)) in shares.iter().zip(self.middle).enumerate() {
            let sums = &mut buckets[bucket(middle)];
            add_scaled(&mut sums.mass, shares, 1.0);
            add_scaled(&mut sums.middle, shares, middle);
            if let Some(&swing) = self.swing.get(client) {
                add_scaled(&mut sums.swing, shares, swing);
            }
        }
        for k in (1..=cells).rev() {
            let further = buckets[k + 1];
            add_scaled(&mut buckets[k].mass, further.mass, 1.0);
            add_scaled(&mut buckets[k].middle, further.middle, 1.0);
            add_scaled(&mut buckets[k].swing, further.swing, 1.0);
        }
        buckets.remove(0);
        if first > last {
            buckets.reverse();
        }
        buckets
    }
}

fn weighted_sum(shares: &[Linear], values: &[f64]) -> Linear {
    // Four running sums keep the adder busy.
    let mut sums = [[0.0; 2]; 4];
    let ((share_blocks, last_shares), (blocks, last)) =
        (shares.as_chunks::<4>(), values.as_chunks::<4>());
    for (shares, values) in share_blocks.iter().zip(blocks) {
        (0..4).for_each(|lane| add_scaled(&mut sums[lane], shares[lane], values[lane]));
    }
    last_shares
        .iter()
        .zip(last)
        .for_each(|(&shares, &value)| add_scaled(&mut sums[0], shares, value));
    [0, 1].map(|end| sums.iter().map(|sum| sum[end]).sum())
}

/// Measures stretches of one edge.
pub(super) struct EdgeProbe<'a> {
    length: f64,
    near: &'a [f64],
    far: &'a [f64],
    scratch: [Vec<f64>; 3],
}

impl<'a> EdgeProbe<'a> {
    /// `near` and `far` are the clients' distances from the two ends.
    pub(super) fn new(length: f64, near: &'a [f64], far: &'a [f64]) -> Self {
        Self { length, near, far, scratch: [(); 3].map(|()| vec![0.0; near.len()]) }
    }

    /// The distances from the stretch between two fractions of the edge.
    pub(super) fn measure(&mut self, [start, end]: [f64; 2]) -> Distances<'_> {
        let offsets = [start, (start + end) / 2.0, end].map(|fraction| fraction * self.length);
        let rests = offsets.map(|offset| self.length - offset);
        let [middles, swings, gaps] = &mut self.scratch;
        let outputs = middles.iter_mut().zip(swings.iter_mut()).zip(gaps.iter_mut());
        for (((middle, swing), gap), (near, far)) in outputs.zip(self.near.iter().zip(self.far)) {
            let distance = |k: usize| {
                let (one_way, other_way) = (near + offsets[k], far + rests[k]);
                if one_way < other_way { one_way } else { other_way }
            };
            let (first, last) = (distance(0), distance(2));
            *middle = distance(1);
            *swing = (last - first) / 2.0;
            *gap = *middle - (first + last) / 2.0;
        }
        if start == end {
            return Distances::from_point(middles);
        }
        Distances { middle: middles, swing: swings, gap: gaps }
    }
}
