//! A file as people save it gives the same instance as a clean one.

use equiloc_formats::{Input, ReadOptions, instance_to_json};

use crate::support::{
    ROADS, assert_mentions, assert_refused, fixture, load, options, read, unit, with_towns,
};

pub(crate) fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \r\r\n").into(),
        text.trim_end().into(),
    ]
}

fn layouts(table: &str) -> Vec<Vec<u8>> {
    let (header, body) = table.split_once('\n').unwrap();
    let quote = |line: &str| format!("\"{}\"\n", line.replace(',', "\", \""));
    let reverse = |line: &str| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n";
    let layouts = [
        table.replace(',', "\t"),
        table.replace(',', ";"),
        table.replace(',', ";").replace('.', ","),
        table.replace(',', " , "),
        table.replace('\n', ",\n,,\n\n"),
        table.replace('-', "−"),
        table.replacen('ü', "u\u{308}", 1),
        table.lines().map(quote).collect(),
        table.lines().map(reverse).collect(),
        format!("{}\n{body}", header.to_uppercase().replace("POP", "Pop ")),
        format!("Survey of 2010, by county\nSource:,ministry\n\n{table}"),
        format!("sep=;\n{}", table.replace(',', ";")),
    ];
    layouts.into_iter().map(String::into_bytes).chain(encodings(table)).collect()
}

#[test]
fn edge_and_vertex_tables() {
    let (roads, towns) = (fixture("roads.csv"), fixture("towns.csv"));
    assert_eq!(read(&roads, &with_towns(&*towns)), ROADS);
    let clean = load(&roads, &with_towns(&*towns)).instance;
    for roads in layouts(&roads) {
        assert_eq!(load(roads, &with_towns(&*towns)).instance, clean);
    }
    for towns in layouts(&towns) {
        assert_eq!(load(&roads, &with_towns(towns)).instance, clean);
    }
}

#[test]
fn every_other_format() {
    let json = instance_to_json(&load(fixture("roads.csv"), &unit()).instance);
    let by_dist = options(|o| (o.unit_weights, o.length) = (true, Some("dist".into())));
    for (text, options) in [
        (json, ReadOptions::default()),
        (fixture("pmed.txt"), ReadOptions::default()),
        (fixture("town_net.tntp"), unit()),
        (fixture("streets.graphml"), unit()),
        (fixture("backbone.json"), by_dist),
    ] {
        let clean = load(&text, &options).instance;
        for bytes in encodings(&text) {
            assert_eq!(load(bytes, &options).instance, clean);
        }
    }
}

#[test]
fn a_guessed_encoding_is_reported_where_it_shows() {
    let loaded = load(b"from,to,length\n\x8Ailale,Br\xC3\xBCck,1", &unit());
    let ids: Vec<_> = loaded.instance.vertices().iter().map(|vertex| &vertex.id).collect();
    assert_eq!(ids, ["Šilale", "Brück"]);
    assert_mentions(&loaded.notices[0], &["Windows-1252"]);
}

#[test]
fn files_of_other_programs_say_what_to_export() {
    assert_refused(b"PK\x03\x04\x14\x00", &unit(), &["workbook", "export the sheet as CSV"]);
    assert_refused(b"\xD0\xCF\x11\xE0\xA1", &unit(), &["workbook", "export the sheet as CSV"]);
    assert_refused(b"\x00\x00\x27\x0A\x00", &unit(), &["shapefile", "ogr2ogr"]);
    assert_refused(r#"{"type": "FeatureCollection", "features": []}"#, &unit(), &["GeoJSON"]);
    assert_refused(b"\x89PNG\r\n\x1A\n\x00\x00", &unit(), &["not a text file"]);
    assert_refused(" \n", &unit(), &["empty"]);
}

#[test]
fn other_code_pages_are_named_or_declared() {
    for (label, [a, b]) in [
        ("cp1251", ["Ржев", "Клин"]),
        ("cp932", ["東京都", "表参道"]),
        ("latin-2", ["Łódź", "Płock"]),
    ] {
        let encoding: equiloc_formats::Encoding = label.parse().unwrap();
        let page = encoding_rs::Encoding::for_label(encoding.to_string().as_bytes()).unwrap();
        let table = page.encode(&format!("from,to,length\n{a},{b},2")).0.into_owned();
        let towns = format!("id,weight\n{a},1\n{b},1");
        let mut options =
            options(|o| o.vertices = Some(equiloc_formats::Input::bytes("towns", towns)));
        assert_refused(&table, &options, &["--encoding"]);
        let graph = format!(
            "<?xml version='1.0' encoding='{encoding}'?><graphml><key id='length'/><graph>\
             <node id='{a}'/><node id='{b}'/>\
             <edge source='{a}' target='{b}'><data key='length'>2</data></edge></graph></graphml>"
        );
        let expected = format!("0,1 | {a}:1,1 {b}:1,1 | {a}-{b}:2");
        assert_eq!(read(page.encode(&graph).0, &options), expected);
        assert_eq!(read(&graph, &options), expected);
        options.encoding = Some(encoding);
        assert_eq!(read(table, &options), expected);
    }
    assert_refused(b"from,to,length\n\xD0\xE6\xE5\xE2,b,2", &unit(), &["garbled", "--encoding"]);
}

#[test]
fn a_known_format_is_refused_by_name() {
    for (text, name) in [
        ("% towns\n*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2 3", "Pajek"),
        ("NAME : two\nTYPE : TSP\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0", "TSPLIB"),
        ("<?xml version=\"1.0\"?>\n<gexf version=\"1.3\"/>", "GEXF"),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 3", "Matrix Market"),
    ] {
        assert_refused(text, &unit(), &[name, "export"]);
    }
    assert_mentions(&read("*Network of 2020\nfrom,to,length\na,b,2", &unit()), &["a-b:2"]);
}

#[test]
fn other_maps_are_refused_by_name_with_a_command() {
    let feature = r#"{"type": "Feature", "geometry": {"type": "Point", "coordinates": [0, 0]}}"#;
    let esri = r#"{"spatialReference": {"wkid": 4326},
        "features": [{"attributes": {}, "geometry": {"paths": [[[0, 0], [1, 1]]]}}]}"#;
    for (bytes, name) in [
        (esri.to_owned(), "Esri JSON"),
        (format!("{feature}\n{feature}\n"), "GeoJSONSeq"),
        (format!("\x1E{feature}\n"), "GeoJSONSeq"),
        ("\0\0\0\x0D\x0A\x09OSMHeader\x18".to_owned(), "PBF"),
        (r#"{"type": "Topology", "objects": {}, "arcs": []}"#.to_owned(), "TopoJSON"),
    ] {
        assert_refused(&bytes, &unit(), &[name, "ogr2ogr"]);
        let mut options = unit();
        options.demand = Some(Input::bytes("homes", bytes));
        assert_refused(fixture("village.geojson"), &options, &["homes", name, "ogr2ogr"]);
    }
}

#[test]
fn a_guessed_encoding_is_reported_for_names_in_any_file() {
    let name = b"\xCC\xE8\xF0";
    let with = |text: &str| {
        text.as_bytes().split(|&byte| byte == b'?').collect::<Vec<_>>().join(&name[..])
    };
    let (mut table, mut points) = (unit(), unit());
    table.vertices = Some(Input::bytes("other", with("id,name\na,?\nb,x")));
    points.existing = Some(Input::bytes("other", with("name,lon,lat\n?,10,50")));
    for (network, mut options, file) in [
        (with("from,to,length,name\na,b,1,?"), unit(), "net"),
        (with("from,to,length\na,b,1"), table, "other"),
        (fixture("village.geojson").into_bytes(), points, "other"),
    ] {
        let notice = format!("{file}: this is not UTF-8");
        assert_mentions(&load(&network, &options).notices.concat(), &[&notice, "--encoding"]);
        options.encoding = "windows-1251".parse().ok();
        assert!(instance_to_json(&load(network, &options).instance).contains("Мир"));
    }
}
