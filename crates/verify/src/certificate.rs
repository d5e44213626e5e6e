//! What a certificate says. `docs/certificates.md` specifies the same.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Instance, Malformed, Number};

const FORMAT: &str = "equiloc-certificate";
const VERSION: u64 = 1;

/// Proofs about one instance and one objective. They count once [`Certificate::verify`] agrees.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    format: String,
    version: u64,
    /// The [`Instance::fingerprint`].
    pub instance: String,
    /// The function G of a site and a time.
    pub objective: Objective,
    /// One proof for each criterion.
    pub proofs: Vec<Proof>,
}

/// The function G of a site and a time.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Objective {
    /// F, the mean absolute deviation of the distances.
    Mad,
    /// M, the mean distance.
    Median,
    /// M + λF, for this λ ≥ 0.
    Mixed(Number),
}

/// How the times combine into one value for a site.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Criterion {
    /// The worst G over all t.
    Minmax,
    /// The worst G − G* over all t.
    Regret,
    /// G at this t alone.
    Static(Number),
}

/// The claim that no site has a value below `lower`, and that `site` has `upper` or less.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Proof {
    /// Which value of a site is meant.
    pub criterion: Criterion,
    /// No site has a smaller value.
    pub lower: Number,
    /// The value of `site` is not larger.
    pub upper: Number,
    /// A site that is optimal to within `upper − lower`.
    pub site: Site,
    pub(crate) evidence: Evidence,
}

/// A rational point of the network.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged, deny_unknown_fields)]
#[serde(expecting = "a site is {\"vertex\": \"id\"} or {\"edge\": 0, \"offset\": \"number\"}")]
pub enum Site {
    /// A vertex.
    Vertex {
        /// Its id.
        vertex: String,
    },
    /// A point of an edge.
    OnEdge {
        /// The index of the edge.
        edge: usize,
        /// The distance from the edge's `from` end.
        offset: Number,
    },
}

/// Why a claim is true.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Evidence {
    /// The times that `lower_cover` refers to by index.
    pub scenarios: Vec<Scenario>,
    /// Shows that every site reaches `lower` in some scenario.
    pub lower_cover: Cover<usize>,
    /// For regret, one for each span: no site is ever better than `site` by more than `upper`.
    pub upper_covers: Vec<Cover<Number>>,
}

/// A time at which sites are shown to be bad.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    /// The time.
    pub t: Number,
    /// For regret, a site whose G at this time bounds G* from above.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rival: Option<Site>,
}

/// Rules for the whole network. `When` names a time: a scenario's index, or a part of the span.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cover<When> {
    /// Vertices so bad that their surroundings are bad too.
    pub balls: Vec<Ball<When>>,
    /// The edges that the balls do not cover.
    pub edges: Vec<EdgeCover<When>>,
}

/// All points within `radius` of a vertex.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ball<When> {
    /// The index of the vertex.
    pub centre: usize,
    /// A length.
    pub radius: Number,
    /// The time of the form that bounds G at the centre.
    pub when: When,
}

/// One edge, cut into boxes with a rule for each.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EdgeCover<When> {
    /// The index of the edge.
    pub edge: usize,
    /// A binary tree in prefix order: a cut, the steps of its first half, those of its second.
    pub steps: Vec<Step<When>>,
}

/// What happens to the next open box.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Step<When> {
    /// It is cut in two at this part of the edge.
    CutEdge(Number),
    /// It is cut in two at this part of the span.
    CutTime(Number),
    /// One form is high enough on all of it.
    Form(Anchor<When>),
    /// One form is high enough from its start, another up to its end, and they overlap.
    Pair(Anchor<When>, Anchor<When>),
}

/// Names the form that equals G at this part of the edge and this time.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Anchor<When>(pub Number, pub When);

impl<When> Default for Cover<When> {
    fn default() -> Self {
        Self { balls: Vec::new(), edges: Vec::new() }
    }
}

impl Proof {
    #[doc(hidden)]
    pub fn new(criterion: Criterion, bounds: [Number; 2], site: Site, evidence: Evidence) -> Self {
        let [lower, upper] = bounds;
        Self { criterion, lower, upper, site, evidence }
    }
}

impl Certificate {
    #[doc(hidden)]
    pub fn new(instance: &Instance, objective: Objective, proofs: Vec<Proof>) -> Self {
        let instance = instance.fingerprint();
        Self { format: FORMAT.to_owned(), version: VERSION, instance, objective, proofs }
    }

    /// Reads a certificate without checking its claims.
    ///
    /// # Errors
    /// If the text is no certificate of a known version, with the line and column of the fault.
    pub fn from_json(text: &str) -> Result<Self, Malformed> {
        #[derive(Deserialize)]
        #[serde(expecting = "an object")]
        struct Header {
            format: Option<String>,
            version: Option<u64>,
        }
        let text = text.trim_start_matches('\u{feff}');
        let malformed = |error| Malformed(format!("malformed certificate: {error}"));
        let header: Header = serde_json::from_str(text).map_err(malformed)?;
        if header.format.as_deref() != Some(FORMAT) {
            return Err(Malformed(format!("not a certificate: \"format\" is not {FORMAT:?}")));
        }
        if let Some(version) = header.version.filter(|&version| version != VERSION) {
            return Err(Malformed(format!(
                "the certificate has version {version}, and this checker reads version {VERSION}"
            )));
        }
        serde_json::from_str(text).map_err(malformed)
    }

    /// The certificate as one line of JSON.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("every key is a string") + "\n"
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mad => f.write_str("mad"),
            Self::Median => f.write_str("median"),
            Self::Mixed(lambda) => write!(f, "mixed with λ = {lambda}"),
        }
    }
}

impl fmt::Display for Criterion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Minmax => f.write_str("minmax"),
            Self::Regret => f.write_str("regret"),
            Self::Static(t) => write!(f, "static at t = {t}"),
        }
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Vertex { vertex } => write!(f, "vertex {vertex:?}"),
            Self::OnEdge { edge, offset } => write!(f, "edge {edge} at offset {offset}"),
        }
    }
}

/// States the claim in words.
impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.criterion)?;
        writeln!(f, "  no site has a value below  {}", self.lower)?;
        writeln!(f, "  this site has at most      {}", self.upper)?;
        write!(f, "  site                       {}", self.site)
    }
}
