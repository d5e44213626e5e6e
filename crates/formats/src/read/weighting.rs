//! Where the weights of the vertices come from.

use equiloc_exact::Rational;

use crate::bytes::source::Source;
use crate::draft::Draft;
use crate::draft::times::interval_times;
use crate::ids::identity;
use crate::message::error::Result;
use crate::message::{Mention, Message, message};
use crate::options::{Format, ReadOptions, flag};
use crate::readers::gmns::Zones;
use crate::readers::{dimacs, gmns, tntp};
use crate::syntax::table::Table;
use crate::weights::VertexTable;

enum VertexFile<'a> {
    Table(Box<VertexTable<'a>>),
    TntpNodes(Source<'a>),
    DimacsCoordinates(Source<'a>),
}

/// The options on weights, with the vertex file opened.
pub(crate) struct Weighting<'a> {
    options: &'a ReadOptions,
    file: Option<VertexFile<'a>>,
}

impl<'a> Weighting<'a> {
    pub(crate) fn open(vertices: Option<Source<'a>>, options: &'a ReadOptions) -> Result<Self> {
        let file = match vertices {
            Some(source) if dimacs::is_coordinates(&source) => {
                Some(VertexFile::DimacsCoordinates(source))
            }
            Some(source) if tntp::nodes::is_node_file(&source) => {
                Some(VertexFile::TntpNodes(source))
            }
            Some(source) => Some(VertexFile::Table(VertexTable::open(source, options)?.into())),
            None => None,
        };
        Ok(Self { options, file })
    }

    /// The option that gives the weights, unless they are to come from the network's own file.
    fn option(&self) -> Option<Mention> {
        match &self.file {
            _ if self.options.demand.is_some() => Some(flag::DEMAND),
            _ if self.options.unit_weights => Some(flag::UNIT_WEIGHTS),
            _ if self.options.trips.is_some() => Some(flag::TRIPS),
            Some(VertexFile::Table(table)) if table.has_weights() => Some(flag::VERTICES),
            _ => None,
        }
    }

    pub(crate) fn table(&self) -> Option<&Table<'a>> {
        if let Some(VertexFile::Table(vertices)) = &self.file {
            Some(&vertices.table)
        } else {
            None
        }
    }

    pub(crate) fn is_from_network(&self) -> bool {
        self.option().is_none()
    }

    pub(crate) fn apply(&self, draft: &mut Draft, format: Format) -> Result<()> {
        let options = self.options;
        if let Some(option) = self.option().filter(|_| format == Format::Json) {
            draft.notices.push(message!(option, " replaced the weights and times of the instance"));
        }
        // Trips and unit weights go to vertices, so it must first be known which those are.
        let rows = match &self.file {
            Some(VertexFile::Table(table)) => Some((table, table.identify(draft)?)),
            _ => identity::settle(draft, None).map(|()| None)?,
        };
        let trips =
            options.trips.as_ref().map(|trips| trips.source(options.encoding)).transpose()?;
        if let Some(trips) = trips.as_ref().filter(|trips| tntp::trips::is_trips_file(trips)) {
            tntp::trips::apply(draft, trips, options)?;
        } else if options.demand.is_some() {
            draft.reset_weights(Vec::new(), &Rational::zero());
        } else if options.unit_weights {
            draft.reset_weights(interval_times(options.interval.as_ref()), &Rational::one());
            let may_be_clients = draft.may_be_clients();
            let sites = draft
                .vertices
                .iter_mut()
                .zip(may_be_clients)
                .filter(|(_, may_be_client)| !may_be_client);
            sites.for_each(|(site, _)| site.weights.fill(Rational::zero()));
        }
        match (&rows, &self.file) {
            (Some((table, rows)), _) => table.apply(draft, rows)?,
            (_, Some(VertexFile::TntpNodes(source))) => tntp::nodes::apply(draft, source)?,
            (_, Some(VertexFile::DimacsCoordinates(source))) => {
                dimacs::apply_coordinates(draft, source, options)?
            }
            _ => {}
        }
        let trips = trips.filter(|trips| !tntp::trips::is_trips_file(trips));
        let zones = rows.and_then(|(nodes, rows)| {
            let zones = Zones::of_table(draft, &nodes.table, &rows)?;
            let is_gmns = draft.id_columns.first().is_some_and(|start| gmns::is_link_table(start));
            // A TNTP net file says itself which nodes may be crossed.
            if format != Format::Tntp {
                zones.check_crossing(draft, &nodes.table, is_gmns || trips.is_some(), options);
            }
            Some(zones)
        });
        if let Some(trips) = trips {
            let zones =
                zones.or_else(|| (format == Format::Tntp).then(|| Zones::of_vertices(draft)));
            gmns::apply_trips(draft, &trips, zones.as_ref(), options)?;
        }
        if self.is_from_network() {
            check_own_weights(draft, format, options)?;
        }
        Ok(())
    }
}

fn check_own_weights(draft: &mut Draft, format: Format, options: &ReadOptions) -> Result<()> {
    let source = draft.source;
    if options.names_weights()
        && !matches!(format, Format::GraphMl | Format::NodeLink | Format::Gml)
    {
        let cause = message!(
            flag::WEIGHTS,
            ", ",
            flag::SCENARIOS,
            ", ",
            flag::ALPHA,
            " and ",
            flag::BETA,
            " name columns of a vertex table; give it as ",
            flag::VERTICES.taking("FILE"),
            ", or points as ",
            flag::DEMAND.taking("FILE")
        );
        return Err(source.error(cause));
    }
    if format == Format::Json && options.interval.is_some() {
        return Err(source
            .error(message!(flag::INTERVAL, " does not apply to an instance, which has its own")));
    }
    if draft.times.is_empty() && !draft.has_asked(&flag::WEIGHTS) {
        let other = match format {
            Format::Tntp => message!(flag::TRIPS.taking("FILE"), ", "),
            _ if draft.is_joined_by_coordinates || format == Format::GeoJson => {
                message!(flag::DEMAND.taking("FILE"), " for points, ")
            }
            Format::GraphMl | Format::NodeLink | Format::Gml => {
                message!(flag::WEIGHTS.taking("NAME"), " for a node attribute, ")
            }
            _ => Message::default(),
        };
        let cause = message!(
            "the vertices have no weights; give ",
            other,
            flag::VERTICES.taking("FILE"),
            " or ",
            flag::UNIT_WEIGHTS
        );
        draft.unsettled.push(source.error(cause));
    }
    Ok(())
}
