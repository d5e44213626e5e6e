//! What to minimise, and the names by which users ask for it.

use equiloc_exact::Rational;

/// A measure F of how unfair the distances d are, when client i has the share p_i of the demand
/// and M is the mean distance.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// The mean absolute deviation, Σ p_i |d_i − M|.
    #[default]
    Mad,
    /// The greatest distance to a client.
    Centre,
    /// The greatest distance to a client, less the least.
    Range,
    /// Gini's mean difference, Σ_i Σ_j p_i p_j |d_i − d_j|.
    MeanDifference,
    /// The mean distance of the worst-off part of the demand, for a share above 0 and at most 1.
    Cvar(Rational),
    /// Σ p_i (d_i − M)².
    Variance,
    /// The share of the demand that is farther than this distance. It makes the sites finite.
    Uncovered(Rational),
}

impl Measure {
    /// The name of each measure.
    pub const NAMES: &[&str] =
        &["mad", "centre", "range", "mean-difference", "cvar", "variance", "uncovered"];

    /// The measure of this name. `cvar` needs a share, and no other takes one.
    pub fn parse(name: &str, share: Option<Rational>) -> Result<Self, ObjectiveError> {
        Self::named(name, &ObjectiveOptions { share, ..ObjectiveOptions::default() })
    }

    fn named(name: &str, options: &ObjectiveOptions) -> Result<Self, ObjectiveError> {
        let needed = |name, option, value: &Option<Rational>| {
            value.clone().ok_or(ObjectiveError::needs(name, option))
        };
        let measure = match name {
            "mad" => Self::Mad,
            "centre" | "center" => Self::Centre,
            "range" => Self::Range,
            "mean-difference" => Self::MeanDifference,
            "variance" => Self::Variance,
            "cvar" => Self::Cvar(needed("cvar", "share", &options.share)?),
            "uncovered" => Self::Uncovered(needed("uncovered", "within", &options.within)?),
            _ => return Err(ObjectiveError::unknown("measure", name, Self::NAMES)),
        };
        measure.check_takes(name, options).map(|()| measure)
    }

    /// `name` is how the user asked for it.
    fn check_takes(&self, name: &str, options: &ObjectiveOptions) -> Result<(), ObjectiveError> {
        if options.share.is_some() && self.share().is_none() {
            return Err(ObjectiveError::stray("share", "cvar", name));
        }
        if options.within.is_some() && self.within().is_none() {
            return Err(ObjectiveError::stray("within", "uncovered", name));
        }
        Ok(())
    }

    /// Its entry in [`NAMES`](Self::NAMES).
    pub fn name(&self) -> &'static str {
        match self {
            Self::Mad => "mad",
            Self::Centre => "centre",
            Self::Range => "range",
            Self::MeanDifference => "mean-difference",
            Self::Cvar(_) => "cvar",
            Self::Variance => "variance",
            Self::Uncovered(_) => "uncovered",
        }
    }

    /// What a sentence calls it, leaving out its share or its distance.
    pub fn title(&self) -> &'static str {
        match self {
            Self::Mad => "mean absolute deviation",
            Self::Centre => "greatest distance",
            Self::Range => "range of distances",
            Self::MeanDifference => "mean difference",
            Self::Cvar(_) => "mean distance of the worst-off",
            Self::Variance => "variance",
            Self::Uncovered(_) => "share of demand beyond",
        }
    }

    /// The share of the demand that it looks at, if it takes one.
    pub fn share(&self) -> Option<&Rational> {
        if let Self::Cvar(share) = self { Some(share) } else { None }
    }

    /// The distance within which a client is covered, if it takes one.
    pub fn within(&self) -> Option<&Rational> {
        if let Self::Uncovered(within) = self { Some(within) } else { None }
    }
}

/// What a user may give beside the name of an [`Objective`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ObjectiveOptions {
    /// The λ of `mixed`.
    pub lambda: Option<Rational>,
    /// The name of the measure of `mixed`.
    pub with: Option<String>,
    /// The share of `cvar`.
    pub share: Option<Rational>,
    /// The distance of `uncovered`.
    pub within: Option<Rational>,
}

/// The function G(x, t) of a site and a scenario: aM + bF, for the mean distance M and a
/// [`Measure`] F.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The mean absolute deviation of the distances.
    #[default]
    Mad,
    /// M, the mean distance.
    Median,
    /// M plus λ ≥ 0 times the mean absolute deviation.
    Mixed(Rational),
    /// Another measure alone. [`Objective::of`] makes it.
    #[non_exhaustive]
    Of(Measure),
    /// M plus λ ≥ 0 times another measure. [`Objective::mixed`] makes it.
    #[non_exhaustive]
    MixedWith(Rational, Measure),
}

impl Objective {
    /// The name of each objective.
    pub const NAMES: &[&str] = &[
        "mad",
        "median",
        "mixed",
        "centre",
        "range",
        "mean-difference",
        "cvar",
        "variance",
        "uncovered",
    ];

    /// A measure alone.
    pub fn of(measure: Measure) -> Self {
        if measure == Measure::Mad { Self::Mad } else { Self::Of(measure) }
    }

    /// M + λ times a measure.
    pub fn mixed(lambda: Rational, measure: Measure) -> Self {
        if measure == Measure::Mad { Self::Mixed(lambda) } else { Self::MixedWith(lambda, measure) }
    }

    /// The objective that a user asks for by its name and the options `lambda`, `with` and `share`.
    /// A solver checks the ranges of the numbers.
    ///
    /// ```
    /// use equiloc_solve::{Measure, Objective};
    /// let objective = Objective::parse("mixed", Some(2.into()), Some("centre"), None)?;
    /// assert_eq!(objective, Objective::mixed(2.into(), Measure::Centre));
    /// # Ok::<(), equiloc_solve::ObjectiveError>(())
    /// ```
    pub fn parse(
        name: &str,
        lambda: Option<Rational>,
        with: Option<&str>,
        share: Option<Rational>,
    ) -> Result<Self, ObjectiveError> {
        let with = with.map(str::to_owned);
        Self::named(name, ObjectiveOptions { lambda, with, share, within: None })
    }

    /// As [`parse`](Self::parse), with any of the options.
    pub fn named(name: &str, options: ObjectiveOptions) -> Result<Self, ObjectiveError> {
        if name == "mixed" {
            let lambda = options.lambda.clone().ok_or(ObjectiveError::needs("mixed", "lambda"))?;
            let with = options.with.as_deref().unwrap_or("mad");
            return Ok(Self::mixed(lambda, Measure::named(with, &options)?));
        }
        let objective = match (name, Measure::named(name, &options)) {
            ("median", _) => Measure::Mad.check_takes(name, &options).map(|()| Self::Median),
            (_, Err(ObjectiveError::Unknown { .. })) => {
                Err(ObjectiveError::unknown("objective", name, Self::NAMES))
            }
            (_, measure) => measure.map(Self::of),
        }?;
        match (options.lambda, options.with) {
            (Some(_), _) => Err(ObjectiveError::stray("lambda", "mixed", name)),
            (_, Some(_)) => Err(ObjectiveError::stray("with", "mixed", name)),
            (None, None) => Ok(objective),
        }
    }

    /// The factors (a, b) in G = aM + bF, where F is the [`measure`](Self::measure).
    pub fn factors(&self) -> (Rational, Rational) {
        match self {
            Self::Mad | Self::Of(_) => (Rational::zero(), Rational::one()),
            Self::Median => (Rational::one(), Rational::zero()),
            Self::Mixed(lambda) | Self::MixedWith(lambda, _) => (Rational::one(), lambda.clone()),
        }
    }

    /// F. For the median, where its factor is 0, it is the mean absolute deviation.
    pub fn measure(&self) -> &Measure {
        match self {
            Self::Mad | Self::Median | Self::Mixed(_) => &Measure::Mad,
            Self::Of(measure) | Self::MixedWith(_, measure) => measure,
        }
    }

    /// λ, if the objective is mixed.
    pub fn lambda(&self) -> Option<&Rational> {
        match self {
            Self::Mixed(lambda) | Self::MixedWith(lambda, _) => Some(lambda),
            Self::Mad | Self::Median | Self::Of(_) => None,
        }
    }

    /// Its entry in [`NAMES`](Self::NAMES).
    pub fn name(&self) -> &'static str {
        match self {
            Self::Mad | Self::Of(_) => self.measure().name(),
            Self::Median => "median",
            Self::Mixed(_) | Self::MixedWith(..) => "mixed",
        }
    }
}

/// Names and options that make no objective.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[error("{}", self.spelled(|option| option.to_owned()))]
#[allow(missing_docs, reason = "the message of each variant explains its fields")]
pub enum ObjectiveError {
    Unknown { kind: &'static str, name: String, known: &'static [&'static str] },
    Needs { name: &'static str, option: &'static str },
    Stray { option: &'static str, owner: &'static str, name: String },
}

impl ObjectiveError {
    /// The message, with each option spelled as a front end has it, such as `--share`.
    pub fn spelled(&self, spell: impl Fn(&str) -> String) -> String {
        match self {
            Self::Unknown { kind, name, known } => {
                format!("there is no {kind} {name:?}; choose from {}", known.join(", "))
            }
            Self::Needs { name, option } => format!("{name} needs {}", spell(option)),
            Self::Stray { option, owner, name } => {
                format!("{} goes only with {owner}, not with {name}", spell(option))
            }
        }
    }

    fn unknown(kind: &'static str, name: &str, known: &'static [&'static str]) -> Self {
        Self::Unknown { kind, name: name.to_owned(), known }
    }

    fn needs(name: &'static str, option: &'static str) -> Self {
        Self::Needs { name, option }
    }

    fn stray(option: &'static str, owner: &'static str, name: &str) -> Self {
        Self::Stray { option, owner, name: name.to_owned() }
    }
}
