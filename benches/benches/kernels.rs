//! Criterion benchmarks of the kernels: `cargo bench -p equiloc-benches`.

use std::hint::black_box;

use criterion::Criterion;
use equiloc_benches::polynomials;
use equiloc_exact::{Polynomial, Rational, RationalFunction};
use equiloc_geom::envelope::{Envelope, Graph, Side};
use equiloc_solve::{Criterion as Goal, Method, Objective, Solver};
use equiloc_study::{Family, Recipe};

fn first<const N: usize>(degree: usize, bits: usize) -> [Polynomial; N] {
    let mut stream = polynomials(degree, bits);
    [(); N].map(|()| stream.next().expect("the stream is endless"))
}

fn numbers(bench: &mut Criterion) {
    for bits in [29, 126, 1023] {
        let [a, b, c] = first(1, bits).map(|p| Rational::new(p.coefficient(0), p.coefficient(1)));
        bench.bench_function(&format!("rational a·b + c, {bits} bits"), |run| {
            run.iter(|| black_box(&a) * &b + &c);
        });
    }
}

fn algebra(bench: &mut Criterion) {
    let [large] = first(16, 200);
    bench.bench_function("roots, degree 16", |run| run.iter(|| black_box(&large).real_roots()));
    let ([a], [b]) = (first(14, 2000), first(2, 2000));
    let product = &a * &b;
    bench.bench_function("factor, degree 14 + 2, 4000 bits", |run| run.iter(|| product.factor()));
    bench.bench_function("gcd, degree 16, 4000 bits", |run| run.iter(|| product.gcd(&a)));
    let [top, bottom] = first(3, 200);
    let function = RationalFunction::new(top, bottom);
    let [odd] = first(15, 200);
    let root = odd.real_roots().remove(0);
    bench.bench_function("image, degree 15", |run| run.iter(|| root.image(&function)));
}

fn envelopes(bench: &mut Criterion) {
    let graph = |p: Polynomial| Graph::new(p.into(), (-1).into(), 1.into());
    let curves: Vec<Graph> = polynomials(3, 60).take(1000).filter_map(graph).collect();
    bench.bench_function("envelope of 1000 cubics", |run| {
        run.iter(|| Envelope::new(&curves, Side::Lower));
    });
}

fn solving(bench: &mut Criterion) {
    let cases = [
        (Family::Road, 2000, Method::Screened),
        (Family::Dense, 60, Method::Screened),
        (Family::Tree, 16, Method::Paper),
    ];
    for (family, size, method) in cases {
        let instance = Recipe::new(family, size, 1).generate().expect("the size is allowed");
        let solver = || Solver::new(&instance, Objective::Mad).map(|s| s.with_method(method));
        bench.bench_function(&format!("regret, {family} of {size}, {method:?}"), |run| {
            run.iter(|| solver()?.solve(&Goal::Regret));
        });
    }
}

fn main() {
    let mut bench = Criterion::default().sample_size(20).configure_from_args();
    for group in [numbers, algebra, envelopes, solving] {
        group(&mut bench);
    }
    bench.final_summary();
}
