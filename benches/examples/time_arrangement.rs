//! Times the arrangement of the curves in a file, or writes the benchmark's file.
//!
//! ```text
//! time_arrangement --generate 400 > curves.txt
//! time_arrangement curves.txt
//! ```
//!
//! A file has the words `curves 1`, then the least and greatest x and t of the rectangle, then the
//! a, b, c and d of each curve axt + bt + cx + d. All are integers, with white space between.

use std::error::Error;
use std::time::Instant;

use equiloc_exact::{Bilinear, Integer, Rational};
use equiloc_geom::arrangement::{Arrangement, Rectangle};

fn main() -> Result<(), Box<dyn Error>> {
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [flag, count] if flag == "--generate" => generate(count.parse()?),
        [path] => time(&std::fs::read_to_string(path)?)?,
        _ => return Err("usage: time_arrangement FILE | --generate COUNT".into()),
    }
    Ok(())
}

fn time(text: &str) -> Result<(), Box<dyn Error>> {
    let numbers = text.strip_prefix("curves 1\n").ok_or("the first line is not `curves 1`")?;
    let numbers: Vec<Integer> =
        numbers.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    let ([sides, rows @ ..], []) = numbers.as_chunks::<4>() else {
        return Err("the rectangle and each curve need four numbers".into());
    };
    let [x0, x1, t0, t1] = sides.each_ref().map(Rational::from);
    let rectangle = Rectangle::new([x0, x1], [t0, t1]).ok_or("the rectangle is empty")?;
    let curves = rows.iter().cloned().map(|[a, b, c, d]| Bilinear::new(a, b, c, d)).collect();

    let start = Instant::now();
    let arrangement = Arrangement::new(curves, rectangle);
    let seconds = start.elapsed().as_secs_f64();
    let vertices = arrangement.points().map(std::hint::black_box).fold(0, |count, _| count + 1);
    let with_coordinates = start.elapsed().as_secs_f64();
    let (edges, faces) = (arrangement.arcs().len(), arrangement.cells().len());
    println!(
        "{{\"seconds\": {seconds}, \"vertices\": {vertices}, \"edges\": {edges}, \
         \"faces\": {faces}, \"seconds_with_coordinates\": {with_coordinates}}}"
    );
    Ok(())
}

/// Writes the breakpoint curves of the middle edge of a double star, for t in [0, 1]. Demand moves
/// from the near leaves to the far ones, so that the mean distance passes most of them.
fn generate(count: usize) {
    const LENGTH: i128 = 500_000;
    const REACH: i128 = 1_000_000;
    let mut state = 19_u64;
    let mut below = |limit: i128| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        i128::from(state >> 33) % limit
    };
    // Each leaf is at the distance `base + slope · x`, and has the weight `alpha · t + beta`.
    let leaf = |k: usize| {
        let (depth, slope) = (1 + below(REACH), if k.is_multiple_of(2) { 1 } else { -1 });
        let [early, late] =
            [REACH - depth, depth].map(|part| 1 + below(9) + part.pow(6) / 10_i128.pow(32));
        (if slope > 0 { depth } else { depth + LENGTH }, slope, late - early, early)
    };
    let leaves: Vec<_> = (0..count).map(leaf).collect();
    println!("curves 1\n0 {LENGTH} 0 1");
    for &(base, slope, ..) in &leaves {
        let terms = leaves.iter().map(|&(other_base, other_slope, alpha, beta)| {
            let (gap, rate) = (base - other_base, slope - other_slope);
            [alpha * rate, alpha * gap, beta * rate, beta * gap]
        });
        let [a, b, c, d] =
            terms.fold([0; 4], |sum, term| std::array::from_fn(|k| sum[k] + term[k]));
        println!("{a} {b} {c} {d}");
    }
}
