//! From text to records: tables, JSON, XML and GML. Nothing here knows of networks.

pub(crate) mod gml;
pub(crate) mod header;
pub(crate) mod json;
pub(crate) mod name;
pub(crate) mod record;
pub(crate) mod table;
pub(crate) mod xml;
