//! What a search for a cover may spend, and how it ends.

#[derive(Debug, PartialEq, Eq)]
pub(in crate::plans) enum Cover {
    /// By these sites, which may be fewer than allowed.
    Found(Vec<usize>),
    Impossible,
    Unknown,
}

/// How much work a search may still do.
pub(super) struct Budget<'a> {
    pub(super) left: usize,
    pub(super) stop: &'a dyn Fn() -> bool,
}

impl Budget<'_> {
    /// Whether any is left after this.
    pub(super) fn spend(&mut self, work: usize) -> bool {
        self.left = if (self.stop)() { 0 } else { self.left.saturating_sub(work) };
        self.left > 0
    }
}
