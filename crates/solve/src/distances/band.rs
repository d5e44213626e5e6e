//! The clients beyond any level between two given ones. One pass, which is cheaper than a histogram
//! by as much as the band between the levels is thin.

use multiversion::multiversion;

use super::lanes::{Block, LANES, accumulate, zip};
use super::sample::{Lines, Sample, StretchDistances, Sums};
use super::shares::Linear;

/// Equal buckets from a distance on.
#[derive(Clone, Copy)]
struct EvenScale {
    low: f64,
    /// Buckets in a unit of distance. It is finite.
    density: f64,
    last: usize,
}

impl EvenScale {
    #[inline(always)]
    fn bucket(self, distance: f64) -> usize {
        (((distance - self.low) * self.density) as u32 as usize).min(self.last)
    }
}

pub(crate) struct Band {
    scale: EvenScale,
    width: f64,
    /// The sums over each bucket and all that is further, and last over what is beyond the band.
    tails: Vec<Sums>,
}

impl Band {
    /// The bound on the errors allows for running sums over so many buckets.
    pub(crate) const MOST_BUCKETS: usize = 2048;

    pub(crate) fn new(sample: &Sample, [low, high]: [f64; 2], buckets: usize) -> Self {
        assert!(buckets <= Self::MOST_BUCKETS);
        let width = ((high - low) / buckets as f64).max(f64::MIN_POSITIVE);
        let scale = EvenScale { low, density: width.recip(), last: buckets - 1 };
        let mut tails = vec![Sums::default(); buckets + 1];
        let mut of_part = Vec::new();
        let mut is_first = true;
        let beyond = sample.stretch.sum_in_parts(sample.shares, |part, shares| {
            if std::mem::take(&mut is_first) {
                return fill(&mut tails, (scale, high), part, shares);
            }
            of_part.resize(buckets, Sums::default());
            let beyond = fill(&mut of_part, (scale, high), part, shares);
            tails.iter_mut().zip(of_part.drain(..)).for_each(|(all, own)| *all = all.plus(own));
            beyond
        });
        let Lines { middle, swing, gap: mass } = beyond;
        tails[buckets] = Sums { mass, middle, swing };
        Sums::accumulate_downwards(&mut tails);
        Self { scale, width, tails }
    }

    /// The sums over the clients beyond each end of the bucket that holds a level.
    pub(crate) fn around(&self, level: f64) -> [Sums; 2] {
        let bucket = self.scale.bucket(level);
        [self.tails[bucket], self.tails[bucket + 1]]
    }

    /// At least Σ p · max(d − level, 0). That is convex in the level, and known at the ends of buckets.
    pub(crate) fn excess(&self, level: f64, s: f64) -> f64 {
        let EvenScale { low, density, .. } = self.scale;
        let bucket = self.scale.bucket(level);
        let [start, end] = [bucket, bucket + 1].map(|k| {
            self.tails[k].middle.at(s) - self.tails[k].mass.at(s) * (low + k as f64 * self.width)
        });
        start + (end - start) * ((level - low) * density - bucket as f64).clamp(0.0, 1.0)
    }
}

/// Fills the buckets, and gives Σ p · middle, Σ p · swing and Σ p beyond them.
#[multiversion(targets("x86_64+avx2"))]
fn fill(
    tails: &mut [Sums],
    (scale, high): (EvenScale, f64),
    stretch: &StretchDistances,
    shares: &[[Block; 2]],
) -> [[Block; 2]; 3] {
    let (mut sums, low) = ([[Block::default(); 2]; 3], scale.low);
    stretch.for_each(
        shares,
        #[inline(always)]
        |Lines { middle, swing, .. }, shares, moves| {
            let beyond = |share: f64, middle: f64| if middle > high { share } else { 0.0 };
            let counted = [zip(shares[0], middle, beyond), zip(shares[1], middle, beyond)];
            accumulate(&mut sums[0], &counted, middle);
            if moves {
                accumulate(&mut sums[1], &counted, swing);
            }
            accumulate(&mut sums[2], &counted, Block::all(1.0));
            let is_inside = middle.0.map(|middle| (middle > low) & (middle <= high));
            if is_inside != [false; LANES] {
                for (lane, is_inside) in is_inside.into_iter().enumerate() {
                    if is_inside {
                        let share = Linear([shares[0].0[lane], shares[1].0[lane]]);
                        let (middle, swing) = (middle.0[lane], moves.then_some(swing.0[lane]));
                        tails[scale.bucket(middle)].add(share, middle, swing);
                    }
                }
            }
        },
    );
    sums
}
