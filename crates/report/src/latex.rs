//! LaTeX for exact objects. Mathematics comes without the surrounding `$`, and needs no package.

use equiloc_exact::{Algebraic, Polynomial, Rational, RationalFunction};

/// A fraction, a radical, or for a higher degree a decimal with `digits` places.
pub fn number(value: &Algebraic, digits: u32) -> String {
    if let Some(value) = value.to_rational() {
        return rational(&value);
    }
    let Some(radical) = value.to_radical() else { return value.to_decimal(digits) };
    let sum = Polynomial::from_coefficients([0.into(), radical.coefficient.abs()])
        .to_text(&format!(r"\sqrt{{{}}}", radical.radicand));
    let top = match (radical.constant.is_zero(), radical.coefficient.sign().is_lt()) {
        (true, false) => sum,
        (true, true) => format!("-{sum}"),
        (false, false) => format!("{} + {sum}", radical.constant),
        (false, true) => format!("{} - {sum}", radical.constant),
    };
    fraction(&top, &radical.denominator.to_string())
}

/// `-\frac{32}{19}`.
pub fn rational(value: &Rational) -> String {
    let sign = if value.sign().is_lt() { "-" } else { "" };
    sign.to_owned()
        + &fraction(&value.numerator().abs().to_string(), &value.denominator().to_string())
}

/// `4t^{2} + 9t - 21`.
pub fn polynomial(polynomial: &Polynomial, variable: &str) -> String {
    let text = polynomial.to_text(variable);
    let term = |term: &str| match term.rsplit_once('^') {
        Some((base, power)) => format!("{base}^{{{power}}}"),
        None => term.to_owned(),
    };
    text.split(' ').map(term).collect::<Vec<_>>().join(" ")
}

/// `\frac{t^{2} - 1}{3t + 2}`.
pub fn function(function: &RationalFunction, variable: &str) -> String {
    let [top, bottom] =
        [function.numerator(), function.denominator()].map(|part| polynomial(part, variable));
    fraction(&top, &bottom)
}

fn fraction(top: &str, bottom: &str) -> String {
    if bottom == "1" { top.to_owned() } else { format!(r"\frac{{{top}}}{{{bottom}}}") }
}

/// A user's text for use outside mathematics, with nothing in it left that LaTeX would act on.
pub fn text(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            // Braces stop optional arguments, starred commands and ligatures.
            '[' | ']' | '*' | '-' | '`' | '\'' => escaped.extend(['{', character, '}']),
            '\\' => escaped += r"\textbackslash{}",
            '^' => escaped += r"\textasciicircum{}",
            '~' => escaped += r"\textasciitilde{}",
            '<' => escaped += r"\textless{}",
            '>' => escaped += r"\textgreater{}",
            '|' => escaped += r"\textbar{}",
            '"' => escaped += r"\texttt{\char34}",
            _ if character.is_control() => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}
