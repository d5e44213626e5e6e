//! Why a question has no answer.

use equiloc_exact::{Algebraic, Rational};

/// A question that does not fit the instance, or a run that was stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum SolveError {
    #[error("lambda is {lambda}; it must not be negative")]
    NegativeLambda { lambda: Rational },
    #[error("t = {t} is outside the instance's interval [{}, {}]", interval[0], interval[1])]
    TimeOutside { t: Rational, interval: Box<[Rational; 2]> },
    #[error("there is no vertex {vertex}: the instance has {count}, numbered from 0")]
    NoSuchVertex { vertex: usize, count: usize },
    #[error("there is no edge {edge}: the instance has {count}, numbered from 0")]
    NoSuchEdge { edge: usize, count: usize },
    #[error("offset {offset} is outside edge {edge}, which has length {length}")]
    OffsetOutside { edge: usize, offset: Box<Rational>, length: Box<Rational> },
    #[error("offset {} is outside edge {edge}, which has length {length}", offset.to_decimal(6))]
    IrrationalOffsetOutside { edge: usize, offset: Box<Algebraic>, length: Box<Rational> },
    #[error(
        "the instance is too large for the paper's method and its objects: {reason}; \
         --force runs it all the same, and the screened method solves without them"
    )]
    TooLargeForPaper { reason: String },
    #[error("the share is {share}; it must be above 0 and at most 1")]
    ShareOutside { share: Rational },
    #[error("{t} is no index of a listed scenario: the instance has {count}, numbered from 0")]
    NoSuchScenario { t: Rational, count: usize },
    #[error("a ranking needs at least 1 place")]
    NoPlaces,
    /// `scenario` is `t = …`, or `scenario "…"` with its name.
    #[error(
        "relative regret divides by the optimum, and the optimum is 0 at {scenario}; use regret"
    )]
    ZeroOptimum { scenario: String },
    #[error(
        "regret and relative regret of the variance are not solved for sites on edges while t is \
         continuous; allow vertices only, list the scenarios, or use minmax"
    )]
    VarianceRegret,
    #[error(
        "the frontier of the variance is curved along edges, and is not solved; allow vertices only"
    )]
    VarianceFrontier,
    #[error(
        "the paper's method and its objects do not cover {what}; the screened method solves it"
    )]
    BeyondPaper { what: &'static str },
    #[error("within is {within}; it must not be negative")]
    NegativeWithin { within: Rational },
    #[error("with {what}, a site must be a vertex, and not a point inside edge {edge}")]
    SiteInsideEdge { what: &'static str, edge: usize },
    /// `clients` names some of them, with their scenarios.
    #[error(
        "the site {site:?} leaves {clients} with no way to a facility; \
         --unreachable D counts such a pair as D apart"
    )]
    Unreached { site: String, clients: String },
    /// `site` is one of those that come close.
    #[error(
        "every allowed site leaves some client with no way to a facility: {site:?}, for one, leaves \
         {clients}; --unreachable D counts such a pair as D apart"
    )]
    NoSiteReachesAll { site: String, clients: String },
    #[error(
        "the distances differ by scenario, or some vertex has none; ask for them in one scenario"
    )]
    NoSingleDistances,
    #[error("the number of facilities must be at least 1")]
    NoFacilities,
    #[error("{facilities} facilities need as many allowed vertices, but there are {sites}")]
    TooFewSites { facilities: usize, sites: usize },
    /// `clients` names some of those whom one plan leaves.
    #[error(
        "{facilities} facilities are too few: every plan leaves some client with no way to a \
         facility, as one leaves {clients}; --unreachable D counts such a pair as D apart"
    )]
    NoPlanReachesAll { facilities: usize, clients: String },
    #[error(
        "the plan leaves {clients} with no way to a facility; --unreachable D counts such a pair as D apart"
    )]
    PlanUnreached { clients: String },
    #[error("it needs the optimum, for which nearly every plan would have to be tried")]
    BeyondProof,
    #[error("the plan has the vertex {id:?} twice")]
    RepeatedSite { id: String },
    #[error("the number of sites is {found}, but that of facilities is {facilities}")]
    PlanSize { found: usize, facilities: usize },
    #[error(
        "several facilities need a table of {sites} sites by {rows} distances, which would take \
         {gigabytes} GB, and the limit is {most}; --candidates FILE allows fewer sites"
    )]
    TableTooLarge { sites: usize, rows: usize, gigabytes: usize, most: usize },
    #[error(
        "with several facilities, regret and relative regret of {measure} are not solved while t is \
         continuous; list the scenarios, or use minmax"
    )]
    PlanRegret { measure: &'static str },
    #[error("sites cannot be {apart} apart; the distance must not be negative")]
    NegativeApart { apart: Rational },
    #[error(
        "--apart needs distances between the sites, which the matrix lacks; each site would have to \
         be both an origin and a destination"
    )]
    NoDistancesBetweenSites,
    #[error("several facilities stand at vertices, and not inside edges")]
    PlanOnEdge,
    #[error("the search stopped before {what}")]
    Stopped { what: &'static str },
    #[error("the run was cancelled")]
    Cancelled,
}
