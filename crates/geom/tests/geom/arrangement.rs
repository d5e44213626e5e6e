use std::cmp::Ordering;

use equiloc_exact::{Algebraic, Bilinear, Integer, Rational};
use equiloc_geom::arrangement::{Arrangement, Location, Parts, Point, Rectangle};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::seeded;

fn rectangle(x: [i32; 2], t: [i32; 2]) -> Rectangle {
    Rectangle::new(x.map(Rational::from), t.map(Rational::from)).unwrap()
}

fn arrange(curves: &[[i32; 4]], rectangle: Rectangle) -> Arrangement {
    let curves = curves.iter().map(|&[a, b, c, d]| Bilinear::new(a, b, c, d));
    Arrangement::new(curves.collect(), rectangle)
}

fn counts(arrangement: &Arrangement) -> [usize; 3] {
    [arrangement.vertex_count(), arrangement.arcs().len(), arrangement.cells().len()]
}

/// Tiny coefficients make every kind of degeneracy common.
fn degenerate() -> impl Strategy<Value = Arrangement> {
    let curves = prop::collection::vec(prop::array::uniform4(-2..=2), 0..9);
    (curves, -3..1, 0..6, -3..1, 0..6).prop_map(|(curves, x, width, t, height)| {
        arrange(&curves, rectangle([x, x + width], [t, t + height]))
    })
}

fn signs_at(arrangement: &Arrangement, x: &Rational, t: &Rational) -> Vec<Ordering> {
    arrangement.curves().iter().map(|curve| curve.value_at(x, t).sign()).collect()
}

/// The same picture, stretched along x by a factor and then moved right.
fn moved(arrangement: &Arrangement, factor: &Integer, shift: &Integer) -> Arrangement {
    let curves = arrangement.curves().iter().map(|curve| {
        let [a, b, c, d] = curve.coefficients();
        Bilinear::new(a.clone(), b * factor - a * shift, c.clone(), d * factor - c * shift)
    });
    let old = arrangement.rectangle();
    let x = old.x().each_ref().map(|x| x * Rational::from(factor) + Rational::from(shift));
    Arrangement::new(curves.collect(), Rectangle::new(x, old.t().clone()).unwrap())
}

/// Makes one change that no valid arrangement survives; `None` if it does not apply.
fn damaged(mut parts: Parts, damage: u8, place: Index) -> Option<Parts> {
    let pick = |count: usize| (count > 0).then(|| place.index(count));
    let (vertex, arc) = (pick(parts.vertices.len())?, pick(parts.arcs.len())?);
    let nudge = Algebraic::from(Rational::new(1, Integer::from(10).pow(40)));
    match damage {
        0 => parts.vertices[vertex].0.x += nudge,
        1 => parts.vertices[vertex].0.t += nudge,
        2 => drop(parts.vertices[vertex].1.pop()),
        3 => parts.vertices.push(parts.vertices[vertex].clone()),
        4 => drop(parts.arcs.remove(arc)),
        5 => parts.arcs[arc].end = parts.arcs[arc].start,
        6 => parts.arcs[arc].component += 1,
        7 => parts.arcs[arc].left = parts.arcs[arc].left.map_or(Some(0), |_| None),
        8 => drop(parts.cells.pop()?),
        9 => drop(parts.cells.last_mut()?.boundary.pop()),
        10 => parts.cells.push(parts.cells.first()?.clone()),
        _ => drop(parts.components[parts.arcs[arc].component].sources.pop()?),
    }
    Some(parts)
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn an_arrangement_is_valid_and_holds_its_inner_points(arrangement in degenerate()) {
        prop_assert_eq!(arrangement.validate(), Ok(()));
        for cell in 0..arrangement.cells().len() {
            let (x, t) = arrangement.inner_point(cell);
            prop_assert_eq!(arrangement.locate(&x, &t), Some(Location::Cell(cell)));
            for (arc, other) in arrangement.neighbours(cell) {
                let (ours, theirs) = (arrangement.signs(cell), arrangement.signs(other));
                let changed: Vec<_> = (0..ours.len()).filter(|&k| ours[k] != theirs[k]).collect();
                prop_assert_eq!(changed, arrangement.curves_along(arc));
            }
        }
    }

    #[test]
    fn a_located_point_has_the_signs_of_its_part(arrangement in degenerate()) {
        let grid = || (-6..6).map(|k| Rational::new(k, 2));
        for (x, t) in grid().flat_map(|x| grid().map(move |t| (x.clone(), t))) {
            let point = Point { x: (&x).into(), t: (&t).into() };
            match arrangement.locate(&x, &t) {
                None => prop_assert!(!arrangement.rectangle().contains(&x, &t)),
                Some(Location::Vertex(k)) => prop_assert_eq!(arrangement.point(k), &point),
                Some(Location::Cell(k)) => prop_assert_eq!(arrangement.signs(k), signs_at(&arrangement, &x, &t)),
                Some(Location::Arc(k)) => {
                    let arc = &arrangement.arcs()[k];
                    prop_assert!(arrangement.components()[arc.component].curve.value_at(&x, &t).is_zero());
                    prop_assert!(*arrangement.point(arc.start) < point && point < *arrangement.point(arc.end));
                }
            }
        }
    }

    #[test]
    fn a_damaged_arrangement_is_rejected(arrangement in degenerate(), damage in 0..12u8, place: Index) {
        let parts = arrangement.into_parts();
        prop_assert_eq!(Arrangement::from_parts(parts.clone()).validate(), Ok(()));
        if let Some(parts) = damaged(parts, damage, place) {
            prop_assert!(Arrangement::from_parts(parts).validate().is_err());
        }
    }

    #[test]
    fn an_arrangement_that_lacks_a_curve_is_rejected(whole in degenerate()) {
        let Some((last, others)) = whole.curves().split_last() else { return Ok(()) };
        let mut parts = Arrangement::new(others.to_vec(), whole.rectangle().clone()).into_parts();
        parts.curves.push(last.clone());
        let matters = whole.components().iter().any(|c| c.sources.contains(&others.len()));
        prop_assert_eq!(Arrangement::from_parts(parts).validate().is_err(), matters);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn scales_beyond_floats_change_nothing(arrangement in degenerate(), digits in prop::sample::select(vec![8, 15, 30, 400])) {
        let (large, one) = (Integer::from(10).pow(digits), Integer::one());
        for (factor, shift) in [(&large, &one), (&one, &large)] {
            let moved = moved(&arrangement, factor, shift);
            prop_assert_eq!(counts(&moved), counts(&arrangement));
            prop_assert_eq!(moved.validate(), Ok(()));
        }
    }

    #[test]
    fn curves_in_general_position_are_arranged(curves in prop::collection::vec(prop::array::uniform4(-999..999), 12)) {
        prop_assert_eq!(arrange(&curves, rectangle([-4, 5], [-3, 4])).validate(), Ok(()));
    }
}

#[test]
fn each_degeneracy_has_its_counts() {
    let square = || rectangle([0, 4], [0, 4]);
    let cases: [(_, &[[i32; 4]], _, _); 11] = [
        ("nothing, and everything", &[[0, 0, 0, 1], [0; 4]], square(), [4, 4, 1]),
        ("coincident", &[[1, 0, 0, -1], [-2, 0, 0, 2]], square(), [6, 7, 2]),
        ("tangent", &[[1, 0, 0, -1], [0, 1, 1, -2]], square(), [9, 12, 4]),
        ("twice, irrationally", &[[1, 0, 0, -1], [0, 1, 1, -3]], square(), [10, 14, 5]),
        ("concurrent", &[[0, 1, -1, 0], [0, 1, 0, -2], [0, 0, 1, -2]], square(), [9, 14, 6]),
        ("reducible", &[[1, -2, -2, 4]], square(), [9, 12, 4]),
        ("a pole inside", &[[1, -2, -2, 3]], square(), [8, 10, 3]),
        ("along two sides", &[[1, 0, 0, 0]], square(), [4, 4, 1]),
        ("touching a corner", &[[1, 0, 0, -16]], square(), [4, 4, 1]),
        ("no height", &[[1, 0, 0, -2], [0, 1, 0, -1]], rectangle([0, 4], [1, 1]), [3, 2, 0]),
        ("one point", &[[1, 0, 0, -1]], rectangle([1, 1], [1, 1]), [1, 0, 0]),
    ];
    for (name, curves, rectangle, expected) in cases {
        let arrangement = arrange(curves, rectangle);
        assert_eq!((counts(&arrangement), arrangement.validate()), (expected, Ok(())), "{name}");
    }
}
