//! P(Dₑ) and P′(Dₑ), as in the paper's Figures 2 and 4.

use equiloc_exact::Rational;
use equiloc_geom::arrangement::Point;
use equiloc_solve::paper::{Paper, StationaryArc, Subdivision};
use equiloc_solve::{SolveError, Solver};

use super::domain::{Domain, Palette};
use super::{BOTTOM_MARGIN, LEFT_MARGIN, NAME_FONT, NUMBER_FONT, WIDTH};
use crate::names::Names;
use crate::numbers::{pair, short};
use crate::svg::{
    BLACK, Canvas, Dash, GREY, Ink, Key, Label, Marker, Rect, Stroke, Text, Xy, italic, plain,
    symbol,
};

const MAXIMA: Stroke = Stroke::new(BLACK, 1.2, Dash::Dashed);
const MINIMA: Stroke = Stroke::new(BLACK, 1.2, Dash::Dotted);
const TAU: Stroke = Stroke::new(GREY, 0.7, Dash::Dashed);
const VERTEX: Marker = Marker::dot(BLACK, 3.0);

/// Beyond these counts, dots and labels would hide the curves.
const MOST_DOTS: usize = 250;
const MOST_COORDINATES: usize = 24;
const MOST_NAMED_CELLS: usize = 150;
const MOST_LEADERS: usize = 6;

pub(crate) fn arrangement(solver: &Solver, edge: usize) -> Result<String, SolveError> {
    let subdivisions = Paper::new(solver).subdivisions(edge)?;
    let (names, palette) = (Names::new(solver), Palette::new(&subdivisions));
    let title =
        plain("Subdivision ") + italic("P") + "(" + symbol("D", "e") + ") of " + names.edge(edge);
    let (mut canvas, frame) = page(solver, title, Xy::new(590.0, 470.0));
    let domain = Domain::new(solver.instance(), edge, &subdivisions, frame);
    domain.draw(&mut canvas, &names, edge, &palette);

    let cells: Vec<_> = subdivisions.iter().flat_map(|part| &part.cells).collect();
    let arcs =
        cells.iter().zip(1..).flat_map(|(c, j)| c.stationary_arcs.iter().map(move |a| (a, j)));
    let stationary: Vec<_> = arcs
        .map(|(arc, j)| (draw_stationary(&mut canvas, &domain, arc, names.letter()), j))
        .collect();
    let points = vertices(&subdivisions);
    draw_dots(&mut canvas, &domain, &points);

    label_vertices(&mut canvas, &domain, &points);
    let inner = cells.iter().map(|cell| &cell.inner_point);
    let small = label_cells(&mut canvas, &domain, inner, "R", NAME_FONT);
    domain.label_curves(&mut canvas, &names, &palette);
    for (line, j) in stationary.iter().filter(|_| stationary.len() <= MOST_LEADERS) {
        canvas.label_line(&Label::new(symbol("G", j) + " = 0", NAME_FONT, frame), line, 0.7);
    }
    for (label, at) in small.iter().filter(|_| small.len() <= MOST_LEADERS) {
        canvas.label_outside(label, *at);
    }
    canvas.explain(Key::default(), plain(counted(cells.len(), "cell")));
    let summary = format!(
        "The breakpoint curves cut the rectangle of x and t into {}.",
        counted(cells.len(), "cell")
    );
    Ok(canvas.finish(&plain(summary)))
}

pub(crate) fn refined(solver: &Solver, edge: usize) -> Result<String, SolveError> {
    let paper = Paper::new(solver);
    let (cells, subdivisions, tau) =
        (paper.refined_cells(edge)?, paper.subdivisions(edge)?, paper.tau()?);
    let (names, palette) = (Names::new(solver), Palette::new(&subdivisions));
    let title = plain("Refined subdivision ")
        + italic("P′")
        + "("
        + symbol("D", "e")
        + ") of "
        + names.edge(edge);
    let (mut canvas, frame) = page(solver, title, Xy::new(530.0, 720.0));
    let domain = Domain::new(solver.instance(), edge, &subdivisions, frame);

    let heights: Vec<_> = tau.iter().rev().map(|t| domain.panel.up.pixel_of(t)).collect();
    let mut inner_heights: Vec<_> =
        heights.iter().skip(1).take(tau.len().saturating_sub(2)).collect();
    // Lines that fall on each other would only add to the file.
    inner_heights.dedup_by(|next, last| **next - **last < TAU.width / 2.0);
    canvas.lines(inner_heights.into_iter().map(|&y| domain.level(y)), TAU, Ink::Border);
    if tau.len() > 2 {
        canvas.explain(TAU, italic("t") + " in τ");
    }
    domain.draw(&mut canvas, &names, edge, &palette);
    let regret = names.letter() + " − " + names.letter() + "*";
    for arc in cells.iter().flat_map(|cell| &cell.stationary_arcs) {
        draw_stationary(&mut canvas, &domain, arc, regret.clone());
    }
    draw_dots(&mut canvas, &domain, &vertices(&subdivisions));

    let numbers = tau.iter().rev().map(|t| plain(short(t)));
    canvas.label_heights(frame, &heights.into_iter().zip(numbers).collect::<Vec<_>>(), NUMBER_FONT);
    label_cells(
        &mut canvas,
        &domain,
        cells.iter().map(|cell| &cell.inner_point),
        "R′",
        NUMBER_FONT,
    );
    domain.label_curves(&mut canvas, &names, &palette);
    let counts = format!("{}, {} in τ", counted(cells.len(), "cell"), counted(tau.len(), "value"));
    canvas.explain(Key::default(), plain(&counts));
    Ok(canvas.finish(&plain(format!("The breakpoint curves and the lines of τ: {counts}."))))
}

/// A page around a frame of this size, or around a strip if there is a single instant.
fn page(solver: &Solver, title: Text, size: Xy) -> (Canvas, Rect) {
    let height = if solver.instance().times().len() == 1 { 110.0 } else { size.y };
    let frame = Rect::new(LEFT_MARGIN, 58.0, size.x, height);
    (Canvas::new(WIDTH, frame.bottom + BOTTOM_MARGIN, title), frame)
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn draw_stationary(canvas: &mut Canvas, domain: &Domain, arc: &StationaryArc, of: Text) -> Vec<Xy> {
    let (stroke, kind) =
        if arc.is_maximum { (MAXIMA, "maxima of ") } else { (MINIMA, "minima of ") };
    let line = domain.stationary_line(arc);
    canvas.line(&line, stroke, Ink::Line);
    canvas.explain(stroke, plain(kind) + of + " in " + italic("t"));
    line
}

/// Every vertex, or none if they are too many to show.
fn vertices(subdivisions: &[Subdivision]) -> Vec<&Point> {
    let count: usize = subdivisions.iter().map(|part| part.arrangement.vertex_count()).sum();
    let shown = subdivisions.iter().filter(|_| count <= MOST_DOTS);
    let mut points: Vec<_> = shown.flat_map(|part| part.arrangement.points()).collect();
    points.sort();
    points.dedup();
    points
}

fn draw_dots(canvas: &mut Canvas, domain: &Domain, points: &[&Point]) {
    let marker = if points.len() > 60 { Marker::dot(BLACK, 2.0) } else { VERTEX };
    points.iter().for_each(|point| canvas.marker(domain.panel.point(point), marker));
}

/// Gives coordinates to all but the corners, which the axes show.
fn label_vertices(canvas: &mut Canvas, domain: &Domain, points: &[&Point]) {
    let frame = domain.panel.frame;
    let room = Rect { top: frame.top - 24.0, right: WIDTH - 2.0, ..frame };
    let placed = points.iter().map(|point| (point, domain.panel.point(point)));
    let inner: Vec<_> = placed.filter(|(_, at)| !frame.outline().contains(at)).collect();
    for (point, at) in inner.iter().filter(|_| inner.len() <= MOST_COORDINATES) {
        let label = Label::new(plain(pair(&point.x, &point.t)), NUMBER_FONT, room);
        canvas.label_point(&label, *at, VERTEX.radius);
    }
}

/// Numbers the cells from 1, given a point in each. Returns the labels that found no room.
fn label_cells<'a>(
    canvas: &mut Canvas,
    domain: &Domain,
    inner: impl ExactSizeIterator<Item = &'a (Rational, Rational)>,
    letter: &str,
    font: f64,
) -> Vec<(Label, Xy)> {
    if inner.len() > MOST_NAMED_CELLS {
        return Vec::new();
    }
    let labels = inner.zip(1..).map(|((x, t), j)| {
        (Label::new(symbol(letter, j), font, domain.panel.frame), domain.panel.at(x, t))
    });
    labels.filter(|(label, at)| !canvas.label_inside(label, *at)).collect()
}
