//! The ways in which programs and people save a street plan.

use serde_json::json;

use super::plan::{Draw, Plan, System, Xy};

#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    /// GeoJSON whose lines meet by their coordinates.
    Lines,
    /// GeoJSON with `u` and `v`.
    NamedLines,
    TableOfLines,
    EdgeTable,
    GraphMl,
}

impl Form {
    pub(super) const ALL: [Self; 5] =
        [Self::Lines, Self::NamedLines, Self::TableOfLines, Self::EdgeTable, Self::GraphMl];
}

pub(super) struct Saving {
    pub(super) system: System,
    pub(super) form: Form,
    /// Streets are repeated, turned, cut, shuffled and moved by noise.
    pub(super) is_untidy: bool,
}

/// The ends, the length and the parts of a street, as one feature or row has them.
type Row = ([usize; 2], f64, Vec<Vec<Xy>>);

impl Saving {
    pub(super) fn homes(&self, plan: &Plan) -> String {
        let row = |&(home, weight): &(Xy, usize)| {
            let [x, y] = self.system.project(home, plan);
            let x = self.system.turn().map_or(x, |turn| x - turn * (x / turn).round());
            format!("{x},{y},{weight}\n")
        };
        format!("x,y,weight\n{}", plan.homes.iter().map(row).collect::<String>())
    }

    pub(super) fn roads(&self, plan: &Plan, draw: &mut Draw) -> String {
        let mut rows: Vec<Row> = Vec::new();
        for street in &plan.streets {
            let length = plan.length(&street.points) / self.system.metres();
            for _ in 0..=usize::from(self.is_untidy) * draw.below(2) {
                let line = street.points.iter().map(|&it| self.system.project(it, plan)).collect();
                let ends =
                    if draw.below(2) == 0 { street.ends } else { [street.ends[1], street.ends[0]] };
                rows.push((ends, length, self.parts(line, draw)));
            }
        }
        draw.shuffle(&mut rows);
        self.written(&rows)
    }

    fn parts(&self, mut line: Vec<Xy>, draw: &mut Draw) -> Vec<Vec<Xy>> {
        let at = |[a, b]: [Xy; 2], part: f64| [0, 1].map(|k| a[k] + part * (b[k] - a[k]));
        let mut cuts = Vec::new();
        for _ in 0..usize::from(self.is_untidy) * draw.below(4) {
            let k = draw.below(line.len() - 1);
            line.insert(k + 1, at([line[k], line[k + 1]], draw.between(0.2, 0.8)));
            cuts.push(line[k + draw.below(2)]);
        }
        let seam = self.system.turn().map_or(f64::INFINITY, |turn| turn / 2.0);
        for k in (0..line.len() - 1).rev() {
            let part = (seam - line[k][0]) / (line[k + 1][0] - line[k][0]);
            if 0.0 < part && part < 1.0 {
                line.insert(k + 1, at([line[k], line[k + 1]], part));
                cuts.push(line[k + 1]);
            }
        }
        let mut parts = vec![vec![line[0]]];
        for &point in &line[1..] {
            parts.last_mut().unwrap().push(point);
            parts.extend(cuts.contains(&point).then(|| vec![point]));
        }
        parts.retain(|part| part.len() > 1);
        let noise = if self.is_untidy { self.system.noise() } else { 0.0 };
        for part in &mut parts {
            let shift = if part[0][0].midpoint(part[1][0]) > seam { 2.0 * seam } else { 0.0 };
            for [x, y] in part.iter_mut() {
                (*x, *y) =
                    (*x - shift + draw.between(-noise, noise), *y + draw.between(-noise, noise));
            }
            if draw.below(2) == 0 {
                part.reverse();
            }
        }
        draw.shuffle(&mut parts);
        parts
    }

    fn written(&self, rows: &[Row]) -> String {
        let wkt = |parts: &[Vec<Xy>]| {
            let part = |part: &Vec<Xy>| {
                part.iter().map(|[x, y]| format!("{x} {y}")).collect::<Vec<_>>().join(", ")
            };
            format!(
                "MULTILINESTRING (({}))",
                parts.iter().map(part).collect::<Vec<_>>().join("), (")
            )
        };
        let feature = |properties, parts: &[Vec<Xy>]| json!({"properties": properties, "geometry": {"type": "MultiLineString", "coordinates": parts}});
        let collection = |features: Vec<_>| json!({"features": features}).to_string();
        let each = |write: &dyn Fn(&Row) -> String| rows.iter().map(write).collect::<String>();
        match self.form {
            Form::Lines => collection(
                rows.iter()
                    .flat_map(|row| row.2.chunks(2))
                    .map(|it| feature(json!({}), it))
                    .collect(),
            ),
            Form::NamedLines => collection(
                rows.iter()
                    .map(|([u, v], _, parts)| feature(json!({"u": u, "v": v}), parts))
                    .collect(),
            ),
            Form::TableOfLines => {
                format!("WKT,kind\n{}", each(&|row| format!("\"{}\",road\n", wkt(&row.2))))
            }
            Form::EdgeTable => {
                let rows = each(&|([u, v], length, parts)| {
                    format!("{u},{v},{length},\"{}\"\n", wkt(parts))
                });
                format!("from,to,length,the_geom\n{rows}")
            }
            Form::GraphMl => {
                let nodes: String = (0..9).map(|node| format!("<node id='{node}'/>")).collect();
                let edges = each(&|([u, v], length, parts)| {
                    let data = format!(
                        "<data key='length'>{length}</data><data key='geometry'>{}</data>",
                        wkt(parts)
                    );
                    format!("<edge source='{u}' target='{v}'>{data}</edge>")
                });
                format!(
                    "<graphml><key id='length'/><key id='geometry'/><graph>{nodes}{edges}</graph></graphml>"
                )
            }
        }
    }
}
