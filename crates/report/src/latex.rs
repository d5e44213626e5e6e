//! LaTeX for exact objects. Mathematics comes without the surrounding `$`, and needs no package.

use equiloc_exact::{Algebraic, Polynomial, Rational, RationalFunction};

use crate::visible::steers;

/// The most characters above a bar or under a root, where TeX cannot break a line.
const WIDEST: usize = 60;
/// The most digits, or letters of a name, between two places at which a line may break.
const LONGEST_RUN: usize = 16;

/// A fraction, a radical, or for a higher degree a decimal with `digits` places.
pub fn number(value: &Algebraic, digits: u32) -> String {
    if let Some(value) = value.to_rational() {
        return rational(&value);
    }
    let Some(radical) = value.to_radical() else { return value.to_decimal(digits) };
    let root = match radical.radicand.to_string() {
        long if long.len() > WIDEST => format!("({long})^{{1/2}}"),
        short => format!(r"\sqrt{{{short}}}"),
    };
    let sum = Polynomial::from_coefficients([0.into(), radical.coefficient.abs()]).to_text(&root);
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

pub(crate) fn fraction(top: &str, bottom: &str) -> String {
    let grouped = |part: &str| {
        if part.bytes().all(|b| b.is_ascii_digit()) { part.into() } else { format!("({part})") }
    };
    match top.len().max(bottom.len()) {
        _ if bottom == "1" => top.to_owned(),
        ..=WIDEST => format!(r"\frac{{{top}}}{{{bottom}}}"),
        _ => format!(r"{}/\allowbreak {}", grouped(top), grouped(bottom)),
    }
}

/// The same source, in which a line may break within a long number.
pub(crate) fn breakable(source: &str) -> String {
    let (mut broken, mut run) = (String::new(), 0);
    for character in source.chars() {
        run = if character.is_ascii_digit() { run + 1 } else { 0 };
        if run > LONGEST_RUN {
            (broken, run) = (broken + r"\allowbreak ", 1);
        }
        broken.push(character);
    }
    broken
}

/// A user's text for use outside mathematics, with nothing in it left that LaTeX would act on.
///
/// A character that pdfLaTeX cannot set without a package is left to XeLaTeX and LuaLaTeX; pdfLaTeX
/// shows its code point.
pub fn text(text: &str) -> String {
    let (mut escaped, mut run) = (String::new(), 0);
    let characters: Vec<char> = text.chars().collect();
    for part in characters.chunk_by(|a, b| !is_built_in(*a) && !is_built_in(*b)) {
        run = if part == [' '] { 0 } else { run + 1 };
        if run > LONGEST_RUN {
            (escaped, run) = (escaped + r"\allowbreak{}", 1);
        }
        match part[0] {
            c @ ('#' | '$' | '%' | '&' | '_' | '{' | '}') => escaped.extend(['\\', c]),
            // Braces stop optional arguments, starred commands and ligatures.
            c @ ('[' | ']' | '*' | '-' | '`' | '\'') => escaped.extend(['{', c, '}']),
            '\\' => escaped += r"\textbackslash{}",
            '^' => escaped += r"\textasciicircum{}",
            '~' => escaped += r"\textasciitilde{}",
            '<' => escaped += r"\textless{}",
            '>' => escaped += r"\textgreater{}",
            '|' => escaped += r"\textbar{}",
            '"' => escaped += r"\texttt{\char34}",
            c if steers(c) => escaped.push(' '),
            c if is_built_in(c) => escaped.push(c),
            _ => {
                let codes: Vec<_> = part.iter().map(|&c| format!("U+{:04X}", c as u32)).collect();
                let (word, codes) = (String::from_iter(part), codes.join(" "));
                escaped += &format!(
                    r"\ifdefined\Umathchar {word}\else\allowbreak[{codes}]\allowbreak\fi{{}}"
                );
            }
        }
    }
    escaped
}

/// Whether LaTeX's default font encoding has this character, or it is replaced.
fn is_built_in(character: char) -> bool {
    let is_latin =
        ('À'..='ž').contains(&character) && !"ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(character);
    character.is_ascii() || steers(character) || is_latin || "–—‘’“”…".contains(character)
}
