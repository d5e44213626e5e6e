use std::path::{Path, PathBuf};

use equiloc_certify::{certify, checker_instance};
use equiloc_exact::Rational;
use equiloc_formats::{ReadOptions, read_bytes, read_path};
use equiloc_solve::{Criterion, Edge, Instance, Objective, Site, Solver, Vertex};
use equiloc_verify::{self as checker, Certificate, Number, Proof};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(6);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

pub(crate) fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures").join(name)
}

pub(crate) fn load(name: &str) -> Instance {
    read_path(&fixture(name), &ReadOptions::default()).unwrap().instance
}

pub(crate) fn parse(json: &str) -> Instance {
    read_bytes("test.json", json.as_bytes(), &ReadOptions::default()).unwrap().instance
}

pub(crate) fn rational(number: &Number) -> Rational {
    number.to_rational().into()
}

pub(crate) fn objectives() -> Vec<Objective> {
    vec![Objective::Mad, Objective::Median, Objective::Mixed(Rational::new(3, 2))]
}

pub(crate) fn criteria(instance: &Instance) -> [Criterion; 3] {
    let (start, end) = instance.interval();
    [Criterion::Minmax, Criterion::Regret, Criterion::Static(start.midpoint(&start.midpoint(end)))]
}

/// Up to seven vertices and three spans, with loops, parallel edges, junctions and many ties.
pub(crate) fn instances() -> impl Strategy<Value = Instance> {
    let (weights, links) =
        (vec(vec(0..20i32, 4), 1..8), vec((0..42usize, 0..42usize, 0..20i32), 11));
    let shape = (1..5usize, 0..5usize, prop::sample::select(vec![2i32, 4, 20]));
    (weights, links, shape).prop_map(|(weights, links, (times, extra, range))| {
        let n = weights.len();
        let vertices = weights.iter().enumerate().map(|(i, row)| {
            let weight = |k: usize| Rational::from(row[k] % range + i32::from(k % n == i));
            Vertex::new(format!("v{i}"), (0..times).map(weight).collect())
        });
        let edges = links.iter().zip(1..n + extra).map(|(&(a, b, length), k)| {
            let (from, to) = if k < n { (a % k, k) } else { (a % n, b % n) };
            Edge::new(from, to, Rational::new(1 + length % range, 3))
        });
        let times = (0..times as i32).map(|k| (k * k - 1).into()).collect();
        Instance::new(times, vertices.collect(), edges.collect()).unwrap()
    })
}

pub(crate) fn prove(solver: &Solver, criterion: &Criterion, width: Option<&str>) -> Certificate {
    let solutions = [(criterion.clone(), solver.solve(criterion).unwrap())];
    certify(solver, &solutions, width.map(|width| width.parse().unwrap()).as_ref()).unwrap()
}

/// Whether a proof's claim is true, by the solver's exact values.
pub(crate) fn is_true(solver: &Solver, proof: &Proof) -> bool {
    let criterion = match &proof.criterion {
        checker::Criterion::Minmax => Criterion::Minmax,
        checker::Criterion::Static(t) => Criterion::Static(rational(t)),
        _ => Criterion::Regret,
    };
    let site = match &proof.site {
        checker::Site::Vertex { vertex } => {
            solver.instance().vertex_index(vertex).map(Site::Vertex)
        }
        checker::Site::OnEdge { edge, offset } => {
            Some(Site::OnEdge { edge: *edge, offset: rational(offset) })
        }
    };
    let attained = site.and_then(|site| solver.evaluate(&site, &criterion).ok());
    attained.is_some_and(|site| site.value.cmp_rational(&rational(&proof.upper)).is_le())
        && solver.solve(&criterion).unwrap().value.cmp_rational(&rational(&proof.lower)).is_ge()
}

/// Proves every criterion under every objective, and checks each proof from its text.
pub(crate) fn assert_provable(instance: &Instance, width: &str) {
    for objective in objectives() {
        let solver = Solver::new(instance, objective).unwrap();
        for criterion in criteria(instance) {
            let text = prove(&solver, &criterion, Some(width)).to_json();
            let certificate = Certificate::from_json(&text).unwrap();
            assert_eq!(certificate.verify(&checker_instance(instance).unwrap()), Ok(()));
            let proof = &certificate.proofs[0];
            assert!(is_true(&solver, proof), "{proof}");
            assert!(&proof.upper - &proof.lower <= width.parse().unwrap(), "{proof}");
        }
    }
}
