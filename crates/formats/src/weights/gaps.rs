//! What is made of the values that a file leaves out.

use equiloc_exact::Rational;

use crate::bytes::source::bad_value;
use crate::draft::Draft;
use crate::message::wording::counted;
use crate::message::{Message, message};
use crate::options::{Missing, ReadOptions, flag};
use crate::values::missing::is_missing;

/// The gaps in the vertices read so far.
#[derive(Default)]
pub(crate) struct Gaps {
    rule: Option<Missing>,
    filled: usize,
    pub(super) vertices: usize,
    pub(super) junctions: usize,
    pub(super) bad_positions: usize,
    pub(super) first_bad_position: Option<Message>,
}

impl Gaps {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        Self { rule: options.missing, ..Self::default() }
    }

    /// The weight that this text stands for, if it says that there is none.
    pub(crate) fn fill(&mut self, field: &str, text: &str) -> Result<Option<Rational>, Message> {
        match self.rule {
            _ if !is_missing(text) => Ok(None),
            Some(Missing::Zero) => {
                self.filled += 1;
                Ok(Some(Rational::zero()))
            }
            None => {
                let option = flag::MISSING.set_to(Missing::Zero);
                Err(message!(
                    bad_value(field, text, "not a number"),
                    "; ",
                    option,
                    " reads it as 0"
                ))
            }
        }
    }

    pub(crate) fn report(self, draft: &mut Draft) {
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
            draft
                .notices
                .push(message!(format!("left out {positions}, which only drawings use; "), first));
        }
    }
}
