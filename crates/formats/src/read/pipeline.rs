//! From an input to an instance.

use std::path::Path;

use super::weighting::Weighting;
use crate::bytes::foreign;
use crate::bytes::input::{self, Input};
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::finish::{Loaded, finish};
use crate::message::error::{ReadError, Result};
use crate::message::message;
use crate::options::{Format, ReadOptions, flag};
use crate::readers::detect::{detect, json_format};
use crate::readers::edge_table::EdgeTable;
use crate::readers::{dimacs, geojson, gml, graphml, instance, map, node_link, orlib, tntp};
use crate::syntax::json;

/// Reads a network from a file, or from standard input if the path is `-`.
///
/// # Errors
/// The first fault found, with its file, line and cause.
pub fn read_path(path: &Path, options: &ReadOptions) -> Result<Loaded> {
    read_input(&Input::path(path), options)
}

/// Reads a network from any kind of input.
///
/// # Errors
/// The first fault found, with its file, line and cause.
pub fn read_input(input: &Input, options: &ReadOptions) -> Result<Loaded> {
    options
        .check(input.is_standard_input())
        .map_err(|cause| ReadError::new(&input.name(), None, cause))?;
    read(&input.source(options.encoding)?, options)
}

/// Reads a network from memory. `name` stands for the file name, in messages and as a hint to
/// the format.
///
/// # Errors
/// The first fault found, with its file, line and cause.
pub fn read_bytes(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Loaded> {
    input::check_size(bytes.len() as u64).map_err(|error| ReadError::from_io(name, &error))?;
    options.check(false).map_err(|cause| ReadError::new(name, None, cause))?;
    read(&Source::decode(name, bytes.into(), options.encoding)?, options)
}

fn read(source: &Source, options: &ReadOptions) -> Result<Loaded> {
    let vertices = options.vertices.as_ref().map(|v| v.source(options.encoding)).transpose()?;
    let sources = [Some(source), vertices.as_ref()];
    let doubt = sources.into_iter().flatten().find_map(Source::doubt_on_encoding);
    assemble(source, vertices, options).map_err(|error| match doubt {
        Some(doubt) if !error.cause().is_ascii() && !error.names(&flag::ENCODING) => {
            error.and(doubt)
        }
        _ => error,
    })
}

fn assemble(source: &Source, vertices: Option<Source>, options: &ReadOptions) -> Result<Loaded> {
    let weighting = Weighting::open(vertices, options)?;
    let (mut draft, format) = network(source, &weighting, options)
        .map_err(|error| foreign::refusal(source.text()).map_or(error, |why| source.error(why)))?;
    check_options(source, format, options)?;
    weighting.apply(&mut draft, format)?;
    finish(draft, options)
}

fn network<'a>(
    source: &'a Source,
    weighting: &Weighting,
    options: &ReadOptions,
) -> Result<(Draft<'a>, Format)> {
    let with_weights = weighting.is_from_network();
    Ok(match options.format.unwrap_or_else(|| detect(source)) {
        Format::Json | Format::NodeLink | Format::GeoJson => {
            read_json(source, options, with_weights)?
        }
        Format::Gml => (gml::read(source, options, with_weights)?, Format::Gml),
        Format::Dimacs => (dimacs::read(source)?, Format::Dimacs),
        Format::GraphMl => (graphml::read(source, options, with_weights)?, Format::GraphMl),
        Format::OrLib => (orlib::read(source, options)?, Format::OrLib),
        Format::Tntp => (tntp::net::read(source, options)?, Format::Tntp),
        Format::Csv => (
            EdgeTable::open(source, options)?.read(source, weighting.table(), options)?,
            Format::Csv,
        ),
    })
}

/// Reads any of the formats written in JSON, and says which it was.
fn read_json<'a>(
    source: &'a Source,
    options: &ReadOptions,
    with_weights: bool,
) -> Result<(Draft<'a>, Format)> {
    let document = json::Cursor::document(source)?;
    let format = options.format.unwrap_or_else(|| json_format(&document));
    let draft = match format {
        Format::GeoJson => map::read(geojson::Features::open(source, document)?, options)?,
        Format::NodeLink => node_link::read(source, &document, options, with_weights)?,
        _ => instance::read(source, document, options)?,
    };
    Ok((draft, format))
}

/// Refuses an option that names a column where the format has none to choose.
fn check_options(source: &Source, format: Format, options: &ReadOptions) -> Result<()> {
    use Format::{Csv, GeoJson, Gml, GraphMl, NodeLink, Tntp};
    let names_attribute = options.id.is_some() && options.vertices.is_none();
    for (option, is_given, formats) in [
        (flag::LENGTH, options.length.is_some(), &[Csv, Tntp, GraphMl, NodeLink, GeoJson, Gml][..]),
        (flag::ENDS, options.ends.is_some(), &[Csv, Tntp, NodeLink, GeoJson]),
        (flag::ID, names_attribute, &[GraphMl, NodeLink, Gml]),
    ] {
        if is_given && !formats.contains(&format) {
            let cause = message!(option, format!(" does not apply to the format {format}"));
            return Err(source.error(cause));
        }
    }
    Ok(())
}
