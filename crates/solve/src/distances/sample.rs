//! The clients' distances from a stretch of a lot, in floats.
//!
//! Let ξ run from −1 to 1 along the stretch. A client's distance is concave in ξ, so it is within
//! `gap` of the line `middle + ξ · swing`, where `swing` is the slope of its chord and `gap` is its
//! height above the chord at ξ = 0. The gap is zero unless the client turns on the stretch.

use std::ops::Range;

use multiversion::multiversion;

use super::lanes::{BLOCKS_IN_A_PART, Block, LANES, accumulate, greatest, least, zip};
use super::shares::{Linear, Shares};

/// The lists are padded with copies of a real client.
#[derive(Clone, Copy)]
pub(crate) struct StretchDistances<'a> {
    /// The distances from the two ends of the lot.
    near: &'a [Block],
    far: &'a [Block],
    /// The distances to existing facilities; empty if there are none.
    caps: &'a [Block],
    /// How far the stretch's start, middle and end are from the two ends of the lot, less `common`.
    offsets: [f64; 3],
    rests: [f64; 3],
    /// The way from the middle to the nearer end of the lot, if every client goes it. It is left out
    /// of all distances, so that those on a long edge stay small, and their errors too.
    pub(crate) common: f64,
    /// Half the length of the stretch.
    pub(crate) half: f64,
    is_vertex: bool,
}

/// Some clients' middles, swings and gaps.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lines<T> {
    pub(crate) middle: T,
    pub(crate) swing: T,
    pub(crate) gap: T,
}

impl Lines<Block> {
    #[inline(always)]
    fn lane(&self, lane: usize) -> Lines<f64> {
        Lines { middle: self.middle.0[lane], swing: self.swing.0[lane], gap: self.gap.0[lane] }
    }
}

pub(crate) struct RankedClient {
    /// Where the lists of distances have it.
    pub(super) rank: usize,
    pub(super) middle: f64,
    pub(super) swing: f64,
}

/// Sums over a set of clients of p, p · middle and p · swing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sums {
    pub(crate) mass: Linear,
    pub(crate) middle: Linear,
    pub(crate) swing: Linear,
}

impl Sums {
    #[inline(always)]
    pub(crate) fn add(&mut self, share: Linear, middle: f64, swing: Option<f64>) {
        self.mass = self.mass + share;
        self.middle = self.middle + share * middle;
        if let Some(swing) = swing {
            self.swing = self.swing + share * swing;
        }
    }

    /// Adds to each all those after it.
    pub(super) fn accumulate_downwards(list: &mut [Self]) {
        let mut sum = Self::default();
        for own in list.iter_mut().rev() {
            sum = sum.plus(*own);
            *own = sum;
        }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        let (mass, middle) = (self.mass + other.mass, self.middle + other.middle);
        Self { mass, middle, swing: self.swing + other.swing }
    }
}

impl<'a> StretchDistances<'a> {
    /// The part of a lot between two fractions of its length.
    pub(crate) fn new(
        [near, far]: [&'a [Block]; 2],
        caps: &'a [Block],
        length: f64,
        [start, end]: [f64; 2],
    ) -> Self {
        assert!(near.len() == far.len() && (caps.is_empty() || caps.len() == near.len()));
        // Each way is taken from its own end of the lot, so that its error is relative to itself.
        let ways =
            |first: f64, last: f64| [first, first.midpoint(last), last].map(|part| part * length);
        let (offsets, rests) = (ways(start, end), ways(1.0 - start, 1.0 - end));
        let common = if caps.is_empty() { offsets[1].min(rests[1]) } else { 0.0 };
        let [offsets, rests] = [offsets, rests].map(|ways| ways.map(|way| way - common));
        Self {
            near,
            far,
            caps,
            offsets,
            rests,
            common,
            half: (end - start) / 2.0 * length,
            is_vertex: std::ptr::eq(near, far) && length == 0.0,
        }
    }

    /// A site whose distances allow for existing facilities already.
    pub(crate) fn of_column(column: &'a [Block]) -> Self {
        Self::new([column; 2], &[], 0.0, [0.0; 2])
    }

    /// The least and the greatest offset at which both ways to some client are equally long.
    pub(crate) fn bottlenecks(&self) -> [f64; 2] {
        let length = self.offsets[1] + self.rests[1] + 2.0 * self.common;
        extremes(differences(self.near, self.far)).map(|difference| difference.midpoint(length))
    }

    /// The least and the greatest middle. They cost a pass.
    pub(crate) fn extent(&self) -> [f64; 2] {
        extremes(extent(self))
    }

    /// The line of a client whose middle is this one, which [`Self::extent`] found.
    pub(crate) fn client_at(&self, middle: f64) -> Lines<f64> {
        find(self, middle).expect("some client is at each extreme")
    }

    /// The clients in order of their middles. It serves every span.
    pub(crate) fn order(&self) -> Vec<RankedClient> {
        let mut clients = Vec::with_capacity(self.near.len() * LANES);
        self.for_each(self.near, |lines, _, _| {
            for Lines { middle, swing, .. } in (0..LANES).map(|lane| lines.lane(lane)) {
                clients.push(RankedClient { rank: clients.len(), middle, swing });
            }
        });
        // No middle is negative, so their bits are in order too.
        clients.sort_unstable_by_key(|client| client.middle.to_bits());
        clients
    }

    /// One client's line, to the bit as a pass gives it.
    pub(super) fn line_of(&self, rank: usize) -> Lines<f64> {
        let (one, mut line) = (self.only(rank / LANES..rank / LANES + 1), Lines::default());
        one.for_each(one.near, |lines, _, _| line = lines.lane(rank % LANES));
        line
    }

    fn only(&self, blocks: Range<usize>) -> Self {
        let [near, far, caps] = [self.near, self.far, self.caps]
            .map(|list| list.get(blocks.clone()).unwrap_or_default());
        Self { near, far, caps, ..*self }
    }

    /// Adds up what `sum` gives for each part of the clients.
    pub(super) fn sum_in_parts(
        &self,
        shares: &Shares,
        mut sum: impl FnMut(&Self, &[[Block; 2]]) -> Partial,
    ) -> Lines<Linear> {
        let mut all = Lines::<Linear>::default();
        for (shares, first) in
            shares.blocks.chunks(BLOCKS_IN_A_PART).zip((0..).step_by(BLOCKS_IN_A_PART))
        {
            let Lines { middle, swing, gap } =
                totals(&sum(&self.only(first..first + shares.len()), shares));
            all =
                Lines { middle: all.middle + middle, swing: all.swing + swing, gap: all.gap + gap };
        }
        all
    }

    /// The ranks of the clients who may come within `slack` of being no further than the first of
    /// two clients, or no nearer than the second.
    pub(crate) fn not_between(&self, limits: [Lines<f64>; 2], slack: f64) -> Vec<usize> {
        not_between(self, limits, slack)
    }

    /// Whether some site of the stretch may be as near to a client as an existing facility is.
    pub(crate) fn may_serve(&self, rank: usize, slack: f64) -> bool {
        let own = |list: &[Block]| list[rank / LANES].0[rank % LANES];
        let nearest = (own(self.near) + self.offsets[0]).min(own(self.far) + self.rests[2]);
        self.caps.is_empty() || nearest <= own(self.caps) + slack
    }

    /// Calls `take` with each block of clients, the next item of `extras`, and whether any swing
    /// or gap may be other than zero.
    #[inline(always)]
    pub(super) fn for_each<T>(&self, extras: &[T], mut take: impl FnMut(Lines<Block>, &T, bool)) {
        let at_rest = |middle| Lines { middle, swing: Block::default(), gap: Block::default() };
        let ends = self.near.iter().zip(self.far).zip(extras);
        // One loop for each case keeps the tests out of the loops.
        match (self.is_vertex, self.caps.is_empty()) {
            (true, true) => {
                for ((&near, _), extra) in ends {
                    take(at_rest(near), extra, false);
                }
            }
            (true, false) => {
                for (((&near, _), extra), &cap) in ends.zip(self.caps) {
                    take(at_rest(least(near, cap)), extra, false);
                }
            }
            (false, true) => {
                for ((&near, &far), extra) in ends {
                    take(self.lines(near, far), extra, true);
                }
            }
            (false, false) => {
                for (((&near, &far), extra), &cap) in ends.zip(self.caps) {
                    take(self.capped_lines(near, far, cap), extra, true);
                }
            }
        }
    }

    /// The distances at the start, the middle or the end, by each end of the lot.
    #[inline(always)]
    fn ways(&self, k: usize, near: Block, far: Block) -> [Block; 2] {
        let plus = |block, length| zip(block, Block::all(length), |a, b| a + b);
        [plus(near, self.offsets[k]), plus(far, self.rests[k])]
    }

    /// With slopes of ±1 alone, the swing is how far ahead the bottleneck is, within the stretch.
    #[inline(always)]
    fn lines(&self, near: Block, far: Block) -> Lines<Block> {
        let [rising, falling] = self.ways(1, near, far);
        let half = self.half;
        let ahead = zip(falling, rising, |falling, rising| (falling - rising) * 0.5);
        let swing = greatest(least(ahead, Block::all(half)), Block::all(-half));
        let gap = zip(Block::all(half), swing, |half, swing| half - swing.abs());
        Lines { middle: least(rising, falling), swing, gap }
    }

    #[inline(always)]
    fn capped(&self, k: usize, near: Block, far: Block, cap: Block) -> Block {
        let [rising, falling] = self.ways(k, near, far);
        least(least(rising, falling), cap)
    }

    #[inline(always)]
    fn capped_lines(&self, near: Block, far: Block, cap: Block) -> Lines<Block> {
        let (first, last) = (self.capped(0, near, far, cap), self.capped(2, near, far, cap));
        let middle = self.capped(1, near, far, cap);
        let chord = zip(first, last, |first, last| (first + last) * 0.5);
        let swing = zip(first, last, |first, last| (last - first) * 0.5);
        Lines { middle, swing, gap: zip(middle, chord, |middle, chord| (middle - chord).abs()) }
    }
}

/// A stretch in one span, with the sums that every measure needs. They cost one pass.
pub(crate) struct Sample<'a> {
    pub(crate) stretch: StretchDistances<'a>,
    pub(crate) shares: &'a Shares,
    /// Σ p times the middles, the swings and the gaps.
    pub(crate) mean: Lines<Linear>,
    pub(crate) greatest_gap: f64,
    /// The clients in order, if a histogram is to give each a bucket of its own.
    pub(super) order: Option<&'a [RankedClient]>,
}

impl<'a> Sample<'a> {
    pub(crate) fn new(
        stretch: StretchDistances<'a>,
        shares: &'a Shares,
        order: Option<&'a [RankedClient]>,
    ) -> Self {
        let mut greatest_gap = 0.0;
        let mean = stretch.sum_in_parts(shares, |part, shares| {
            let (sums, gap) = summarise(part, shares);
            greatest_gap = gap.0.into_iter().fold(greatest_gap, f64::max);
            sums
        });
        Self { stretch, shares, mean, greatest_gap, order }
    }

    /// Σ p times middle², middle · swing and gap².
    pub(crate) fn second_moments(&self) -> Lines<Linear> {
        self.stretch.sum_in_parts(self.shares, second_moments)
    }

    /// Σ p times the gaps, over the clients whose middle is at this level or further.
    pub(crate) fn gap_from(&self, level: f64) -> Linear {
        match self.greatest_gap > 0.0 {
            true => {
                self.stretch
                    .sum_in_parts(self.shares, |part, shares| [gap_from(part, shares, level); 3])
                    .gap
            }
            false => Linear::default(),
        }
    }

    /// The share of the clients whose middle is above a level.
    pub(crate) fn share_beyond(&self, level: f64) -> Linear {
        self.stretch
            .sum_in_parts(self.shares, |part, shares| [share_beyond(part, shares, level); 3])
            .middle
    }

    /// The share of the clients that would use the new facility if it came nearer by `distance`
    /// than the start of the lot is.
    pub(crate) fn share_within(&self, distance: f64) -> Linear {
        let sum = |part: &StretchDistances, shares: &_| {
            [share_within(part.near, part.caps, shares, distance); 3]
        };
        self.stretch.sum_in_parts(self.shares, sum).middle
    }
}

/// Three sums, by end and by lane.
pub(super) type Partial = [[Block; 2]; 3];

/// Kept apart, or the compiler vectorises across the sums in place of the lanes.
#[inline(never)]
fn totals(sums: &Partial) -> Lines<Linear> {
    let [middle, swing, gap] = sums.map(|sum| Linear(sum.map(|lanes| lanes.0.iter().sum())));
    Lines { middle, swing, gap }
}

#[multiversion(targets("x86_64+avx2"))]
fn summarise(stretch: &StretchDistances, shares: &[[Block; 2]]) -> (Partial, Block) {
    let (mut sums, mut gap) = (Partial::default(), Block::default());
    stretch.for_each(
        shares,
        #[inline(always)]
        |lines, shares, moves| {
            accumulate(&mut sums[0], shares, lines.middle);
            if moves {
                accumulate(&mut sums[1], shares, lines.swing);
                accumulate(&mut sums[2], shares, lines.gap);
                gap = greatest(gap, lines.gap);
            }
        },
    );
    (sums, gap)
}

fn extremes([low, high]: [Block; 2]) -> [f64; 2] {
    [low.0.into_iter().fold(low.0[0], f64::min), high.0.into_iter().fold(high.0[0], f64::max)]
}

#[multiversion(targets("x86_64+avx2"))]
fn extent(stretch: &StretchDistances) -> [Block; 2] {
    let [mut low, mut high] = [f64::INFINITY, 0.0].map(Block::all);
    stretch.for_each(
        stretch.near,
        #[inline(always)]
        |Lines { middle, .. }, _, _| (low, high) = (least(low, middle), greatest(high, middle)),
    );
    [low, high]
}

#[multiversion(targets("x86_64+avx2"))]
fn second_moments(stretch: &StretchDistances, shares: &[[Block; 2]]) -> Partial {
    let mut sums = Partial::default();
    stretch.for_each(
        shares,
        #[inline(always)]
        |Lines { middle, swing, gap }, shares, moves| {
            accumulate(&mut sums[0], shares, zip(middle, middle, |a, b| a * b));
            if moves {
                accumulate(&mut sums[1], shares, zip(middle, swing, |a, b| a * b));
                accumulate(&mut sums[2], shares, zip(gap, gap, |a, b| a * b));
            }
        },
    );
    sums
}

#[multiversion(targets("x86_64+avx2"))]
fn gap_from(stretch: &StretchDistances, shares: &[[Block; 2]], level: f64) -> [Block; 2] {
    let mut sums = [Block::default(); 2];
    stretch.for_each(
        shares,
        #[inline(always)]
        |Lines { middle, gap, .. }, shares, _| {
            let counted = zip(middle, gap, |middle, gap| if middle >= level { gap } else { 0.0 });
            accumulate(&mut sums, shares, counted);
        },
    );
    sums
}

#[multiversion(targets("x86_64+avx2"))]
fn share_beyond(stretch: &StretchDistances, shares: &[[Block; 2]], level: f64) -> [Block; 2] {
    let mut sums = [Block::default(); 2];
    stretch.for_each(
        shares,
        #[inline(always)]
        |Lines { middle, .. }, shares, _| {
            accumulate(&mut sums, shares, Block(middle.0.map(|d| f64::from(d > level))));
        },
    );
    sums
}

#[multiversion(targets("x86_64+avx2"))]
fn not_between(stretch: &StretchDistances, [near, far]: [Lines<f64>; 2], slack: f64) -> Vec<usize> {
    let (mut ranks, mut first) = (Vec::new(), 0);
    stretch.for_each(
        stretch.near,
        #[inline(always)]
        |Lines { middle, swing, gap }, _, _| {
            let above =
                zip(middle, swing, |d, v| d - near.middle - (v - near.swing).abs() - near.gap);
            let below = zip(middle, swing, |d, v| far.middle - d - (v - far.swing).abs() - far.gap);
            let room = zip(least(above, below), gap, |room, gap| room - gap - slack);
            let is_outside = room.0.map(|room| room <= 0.0);
            if is_outside != [false; LANES] {
                ranks.extend((0..LANES).filter(|&lane| is_outside[lane]).map(|lane| first + lane));
            }
            first += LANES;
        },
    );
    ranks
}

#[multiversion(targets("x86_64+avx2"))]
fn find(stretch: &StretchDistances, wanted: f64) -> Option<Lines<f64>> {
    let mut found = None;
    stretch.for_each(
        stretch.near,
        #[inline(always)]
        |lines, _, _| {
            if let Some(lane) = lines.middle.0.iter().position(|&middle| middle == wanted) {
                found = Some(lines.lane(lane));
            }
        },
    );
    found
}

#[multiversion(targets("x86_64+avx2"))]
fn differences(near: &[Block], far: &[Block]) -> [Block; 2] {
    let [mut low, mut high] = [f64::INFINITY, f64::NEG_INFINITY].map(Block::all);
    for (&near, &far) in near.iter().zip(far) {
        let difference = zip(far, near, |far, near| far - near);
        (low, high) = (least(low, difference), greatest(high, difference));
    }
    [low, high]
}

#[multiversion(targets("x86_64+avx2"))]
fn share_within(
    near: &[Block],
    caps: &[Block],
    shares: &[[Block; 2]],
    nearer_by: f64,
) -> [Block; 2] {
    let mut sums = [Block::default(); 2];
    for ((&near, &cap), shares) in near.iter().zip(caps).zip(shares) {
        accumulate(
            &mut sums,
            shares,
            zip(near, cap, |d, c| if d < c + nearer_by { 1.0 } else { 0.0 }),
        );
    }
    sums
}
