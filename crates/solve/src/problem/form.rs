//! Polynomials in the offset and the scenario, and the sums over clients that they are made of.

use equiloc_exact::{Integer, Polynomial, Rational, RationalFunction};

use super::lot::Direction;
use super::span::Span;

/// Sums over a set of clients at distances c + X, c or c − X, at each end of a span.
#[derive(Clone, Default)]
pub(crate) struct Moments {
    /// Σ w.
    pub(crate) mass: [Integer; 2],
    /// Σ w c.
    pub(crate) moment: [Integer; 2],
    /// Σ w times the slope of the distance.
    pub(crate) drift: [Integer; 2],
}

impl Moments {
    /// Takes in clients of one direction, given their Σ w and Σ w c.
    pub(crate) fn add(&mut self, mass: &[Integer; 2], moment: &[Integer; 2], direction: Direction) {
        for end in 0..2 {
            self.mass[end] += &mass[end];
            self.moment[end] += &moment[end];
            self.drift[end] += direction.signed(&mass[end]);
        }
    }

    /// Σ p_i d_i over the set.
    pub(crate) fn total(&self, span: &Span) -> Form {
        Form::linear(
            span.average(&self.moment),
            span.average(&self.drift),
            span.denominator.clone(),
        )
    }

    /// Σ p_i over the set.
    pub(crate) fn share(&self, span: &Span) -> Form {
        Form::linear(span.average(&self.mass), Polynomial::zero(), span.denominator.clone())
    }
}

/// (constant(s) + x · slope(s) + x² · curvature(s)) / denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Form {
    pub(crate) constant: Polynomial,
    pub(crate) slope: Polynomial,
    pub(crate) curvature: Polynomial,
    /// Positive.
    pub(crate) denominator: Integer,
}

impl Form {
    pub(crate) fn linear(constant: Polynomial, slope: Polynomial, denominator: Integer) -> Self {
        Self { constant, slope, curvature: Polynomial::zero(), denominator }
    }

    pub(crate) fn number(value: &Rational) -> Self {
        let constant = Polynomial::constant(value.numerator().clone());
        Self::linear(constant, Polynomial::zero(), value.denominator().clone())
    }

    pub(crate) fn zero() -> Self {
        Self::number(&Rational::zero())
    }

    /// The distance of one client.
    pub(crate) fn distance(intercept: &Integer, direction: Direction) -> Self {
        let [constant, slope] = [intercept.clone(), (direction as i32).into()];
        Self::linear(Polynomial::constant(constant), Polynomial::constant(slope), Integer::one())
    }

    /// The form times `top / bottom`, for a positive `bottom`.
    pub(crate) fn times(&self, top: &Integer, bottom: &Integer) -> Self {
        Self {
            constant: &self.constant * top,
            slope: &self.slope * top,
            curvature: &self.curvature * top,
            denominator: &self.denominator * bottom,
        }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let common = self.denominator.gcd(&other.denominator);
        let (ours, theirs) = (&other.denominator / &common, &self.denominator / &common);
        Self {
            constant: &self.constant * &ours + &other.constant * &theirs,
            slope: &self.slope * &ours + &other.slope * &theirs,
            curvature: &self.curvature * &ours + &other.curvature * &theirs,
            denominator: &self.denominator * ours,
        }
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.times(&(-1).into(), &Integer::one()))
    }

    /// The product of two forms that are linear in x.
    pub(crate) fn product(&self, other: &Self) -> Self {
        assert!(
            self.curvature.is_zero() && other.curvature.is_zero(),
            "a form is quadratic at most"
        );
        Self {
            constant: &self.constant * &other.constant,
            slope: &self.constant * &other.slope + &self.slope * &other.constant,
            curvature: &self.slope * &other.slope,
            denominator: &self.denominator * &other.denominator,
        }
    }

    /// A form in the scaled offset X = scale · x, as a form in x.
    pub(crate) fn in_units(self, scale: &Integer) -> Self {
        Self { slope: self.slope * scale, curvature: self.curvature * &scale.pow(2), ..self }
    }

    /// The factors of 1, x and x², as functions of s.
    pub(crate) fn parts(&self) -> [RationalFunction; 3] {
        let denominator = || Polynomial::constant(self.denominator.clone());
        [&self.constant, &self.slope, &self.curvature]
            .map(|part| RationalFunction::new(part.clone(), denominator()))
    }

    /// The factors of 1, x and x² at one s.
    pub(crate) fn at(&self, s: &Rational) -> [Rational; 3] {
        let denominator = Rational::from(&self.denominator);
        [&self.constant, &self.slope, &self.curvature].map(|part| part.value_at(s) / &denominator)
    }

    pub(crate) fn is_same_in_every_scenario(&self) -> bool {
        [&self.constant, &self.slope, &self.curvature].iter().all(|part| part.degree() == 0)
    }

    pub(crate) fn value_at(&self, x: &Rational, s: &Rational) -> Rational {
        let [constant, slope, curvature] = self.at(s);
        constant + (slope + curvature * x) * x
    }

    /// The form at one s, as a function of x.
    pub(crate) fn in_offset(&self, s: &Rational) -> RationalFunction {
        let [constant, slope, curvature] = self.at(s).each_ref().map(RationalFunction::from);
        let x = RationalFunction::variable();
        constant + (slope + curvature * &x) * x
    }

    /// The form that has, at every offset, the value that this one has at `x`.
    pub(crate) fn at_offset(&self, x: &Rational) -> Self {
        let (top, bottom) = (x.numerator(), x.denominator());
        let constant =
            (&self.constant * bottom + &self.slope * top) * bottom + &self.curvature * &top.pow(2);
        Self::linear(constant, Polynomial::zero(), &self.denominator * bottom.pow(2))
    }

    /// Its derivative in x.
    pub(crate) fn derivative(&self) -> Self {
        let twice = &self.curvature * &Integer::from(2);
        Self::linear(self.slope.clone(), twice, self.denominator.clone())
    }

    /// The form along the path x = offset(s).
    pub(crate) fn along(&self, offset: &RationalFunction) -> RationalFunction {
        let (top, bottom) = (offset.numerator(), offset.denominator());
        let (linear, below) = (self.numerator_along(offset), bottom * &self.denominator);
        if self.curvature.is_zero() {
            return RationalFunction::new(linear, below);
        }
        RationalFunction::new(linear * bottom + &self.curvature * top * top, below * bottom)
    }

    /// For a form that is linear in x, a polynomial with the roots of [`Form::along`]. It has the
    /// sign too where the offset's denominator is positive, as that of a constant is.
    pub(crate) fn numerator_along(&self, offset: &RationalFunction) -> Polynomial {
        &self.constant * offset.denominator() + &self.slope * offset.numerator()
    }
}
