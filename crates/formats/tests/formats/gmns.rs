//! GMNS, held against its specification.

use std::fs;

use equiloc_formats::{Directions, Input, ReadOptions, read_path};

use crate::support::{
    assert_mentions, assert_refused, edit, fixture, load, options, read, shapes, uncrossed, unit,
};

fn gmns(nodes: &str, trips: &str) -> ReadOptions {
    options(|o| {
        (o.vertices, o.trips) =
            (Some(Input::bytes("node", nodes)), Some(Input::bytes("trips", trips)))
    })
}

#[test]
fn gmns_has_directed_links_and_trips_by_zone() {
    let [links, nodes, trips] = ["link.csv", "node.csv", "demand.csv"].map(fixture);
    let mut options = gmns(&nodes, &trips);
    assert_eq!(read(&links, &options), "0,1 | 11:35,105 12:0,0 13:100,30 | 11-12:6 12-13:4");
    let one_way = edit(&links, "false", "true");
    assert_refused(&one_way, &options, &["line 4", "--directions"]);
    options.directions = Some(Directions::Min);
    assert_eq!(read(one_way, &options), read(&links, &options));

    assert_refused(
        &links,
        &gmns(&nodes, &edit(&trips, "2,2", "2,12")),
        &["trips, line 4", "no node"],
    );
    assert_refused(&links, &gmns(&nodes, &edit(&trips, "2,2", "2,1")), &["--sum-repeats"]);
    assert_refused(&links, &gmns(&edit(&nodes, "12,,", "12,1,"), &trips), &["\"12\" and \"13\""]);
    options.vertices = None;
    assert_refused(&links, &options, &["zone_id", "--vertices"]);
}

/// Centroid 3 is a short cut between the zones 1 and 2.
const LINKS: &str = "from_node_id,to_node_id,directed,length\n\
    1,11,false,1\n2,12,false,1\n3,11,false,1\n3,12,false,1\n11,12,false,20\n";
const TRIPS: &str = "o_zone_id,d_zone_id,volume\n1,2,5\n";

#[test]
fn marked_centroids_are_not_crossed_and_are_no_sites_without_demand() {
    for nodes in [
        "node_id,zone_id,node_type\n1,1,centroid\n2,2,Centroid\n3,3,centroid\n11,1,\n12,2,\n",
        "node_id,is_centroid\n1,1\n2,1\n3,1\n11,0\n12,0\n",
    ] {
        let mut options = gmns(nodes, TRIPS);
        let loaded = load(LINKS, &options);
        assert_eq!(uncrossed(&loaded.instance), "1 2 3");
        assert_eq!(loaded.instance.allowed_vertices(), [0, 1, 3, 4]);
        assert_mentions(&loaded.notices.concat(), &["--cross-zones", "1 centroid with no demand"]);
        options.cross_zones = true;
        let crossed = load(LINKS, &options);
        assert_eq!((&*uncrossed(&crossed.instance), crossed.instance.candidates()), ("", None));
        assert_mentions(&crossed.notices.concat(), &["1 of the 3 distances"]);
    }
}

#[test]
fn unmarked_centroids_take_an_option() {
    let mut options = gmns("node_id,zone_id\n1,1\n2,2\n3,3\n11,\n12,NaN\n", TRIPS);
    assert_refused(LINKS, &options, &["--avoid-zones", "--cross-zones", "1 of the 3 distances"]);
    options.avoid_zones = true;
    assert_eq!(uncrossed(&load(LINKS, &options).instance), "1 2 3");
    (options.avoid_zones, options.cross_zones) = (false, true);
    assert!(read(LINKS, &options).starts_with("0,1 | 1:5,0 2:0,5 3:0,0 11:0,0"));
    (options.cross_zones, options.trips, options.unit_weights) = (false, None, true);
    assert_refused(LINKS, &options, &["--cross-zones"]);
}

#[test]
fn zones_that_no_path_could_cross_or_avoid_take_no_option() {
    let many = "node_id,zone_id,node_type\n11,1,\n12,2,\n1,1,centroid\n2,2,centroid\n3,2,\n";
    assert!(read(LINKS, &gmns(many, TRIPS)).starts_with("0,1 | 11:0,0 12:0,0 1:5,0 2:0,5 3:0,0"));
    let loaded = load(LINKS, &gmns("node_id,zone_id\n1,1\n2,2\n3,\n11,3\n12,\n", TRIPS));
    assert_mentions(&loaded.notices.concat(), &["no other way"]);
}

#[test]
fn dir_flag_turns_the_shape_and_not_the_link() {
    let mut options = unit();
    options.directions = Some(Directions::Max);
    let links = "from_node_id,to_node_id,dir_flag,length\n1,2,1,10\n2,1,-1,20\n";
    assert!(read(links, &options).ends_with("| 1-2:20"));
    let drawn = "from_node_id,to_node_id,dir_flag,length,geometry\n1,2,-1,9,\"LINESTRING (9 0, 6 1, 3 1, 0 0)\"";
    let instance = load(drawn, &options).instance;
    assert_eq!(shapes(&instance), "3,1 6,1");
    assert_eq!(instance.vertices()[0].position, Some((0.into(), 0.into())));
}

#[test]
fn shapes_and_the_system_are_in_tables_beside_the_links() {
    let links = "from_node_id,to_node_id,directed,geometry_id,length\n1,2,0,g,12\n";
    let geometry = "geometry_id,geometry\ng,\"LINESTRING (0 0, 0 5, 2 5, 2 0)\"\n";
    let folder = tempfile::tempdir().unwrap();
    let config = "dataset_name,crs,long_length\ntown,4258,mile\n";
    for (name, text) in [("link.csv", links), ("geometry.csv", geometry), ("config.csv", config)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let instance = read_path(&folder.path().join("link.csv"), &unit()).unwrap().instance;
    assert_eq!((&*shapes(&instance), instance.crs()), ("0,5 2,5", Some("EPSG:4258")));
    assert_eq!(instance.unit(), Some("mi"));

    let mut options = unit();
    assert_mentions(&load(links, &options).notices[0], &["geometry.csv", "--geometry"]);
    options.geometry = Some(Input::bytes("shapes", geometry));
    assert_eq!(shapes(&load(links, &options).instance), "0,5 2,5");
    assert_mentions(&load(edit(links, ",g,", ",h,"), &options).notices[0], &["no such row"]);
}
