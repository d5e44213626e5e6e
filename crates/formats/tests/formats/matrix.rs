//! Matrices of distances, long and wide.

use equiloc_formats::{Format, Input, ReadOptions, instance_to_json};
use equiloc_solve::TravelDirection;

use crate::savings::encodings;
use crate::support::{
    assert_mentions, assert_refused, distances, edit, load, notices, options, unit,
};

const LONG: &str =
    "from_id,to_id,travel_time\na,Süd,1.5\na,Nord,20\nb,Süd,0\nb,Nord,3.25\nc,Süd,7\n";
const WIDE: &str = "home,Süd,Nord\na,1.5,20\nb,0,3.25\nc,7,\n";
const DISTANCES: &str = "a>Süd:3/2 a>Nord:20 b>Süd:0 b>Nord:13/4 c>Süd:7 c>Nord:-";

fn matrix(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    options(|o| {
        (o.format, o.weights) = (Some(Format::Matrix), vec!["pop".into()]);
        o.vertices = Some(Input::bytes("homes", "id,pop\na,1\nb,2\nc,3\n"));
        change(o);
    })
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> String {
    distances(&load(bytes, &matrix(|_| ())).instance, 0)
}

#[test]
fn long_and_wide_read_alike_however_they_are_saved() {
    for table in [LONG, WIDE] {
        let quote = |line: &str| format!("\"{}\"\n", line.replace(',', "\",\""));
        let layouts = [
            table.to_owned(),
            table.replace(',', "\t"),
            table.replace(',', ";"),
            table.replace(',', ";").replace('.', ","),
            table.replace(',', "\t").replace('.', ","),
            table.replace(',', " , "),
            table.replace("3.25", "325e-2").replace("1.5", "1.50"),
            table.lines().map(quote).collect(),
        ];
        for bytes in layouts.into_iter().map(String::into_bytes).chain(encodings(table)) {
            assert_eq!(read(&bytes), DISTANCES, "{}", String::from_utf8_lossy(&bytes));
        }
    }
}

#[test]
fn each_way_of_saying_no_way() {
    assert_mentions(&notices(LONG, &matrix(|_| ())), &["3 origins", "no way for 1 pair"]);
    for cell in ["", "NA", "NaN", "inf", "null"] {
        assert_eq!(read(format!("{LONG}c,Nord,{cell}\n")), DISTANCES, "{cell}");
        assert_eq!(read(edit(WIDE, "7,", &format!("7,{cell}"))), DISTANCES, "{cell}");
    }
}

#[test]
fn a_pair_may_be_repeated_with_the_same_value() {
    assert_eq!(read(format!("{LONG}a,Süd,3/2\n")), DISTANCES);
    let refused =
        |row: &str, parts| assert_refused(format!("{LONG}{row}\n"), &matrix(|_| ()), parts);
    refused("a,Süd,2", &["line 7", "line 2", "another distance"]);
    refused("a,Süd,", &["line 7", "line 2"]);
}

#[test]
fn faults_name_their_place() {
    let plain = &matrix(|_| ());
    assert_refused(edit(LONG, ",20", ",-20"), plain, &["line 3", "negative"]);
    assert_refused(edit(LONG, ",20", ",#DIV/0!"), plain, &["line 3", "#DIV/0!"]);
    assert_refused(edit(WIDE, ",20", ",far"), plain, &["line 2", "Nord", "far"]);
    assert_refused("from_id,to_id,travel_time\n", plain, &["no rows"]);
    assert_refused(
        LONG.replace('\n', ",1\n").replace("travel_time,1", "p25,p75"),
        plain,
        &["--length"],
    );
    assert_refused(LONG, &matrix(|o| o.largest_component = true), &["--unreachable"]);
}

#[test]
fn columns_of_lengths_are_scenarios_and_the_instance_can_be_stored() {
    let table = "origin,destination,calm,flood\na,x,1,2\nb,x,1/3,\nc,x,5,6\n";
    let options =
        matrix(|o| (o.lengths, o.unit) = (vec!["calm".into(), "flood".into()], Some("min".into())));
    let instance = load(table, &options).instance;
    assert_eq!(instance.scenario_names().unwrap(), ["calm", "flood"]);
    assert_eq!(distances(&instance, 0), "a>x:1 b>x:1/3 c>x:5");
    assert_eq!(distances(&instance, 1), "a>x:2 b>x:- c>x:6");
    assert_eq!(load(instance_to_json(&instance), &ReadOptions::default()).instance, instance);
}

#[test]
fn trips_from_the_facility_have_the_sites_as_origins() {
    let table = "from_id,to_id,time\nx,a,1\nx,b,2\nx,c,3\n";
    let instance = load(table, &matrix(|o| o.travel = Some(TravelDirection::From))).instance;
    assert_eq!(instance.allowed_vertices(), [instance.vertex_index("x").unwrap()]);
    assert_refused(table, &matrix(|_| ()), &["\"a\"", "from"]);
}

#[test]
fn an_edge_table_that_looks_like_a_matrix_draws_a_note() {
    let table = "from,to,length\na,x,1\na,y,2\nb,x,3\nb,y,4\nc,x,5\nc,y,6\n";
    assert_mentions(&notices(table, &unit()), &["--format matrix"]);
    assert_eq!(notices("from,to,length\na,b,1\nb,c,1\nc,d,1\nd,e,1\ne,f,1\nf,a,1\n", &unit()), "");
}

#[test]
fn a_client_may_have_the_name_of_a_column() {
    let options = options(|o| (o.format, o.unit_weights) = (Some(Format::Matrix), true));
    let wide = load("home,Hall\nTarget,18\nSource,3\n", &options).instance;
    assert_eq!(distances(&wide, 0), "Target>Hall:18 Source>Hall:3");
}
