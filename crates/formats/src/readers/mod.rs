//! One reader for each format, and what several of them share.

pub(crate) mod detect;
pub(crate) mod dimacs;
mod edge_columns;
pub(crate) mod edge_table;
pub(crate) mod ends;
pub(crate) mod gml;
pub(crate) mod gmns;
pub(crate) mod graphml;
pub(crate) mod instance;
pub(crate) mod map;
pub(crate) mod matrix;
pub(crate) mod node_link;
pub(crate) mod orlib;
mod street_columns;
pub(crate) mod tntp;
mod zones;
