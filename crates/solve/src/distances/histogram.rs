//! The clients in buckets by distance, which is their order but for a known error. One pass.
//!
//! Buckets are equally wide up to about the mean, and then widen with the distance. So a few very
//! distant clients cannot press all the others into one bucket. Where that error is too
//! great, a sort gives each client its own bucket.

use multiversion::multiversion;

use super::lanes::LANES;
use super::sample::{Lines, RankedClient, Sample, StretchDistances, Sums};
use super::shares::Linear;

/// The distances span at most this many doublings of the buckets' width. It only affects speed.
const MOST_DOUBLINGS: i32 = 16;

/// Finds a distance's bucket from the leading bits of a float, so the order is kept exactly.
#[derive(Clone, Copy)]
struct WideningScale {
    nearest: f64,
    /// What the nearest distance is moved to. It is a positive, normal float.
    base: f64,
    dropped_bits: u32,
    first_key: u64,
}

impl WideningScale {
    #[inline(always)]
    fn bucket(self, distance: f64) -> usize {
        let key = (distance - self.nearest + self.base).to_bits() >> self.dropped_bits;
        (key - self.first_key) as usize
    }

    /// The distance at which a bucket starts.
    fn start(self, bucket: usize) -> f64 {
        let moved = f64::from_bits((bucket as u64 + self.first_key) << self.dropped_bits);
        moved - self.base + self.nearest
    }
}

enum Buckets<'a> {
    Scaled(WideningScale),
    Single(&'a [RankedClient]),
}

/// A client with much of the demand.
pub(crate) struct HeavyClient {
    pub(crate) bucket: usize,
    pub(crate) share: Linear,
    pub(crate) line: Lines<f64>,
}

pub(crate) struct Histogram<'a> {
    buckets: Buckets<'a>,
    pub(crate) furthest: f64,
    /// The sums over each bucket and all further ones, and last those over no client.
    tails: Vec<Sums>,
}

impl<'a> Histogram<'a> {
    pub(crate) fn new(sample: &Sample<'a>) -> Self {
        let mut histogram =
            sample.order.map_or_else(|| Self::scaled(sample), |order| Self::sorted(sample, order));
        Sums::accumulate_downwards(&mut histogram.tails);
        histogram
    }

    fn sorted(sample: &Sample, clients: &'a [RankedClient]) -> Self {
        let shares = sample.shares.each();
        let sums = |client: &RankedClient| {
            let mass = shares[client.rank];
            Sums { mass, middle: mass * client.middle, swing: mass * client.swing }
        };
        let tails = clients.iter().map(sums).chain([Sums::default()]).collect();
        Self {
            furthest: clients[clients.len() - 1].middle,
            buckets: Buckets::Single(clients),
            tails,
        }
    }

    fn scaled(sample: &Sample) -> Self {
        let ([nearest, furthest], means) = (sample.stretch.extent(), sample.mean.middle.0);
        let least_base = (furthest - nearest) / 2_f64.powi(MOST_DOUBLINGS) + f64::MIN_POSITIVE;
        let base = (means[0].min(means[1]) - nearest).max(least_base);
        // About 4√n buckets to a doubling: an error, which falls with the square of that number,
        // is then small beside the effect of one client.
        let kept_bits = (sample.shares.each().len().ilog2() / 2 + 2).max(5);
        let dropped_bits = f64::MANTISSA_DIGITS - 1 - kept_bits;
        let scale = WideningScale {
            nearest,
            base,
            dropped_bits,
            first_key: base.to_bits() >> dropped_bits,
        };
        let mut tails = vec![Sums::default(); scale.bucket(furthest) + 2];
        fill(&mut tails, scale, &sample.stretch, &sample.shares.pairs);
        Self { buckets: Buckets::Scaled(scale), furthest, tails }
    }

    pub(crate) fn len(&self) -> usize {
        self.tails.len() - 1
    }

    /// The last bucket for whose tail `holds` is true, given that it is true up to some bucket.
    pub(crate) fn last_bucket(&self, holds: impl Fn(&Sums) -> bool) -> usize {
        self.tails[1..self.len()].partition_point(holds)
    }

    /// The sums over this bucket and all further ones.
    pub(crate) fn tail(&self, bucket: usize) -> Sums {
        self.tails[bucket]
    }

    /// The share of the clients in a bucket.
    pub(crate) fn mass(&self, bucket: usize) -> Linear {
        self.tails[bucket].mass - self.tails[bucket + 1].mass
    }

    /// The heavy clients that may share a bucket with others, in order of distance.
    pub(crate) fn heavy_clients(&self, sample: &Sample) -> Vec<HeavyClient> {
        let Buckets::Scaled(scale) = self.buckets else { return Vec::new() };
        let client = |&rank: &usize| {
            let (share, line) = (sample.shares.each()[rank], sample.stretch.line_of(rank));
            HeavyClient { bucket: scale.bucket(line.middle), share, line }
        };
        let mut clients: Vec<_> = sample.shares.heavy.iter().map(client).collect();
        clients.sort_by(|a, b| a.line.middle.total_cmp(&b.line.middle));
        clients
    }

    /// The least and the greatest distance in a bucket.
    pub(crate) fn limits(&self, bucket: usize) -> [f64; 2] {
        match &self.buckets {
            Buckets::Scaled(scale) => {
                [bucket, bucket + 1].map(|k| scale.start(k).min(self.furthest).max(scale.nearest))
            }
            Buckets::Single(clients) => [clients[bucket].middle; 2],
        }
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn fill(
    buckets: &mut [Sums],
    scale: WideningScale,
    stretch: &StretchDistances,
    shares: &[[Linear; LANES]],
) {
    stretch.for_each(
        shares,
        #[inline(always)]
        |lines, shares, moves| {
            let indices: [usize; LANES] = std::array::from_fn(|k| scale.bucket(lines.middle.0[k]));
            for lane in 0..LANES {
                buckets[indices[lane]].add(
                    shares[lane],
                    lines.middle.0[lane],
                    moves.then_some(lines.swing.0[lane]),
                );
            }
        },
    );
}
