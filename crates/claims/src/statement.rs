//! The layout of `paper-claims.json`.

use equiloc_exact::Rational;
use equiloc_solve::Criterion;
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Statements {
    version: u32,
    pub(crate) sections: Vec<Section>,
}

impl Statements {
    pub(crate) fn parse(json: &[u8]) -> Result<Self, String> {
        let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
        let statements: Self = serde_json::from_slice(json).map_err(|error| error.to_string())?;
        if statements.version != VERSION {
            return Err(format!("version is {}; only {VERSION} is known", statements.version));
        }
        if statements.sections.iter().all(|section| section.claims.is_empty()) {
            return Err("there is no claim to check".to_owned());
        }
        Ok(statements)
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Section {
    pub(crate) title: String,
    pub(crate) instance: Example,
    /// Whether the paper states these values. Otherwise this project has recorded them.
    pub(crate) in_paper: bool,
    pub(crate) claims: Vec<Claim>,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub(crate) enum Example {
    #[serde(rename = "example-2")]
    Two,
    #[serde(rename = "example-3")]
    Three,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Claim {
    pub(crate) about: String,
    pub(crate) quantity: Quantity,
    pub(crate) stated: Vec<Stated>,
    /// Whether the stated list claims to be only a part of the whole.
    #[serde(default)]
    pub(crate) partial: bool,
    /// What a known misprint should have said.
    pub(crate) correction: Option<Vec<Stated>>,
}

/// One entry as it is printed. The places of a decimal matter, so a number stays text.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(untagged, expecting = "expected a quoted value, or a pair of them for a point")]
pub(crate) enum Stated {
    Single(String),
    Point([String; 2]),
}

/// The ids of an edge's `from` and `to`.
pub(crate) type Ends = [String; 2];

/// What to compute. Each gives a list; points come in order of x and then t.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Quantity {
    Value(Question),
    /// Each optimal site: a vertex, or an edge and then one offset or two.
    Sites(Question),
    Distance {
        of: Question,
        from: String,
    },
    /// Of the value, and then of each offset.
    Degrees(Question),
    Curves(Ends),
    Cells(Ends),
    Crossings(Ends),
    CurveEnds {
        edge: Ends,
        vertex: String,
    },
    StationaryCells(Ends),
    StationaryKinds(Ends),
    /// Those at none of the instance's times.
    InnerVertices(Ends),
    EdgesWithVertices(Vec<[Number; 2]>),
    Tau,
    TauPolynomials,
    FormulaChanges,
    OptimalEdges,
    OptimalCurves,
    FirstOptimalCurve,
    /// By this many static problems, which do not use F*(t).
    SampledOptimalEdges(u8),
    RefinedLevels(Ends),
    RefinedCells(Ends),
}

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Question {
    Minmax,
    Regret,
    Static(Number),
}

impl Question {
    pub(crate) fn criterion(&self) -> Criterion {
        match self {
            Self::Minmax => Criterion::Minmax,
            Self::Regret => Criterion::Regret,
            Self::Static(Number(t)) => Criterion::Static(t.clone()),
        }
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Number(pub(crate) Rational);

impl TryFrom<String> for Number {
    type Error = equiloc_exact::ParseNumberError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse().map(Self)
    }
}
