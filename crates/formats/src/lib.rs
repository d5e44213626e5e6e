//! Reads networks exactly, and refuses bad ones with the file, line and cause.
//!
//! ```
//! use equiloc_formats::{ReadOptions, instance_to_json, read_bytes};
//! let json = br#"{"interval": [1, 4],
//!     "vertices": [{"id": "a", "alpha": 1, "beta": 2}, {"id": "b", "beta": "1/3"}],
//!     "edges": [{"from": "a", "to": "b", "length": 0.1}]}"#;
//! let options = ReadOptions::default();
//! let instance = read_bytes("pair.json", json, &options)?.instance;
//! assert_eq!(instance.edges()[0].length.to_string(), "1/10");
//!
//! let written = instance_to_json(&instance);
//! assert_eq!(read_bytes("copy.json", written.as_bytes(), &options)?.instance, instance);
//! # Ok::<(), equiloc_formats::ReadError>(())
//! ```
//!
//! The folders follow the data. Each uses only those before it.
//!
//! | folder | its job |
//! |---|---|
//! | `message`, `limits`, `values` | errors and notes; bounds on input; single numbers and ids |
//! | `bytes` | from a file or memory to text |
//! | `options` | every reading option, declared once for all fronts |
//! | `syntax` | from text to records and shapes |
//! | `columns` | what each column is for |
//! | `draft` | the network as a file states it |
//! | `ids`, `weights` | which vertex an id means, and what it weighs |
//! | `geometry` | from lines to edges: coordinate systems, junctions, streets and gaps |
//! | `readers` | one for each format |
//! | `sites` | facilities, candidates and demand, moved to the network |
//! | `finish` | from the draft to a valid instance |
//! | `lookup` | the site that a user names, in a finished instance |
//! | `read`, `write` | the order of the steps; the way back to a file |

mod bytes;
mod columns;
mod draft;
mod finish;
mod geometry;
mod ids;
mod limits;
mod lookup;
mod message;
mod options;
mod read;
mod readers;
mod sites;
mod syntax;
mod values;
mod weights;
mod write;

pub use bytes::datum::Datum;
pub use bytes::encoding::Encoding;
pub use bytes::input::Input;
pub use finish::Loaded;
#[doc(hidden)]
pub use ids::names::{NamedSite, SiteNames};
pub use limits::MAX_FILE_BYTES;
#[doc(hidden)]
pub use lookup::{find_position, find_vertex};
pub use message::error::ReadError;
pub use message::wording::no_such_vertex;
pub use message::{Mention, Message};
pub use options::{Comments, DecimalMark, Directions, Format, Missing, Numbering, ReadOptions};
#[doc(hidden)]
pub use options::{DeclaredOption, OptionKind, OptionValue};
pub use read::{read_bytes, read_input, read_path};
pub use syntax::header::Column;
pub use syntax::table::{Row, Table};
pub use write::file::{check_writable, write_atomically};
pub use write::instance::instance_to_json;
