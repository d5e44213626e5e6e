//! Converting units, and turning lengths into minutes.

use equiloc_formats::{Directions, ReadOptions, instance_to_json};

use crate::support::{
    assert_mentions, assert_refused, collection, distances, even_matrix, homes, load, notices,
    roads, stored, unit, ways,
};

fn with(wanted: &str, speed: &str) -> ReadOptions {
    let given = |text: &str| (!text.is_empty()).then(|| text.to_owned());
    let mut options = unit();
    (options.unit, options.speed) = (given(wanted), given(speed));
    options
}

/// The edges, and then the unit.
#[track_caller]
fn read(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    let instance = stored(bytes, options);
    format!("{} {}", ways(&instance), instance.unit().unwrap_or("-"))
}

#[test]
fn a_known_unit_is_converted() {
    let map = roads(&[("", "[[0, 0], [1500, 0]]")]);
    assert_eq!(read(&map, &with("km", "")), "1-2:3/2 km");
    assert_eq!(read(&map, &with("Miles", "")), "1-2:15625/16764 Miles");
    assert_refused(&map, &with("min", ""), &["--unit min", "--speed"]);
    assert_eq!(read(&map, &with("blocks", "")), "1-2:1500 blocks");
    assert_mentions(&notices(&map, &with("blocks", "")), &["only labels"]);
    let stored = instance_to_json(&load(&map, &unit()).instance);
    assert_eq!(read(stored, &with("km", "")), "1-2:3/2 km");
    let in_feet = collection("EPSG:2263", "LineString", &[("", "[[0, 0], [3937, 0]]")]);
    assert_eq!(read(&in_feet, &with("ft", "")), "1-2:3937 ft");
    assert_eq!(
        load(&in_feet, &with("m", "")).instance.edges()[0].length.to_decimal(6),
        "1200.000000"
    );
}

#[test]
fn a_column_may_name_its_unit() {
    for (column, wanted, expected) in [
        ("length_km", "m", "a-b:90000 m"),
        ("Time (s)", "min", "a-b:3/2 min"),
        ("minutes", "h", "a-b:3/2 h"),
        ("minutes", "", "a-b:90 min"),
        ("time_ms", "s", "a-b:9/100 s"),
        ("time_m", "km", "a-b:90 km"),
        ("min_length", "s", "a-b:90 s"),
    ] {
        let mut options = with(wanted, "");
        options.length = Some(column.into());
        assert_eq!(read(format!("from,to,{column}\na,b,90\n"), &options), expected, "{column}");
    }
    assert_eq!(read("u,v,osmid,length\na,b,1,500\n", &with("km", "")), "a-b:1/2 km");
    let matrix = load(
        "from,to,duration_s\na,x,90\na,y,100\n",
        &even_matrix(|o| o.unit = Some("min".into())),
    );
    assert_eq!(distances(&matrix.instance, 0), "a>x:3/2 a>y:5/3");
}

#[test]
fn one_speed_for_all() {
    let map = roads(&[("", "[[0, 0], [1500, 0]]")]);
    for (speed, expected) in [("5km/h", "18"), ("2.5 m/s", "10"), ("1 mph", "78125/1397")] {
        assert_eq!(read(&map, &with("", speed)), format!("1-2:{expected} min"));
    }
    assert_eq!(read(&map, &with("h", "5km/h")), "1-2:3/10 h");
    let table = "from,to,length\na,b,2\n";
    assert_refused(table, &with("", "5km/h"), &["--speed", "--unit"]);
    assert_eq!(read(table, &with("km", "5km/h")), "a-b:24 min");
    for (speed, cause) in [("5", "km/h"), ("0mph", "above 0"), ("fast", "\"fast\"")] {
        assert_refused(&map, &with("", speed), &["--speed", cause]);
    }
    let mut walking = homes("x,y\n500,1\n");
    walking.speed = Some("6km/h".into());
    assert_eq!(read(&map, &walking), "1-demand-1:5 demand-1-2:10 min");
}

#[test]
fn a_speed_for_each_edge() {
    let table = |column: &str, [there, back]: [&str; 2]| {
        format!("from,to,length,{column}\na,b,1,{there}\nb,a,1,{back}\n")
    };
    for (column, cells, speed) in [
        ("speed_kph", ["30", "20"], "speed_kph"),
        ("maxspeed", ["30", "20"], "maxspeed:km/h"),
        ("maxspeed", ["30 km/h", "20kph"], "maxspeed"),
    ] {
        let mut options = with("km", speed);
        options.directions = Some(Directions::Keep);
        assert_eq!(read(table(column, cells), &options), "a>b:2 b>a:3 min");
    }
    assert_refused(table("v", ["30", "20"]), &with("km", "v"), &["line 2", "--speed v:km/h"]);
    assert_refused(table("mph", ["30", "0"]), &with("km", "mph"), &["line 3", "above 0"]);
    let rows: String = (0..40).map(|k| format!("{k},{},1,30.{}1\n", k + 1, 1000 + 7 * k)).collect();
    assert_mentions(
        &notices(format!("from,to,length,kph\n{rows}"), &with("km", "kph")),
        &["9 places"],
    );
}
