//! Where the weights of the vertices come from.

mod columns;
mod table;

use equiloc_exact::Rational;

pub(crate) use self::columns::{Gaps, VertexColumns};
use self::table::VertexTable;
use crate::draft::Draft;
use crate::error::Result;
use crate::source::Source;
use crate::{Format, ReadOptions, tntp};

/// The times of an interval. Constant weights need none, and get [0, 1].
pub(crate) fn interval_times(interval: Option<&(Rational, Rational)>) -> Vec<Rational> {
    match interval.cloned() {
        Some((start, end)) if start == end => vec![start],
        Some((start, end)) => vec![start, end],
        None => vec![Rational::zero(), Rational::one()],
    }
}

/// αt + β at each time.
pub(crate) fn linear_weights(
    source: &Source,
    alpha: &Rational,
    beta: &Rational,
    times: &[Rational],
) -> Result<Vec<Rational>, String> {
    let mut weights = Vec::with_capacity(times.len());
    for t in times {
        let weight = if t.is_zero() { beta.clone() } else { alpha * t + beta };
        source.count_bits(&weight)?;
        weights.push(weight);
    }
    Ok(weights)
}

enum VertexFile<'a> {
    Table(Box<VertexTable<'a>>),
    TntpNodes(Source<'a>),
}

/// The options on weights, with the vertex file opened.
pub(crate) struct Weighting<'a> {
    options: &'a ReadOptions,
    file: Option<VertexFile<'a>>,
}

impl<'a> Weighting<'a> {
    pub(crate) fn open(options: &'a ReadOptions) -> Result<Self> {
        let file = match options.vertices.as_ref().map(|input| input.source()).transpose()? {
            Some(source) if tntp::nodes::is_node_file(&source) => {
                Some(VertexFile::TntpNodes(source))
            }
            Some(source) => Some(VertexFile::Table(VertexTable::open(source, options)?.into())),
            None => None,
        };
        Ok(Self { options, file })
    }

    /// The option that gives the weights, unless they are to come from the network's own file.
    fn option(&self) -> Option<&'static str> {
        match &self.file {
            _ if self.options.unit_weights => Some("--unit-weights"),
            _ if self.options.trips.is_some() => Some("--trips"),
            Some(VertexFile::Table(table)) if table.has_weights() => Some("--vertices"),
            _ => None,
        }
    }

    pub(crate) fn is_from_network(&self) -> bool {
        self.option().is_none()
    }

    pub(crate) fn apply(&self, draft: &mut Draft, format: Format) -> Result<()> {
        let options = self.options;
        if let Some(option) = self.option().filter(|_| format == Format::Json) {
            draft.notices.push(format!("{option} replaced the weights and times of the instance"));
        }
        if let Some(trips) = &options.trips {
            tntp::trips::apply(draft, &trips.source()?)?;
        } else if options.unit_weights {
            draft.reset_weights(interval_times(options.interval.as_ref()), &Rational::one());
        }
        match &self.file {
            Some(VertexFile::Table(table)) => table.apply(draft, format, options)?,
            Some(VertexFile::TntpNodes(source)) => tntp::nodes::apply(draft, source)?,
            None => {}
        }
        if self.is_from_network() {
            check_own_weights(draft, format, options)?;
        }
        Ok(())
    }
}

fn check_own_weights(draft: &mut Draft, format: Format, options: &ReadOptions) -> Result<()> {
    let source = draft.source;
    if options.names_weights() && !matches!(format, Format::GraphMl | Format::NodeLink) {
        let cause = "--weights, --alpha and --beta name columns of a vertex table; give it as --vertices FILE";
        return Err(source.error(cause));
    }
    if format == Format::Json && options.interval.is_some() {
        return Err(source.error("--interval does not apply to an instance, which has its own"));
    }
    if draft.times.is_empty() {
        let other = match format {
            Format::Tntp => "--trips FILE, ",
            Format::GraphMl | Format::NodeLink => "--weights NAME for a node attribute, ",
            _ => "",
        };
        let cause =
            format!("the vertices have no weights; give {other}--vertices FILE or --unit-weights");
        draft.unsettled.push(source.error(cause));
    }
    Ok(())
}
