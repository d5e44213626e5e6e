//! From an input to an instance.

use std::path::Path;

use super::weighting::Weighting;
use crate::bytes::input::{self, Input};
use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::finish::{Loaded, build, settle};
use crate::message::error::{ReadError, Result};
use crate::message::message;
use crate::options::{Format, ReadOptions, flag};
use crate::readers::detect::{detect, json_format};
use crate::readers::edge_table::EdgeTable;
use crate::readers::map::Map;
use crate::readers::{dimacs, gml, graphml, instance, matrix, node_link, orlib, tntp};
use crate::sites::SiteFiles;
use crate::syntax::features::Features;
use crate::syntax::json::Cursor;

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
    read(&input.source(options.encoding)?, Some(input), options)
}

/// Reads a network from memory. `name` stands for the file name, in messages and as a hint to
/// the format.
///
/// # Errors
/// The first fault found, with its file, line and cause.
pub fn read_bytes(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Loaded> {
    input::check_size(bytes.len() as u64).map_err(|error| ReadError::from_io(name, &error))?;
    options.check(false).map_err(|cause| ReadError::new(name, None, cause))?;
    read(&Source::decode(name, bytes.into(), options.encoding)?, None, options)
}

/// `input` is the source's own, beside which further tables may lie.
fn read(source: &Source, input: Option<&Input>, options: &ReadOptions) -> Result<Loaded> {
    let vertices = options.vertices.as_ref().map(|v| v.source(options.encoding)).transpose()?;
    let sites = SiteFiles::open(options)?;
    let mut sources = [source].into_iter().chain(&vertices).chain(sites.sources());
    let doubt = sources.find_map(Source::doubt_on_encoding);
    assemble(source, input, vertices.as_ref(), &sites, options).map_err(|error| match doubt {
        Some(doubt) if !error.cause().is_ascii() && !error.names(&flag::ENCODING) => {
            error.and(doubt)
        }
        _ => error,
    })
}

fn assemble(
    source: &Source,
    input: Option<&Input>,
    vertices: Option<&Source>,
    sites: &SiteFiles,
    options: &ReadOptions,
) -> Result<Loaded> {
    let weighting = Weighting::open(vertices.map(Source::view), options)?;
    let (mut draft, format) = network(source, input, &weighting, sites, options)
        .map_err(|error| source.or_foreign(error))?;
    draft.travel = options.travel.unwrap_or(draft.travel);
    if !options.lengths.is_empty() {
        draft.length_names.clone_from(&options.lengths);
    }
    let outcome = check_options(source, format, options)
        .and_then(|()| weighting.apply(&mut draft, format))
        .and_then(|()| settle(&mut draft, vertices, sites, options));
    // One refusal names every option that was found to be needed, and then any other fault.
    match draft.unsettled.drain(..).chain(outcome.err()).reduce(ReadError::and) {
        Some(refusal) => Err(draft
            .matrix_hint
            .into_iter()
            .map(|hint| source.error(hint))
            .fold(refusal, ReadError::and)),
        None => build(draft, options),
    }
}

fn network<'a>(
    source: &'a Source,
    input: Option<&Input>,
    weighting: &Weighting,
    sites: &SiteFiles,
    options: &ReadOptions,
) -> Result<(Draft<'a>, Format)> {
    let with_weights = weighting.is_from_network();
    let of_map = |map: Map<'a>| map.into_network(&|| sites.evidence(options), options);
    let mut format = options.format.unwrap_or_else(|| detect(source));
    let draft = match format {
        Format::Json | Format::NodeLink | Format::GeoJson => {
            let document = Cursor::document(source)?;
            format = options.format.unwrap_or_else(|| json_format(&document));
            match format {
                Format::GeoJson => {
                    of_map(Map::of_features(Features::open(source, document)?, options)?)
                }
                Format::NodeLink => node_link::read(source, &document, options, with_weights),
                Format::Matrix => matrix::read(source, None, options),
                _ => instance::read(source, document, options),
            }
        }
        Format::Gml => gml::read(source, options, with_weights),
        Format::Dimacs => dimacs::read(source),
        Format::GraphMl => graphml::read(source, options, with_weights),
        Format::OrLib => orlib::read(source, options),
        Format::Tntp => tntp::net::read(source, options),
        Format::Matrix => matrix::read(source, weighting.table(), options),
        Format::Csv => {
            let table = EdgeTable::open(source, options)?;
            match table.as_map(options)? {
                Some(map) => of_map(map),
                None => table.read(input, weighting.table(), options),
            }
        }
    };
    Ok((draft?, format))
}

/// Refuses an option that names a column where the format has none to choose.
fn check_options(source: &Source, format: Format, options: &ReadOptions) -> Result<()> {
    use Format::{Csv, GeoJson, Gml, GraphMl, Matrix, NodeLink, Tntp};
    let names_attribute = options.id.is_some() && options.vertices.is_none();
    for (option, is_given, formats) in [
        (
            flag::LENGTH,
            options.length.is_some(),
            &[Csv, Tntp, GraphMl, NodeLink, GeoJson, Gml, Matrix][..],
        ),
        (
            flag::LENGTHS,
            !options.lengths.is_empty(),
            &[Csv, GraphMl, NodeLink, GeoJson, Gml, Matrix],
        ),
        (flag::ENDS, options.ends.is_some(), &[Csv, Tntp, NodeLink, GeoJson, Matrix]),
        (flag::GEOMETRY, options.geometry.is_some(), &[Csv]),
        (flag::ID, names_attribute, &[GraphMl, NodeLink, Gml, Matrix]),
        (flag::NO_WAY, !options.no_way.is_empty(), &[Matrix]),
        (flag::SYMMETRIC, options.symmetric, &[Matrix]),
        (flag::NUMBERING, options.numbering.is_some(), &[Matrix]),
        (flag::PLACES, !options.places.is_empty(), &[Matrix]),
        (flag::NOT_PLACES, !options.not_places.is_empty(), &[Matrix]),
    ] {
        if is_given && !formats.contains(&format) {
            let cause = message!(option, format!(" does not apply to the format {format}"));
            return Err(source.error(cause));
        }
    }
    Ok(())
}
