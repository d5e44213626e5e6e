//! `equiloc generate`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use equiloc_formats::instance_to_json;
use equiloc_study::{Demand, Family, Recipe};

use crate::{Error, Status, output};

const EXAMPLES: &str = "\
Examples:
  equiloc generate road --size 100000 --seed 1 -o roads.json
  equiloc generate grid --size 49 --unit-lengths --demand unit | equiloc solve -";

/// All of a recipe but its size and seed.
#[derive(clap::Args)]
pub(super) struct FamilyOptions {
    /// The shape; `quadratic` forces about n²/4 cells on edge 0
    #[arg(value_parser = PossibleValuesParser::new(Family::NAMES).try_map(|name| name.parse::<Family>()))]
    family: Family,
    /// How the weights change [default: drifting for road, otherwise random]
    #[arg(long)]
    #[arg(value_parser = PossibleValuesParser::new(Demand::NAMES).try_map(|name| name.parse::<Demand>()))]
    demand: Option<Demand>,
    /// Give every edge length 1, which makes ties common
    #[arg(long)]
    unit_lengths: bool,
}

impl FamilyOptions {
    pub(super) fn recipe(&self, size: usize, seed: u64) -> Recipe {
        let mut recipe = Recipe::new(self.family, size, seed);
        (recipe.demand, recipe.unit_lengths) = (self.demand, self.unit_lengths);
        recipe
    }
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    family: FamilyOptions,
    /// The number of vertices
    #[arg(long, value_name = "N")]
    size: usize,
    /// The seed of every random choice
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Where to write the instance; - is standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

pub(super) fn run(arguments: Arguments) -> Result<Status, Error> {
    let instance = arguments.family.recipe(arguments.size, arguments.seed).generate()?;
    output::save(&arguments.output, &instance_to_json(&instance))?;
    Ok(Status::Done)
}
