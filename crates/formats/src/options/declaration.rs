//! The one list of the reading options.
//!
//! An entry gives the field of [`ReadOptions`], the command's flag with its help, Python's keyword,
//! and the name by which messages mention it.

use equiloc_exact::Rational;
use equiloc_solve::TravelDirection;

use super::choices::{Comments, DecimalMark, Directions, Format, Missing, Numbering};
use super::value::{OptionKind, OptionType, OptionValue};
use crate::bytes::encoding::Encoding;
use crate::bytes::input::Input;
use crate::message::Mention;

/// One reading option. Hidden and unstable: it serves the fronts of this workspace.
#[derive(Clone, Copy, Debug)]
pub struct DeclaredOption {
    /// The name of its field.
    pub name: &'static str,
    /// What it does.
    pub help: &'static str,
    /// What stands for its value in the help, such as `FILE`.
    pub placeholder: &'static str,
    /// What it takes.
    pub kind: OptionKind,
    /// Gives it a value, or says what is wrong with that.
    pub set: fn(&mut ReadOptions, OptionValue) -> Result<(), String>,
}

const fn mention(name: &'static str, kind: OptionKind) -> Mention {
    if matches!(kind, OptionKind::Switch) { Mention::switch(name) } else { Mention::valued(name) }
}

macro_rules! declare {
    ($($(#[doc = $help:literal])+ $flag:ident $($placeholder:literal)?, $field:ident: $type:ty;)*) => {
        /// How to read a network. Each field is the command line's option of the same name.
        #[derive(Clone, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct ReadOptions {
            $($(#[doc = $help])+ pub $field: $type,)*
        }

        impl DeclaredOption {
            /// Every option, in the order of the command's help.
            pub const ALL: &[Self] = &[$(Self {
                name: stringify!($field),
                help: concat!($($help),+),
                placeholder: concat!($($placeholder)?),
                kind: <$type>::KIND,
                set: |options, value| <$type>::from_value(value).map(|it| options.$field = it),
            }),*];
        }

        /// The options, for messages that name them.
        #[allow(dead_code, reason = "not every option is named in a message")]
        pub(crate) mod flag {
            use super::*;

            $(pub(crate) const $flag: Mention = mention(stringify!($field), <$type>::KIND);)*
        }
    };
}

declare! {
    /// The format, where name and content do not tell.
    FORMAT "FORMAT", format: Option<Format>;
    /// A table of weights or positions by vertex id, or a file of DIMACS coordinates.
    VERTICES "FILE", vertices: Option<Input>;
    /// The column of the vertex table or of a wide matrix that holds the ids, or the node attribute
    /// that does.
    ID "NAME", id: Option<String>;
    /// The columns that hold the two ends of an edge, or the origin and destination of a matrix.
    ENDS "A,B", ends: Option<[String; 2]>;
    /// The column or attribute that holds lengths.
    LENGTH "NAME", length: Option<String>;
    /// The columns or attributes that hold the lengths in each scenario; an empty cell is closed.
    LENGTHS "A,B,…", lengths: Vec<String>;
    /// The unit of the distances, such as km or min. They are converted if their own is known.
    UNIT "NAME", unit: Option<String>;
    /// Turn lengths into minutes at this speed, such as 5km/h, or at that in a column.
    SPEED "S", speed: Option<String>;
    /// The columns or attributes that hold the weights at the times; a single one is constant.
    WEIGHTS "A,B,…", weights: Vec<String>;
    /// The time of each of the weights.
    TIMES "T1,T2,…", times: Vec<Rational>;
    /// The columns or attributes that hold the weights in unrelated scenarios.
    SCENARIOS "A,B,…", scenarios: Vec<String>;
    /// The column or attribute that holds α in the weight αt + β, if it is not alpha.
    ALPHA "NAME", alpha: Option<String>;
    /// The column or attribute that holds β in the weight αt + β, if it is not beta.
    BETA "NAME", beta: Option<String>;
    /// The range of t for linear or constant weights.
    INTERVAL "A,B", interval: Option<(Rational, Rational)>;
    /// Every vertex weighs 1, or with points of demand, every point.
    UNIT_WEIGHTS, unit_weights: bool;
    /// What an empty or NA weight stands for.
    MISSING "VALUE", missing: Option<Missing>;
    /// Add up the weights of rows with the same id.
    SUM_REPEATS, sum_repeats: bool;
    /// TNTP and GMNS: weigh zones from trips leaving at t = 0 to trips arriving at t = 1.
    TRIPS "FILE", trips: Option<Input>;
    /// Weighted points or areas, each moved to the nearest point of the network.
    DEMAND "FILE", demand: Option<Input>;
    /// The columns that hold the ids in the files of points, where their names do not tell.
    POINT_ID "A,B,…", point_id: Vec<String>;
    /// Refuse a point farther than this from the network: metres, or the unit of a projection.
    MAX_SNAP "D", max_snap: Option<Rational>;
    /// Leave out the points that are too far from the network, in place of refusing them.
    DROP_FAR, drop_far: bool;
    /// The network's coordinate system: EPSG:4326 for longitude and latitude, another, or plane.
    CRS "NAME", crs: Option<String>;
    /// Join each loose end to the nearest other line within this distance: metres, or the unit of
    /// a projection.
    JOIN "D", join: Option<Rational>;
    /// Join lines where they cross, unless their bridge, tunnel or layer differ.
    JOIN_CROSSINGS, join_crossings: bool;
    /// GMNS: the table of shapes by geometry_id, if it is not geometry.csv beside the links.
    GEOMETRY "FILE", geometry: Option<Input>;
    /// Facilities that stand already, in place of the instance's own: vertex ids, points or areas.
    EXISTING "FILE", existing: Option<Input>;
    /// The only allowed sites, in place of the instance's own: vertex ids, points, areas, lines,
    /// or rows with from and to for edges.
    CANDIDATES "FILE", candidates: Option<Input>;
    /// Allow only the vertices among the sites.
    VERTICES_ONLY, vertices_only: bool;
    /// Keep one-way streets, or make them two-way with this length where two directions differ.
    DIRECTIONS "RULE", directions: Option<Directions>;
    /// Whether clients go to the facility, which is the default, a trip goes from it, or both.
    TRAVEL "WAY", travel: Option<TravelDirection>;
    /// Count a client and a facility with no way between them as this far apart.
    UNREACHABLE "D", unreachable: Option<Rational>;
    /// Matrix: this value means that there is no way, as 9999 or -1 may.
    NO_WAY "V", no_way: Vec<Rational>;
    /// Matrix: a missing pair takes the distance of its reverse.
    SYMMETRIC, symmetric: bool;
    /// Matrix: whether an origin and a destination with one id are one place.
    NUMBERING "RULE", numbering: Option<Numbering>;
    /// Matrix: these columns and rows are places, though they look like totals or other data.
    PLACES "A,B,…", places: Vec<String>;
    /// Matrix: these columns and rows are no places, and are passed over.
    NOT_PLACES "A,B,…", not_places: Vec<String>;
    /// TNTP and GMNS: let no path cross a zone, even if the file does not mark centroids.
    AVOID_ZONES, avoid_zones: bool;
    /// TNTP and GMNS: let paths cross the centroids of zones.
    CROSS_ZONES, cross_zones: bool;
    /// Contract edges of length 0, adding the weights of their ends.
    MERGE_ZERO, merge_zero: bool;
    /// Keep only the largest part in which every vertex reaches every other.
    LARGEST_COMPONENT, largest_component: bool;
    /// The decimal mark in tables, where a number such as 1,234 leaves it open.
    DECIMAL "MARK", decimal: Option<DecimalMark>;
    /// The encoding of files that are not Unicode, such as windows-1251 or shift_jis.
    ENCODING "LABEL", encoding: Option<Encoding>;
    /// Skip or keep the rows of tables that start with #, % or //, where that is in doubt.
    COMMENTS "RULE", comments: Option<Comments>;
}
