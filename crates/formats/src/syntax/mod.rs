//! From text to records: tables, JSON, XML, GML and geometry. Nothing here knows of networks.

pub(crate) mod features;
pub(crate) mod gml;
pub(crate) mod header;
pub(crate) mod json;
pub(crate) mod name;
pub(crate) mod record;
pub(crate) mod shape;
pub(crate) mod table;
pub(crate) mod xml;
