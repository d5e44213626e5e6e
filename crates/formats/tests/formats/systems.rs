//! Coordinate systems. `python/tests/test_systems.py` holds every code against pyproj.

use equiloc_formats::{ReadOptions, read_bytes};

use crate::support::{assert_mentions, assert_refused, collection, homes, load, notices, unit};

const GEOGRAPHIC: &str = "GEOGCS['GCS_ETRS_1989',DATUM['D_ETRS_1989',SPHEROID['GRS_1980',6378137.0,298.257222101]],PRIMEM['Greenwich',0.0],UNIT['Degree',0.0174532925199433]]";

fn line(crs: &str) -> String {
    collection(&crs.replace('\'', "\\\""), "LineString", &[("", "[[0,0], [1,0]]")])
}

#[test]
fn every_spelling_of_a_system_is_measured_alike() {
    let length = |crs: &str| load(line(crs), &unit()).instance.edges()[0].length.to_decimal(0);
    for degrees in [
        "4326",
        "epsg:9777",
        "EPSG:4258+5783",
        "urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5783",
        "urn:ogc:def:crs:EPSG:6.6:4269",
        "http://www.opengis.net/def/crs/EPSG/0/4979",
        "urn:ogc:def:crs:OGC:1.3:CRS27",
        "ESRI:104199",
        "+init=epsg:4326 +no_defs",
        "+proj=longlat +ellps=bessel",
        GEOGRAPHIC,
    ] {
        assert_eq!(length(degrees), "111319", "{degrees}");
    }
    assert_eq!(length("EPSG:4807"), "100188");
    let projected = format!(
        "PROJCS['Grid',{GEOGRAPHIC},PROJECTION['Transverse_Mercator'],UNIT['Foot',0.3048]]"
    );
    for plane in ["EPSG:4647", "ESRI:102003", "+proj=utm +zone=33", "plane", &projected] {
        assert_eq!(length(plane), "1", "{plane}");
    }
}

#[test]
fn an_unknown_system_is_refused_only_where_it_could_be_degrees() {
    for crs in ["EPSG:999999", "local", "EPSG:4978"] {
        assert_refused(line(crs), &unit(), &[crs, "--crs"]);
    }
    let large = collection("local", "LineString", &[("", "[[0,0], [700,0]]")]);
    assert_eq!(load(large, &unit()).instance.crs(), Some("local"));
    let beyond = collection("EPSG:4258", "LineString", &[("", "[[0,0], [700,0]]")]);
    assert_refused(beyond, &unit(), &["no longitude and latitude", "--crs"]);

    let stored = r#"{"crs": "local", "edges": [{"from": "a", "to": "b", "length": 1}],
        "vertices": [{"id": "a", "beta": 1, "x": 0, "y": 0}, {"id": "b", "x": 1, "y": 0}]}"#;
    assert!(read_bytes("stored", stored.as_bytes(), &ReadOptions::default()).is_ok());
    assert_refused(stored, &homes("x,y\n0,0"), &["--crs"]);
}

#[test]
fn datums_are_not_mixed_without_a_word() {
    let standard = r#"{"type": "Point", "coordinates": [0.5, 0]}"#;
    let named = |crs| homes(collection(crs, "Point", &[("", "[0.5, 0]")]));
    for options in [homes(standard), named("EPSG:4326")] {
        assert_refused(line("EPSG:4301"), &options, &["EPSG:4301", "EPSG:4326", "reproject"]);
        assert_mentions(&notices(line("EPSG:4269"), &options), &["EPSG:4269", "a few metres"]);
    }
    assert_refused(line(""), &named("EPSG:4267"), &["EPSG:4267"]);
    assert_mentions(&notices(line("EPSG:4301"), &homes("lon,lat\n0.5,0")), &["not WGS 84"]);
    assert!(!notices(line("EPSG:4258"), &named("EPSG:4937")).contains("system"));
}

#[test]
fn a_map_of_the_whole_world_draws_a_note() {
    assert_mentions(&notices(line("EPSG:4087"), &unit()), &["distorts"]);
}

#[test]
fn a_compound_system_agrees_with_its_horizontal_part() {
    let lines =
        collection("EPSG:7415", "LineString", &[("", "[[155000, 463000], [156000, 463000]]")]);
    let points = |crs: &str| homes(collection(crs, "Point", &[("", "[155100, 463010]")]));
    assert_eq!(load(&lines, &points("EPSG:28992")).instance.crs(), Some("EPSG:7415"));
    assert_refused(&lines, &points("EPSG:31370"), &["EPSG:31370"]);
}

#[test]
fn the_srid_of_postgis_names_the_system() {
    let text = "\"SRID=32633;LINESTRING(0 0,1 0)\"";
    let binary = format!("0102000020797F000002000000{0}{0}000000000000F03F{0}", "0".repeat(16));
    for line in [text, &binary] {
        for table in [format!("id,geom\n1,{line}\n"), format!("u,v,length,geom\n1,2,5,{line}\n")] {
            assert_eq!(load(&table, &unit()).instance.crs(), Some("EPSG:32633"), "{table}");
            assert_refused(&table, &homes("geom\nSRID=23033;POINT(0.5 0)\n"), &["23033", "32633"]);
        }
    }
    let mixed = format!("id,geom\n1,{text}\n2,{}\n", text.replace("32633", "32634"));
    assert_refused(mixed, &unit(), &["line 3", "32634"]);
}
