//! Results go to standard output, and notices to standard error.

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use equiloc_plot::Format;
use equiloc_report::{Exactness, Markup, Page, Report, visible_json};

use crate::Error;

const MOST_DIGITS: i64 = 10_000;

/// The form of the result.
#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputOptions {
    /// Places after the point in decimals, which are correctly rounded
    #[arg(long, value_name = "N", default_value_t = 6, allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(u32).range(..=MOST_DIGITS))]
    pub(crate) digits: u32,
    /// Print JSON
    #[arg(long)]
    pub(crate) json: bool,
    /// Print a LaTeX fragment
    #[arg(long, conflicts_with = "json")]
    pub(crate) latex: bool,
    /// In text and LaTeX, give every exact form, however long
    #[arg(long)]
    exact: bool,
    /// In text and LaTeX, give numbers as decimals only
    #[arg(long, conflicts_with = "exact")]
    decimals: bool,
}

impl OutputOptions {
    pub(crate) fn render(&self, report: &impl Report) -> String {
        if self.json {
            return visible_json(format!("{:#}\n", report.to_json(self.digits)));
        }
        let markup = if self.latex { Markup::Latex } else { Markup::Text };
        let exactness = match (self.exact, self.decimals) {
            (true, _) => Exactness::All,
            (_, true) => Exactness::Decimals,
            _ => Exactness::Brief,
        };
        report.render(Page::new(markup, self.digits).with_exactness(exactness))
    }
}

/// The forms of a result that is a list of sites.
#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct SitesOptions {
    #[command(flatten)]
    forms: OutputOptions,
    /// Print the sites as GeoJSON, for a GIS
    #[arg(long, conflicts_with_all = ["json", "latex", "csv"])]
    geojson: bool,
    /// Print the sites as CSV, for a spreadsheet
    #[arg(long, conflicts_with_all = ["json", "latex"])]
    csv: bool,
}

impl SitesOptions {
    pub(crate) fn render(&self, report: &impl Report) -> Result<String, Error> {
        match (self.csv || self.geojson).then(|| report.sites()).flatten() {
            None => Ok(self.forms.render(report)),
            Some(sites) if self.csv => Ok(sites.to_csv(self.forms.digits)),
            Some(sites) if sites.has_positions() => Ok(sites.to_geojson()),
            Some(_) => Err("--geojson needs coordinates, and the sites have none; give the \
                            vertices x and y, or use --csv"
                .into()),
        }
    }
}

/// Writes to standard output. A reader that has seen enough and closed the pipe is no error.
pub(crate) fn print(text: &str) -> Result<(), Error> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Writes one line to standard error, if it can.
pub(crate) fn notify(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Writes a file whole or not at all; `-` is standard output.
pub(crate) fn save(path: &Path, text: &str) -> Result<(), Error> {
    if path.as_os_str() == "-" {
        return print(text);
    }
    write(path, text.as_bytes())
}

/// As [`save`], for a figure in the format of its path.
pub(crate) fn save_figure(path: &Path, format: Format, svg: &str) -> Result<(), Error> {
    if format == Format::Svg { save(path, svg) } else { write(path, &format.encode(svg)?) }
}

fn write(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    equiloc_formats::write_atomically(path, bytes)
        .map_err(|error| format!("cannot write {}: {error}", path.display()).into())
}
