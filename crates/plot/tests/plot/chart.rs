use equiloc_plot::{Series, log_log_chart};

use crate::support::{BLUE, assert_sound, polylines, texts};

#[test]
fn a_power_law_is_straight_and_bad_points_are_skipped() {
    let points =
        vec![(100.0, 1e4), (1.0, 1.0), (5.0, 0.0), (-1.0, 2.0), (10.0, 100.0), (7.0, f64::NAN)];
    let svg = log_log_chart("Growth", "n", "count", &[Series::new("a < b", points)]);
    assert_sound(&svg);
    let [first, middle, last] = polylines(&svg, Some(BLUE))[0][..] else { panic!("{svg}") };
    assert!((0..2).all(|k| (first[k] + last[k] - 2.0 * middle[k]).abs() < 0.25));
    assert!(first[0] < last[0] && first[1] > last[1]);
    assert!(texts(&svg).contains(&"a < b".to_owned()));
}

#[test]
fn any_number_of_series_and_any_range_fit_the_page() {
    for (count, reach) in [(0, 1.0), (1, 1.0), (14, 1e3), (3, 1e300)] {
        let series =
            |k| Series::new(format!("series {k}"), vec![(1.0 / reach, 3.0), (reach, 3.0 * reach)]);
        let svg =
            log_log_chart("Growth", "n", "count", &(0..count).map(series).collect::<Vec<_>>());
        assert_sound(&svg);
        assert_eq!(texts(&svg).iter().filter(|text| text.starts_with("series")).count(), count);
    }
}
