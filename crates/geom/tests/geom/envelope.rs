use equiloc_exact::{Algebraic, Polynomial, Rational, RationalFunction};
use equiloc_geom::envelope::{Breakpoint, Curve, Envelope, Graph, Side};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::seeded;

fn graph(top: &[i32], bottom: &[i32], low: i32, high: i32) -> Option<Graph> {
    let [top, bottom] = [top, bottom].map(|p| Polynomial::from_coefficients(p.iter().copied()));
    let function = (!bottom.is_zero()).then(|| RationalFunction::new(top, bottom))?;
    Graph::new(function, low.into(), high.into())
}

/// Tiny coefficients make equal curves, tangencies and shared ends common.
fn graphs() -> impl Strategy<Value = Vec<Graph>> {
    let coefficients = |most| prop::collection::vec(-1..=2, 1..=most);
    let one = (coefficients(3), coefficients(2), -3..3, 0..5)
        .prop_filter_map("a pole", |(top, bottom, low, width)| {
            graph(&top, &bottom, low, low + width)
        });
    prop::collection::vec(one, 0..12)
}

fn side() -> impl Strategy<Value = Side> {
    prop_oneof![Just(Side::Lower), Just(Side::Upper)]
}

fn by_definition(curves: &[Graph], side: Side, x: &Algebraic) -> Vec<usize> {
    let value = |curve: &Graph| {
        let (low, high) = curve.domain();
        (low <= x && x <= high).then(|| x.image(curve.function()).unwrap())
    };
    let values: Vec<_> = curves.iter().map(value).collect();
    let defined = values.iter().flatten();
    let best = if side == Side::Lower { defined.min() } else { defined.max() };
    (0..curves.len()).filter(|&k| best.is_some() && values[k].as_ref() == best).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn an_envelope_is_valid_and_matches_the_definition(curves in graphs(), side in side()) {
        let envelope = Envelope::new(&curves, side);
        prop_assert_eq!(envelope.validate(&curves), Ok(()));
        let grid = (-24..48).map(|k| Algebraic::from(Rational::new(k, 6)));
        for x in grid.chain(envelope.breakpoints().iter().map(|b| b.x.clone())) {
            prop_assert_eq!(envelope.curves_at(&x), by_definition(&curves, side, &x));
        }
    }

    #[test]
    fn a_damaged_envelope_is_rejected(curves in graphs(), side in side(), damage in 0..5, place: Index, curve: Index) {
        let envelope = Envelope::new(&curves, side);
        let mut points = envelope.breakpoints().to_vec();
        let mut pieces: Vec<Vec<usize>> = envelope.pieces().map(|p| p.curves.to_vec()).collect();
        prop_assume!(!pieces.is_empty());
        let (k, curve) = (place.index(pieces.len()), curve.index(curves.len()));
        let toggle = |set: &mut Vec<usize>| match set.binary_search(&curve) {
            Ok(at) => drop(set.remove(at)),
            Err(at) => set.insert(at, curve),
        };
        let inside = Algebraic::from(points[k].x.rational_between(&points[k + 1].x).unwrap());
        match damage {
            0 => toggle(&mut pieces[k]),
            1 => toggle(&mut points[k].curves),
            2 => points[k].x = inside,
            3 => drop((points.remove(k), pieces.remove(k))),
            _ => {
                points.insert(k + 1, Breakpoint { x: inside, curves: pieces[k].clone() });
                pieces.insert(k, pieces[k].clone());
            }
        }
        prop_assert!(Envelope::from_parts(side, points, pieces).validate(&curves).is_err());
    }
}

#[test]
fn a_tangency_a_gap_and_a_lone_point_are_breakpoints() {
    let curves =
        [graph(&[0, 0, 1], &[1], -1, 1), graph(&[0], &[1], -1, 1), graph(&[5], &[1], 2, 2)]
            .map(Option::unwrap);
    let envelope = Envelope::new(&curves, Side::Lower);
    let points: Vec<_> = envelope.breakpoints().iter().map(|b| b.curves.clone()).collect();
    assert_eq!(points, [vec![1], vec![0, 1], vec![1], vec![2]]);
    let pieces: Vec<_> = envelope.pieces().map(|piece| piece.curves.to_vec()).collect();
    assert_eq!(pieces, [vec![1], vec![1], vec![]]);
}

#[test]
fn a_graph_holds_no_pole() {
    assert_eq!(graph(&[1], &[0, 1], 0, 1), None);
}
