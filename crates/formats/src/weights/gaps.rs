//! What is made of the values that a file leaves out.

use equiloc_exact::Rational;

use crate::bytes::source::bad_value;
use crate::draft::Draft;
use crate::message::error::ReadError;
use crate::message::wording::{counted, listed};
use crate::message::{Mention, Message, message};
use crate::options::{Missing, ReadOptions, flag};
use crate::syntax::header::{Column, Header};
use crate::syntax::record::Record;
use crate::syntax::shape::StatedSystem;
use crate::values::missing::is_missing;

/// The gaps in the vertices read so far.
#[derive(Default)]
pub(crate) struct Gaps {
    rule: Option<Missing>,
    filled: usize,
    refusals: Vec<ReadError>,
    pub(super) vertices: usize,
    pub(super) junctions: usize,
    pub(super) bad_positions: usize,
    pub(super) first_bad_position: Option<Message>,
    /// That of the positions.
    pub(crate) system: StatedSystem,
}

impl Gaps {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        Self { rule: options.missing, ..Self::default() }
    }

    /// The weight that this text stands for, if it says that there is none. Without a rule for
    /// that, reading goes on, and the refusal that `locate` makes comes with any others.
    pub(crate) fn fill(
        &mut self,
        field: &str,
        text: &str,
        locate: impl FnOnce(Message) -> ReadError,
    ) -> Option<Rational> {
        if !is_missing(text) {
            return None;
        }
        self.filled += 1;
        if self.rule.is_none() {
            self.ask(&flag::MISSING, || {
                let option = flag::MISSING.set_to(Missing::Zero);
                locate(message!(
                    bad_value(field, text, "not a number"),
                    "; ",
                    option,
                    " reads it as 0"
                ))
            });
        }
        Some(Rational::zero())
    }

    /// Keeps the first refusal that asks for this option.
    pub(super) fn ask(&mut self, option: &Mention, refusal: impl FnOnce() -> ReadError) {
        if !self.refusals.iter().any(|earlier| earlier.names(option)) {
            self.refusals.push(refusal());
        }
    }

    /// Whether a weight was made up only to read on.
    pub(super) fn is_provisional(&self) -> bool {
        !self.refusals.is_empty()
    }

    pub(crate) fn report(self, draft: &mut Draft) {
        draft.unsettled.extend(self.refusals);
        if let Some(rule) = self.rule.filter(|_| self.filled > 0) {
            let notice = format!(" read {} as 0", counted(self.filled, "missing weight"));
            draft.notices.push(message!(flag::MISSING.set_to(rule), notice));
        }
        if self.junctions > 0 {
            let vertices = counted(self.junctions, "vertex");
            let notice = format!("found no weight for {vertices}; each is a junction, of weight 0");
            draft.notices.push(notice.into());
        }
        if let Some(first) = self.first_bad_position {
            let positions = counted(self.bad_positions, "unreadable position");
            draft.notices.push(message!(format!("left out {positions}; "), first));
        }
    }
}

/// Finds the columns of numbers that have gaps, so that a refusal which asks for the column of
/// weights can say what else that will take.
#[derive(Default)]
pub(crate) struct GapSurvey(Vec<Seen>);

#[derive(Clone, Copy, Default)]
struct Seen {
    number: bool,
    gap: bool,
    other: bool,
}

impl GapSurvey {
    /// A message could not list more.
    const COLUMNS: usize = 100;

    pub(crate) fn observe(&mut self, header: &Header, record: &impl Record) {
        self.0.resize(header.names.len().min(Self::COLUMNS), Seen::default());
        for (seen, column) in self.0.iter_mut().zip(header.columns()).filter(|it| !it.0.other) {
            match record.get(column) {
                None => {}
                Some(text) if is_missing(text) => seen.gap = true,
                Some(_) if record.parse(column).is_ok() => seen.number = true,
                Some(_) => seen.other = true,
            }
        }
    }

    /// The end of a refusal, which may be empty.
    pub(crate) fn advice(&self, header: &Header, options: &ReadOptions) -> Message {
        let has_gaps = |column: &Column| {
            self.0.get(column.0).is_some_and(|it| it.number && it.gap && !it.other)
        };
        let mut names =
            header.columns().filter(has_gaps).map(|column| header.name(column)).peekable();
        if options.missing.is_some() || names.peek().is_none() {
            return Message::default();
        }
        let cause = format!("; some values are missing in {}, which takes ", listed(names));
        message!(cause, flag::MISSING.set_to(Missing::Zero))
    }
}
