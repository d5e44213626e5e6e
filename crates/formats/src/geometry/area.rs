//! The one point that stands for an area.

use equiloc_crs::{Surface, Xy};

use crate::syntax::shape::Area;

/// The centroid of these polygons, or a point inside them if the centroid is not. As in a GIS,
/// the coordinates count as flat. Each polygon has an outer ring with a point.
pub(crate) fn representative(surface: Surface, mut polygons: Vec<Area>) -> Xy {
    // Small numbers keep the products precise, and an area that is cut at 180° comes together.
    let origin = polygons[0][0][0];
    for point in polygons.iter_mut().flatten().flatten() {
        let [x, y] = surface.beside(*point, origin);
        *point = [x - origin[0], y - origin[1]];
    }
    let centroid = centroid(&polygons);
    let holds =
        |[x, y]: Xy| polygons.iter().any(|it| spans(it, y).any(|[a, b]| (a..=b).contains(&x)));
    let [x, y] =
        centroid.filter(|&it| holds(it)).or_else(|| inner_point(&polygons)).unwrap_or_default();
    let point = [origin[0] + x, origin[1] + y];
    if surface.holds(point) { point } else { surface.beside(point, [0.0; 2]) }
}

fn sides(ring: &[Xy]) -> impl Iterator<Item = (Xy, Xy)> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Rings may wind either way, so it is their order that makes holes.
fn centroid(polygons: &[Area]) -> Option<Xy> {
    let mut total = [0.0; 3];
    for (rank, ring) in polygons.iter().flat_map(|rings| rings.iter().enumerate()) {
        let sums = sides(ring).fold([0.0; 3], |[area, x, y], (a, b)| {
            let cross = a[0] * b[1] - b[0] * a[1];
            [area + cross, x + (a[0] + b[0]) * cross, y + (a[1] + b[1]) * cross]
        });
        let sign = if rank == 0 { sums[0].signum() } else { -sums[0].signum() };
        total = [0, 1, 2].map(|k| total[k] + sign * sums[k]);
    }
    (total[0] > 0.0).then(|| [total[1], total[2]].map(|moment| moment / (3.0 * total[0])))
}

/// The middle of the widest stretch of any polygon, on a level line half way up it. The line runs
/// between the two corners that are nearest to that height, and so through none.
fn inner_point(polygons: &[Area]) -> Option<Xy> {
    let stretches = polygons.iter().flat_map(|rings| {
        let heights = || rings.iter().flatten().map(|point| point[1]);
        let (low, high) = (heights().fold(f64::MAX, f64::min), heights().fold(f64::MIN, f64::max));
        let below = heights().filter(|&y| y <= low.midpoint(high)).fold(low, f64::max);
        let above = heights().filter(|&y| y > low.midpoint(high)).fold(high, f64::min);
        let y = below.midpoint(above);
        spans(rings, y).map(move |[a, b]| (b - a, [a.midpoint(b), y]))
    });
    stretches.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, point)| point)
}

/// The stretches of x over which a level line is inside a polygon.
fn spans(rings: &Area, y: f64) -> impl Iterator<Item = [f64; 2]> + use<> {
    let crossed =
        rings.iter().flat_map(|ring| sides(ring)).filter(|(a, b)| (a[1] > y) != (b[1] > y));
    let mut xs: Vec<f64> =
        crossed.map(|(a, b)| a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])).collect();
    xs.sort_by(f64::total_cmp);
    (0..xs.len() / 2).map(move |k| [xs[2 * k], xs[2 * k + 1]])
}
