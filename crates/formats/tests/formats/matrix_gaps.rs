//! The pairs that a matrix leaves out, or marks with a number.

use equiloc_formats::ReadOptions;
use equiloc_solve::TravelDirection;

use crate::support::{
    assert_mentions, assert_refused, distances, even_matrix, matrix_with, notices, options, stored,
};

const WHOLE: &str = "a>a:0 a>b:6 a>c:13 b>a:6 b>b:0 b>c:7 c>a:13 c>b:7 c>c:0";

/// In the order of the ids, whatever that of the rows and columns.
#[track_caller]
fn read(table: &str, options: &ReadOptions) -> String {
    let pairs = distances(&stored(table, options), 0);
    let mut pairs: Vec<&str> = pairs.split(' ').collect();
    pairs.sort_unstable();
    pairs.join(" ")
}

#[test]
fn a_place_is_at_0_from_itself() {
    let even = even_matrix(|_| ());
    for table in [
        "from,to,time\na,b,6\na,c,13\nb,a,6\nb,c,7\nc,a,13\nc,b,7\n",
        "town,a,b,c\na,,6,13\nb,6,NA,7\nc,13,7,-\n",
    ] {
        assert_eq!(read(table, &even), WHOLE);
        assert_mentions(&notices(table, &even), &["3 places to itself"]);
    }
    assert_eq!(read("town,a,b\na,2,6\nb,6,\n", &even), "a>a:2 a>b:6 b>a:6 b>b:0");
}

#[test]
fn half_a_table_is_refused_or_mirrored() {
    let symmetric = even_matrix(|o| o.symmetric = true);
    for table in [
        "town,a,b,c\na,0,6,13\nb,,0,7\nc,,,0\n",
        "town,a,b,c\na,0,0,0\nb,6,0,0\nc,13,7,0\n",
        "town,a,b\nb,6,\nc,13,7\n",
        "from,to,time\na,b,6\nc,a,13\nb,c,7\n",
    ] {
        assert_refused(table, &even_matrix(|_| ()), &["triangle", "--symmetric"]);
        assert_eq!(read(table, &symmetric), WHOLE, "{table}");
    }
    let downhill = "town,a,b,c\na,0,6,13\nb,inf,0,7\nc,inf,inf,0\n";
    assert_mentions(&read(downhill, &even_matrix(|_| ())), &["b>a:-"]);
}

#[test]
fn only_a_missing_pair_takes_its_reverse() {
    let symmetric = even_matrix(|o| o.symmetric = true);
    let table = "town,a,b,c\na,0,6,13\nb,5,0,7\nc,,inf,0\n";
    assert_eq!(read(table, &symmetric), "a>a:0 a>b:6 a>c:13 b>a:5 b>b:0 b>c:7 c>a:13 c>b:- c>c:0");
    assert_mentions(&notices("zone,x\na,1\n", &symmetric), &["--symmetric found no"]);
}

#[test]
fn a_number_may_stand_for_no_way() {
    let table = |value: &str| format!("zone,x,y\na,12,{value}\nb,29,5\n");
    let closing = |value: &str| even_matrix(|o| o.no_way = vec![value.parse().unwrap()]);
    for value in ["9999", "999", "1000000", "2147483647", "1.7976931348623157e308", "-1"] {
        assert_eq!(read(&table(value), &closing(value)), "a>x:12 a>y:- b>x:29 b>y:5");
        match value {
            "-1" => assert_refused(table(value), &even_matrix(|_| ()), &["line 2", "--no-way -1"]),
            _ => assert_mentions(
                &notices(table(value), &even_matrix(|_| ())),
                &[&format!("--no-way {value}")],
            ),
        }
    }
    assert!(!notices(table("120"), &even_matrix(|_| ())).contains("--no-way"));
    assert_mentions(&notices(table("120"), &closing("9999")), &["--no-way 9999 found no"]);
    assert_eq!(read("from_id,to_id,time\na,x,3\nb,-1,-1\n", &closing("-1")), "a>x:3 b>x:-");
    assert_refused(
        "from,to,length\na,b,1\n",
        &options(|o| o.symmetric = true),
        &["--symmetric", "csv"],
    );
}

#[test]
fn a_client_with_no_row_has_no_way() {
    let people = "id,pop\nAldby,1\nBrock,2\nx,3\n";
    let table = "from,to,time\nAldby,x,4\nAldby,y,5\nBrook,x,6\nBrook,y,7\n";
    let expected = "Aldby>x:4 Aldby>y:5 Brock>x:- Brock>y:- Brook>x:6 Brook>y:7 x>x:0 x>y:-";
    assert_eq!(read(table, &matrix_with(people, |_| ())), expected);
    assert_mentions(
        &notices(table, &matrix_with(people, |_| ())),
        &["2 clients", "did you mean \"Brook\""],
    );
    let round = matrix_with("id,pop\na,1\nb,1\nc,1\n", |o| o.travel = Some(TravelDirection::Round));
    assert_eq!(stored("town,a,b\na,0,1\nb,2,0\n", &round).allowed_vertices(), [0, 1]);
}

#[test]
fn a_distance_for_no_way_below_a_real_one_draws_a_note() {
    let noted = |table: &str, distance: i32| {
        notices(table, &even_matrix(|o| o.unreachable = Some(distance.into())))
    };
    assert_mentions(&noted("zone,x,y\na,12,\nb,29,5\n", 20), &["--unreachable", "real trip of 29"]);
    assert!(!noted("zone,x,y\na,12,\nb,29,5\n", 29).contains("--unreachable"));
    assert!(!noted("zone,x,y\na,12,1\nb,29,5\n", 20).contains("--unreachable"));
}

#[test]
fn more_zeros_than_sites_draw_a_note() {
    let even = even_matrix(|_| ());
    assert_mentions(&notices("zone,x,y\na,0,3\nb,0,5\nc,4,0\nd,7,0\n", &even), &["--no-way 0"]);
    assert!(!notices("zone,x,y\na,0,3\nb,2,5\nc,4,0\n", &even).contains("--no-way"));
}
