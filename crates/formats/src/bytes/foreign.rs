//! Formats that are known, but not read, and what to do about each.

const TO_GEOJSON: &str = "convert it with: ogr2ogr -f GeoJSON out.geojson";
const ROADS_TO_GEOJSON: &str =
    "convert its roads with: ogr2ogr -f GeoJSON -where \"highway IS NOT NULL\" out.geojson";

/// Files that are not text, by their first bytes.
const BINARY: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a workbook or a zip archive; export the sheet as CSV, or unpack the archive"),
    (b"\xD0\xCF\x11\xE0", "an Excel workbook; export the sheet as CSV"),
    (b"PAR1\x15", "a Parquet file; export it as CSV"),
    (b"\x1F\x8B", "a file compressed with gzip; unpack it first"),
    (b"\xFD7zXZ", "a file compressed with xz; unpack it first"),
    (b"\x28\xB5\x2F\xFD", "a file compressed with zstd; unpack it first"),
    (b"%PDF-", "a PDF document; export the table as CSV"),
    (b"{\\rtf", "a rich-text document; save it as plain text"),
];

/// Maps that are not text, by their first bytes, with the ending of such a file.
const BINARY_MAPS: &[(&[u8], &str, &str)] = &[
    (b"\x00\x00\x27\x0A", "a shapefile", "shp"),
    (b"SQLite format 3", "a GeoPackage or SQLite database", "gpkg"),
    (b"fgb\x03", "a FlatGeobuf file", "fgb"),
];

/// Why these bytes are no text, if their start shows that.
pub(super) fn binary_refusal(bytes: &[u8]) -> Option<String> {
    // The size of the first block's header comes before its name.
    if bytes.get(4..).is_some_and(|rest| rest.starts_with(b"\x0A\x09OSMHeader")) {
        return Some(format!(
            "this is an OpenStreetMap PBF file; {ROADS_TO_GEOJSON} in.osm.pbf lines"
        ));
    }
    if let Some((_, name, ending)) = BINARY_MAPS.iter().find(|it| bytes.starts_with(it.0)) {
        return Some(format!("this is {name}; {TO_GEOJSON} in.{ending}"));
    }
    BINARY.iter().find(|it| bytes.starts_with(it.0)).map(|(_, advice)| format!("this is {advice}"))
}

/// Maps in JSON that is not GeoJSON, with the ending by which GDAL knows each.
fn json_map(text: &str) -> Option<(&'static str, &'static str)> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_whole = |line: &str| {
        line.starts_with('{') && line.ends_with('}') && line.contains("\"coordinates\"")
    };
    let has = |names: &[&str]| names.iter().any(|name| text.contains(&format!("\"{name}\"")));
    match () {
        _ if text.starts_with('\x1E')
            || (is_whole(lines.next()?) && lines.next().is_some_and(is_whole)) =>
        {
            Some(("GeoJSONSeq, with one feature a line", "geojsonl"))
        }
        _ if !text.starts_with('{') || has(&["coordinates"]) && !has(&["Topology"]) => None,
        _ if has(&["Topology"]) && has(&["arcs"]) => Some(("TopoJSON", "topojson")),
        _ if has(&["spatialReference", "geometryType"])
            || (has(&["features"]) && has(&["attributes", "paths", "rings"])) =>
        {
            Some(("Esri JSON", "json"))
        }
        _ => None,
    }
}

/// How a format shows among its first lines, in lower case.
enum Sign {
    /// A line starts with one of these.
    Line(&'static [&'static str]),
    /// The text is XML, and has this.
    Tag(&'static str),
}

const FORMATS: &[(&str, Sign)] = &[
    ("a Pajek", Sign::Line(&["*vertices", "*network"])),
    (
        "a TSPLIB",
        Sign::Line(&[
            "edge_weight_type",
            "node_coord_section",
            "edge_weight_section",
            "edge_data_",
        ]),
    ),
    ("a Matrix Market", Sign::Line(&["%%matrixmarket"])),
    ("a SteinLib", Sign::Line(&["33d32945"])),
    ("a LEDA", Sign::Line(&["leda.graph"])),
    ("a UCINET DL", Sign::Line(&["dl n=", "dl n =", "format = fullmatrix", "format=edgelist"])),
    ("a GDF", Sign::Line(&["nodedef>"])),
    ("a Tulip", Sign::Line(&["(tlp "])),
    ("a Visum", Sign::Line(&["$vision"])),
    ("a DIMACS clique or flow", Sign::Line(&["p edge ", "p min ", "p max "])),
    (
        "a Graphviz DOT",
        Sign::Line(&["digraph ", "graph {", "graph g {", "strict graph", "strict digraph"]),
    ),
    ("a GEXF", Sign::Tag("<gexf")),
    ("an XGMML", Sign::Tag("xgmml")),
    ("an OpenStreetMap", Sign::Tag("<osm")),
    ("a Geography Markup Language", Sign::Tag("opengis.net/gml")),
    ("a KML", Sign::Tag("<kml")),
    ("a GPX", Sign::Tag("<gpx")),
    ("a SUMO", Sign::Tag("<net ")),
    ("a MATSim", Sign::Tag("<network")),
];

const LINES: usize = 30;

/// Why this text could not be read, if it is in one of those formats. It is asked only once
/// reading has failed, so that no table is refused for its title.
pub(crate) fn refusal(text: &str) -> Option<String> {
    if let Some((name, ending)) = json_map(text.trim_start()) {
        return Some(format!("this is {name}, which cannot be read; {TO_GEOJSON} in.{ending}"));
    }
    let start = |line: &str| line.trim().chars().take(300).collect::<String>().to_lowercase();
    let lines: Vec<String> = text.trim_start().lines().take(LINES).map(start).collect();
    let is_xml = lines.first()?.starts_with('<');
    if is_xml && lines.iter().any(|line| line.contains("<graphml")) {
        return None;
    }
    let shows = |sign: &Sign, line: &str| match sign {
        Sign::Line(starts) => !is_xml && starts.iter().any(|start| line.starts_with(start)),
        Sign::Tag(tag) => is_xml && line.contains(tag),
    };
    let (name, _) =
        lines.iter().find_map(|line| FORMATS.iter().find(|(_, sign)| shows(sign, line)))?;
    let advice = match *name {
        "an OpenStreetMap" => format!("{ROADS_TO_GEOJSON} in.osm lines"),
        "a KML" | "a Geography Markup Language" => format!("{TO_GEOJSON} FILE"),
        _ => "export the network as GraphML, or its edges as CSV with the columns from, to and length".to_owned(),
    };
    Some(format!("this is {name} file, which cannot be read; {advice}"))
}
