//! Holds the `polynomial-roots` crate against the exact breakpoints of G* and the exact optima.
//!
//! `cargo run --release -p equiloc-audit --example float_roots -- INSTANCE…`

use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;

use equiloc_exact::{Algebraic, Rational};
use equiloc_formats::{ReadOptions, read_path};
use equiloc_solve::{Criterion, Objective, Place, Solver};
use polynomial_roots::polynomials::Polynomial;
use polynomial_roots::{false_position, quadratic};

/// The crate scans up to a bound on the roots in steps of 0.01. From 2¹⁸ on, such a step no longer
/// changes an `f32`, and the scan never ends.
const LARGEST_BOUND: f32 = 200_000.0;

/// A root counts as found if it is right to this part of its size: a hundred times `f32`'s error.
const AGREEMENT: f64 = 1e-5;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
enum Outcome {
    Found,
    Inaccurate,
    NoRoot,
    TooLargeToRun,
}

/// The breakpoints of G*, and the optimal offsets and values, where they are irrational.
fn irrational_answers(path: &Path) -> Result<Vec<Algebraic>, Box<dyn Error>> {
    let instance = read_path(path, &ReadOptions::default())?.instance;
    let solver = Solver::new(&instance, Objective::Mad)?;
    let mut numbers: Vec<Algebraic> = solver.optimum()?.breakpoints().cloned().collect();
    for criterion in [Criterion::Minmax, Criterion::Regret] {
        let solution = solver.solve(&criterion)?;
        for optimum in solution.optima {
            if let Place::Segment { start, end, .. } = optimum.place {
                numbers.extend([start, end]);
            }
        }
        numbers.push(solution.value);
    }
    numbers.retain(|number| number.degree() > 1);
    numbers.sort();
    numbers.dedup();
    Ok(numbers)
}

/// The polynomial is made monic first, since its integers would overflow an `f32`.
fn try_to_find(root: &Algebraic) -> Outcome {
    let (exact, degree) = (root.minimal_polynomial(), root.degree());
    let monic = |k| Rational::new(exact.coefficient(k), exact.coefficient(degree)).to_f64() as f32;
    let polynomial = Polynomial::new((0..=degree).map(monic).collect());
    let roots = match degree {
        2 => quadratic::get_roots(&polynomial, false),
        _ if polynomial.iter().any(|c| c.abs() > LARGEST_BOUND) => return Outcome::TooLargeToRun,
        _ => false_position::get_roots(&polynomial, false),
    };
    let is_near = |&found: &f32| (f64::from(found) / root.to_f64() - 1.0).abs() <= AGREEMENT;
    match roots.iter().any(is_near) {
        true => Outcome::Found,
        false if roots.is_empty() => Outcome::NoRoot,
        false => Outcome::Inaccurate,
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    for path in std::env::args_os().skip(1) {
        let mut counts: BTreeMap<usize, BTreeMap<Outcome, usize>> = BTreeMap::new();
        for root in irrational_answers(path.as_ref())? {
            *counts.entry(root.degree()).or_default().entry(try_to_find(&root)).or_default() += 1;
        }
        for (degree, outcomes) in counts {
            println!("{}: degree {degree}: {outcomes:?}", path.display());
        }
    }
    Ok(())
}
