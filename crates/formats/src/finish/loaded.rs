//! What reading gives.

use equiloc_solve::Instance;

use crate::message::Message;

/// An instance, and how it came to differ from its file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded {
    /// The instance.
    pub instance: Instance,
    /// One line for each change, to be shown to the user.
    pub notices: Vec<String>,
    /// The same lines, for a front that has its own spelling of options.
    pub messages: Vec<Message>,
    /// Where the ids were found, if there was a choice: the two columns of an edge table, or the
    /// node attribute that took the place of a graph's own ids.
    pub id_columns: Vec<String>,
}
