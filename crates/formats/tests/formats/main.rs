//! Reads small files in every format, good and bad.

mod areas;
mod dialects;
mod geojson;
mod gmns;
mod graphml;
mod identity;
mod joining;
mod json;
mod limits;
mod node_link;
mod orlib;
mod output;
mod points;
mod properties;
mod savings;
mod settle;
mod shapes;
mod sites;
mod streets;
mod support;
mod systems;
mod table;
mod text_formats;
mod tntp;
mod weights;
