//! Areas and lines as demand or sites, and points that are too far.

use equiloc_formats::{Input, ReadOptions};

use crate::support::{
    assert_mentions, assert_refused, collection, describe, edges, homes, load, refusal, roads, unit,
};

/// Where on a long straight road the one point of these options lands.
fn landing(options: &ReadOptions) -> f64 {
    let instance = load(roads(&[("", "[[-100,-9], [100,-9]]")]), options).instance;
    instance.vertices()[2].position.as_ref().unwrap().0.to_f64()
}

#[test]
fn an_area_stands_at_its_centroid_or_else_inside_it() {
    for (area, x) in [
        ("POLYGON ((0 0, 9 0, 0 6, 0 0))", 3.0),
        // A hole of 56 in 256, whose own centroid is 3 to the right.
        (
            "POLYGON ((0 0, 16 0, 16 16, 0 16, 0 0), (9 1, 13 1, 13 15, 9 15, 9 1))",
            8.0 - 3.0 * 56.0 / 200.0,
        ),
        ("MULTIPOLYGON (((0 0, 0 9, 10 9, 10 0, 0 0)), ((14 0, 16 0, 16 5, 14 5, 14 0)))", 6.0),
        ("POLYGON ((0 0, 20 0, 20 20, 17 20, 17 1, 2 1, 2 20, 0 20, 0 0))", 18.5),
        ("POLYGON ((4 4, 4 4, 4 4, 4 4))", 4.0),
    ] {
        let found = landing(&homes(format!("the_geom\n\"{area}\"")));
        assert!((found - x).abs() < 1e-9, "{area}: {found}");
    }
    let mut plot = unit();
    let triangle = collection("EPSG:32633", "Polygon", &[("", "[[[0,0], [9,0], [0,6], [0,0]]]")]);
    plot.candidates = Some(Input::bytes("plots", triangle));
    assert_eq!(landing(&plot), 3.0);
}

#[test]
fn an_area_that_is_cut_at_the_antimeridian_is_whole() {
    let halves =
        "[[[[179,0], [180,0], [180,1], [179,1]]], [[[-180,0], [-177,0], [-177,1], [-180,1]]]]";
    let road = collection("", "LineString", &[("", "[[178,0], [-176,0]]")]);
    let instance = load(road, &homes(collection("", "MultiPolygon", &[("", halves)]))).instance;
    assert_eq!(instance.vertices()[2].position, Some(((-179).into(), 0.into())));
}

#[test]
fn lines_allow_the_edges_that_they_run_along() {
    let text = roads(&[("", "[[0,0], [100,0], [300,0]]"), ("", "[[100,0], [100,80]]")]);
    let sites = |lines: &str| {
        let mut options = unit();
        options.candidates = Some(Input::bytes("plots", lines));
        options
    };
    let allowed = |lines: &str| {
        let instance = load(&text, &sites(lines)).instance;
        let all = describe(&instance);
        let edges: Vec<_> = all.rsplit_once("| ").unwrap().1.split(' ').collect();
        instance.candidates().unwrap().edges.iter().map(|&k| edges[k]).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(allowed(&roads(&[("", "[[300,0], [0,0]]")])), "1-2:100 2-3:200");
    assert_eq!(allowed("from,to,WKT\nA,B,\"LINESTRING (1 2, 98 3, 98 79)\""), "1-2:100 2-4:80");
    assert_eq!(
        allowed(&roads(&[("", "[[150,0], [180,0]]")])),
        "candidate-end-1-candidate-end-2:30"
    );
    let across = roads(&[("", "[[0,0], [100,0]]"), ("", "[[200,-50], [200,50]]")]);
    assert_refused(&text, &sites(&across), &["plots, line 3", "no edge", "--drop-far"]);
    assert_refused(&text, &homes(across), &["is a line"]);
}

#[test]
fn a_few_far_points_are_left_out_on_request() {
    let road = roads(&[("", "[[0,0], [100,0]]")]);
    let mut options = homes("x,y,weight\n10,1,2\n20,70,3\n30,1,4");
    (options.unit_weights, options.max_snap) = (false, Some(5.into()));
    assert_refused(&road, &options, &["line 3", "--drop-far"]);
    options.drop_far = true;
    assert_eq!(edges(&road, &options), "1-demand-1:10 demand-1-demand-3:20 demand-3-2:70");
    assert_mentions(
        &load(&road, &options).notices.concat(),
        &["1 of 3 points", "weight of 3 of 9"],
    );
    options.max_snap = Some(0.into());
    assert!(!refusal(&road, &options).contains("--drop-far"));
}
