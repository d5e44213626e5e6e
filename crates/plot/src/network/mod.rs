//! The figures that draw the network: a diagram and a map, made of the same layers.

mod demand;
mod diagram;
mod drawing;
mod ground;
mod layout;
mod map;
mod neighbours;
mod optima;
mod rules;
mod shading;
mod stress;
mod travel;
mod tree;

pub(crate) use diagram::diagram;
pub(crate) use map::map;
