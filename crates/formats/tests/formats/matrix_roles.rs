//! Which columns and rows of a matrix are places, and which column has its distances.

use equiloc_formats::ReadOptions;

use crate::support::{
    assert_mentions, assert_refused, distances, even_matrix, fixture, load, matrix_with, notices,
    unit,
};

const CLIENTS: [&str; 4] = ["a", "b", "c", "d"];
const MINUTES: [[u32; 3]; 4] = [[12, 7, 26], [29, 5, 8], [14, 30, 7], [9, 26, 22]];

/// A wide table, whose header and rows have `{id}`, `{row}`, `{sites}` and `{sum}` filled in.
fn wide(header: &str, row: &str) -> String {
    let rows = MINUTES.iter().zip(CLIENTS).enumerate().map(|(index, (minutes, id))| {
        let sites = minutes.map(|minute| minute.to_string()).join(",");
        let row =
            row.replace("{id}", id).replace("{row}", &index.to_string()).replace("{sites}", &sites);
        row.replace("{sum}", &minutes.iter().sum::<u32>().to_string()) + "\n"
    });
    format!("{}\n{}", header.replace("{sites}", "Hall,Depot,Quay"), rows.collect::<String>())
}

fn plain() -> String {
    wide("zone,{sites}", "{id},{sites}")
}

#[track_caller]
fn read(table: &str, options: &ReadOptions) -> String {
    distances(&load(table, options).instance, 0)
}

#[track_caller]
fn sites(table: &str, options: &ReadOptions) -> String {
    let instance = load(table, options).instance;
    let ids =
        instance.allowed_vertices().into_iter().map(|site| instance.vertices()[site].id.clone());
    ids.collect::<Vec<_>>().join(" ")
}

#[test]
fn columns_that_are_no_sites_are_passed_over_and_named() {
    let even = even_matrix(|_| ());
    for (header, row, named) in [
        (",zone,{sites}", "{row},{id},{sites}", "\"zone\""),
        ("Unnamed: 0,zone,{sites}", "7{row},{id},{sites}", "(row numbers)"),
        ("No.,zone,{sites}", "{row},{id},{sites}", "(row numbers)"),
        ("town,zone,level_2,{sites}", "north,{id},{row},{sites}", "\"town\", \"level_2\" (ids)"),
        ("zone,Patients,{sites}", "{id},1,{sites}", "\"Patients\" (weights)"),
        ("zone,{sites},pop_2020", "{id},{sites},1", "\"pop_2020\" (weights)"),
        ("lat,long,zone,{sites}", "1.5,2.5,{id},{sites}", "\"lat\", \"long\" (positions)"),
        ("zone,POINT_X,POINT_Y,{sites}", "{id},1,2,{sites}", "(positions)"),
        ("zone,{sites},Hinweis", "{id},{sites},see {id}", "\"Hinweis\" (text)"),
        ("zone,{sites},Notes", "{id},{sites},", "\"Notes\" (unused)"),
        ("zone,{sites},Grand Total", "{id},{sites},{sum}", "totals \"Grand Total\""),
        ("zone,{sites},Ogółem", "{id},{sites},{sum}", "totals \"Ogółem\""),
        ("zone,{sites},__index_level_0__", "{id},{sites},{row}", "(row numbers)"),
        ("zone,{sites},Shape_Area", "{id},{sites},4", "\"Shape_Area\" (unused)"),
        ("{sites},zone", "{sites},{id}", "in \"zone\""),
        ("Sum of time,Column Labels,,\nRow Labels,{sites}", "{id},{sites}", "1 row above"),
        (",time,time,time\nsite,{sites}\nzone,,,", "{id},{sites}", "the rows \"zone\""),
    ] {
        let table = wide(header, row);
        assert_eq!(read(&table, &even), read(&plain(), &even), "{table}");
        assert_mentions(&notices(&table, &even), &[named, "\"Hall\", \"Depot\", \"Quay\""]);
    }
}

#[test]
fn rows_that_are_no_clients_are_passed_over_and_named() {
    let even = even_matrix(|_| ());
    for row in [
        "Total,64,68,63",
        "Average,16,17,15.8",
        "Razem,64,68,63",
        "Najmniej,9,5,7",
        "Średnia,16,17,15.75",
        "Source: the county,,,",
    ] {
        let table = plain() + row;
        assert_eq!(read(&table, &even), read(&plain(), &even), "{row}");
        assert_mentions(&notices(&table, &even), &[row.split(',').next().unwrap()]);
    }
    let long =
        "from,to,time\na,x,1\na,y,3\na,All,2\nb,x,5\nb,y,7\nb,All,6\nAll,x,3\nAll,y,5\nTotal,,16\n";
    assert_eq!(read(long, &even), "a>x:1 a>y:3 b>x:5 b>y:7");
    let with_total = matrix_with("zone,pop\na,1\nb,2\nTotal,3\n", |_| ());
    assert_eq!(read(long, &with_total), "a>x:1 a>y:3 b>x:5 b>y:7");
}

#[test]
fn places_with_awkward_names_stay() {
    let even = even_matrix(|_| ());
    for names in [
        "X,Y,Z",
        "Pop Inn,Zone 3,Madrid",
        "1,2,3",
        "V1,V2,V3",
        "Start,End,Long",
        "Hall,Total,Max",
        "Level 2,Sand Key,Total Fitness",
    ] {
        let table = wide(&format!("zone,{names}"), "{id},{sites}");
        assert_eq!(sites(&table, &even), names.replace(',', " "));
    }
}

#[test]
fn options_overrule_the_roles() {
    let table = wide("zone,{sites},People,Zeit", "{id},{sites},3,4");
    assert_eq!(sites(&table, &even_matrix(|_| ())), "Hall Depot Quay Zeit");
    let overruled = even_matrix(|o| {
        (o.places, o.not_places) = (vec!["People".into()], vec!["Zeit".into(), "d".into()])
    });
    assert_eq!(sites(&table, &overruled), "Hall Depot Quay People");
    assert!(!read(&table, &overruled).contains("d>"));
    assert_refused(
        &table,
        &even_matrix(|o| o.not_places = vec!["Ziet".into()]),
        &["--not-places", "Ziet"],
    );
}

#[test]
fn the_vertex_table_tells_ids_and_facts_from_distances() {
    let table = "\"\",Bezirk,Alter,Hall,Quay\n1,2,40,12,25\n2,3,35,29,8\n3,1,50,14,6\n";
    let people = matrix_with("Bezirk,Alter,pop\n1,50,5\n2,40,6\n3,35,7\n", |_| ());
    assert_eq!(read(table, &people), "2>Hall:12 2>Quay:25 3>Hall:29 3>Quay:8 1>Hall:14 1>Quay:6");
}

#[test]
fn a_first_column_that_may_be_distances_is_refused() {
    let table = wide("{sites}", "{sites}");
    assert_refused(&table, &even_matrix(|_| ()), &["--id Hall"]);
    assert_eq!(sites(&table, &even_matrix(|o| o.id = Some("Hall".into()))), "Depot Quay");
}

#[test]
fn a_long_table_is_not_read_as_wide() {
    let rows = "0,1,7,12\n1,1,8,25\n2,2,7,18\n3,2,8,9\n";
    let expected = "1>7:12 1>8:25 2>7:18 2>8:9";
    for header in [
        ",start_vid,end_vid,agg_cost",
        "OBJECTID,OriginID,DestinationID,Total_Time",
        ",o_zone,d_zone,t",
        ",level_0,level_1,0",
    ] {
        assert_eq!(read(&format!("{header}\n{rows}"), &even_matrix(|_| ())), expected);
    }
    let unusual = format!(",Von,Nach,Zeit\n{rows}");
    assert_refused(&unusual, &even_matrix(|_| ()), &["seems long", "--ends"]);
    assert_eq!(
        read(&unusual, &even_matrix(|o| o.ends = Some(["Von".into(), "Nach".into()]))),
        expected
    );
    assert_refused("home,clinic,minutes\na,7,12\nb,8,9\n", &even_matrix(|_| ()), &["--ends"]);
}

#[test]
fn a_rival_column_of_lengths_is_named() {
    let even = even_matrix(|_| ());
    let table = "origin,destination,duration_min,distance\na,x,38,12\n";
    assert_eq!(read(table, &even), "a>x:12");
    assert_mentions(&notices(table, &even), &["in \"distance\"", "\"duration_min\"", "--length"]);
    let arcgis =
        "OriginID,DestinationID,DestinationRank,Total_Minutes,Shape_Length\n5,7,1,38,900\n";
    assert_eq!(read(arcgis, &even), "5>7:38");
    let roads = "source,target,length,length_m\na,b,2,222\n";
    assert_mentions(&notices(roads, &unit()), &["from \"length\"", "\"length_m\"", "--length"]);
}

#[test]
fn the_tables_of_routers() {
    let (osrm, seconds) =
        (fixture("osrm.json"), "0>0:720 0>1:1500 1>0:1080 1>1:540 2>0:2460 2>1:-");
    let rows = "[[720, 1500], [1080, 540], [2460, null]]";
    let cell = |time: &str| format!(r#"{{"distance": 1, "time": {time}}}"#);
    let cells = [["720", "1500"], ["1080", "540"], ["2460", "null"]]
        .map(|row| format!("[{}]", row.map(cell).join(",")));
    for reply in [
        osrm.clone(),
        format!(r#"{{"durations": {rows}, "metadata": {{"query": {{"units": "km"}}}}}}"#),
        format!(r#"{{"sources_to_targets": {{"durations": {rows}}}, "units": "miles"}}"#),
        format!(r#"{{"sources_to_targets": [{}]}}"#, cells.join(",")),
    ] {
        assert_eq!(read(&reply, &unit()), seconds, "{reply}");
        assert!(
            read(&reply, &even_matrix(|o| o.unit = Some("min".into())))
                .starts_with("0>0:12 0>1:25")
        );
    }
    let kilometres =
        even_matrix(|o| (o.length, o.unit) = (Some("distances".into()), Some("km".into())));
    assert!(read(&osrm, &kilometres).starts_with("0>0:91/10 "));
    let instance = load(&osrm, &unit()).instance;
    let site = &instance.vertices()[instance.vertex_index("1").unwrap()];
    assert_eq!(site.position, Some(("10.18".parse().unwrap(), "50.07".parse().unwrap())));
    assert_refused(&osrm, &matrix_with("id,pop\n1,5\n2,5\n3,5\n", |_| ()), &["from 1", "from 0"]);
    let from_0 = matrix_with("id,pop\n0,5\n1,5\n", |_| ());
    assert_refused("zone,x\n1,4\n2,6\n", &from_0, &["clients from 0", "matrix from 1"]);
    assert_refused(
        r#"{"code": "TooBig", "message": "Too many"}"#,
        &even_matrix(|_| ()),
        &["Too many"],
    );
    assert_refused(r#"{"durations": [[1, 2], [3]]}"#, &unit(), &["row 1 has 1"]);
}

#[test]
fn a_client_of_the_vertex_table_is_no_total() {
    let people = matrix_with("id,pop\nAda,1\nBo,1\nMax,1\n", |_| ());
    assert_eq!(read("who,x\nAda,1\nBo,2\nMax,7\n", &people), "Ada>x:1 Bo>x:2 Max>x:7");
}

#[test]
fn a_note_on_many_sites_names_one_that_is_out_of_pattern() {
    let name = |site| if site == 9 { "Alter".to_owned() } else { format!("S{site}") };
    let header: Vec<String> = (1..=20).map(name).collect();
    let table = format!("zone,{}\na{}\n", header.join(","), ",5".repeat(20));
    assert_mentions(&notices(table, &even_matrix(|_| ())), &[r#""S1" to "S20", with "Alter""#]);
}

#[test]
fn weights_do_not_stand_in_for_faulty_ids() {
    for second in ["", "a"] {
        let table = format!("zone,pop,Hall,Quay\na,3,12,25\n{second},4,18,9\nc,5,41,14\n");
        assert_refused(table, &even_matrix(|_| ()), &["line 3"]);
    }
}
