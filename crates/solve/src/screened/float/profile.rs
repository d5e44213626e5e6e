//! Bounds on G over a stretch of edge and a grid of scenarios, from two passes over the clients.
//!
//! On the stretch, with ξ running from −1 to 1, a client's distance is `middle + ξ · swing`, give or
//! take `gap`; the gap is zero unless its bottleneck is inside. M is monotone in s, so one histogram
//! of the distances gives the form that is tight at each scenario of the grid.

use super::kernels::{self, Block, LANES, Linear};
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
    /// Σ p · gap.
    pub(super) gap: f64,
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

/// The clients' distances from a stretch of edge.
pub(super) struct Distances<'a> {
    middle: &'a [Block],
    swing: &'a [Block],
    gap: &'a [Block],
    /// Widens every bound.
    blur: f64,
}

impl<'a> Distances<'a> {
    /// From the root of a tree.
    pub(super) fn from_node(model: &'a Model, tree: &'a [f64]) -> Self {
        Self {
            middle: &tree.as_chunks().0[..model.zeros.len()],
            swing: &model.zeros,
            gap: &model.zeros,
            blur: 0.0,
        }
    }

    pub(super) fn profile(&self, model: &Model, grid: &Grid) -> Profile {
        let shares = &model.spans[grid.span];
        let [middle, swing, gap] =
            kernels::weighted_sums(&shares.blocks, [self.middle, self.swing, self.gap]);
        let width = grid.points[1] - grid.points[0];
        // A form's second derivative in s is 4 · b · (its set's change of share) · (M's change).
        let bow =
            |change: f64| model.deviation_factor * shares.shift * change * width * width / 2.0;
        let change = |[first, last]: Linear| (last - first).abs();
        let mut profile = Profile {
            samples: Vec::new(),
            bow: bow(change(middle)) + self.blur,
            stretch_bow: bow(change(middle) + change(swing)),
            all: Sums { mass: [1.0; 2], middle, swing },
            factors: [model.mean_factor, model.deviation_factor],
        };
        let sets = self.beyond(model, grid, middle);
        let sensitivity = sensitivity(model, grid, &sets);
        let sample = |(&s, beyond): (&f64, Sums)| {
            let ([value, slope], gap) = (profile.form(&beyond, s), at(gap, s));
            let penalty = sensitivity * gap + self.blur;
            Sample { value, slope, penalty, gap, s, beyond }
        };
        profile.samples = grid.points.iter().zip(sets).map(sample).collect();
        profile
    }

    /// For each point of the grid, the sums over the clients beyond the mean.
    fn beyond(&self, model: &Model, grid: &Grid, mean: Linear) -> Vec<Sums> {
        let cells = grid.points.len() - 1;
        let mut sets = vec![Sums::default(); cells + 1];
        if model.deviation_factor == 0.0 {
            return sets;
        }
        let [first, last] = [0, cells].map(|k| at(mean, grid.points[k]));
        let (low, high) = (first.min(last), first.max(last));
        let shares = &model.spans[grid.span].blocks;
        let [mass, middle, swing] = kernels::sums_above(shares, self.middle, self.swing, high);
        sets[cells] = Sums { mass, middle, swing };
        let per_length = cells as f64 / (high - low).max(1e-100);
        for (group, middles) in self.middle.as_flattened().chunks(64).enumerate() {
            let mut marks = kernels::mark_between(middles, low, high);
            while marks != 0 {
                let client = 64 * group + marks.trailing_zeros() as usize;
                marks &= marks - 1;
                let (block, lane) = (client / LANES, client % LANES);
                let (shares, middle) =
                    (shares[block].map(|end| end[lane]), self.middle[block][lane]);
                let sums =
                    &mut sets[(((middle - low) * per_length) as u32 as usize).min(cells - 1)];
                add_scaled(&mut sums.mass, shares, 1.0);
                add_scaled(&mut sums.middle, shares, middle);
                add_scaled(&mut sums.swing, shares, self.swing[block][lane]);
            }
        }
        for k in (0..cells).rev() {
            let further = sets[k + 1];
            add_scaled(&mut sets[k].mass, further.mass, 1.0);
            add_scaled(&mut sets[k].middle, further.middle, 1.0);
            add_scaled(&mut sets[k].swing, further.swing, 1.0);
        }
        if first > last {
            sets.reverse();
        }
        sets
    }
}

/// The greatest factor of any p · d in the forms of these nested sets, anywhere on the grid. For a
/// set of share P it is a + 2b(1 − P) inside the set, and a − 2bP outside.
fn sensitivity(model: &Model, grid: &Grid, sets: &[Sums]) -> f64 {
    let (a, twice_b) = (model.mean_factor, 2.0 * model.deviation_factor);
    let last = sets.len() - 1;
    let shares = [(0, 0), (0, last), (last, 0), (last, last)]
        .map(|(set, k)| at(sets[set].mass, grid.points[k]));
    shares
        .map(|share| (a + twice_b * (1.0 - share)).max(twice_b * share - a))
        .into_iter()
        .fold(0.0, f64::max)
}

/// Measures stretches of one edge.
pub(super) struct EdgeProbe<'a> {
    length: f64,
    blur: f64,
    near: &'a [f64],
    far: &'a [f64],
    scratch: [Vec<Block>; 3],
}

impl<'a> EdgeProbe<'a> {
    /// `near` and `far` are the trees of the two ends.
    pub(super) fn new(model: &Model, length: f64, near: &'a [f64], far: &'a [f64]) -> Self {
        Self {
            length,
            blur: model.blur(length),
            near,
            far,
            scratch: [(); 3].map(|()| model.zeros.clone()),
        }
    }

    /// The distances from the stretch between two fractions of the edge.
    pub(super) fn measure(&mut self, [start, end]: [f64; 2]) -> Distances<'_> {
        let offsets = [start, (start + end) / 2.0, end].map(|fraction| fraction * self.length);
        let positions = [offsets, offsets.map(|offset| self.length - offset)];
        let [middles, swings, gaps] = self.scratch.each_mut().map(|list| list.as_flattened_mut());
        kernels::measure_stretch(self.near, self.far, positions, middles, swings, gaps);
        let [middle, swing, gap] = &self.scratch;
        Distances { middle, swing, gap, blur: self.blur }
    }
}
