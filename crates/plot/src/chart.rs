//! Measurements on logarithmic axes.

use crate::svg::{Axis, Canvas, Ink, Key, LIGHT_GREY, Marker, Rect, Stroke, Xy, plain};

/// One named line of a chart.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    name: String,
    points: Vec<(f64, f64)>,
}

impl Series {
    /// A line through these points (x, y), in order of x.
    pub fn new(name: impl Into<String>, points: Vec<(f64, f64)>) -> Self {
        Self { name: name.into(), points }
    }

    fn logarithms(&self) -> Vec<Xy> {
        let all = self.points.iter().map(|(x, y)| Xy::new(x.log10(), y.log10()));
        let mut finite: Vec<_> = all.filter(|p| p.x.is_finite() && p.y.is_finite()).collect();
        finite.sort_by(|a, b| a.x.total_cmp(&b.x));
        finite
    }
}

/// A chart with both axes logarithmic, as SVG. It skips each point that is not positive and
/// finite, and each series that has no other.
///
/// ```
/// use equiloc_plot::{Series, log_log_chart};
/// let cells = Series::new("cells", vec![(10.0, 42.0), (100.0, 3900.0)]);
/// assert!(log_log_chart("Growth", "vertices", "count", &[cells]).contains(">cells</text>"));
/// ```
pub fn log_log_chart(title: &str, x_label: &str, y_label: &str, series: &[Series]) -> String {
    let lines: Vec<_> = series.iter().map(Series::logarithms).collect();
    let points = lines.concat();
    let extent =
        Rect::around(if points.is_empty() { &[const { Xy::new(0.0, 0.0) }] } else { &points });
    let frame = Rect::new(90.0, 40.0, 600.0, 420.0);
    let across = LogScale::new([extent.left, extent.right], [frame.left, frame.right]);
    let up = LogScale::new([extent.top, extent.bottom], [frame.bottom, frame.top]);

    let mut canvas = Canvas::new(720.0, 512.0, plain(title));
    let (x_axis, y_axis) = (across.axis(x_label), up.axis(y_label));
    let columns =
        x_axis.ticks.iter().map(|&(x, _)| [frame.top, frame.bottom].map(|y| Xy::new(x, y)));
    let rows = y_axis.ticks.iter().map(|&(y, _)| [frame.left, frame.right].map(|x| Xy::new(x, y)));
    canvas.lines(columns.chain(rows), Stroke::solid(LIGHT_GREY, 0.8), Ink::None);
    canvas.axes(frame, &x_axis, &y_axis);

    let drawn = series.iter().zip(&lines).filter(|(_, line)| !line.is_empty());
    for (index, (series, line)) in drawn.enumerate() {
        let (stroke, marker) = (Stroke::nth(index, 1.5), Marker::nth(index, 3.8));
        let line: Vec<_> = line.iter().map(|p| Xy::new(across.pixel(p.x), up.pixel(p.y))).collect();
        canvas.line(&line, stroke, Ink::Line);
        line.iter().for_each(|&point| canvas.marker(point, marker));
        canvas.explain(Key { stroke: Some(stroke), marker: Some(marker) }, plain(&series.name));
    }
    canvas.finish(&plain(format!("{y_label} against {x_label}, on logarithmic axes.")))
}

struct LogScale {
    /// The logarithms at the two ends.
    range: [f64; 2],
    pixels: [f64; 2],
}

impl LogScale {
    /// Wide enough for two ticks.
    fn new([low, high]: [f64; 2], pixels: [f64; 2]) -> Self {
        let margin = (0.04 * (high - low)).max((0.75 - (high - low)) / 2.0);
        Self { range: [low - margin, high + margin], pixels }
    }

    fn pixel(&self, logarithm: f64) -> f64 {
        let part = (logarithm - self.range[0]) / (self.range[1] - self.range[0]);
        self.pixels[0] + part * (self.pixels[1] - self.pixels[0])
    }

    fn axis(&self, title: &str) -> Axis {
        let [low, high] = self.range;
        let digits: &[u8] = if high - low < 3.0 { &[1, 2, 5] } else { &[1] };
        let stride = ((high - low) / 10.0).ceil() as i32;
        let powers = (low.floor() as i32..=high as i32).filter(|power| power % stride == 0);
        let tick = |digit: u8, power: i32| {
            let logarithm = f64::from(digit).log10() + f64::from(power);
            let number = match power {
                0..=5 => format!("{digit}{}", "0".repeat(power as usize)),
                -4..0 => format!("0.{}{digit}", "0".repeat((-power - 1) as usize)),
                _ => format!("{digit}e{power}").replace('-', "−"),
            };
            (low..=high).contains(&logarithm).then(|| (self.pixel(logarithm), number))
        };
        let ticks = powers.flat_map(|power| digits.iter().filter_map(move |&d| tick(d, power)));
        Axis { title: plain(title), ticks: ticks.collect() }
    }
}
