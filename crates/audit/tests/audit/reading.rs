//! The table of answers.

use equiloc_audit::Answers;
use equiloc_formats::Input;
use equiloc_solve::{Criterion, Site};

use crate::support::{answers, path, ring};

fn on_edge(edge: usize, offset: &str) -> Site {
    Site::OnEdge { edge, offset: offset.parse().unwrap() }
}

fn sites(answers: &Answers) -> Vec<Site> {
    assert_eq!(answers.bad_rows, []);
    answers.rows.iter().map(|row| row.site.clone()).collect()
}

#[test]
fn a_site_is_named_by_vertex_edge_or_ends() {
    let table = "criterion,vertex,edge,from,to,offset\n\
        minmax,v3,,,,\nminmax,,1,,,0.1\nminmax,,,v2,v3,1\nminmax,,,v3,v2,1\nminmax,NA,1.0,v3,v2,4\n";
    let expected =
        [Site::Vertex(2), on_edge(1, "1/10"), on_edge(1, "1"), on_edge(1, "3"), on_edge(1, "0")];
    assert_eq!(sites(&answers(&path(), table)), expected);
}

#[test]
fn parallel_edges_need_their_index() {
    let table = "criterion,edge,from,to,offset\nminmax,,1,2,1\nminmax,1,1.0,2.0,1\nminmax,,2,2,1\n";
    let read = answers(&ring(), table);
    assert!(read.bad_rows[0].error.cause().contains("the edges [0, 1] all join"));
    assert_eq!([&read.rows[0].site, &read.rows[1].site], [&on_edge(1, "5"), &on_edge(2, "1")]);
}

#[test]
fn a_resaved_table_reads_the_same() {
    let clean = answers(&path(), "criterion,t,edge,offset,value\nstatic,2.5,1,1.25,0.75\n");
    let messy =
        "\u{feff}Criterion ; T ; Edge ; OFFSET ; Value\r\nStatic;2,5;1;\"1,25\";0,75\r\n\r\n";
    assert_eq!(clean.rows[0].criterion, Criterion::Static("5/2".parse().unwrap()));
    assert_eq!(answers(&path(), messy).rows, clean.rows);
    let wide: Vec<u8> = messy.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(answers(&path(), wide).rows, clean.rows);
}

#[test]
fn float_noise_is_clamped_and_reported() {
    let table = "criterion,t,edge,offset\n\
        minmax,,1,4.000000000000001\nminmax,,1,-1e-12\nstatic,0.9999999999999999,1,4\nminmax,,1,4\n";
    let read = answers(&path(), table);
    assert_eq!(sites(&read), ["4", "0", "4", "4"].map(|offset| on_edge(1, offset)));
    assert_eq!(read.rows[2].criterion, Criterion::Static(1.into()));
    assert_eq!(read.rows.iter().map(|row| row.notes.len()).collect::<Vec<_>>(), [1, 1, 1, 0]);
    assert_eq!(read.rows[1].notes, ["the offset is -1e-12, just outside its range: clamped to 0"]);
}

#[test]
fn a_bad_row_is_reported_and_loses_no_other() {
    for (row, cause) in [
        ("best,,v1,,,,,", "the criterion \"best\" is not"),
        ("static,,v1,,,,,", "needs a value of t"),
        ("static,5,v1,,,,,", "t is 5, outside the range from 1 to 4"),
        ("minmax,,V1,,,,,", "there is no vertex \"V1\"; did you mean \"v1\"?"),
        ("minmax,,,2,,,1,", "there is no edge 2"),
        ("minmax,,,-1,,,1,", "there is no edge -1"),
        ("minmax,,,0.5,,,1,", "there is no edge 0.5"),
        ("minmax,,,1,,,4.001,", "outside the range from 0 to 4"),
        ("minmax,,,1,,,,", "needs an offset"),
        ("minmax,,,1,,,inf,", "inf"),
        ("minmax,,,,v1,v3,1,", "no edge joins"),
        ("minmax,,,1,v1,v2,1,", "edge 1 does not join"),
        ("minmax,,,,v1,,1,", "only one end"),
        ("minmax,,v1,1,,,1,", "both"),
        ("minmax,,,,,,,1", "neither"),
        ("minmax,,v1,,,,,nan", "nan"),
        ("minmax,,v1,,,,,1,2", "9 cells"),
    ] {
        let good = "regret,,v2,,,,,";
        let table =
            format!("criterion,t,vertex,edge,from,to,offset,value\n{good}\n{row}\n{good}\n");
        let read = answers(&path(), table);
        assert_eq!((read.rows.len(), read.bad_rows.len()), (2, 1), "{row}");
        let error = &read.bad_rows[0].error;
        assert!(error.line() == Some(3) && error.cause().contains(cause), "{row}: {error}");
    }
}

#[test]
fn a_missing_column_is_named() {
    for (header, cause) in [
        ("criterium,vertex", "no column \"criterion\""),
        ("criterion,edge,ofset", "no column \"offset\""),
        ("criterion,offset", "no column \"edge\""),
        ("criterion,value", "no column \"vertex\""),
    ] {
        let error = Answers::read(&Input::bytes("a.csv", header), &path(), None).unwrap_err();
        assert!(error.cause().contains(cause), "{header}: {error}");
    }
    let unvalued = answers(&path(), "criterion,vertex,valeu\nminmax,v1,0\n");
    assert_eq!(unvalued.notices, ["answers.csv: no column \"value\", so only sites are audited"]);
}
