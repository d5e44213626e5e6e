//! Moves points to the nearest point of the network, which gets a vertex there.

mod chart;
mod fit;
mod layer;
mod split;

use self::chart::Chart;
pub(crate) use self::layer::{Layer, Points, Spot};
use crate::draft::Draft;
use crate::message::error::Result;
use crate::options::ReadOptions;

/// Gives the vertex of each point of each layer. All are moved to the network as it was given.
pub(crate) fn snap(
    draft: &mut Draft,
    layers: &[Layer],
    options: &ReadOptions,
) -> Result<Vec<Vec<usize>>> {
    if layers.iter().all(|layer| layer.points.spots.is_empty()) {
        return Ok(vec![Vec::new(); layers.len()]);
    }
    let chart = Chart::new(draft, layers)?;
    let landings = layers.iter().map(|layer| fit::land(draft, &chart, layer, options));
    let landings = landings.collect::<Result<Vec<_>>>()?;
    split::split(draft, &chart, layers, &landings)
}
