//! Text formats that are known, but not read.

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
    Some(format!(
        "this is {name} file, which cannot be read; export the network as GraphML, \
         or its edges as CSV with the columns from, to and length"
    ))
}
