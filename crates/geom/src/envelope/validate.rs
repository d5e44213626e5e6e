//! Checks an envelope against every curve, everywhere, without merging anything.

use std::cmp::Ordering;

use equiloc_exact::Algebraic;

use super::{Curve, Envelope, Piece, crossings_between, samples};

/// The first thing found wrong with an envelope.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum EnvelopeFault {
    #[error("there must be one piece between each two breakpoints")]
    PieceCount,
    #[error("breakpoint {breakpoint} is not right of the one before it")]
    OutOfOrder { breakpoint: usize },
    #[error("a set of curves is out of order, or names a curve that does not exist")]
    MalformedSet,
    #[error("nothing changes at breakpoint {breakpoint}")]
    NeedlessBreakpoint { breakpoint: usize },
    #[error("curve {curve} reaches beyond the envelope's ends")]
    Uncovered { curve: usize },
    #[error("breakpoint {breakpoint} is wrong about curve {curve}")]
    WrongBreakpoint { breakpoint: usize, curve: usize },
    #[error("piece {piece} is wrong about curve {curve}")]
    WrongPiece { piece: usize, curve: usize },
}

impl Envelope {
    /// Proves that this is the envelope of `curves`, with complete tie sets and no needless
    /// breakpoint. Each piece is held against each curve at, and between, all their crossings.
    ///
    /// # Errors
    /// The first fault found.
    pub fn validate<C: Curve>(&self, curves: &[C]) -> Result<(), EnvelopeFault> {
        self.check_shape(curves.len())?;
        for curve in 0..curves.len() {
            let (low, high) = curves[curve].domain();
            let ends = self.breakpoints.first().zip(self.breakpoints.last());
            if ends.is_none_or(|(first, last)| *low < first.x || last.x < *high) {
                return Err(EnvelopeFault::Uncovered { curve });
            }
            let mut points = self.breakpoints.iter();
            if let Some(breakpoint) =
                points.position(|b| !self.holds_at(curves, &b.curves, curve, &b.x))
            {
                return Err(EnvelopeFault::WrongBreakpoint { breakpoint, curve });
            }
            if let Some(piece) =
                self.pieces().position(|piece| !self.holds_on(curves, piece, curve))
            {
                return Err(EnvelopeFault::WrongPiece { piece, curve });
            }
        }
        Ok(())
    }

    fn check_shape(&self, curve_count: usize) -> Result<(), EnvelopeFault> {
        if self.pieces.len() != self.breakpoints.len().saturating_sub(1) {
            return Err(EnvelopeFault::PieceCount);
        }
        let mut sets = self.breakpoints.iter().map(|b| &b.curves).chain(&self.pieces);
        if !sets.all(|set| set.is_sorted_by(|a, b| a < b) && set.last() < Some(&curve_count)) {
            return Err(EnvelopeFault::MalformedSet);
        }
        for (breakpoint, point) in self.breakpoints.iter().enumerate() {
            if breakpoint > 0 && self.breakpoints[breakpoint - 1].x >= point.x {
                return Err(EnvelopeFault::OutOfOrder { breakpoint });
            }
            if [breakpoint, breakpoint + 1].iter().all(|&k| self.piece_before(k) == point.curves) {
                return Err(EnvelopeFault::NeedlessBreakpoint { breakpoint });
            }
        }
        Ok(())
    }

    /// Whether `set` is right to hold `curve`, or to leave it out, at `x`.
    fn holds_at<C: Curve>(&self, curves: &[C], set: &[usize], curve: usize, x: &Algebraic) -> bool {
        let is_defined = |index: usize| {
            let (low, high) = curves[index].domain();
            low <= x && x <= high
        };
        let is_listed = set.contains(&curve);
        if !is_defined(curve) {
            return !is_listed;
        }
        let expected = if is_listed { Ordering::Equal } else { Ordering::Greater };
        set.first().is_some_and(|&first| {
            first == curve
                || is_defined(first)
                    && self.side.rank(&curves[curve], &curves[first], x) == expected
        })
    }

    fn holds_on<C: Curve>(&self, curves: &[C], piece: Piece, curve: usize) -> bool {
        let (start, end) = (&piece.start.x, &piece.end.x);
        let covers = |index: usize| {
            let (low, high) = curves[index].domain();
            low <= start && end <= high
        };
        let (low, high) = curves[curve].domain();
        if piece.curves.contains(&curve) && !covers(curve) {
            return false;
        }
        if high <= start || end <= low {
            return true;
        }
        let Some(&first) = piece.curves.first().filter(|&&first| covers(first)) else {
            return false;
        };
        let (low, high) = (low.max(start), high.min(end));
        let mut points = Vec::new();
        if low < high {
            points = crossings_between(&curves[curve], &curves[first], low, high);
            points.extend(samples(low, &points, high));
        }
        points.extend([low, high].into_iter().filter(|&x| start < x && x < end).cloned());
        points.iter().all(|x| self.holds_at(curves, piece.curves, curve, x))
    }
}
