//! A page of headings and labelled lines, written once and rendered as text or as LaTeX.
//!
//! A number whose exact form is long appears as a decimal with a mark, and a note at the end of the
//! page gives it exactly.

use equiloc_exact::{Algebraic, RationalFunction};
use equiloc_solve::{Instance, Objective, Scenarios};

use crate::latex;

/// The most characters of an exact form that is shown in its line.
const LONGEST_INLINE: usize = 44;

/// The language of a [`Page`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Markup {
    /// Plain text.
    Text,
    /// A LaTeX fragment.
    Latex,
}

/// Collects a report. Methods that return a `String` give a phrase in the page's markup, to be
/// passed to [`heading`](Self::heading) or [`line`](Self::line).
pub struct Page {
    markup: Markup,
    digits: u32,
    body: String,
    /// The numbers that have a note, each with its decimal.
    noted: Vec<(String, Algebraic)>,
}

impl Page {
    /// An empty page, with `digits` places in its decimals.
    pub fn new(markup: Markup, digits: u32) -> Self {
        Self { markup, digits, body: String::new(), noted: Vec::new() }
    }

    /// The places after the point in the page's decimals.
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// The text form or the LaTeX form, as the page needs.
    pub fn either<T>(&self, text: T, latex: T) -> T {
        if self.markup == Markup::Text { text } else { latex }
    }

    /// Starts a section.
    pub fn heading(&mut self, title: &str) {
        let gap = if self.body.is_empty() { "" } else { "\n" };
        self.body += &match self.markup {
            Markup::Text => format!("{gap}{title}\n"),
            Markup::Latex => format!("{gap}\\medskip\\noindent\\textbf{{{title}}}\\par\n"),
        };
    }

    /// Adds a labelled line, indented by `depth` steps.
    pub fn line(&mut self, depth: usize, label: &str, content: &str) {
        self.body += &match self.markup {
            Markup::Text => format!("{}{label}: {content}\n", "  ".repeat(depth)),
            Markup::Latex => format!("\\noindent\\hspace*{{{depth}em}}{label}: {content}\\par\n"),
        };
    }

    /// A user's text, which stays text.
    pub fn name(&self, name: &str) -> String {
        let visible =
            |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
        match self.markup {
            Markup::Text => name.chars().map(visible).collect(),
            Markup::Latex => latex::text(name),
        }
    }

    /// Mathematics that reads the same in both markups, such as `t` or `G(x, t)`.
    pub fn math(&self, formula: &str) -> String {
        self.either(formula.to_owned(), format!("${formula}$"))
    }

    /// A number, exactly and as a decimal.
    pub fn number(&mut self, value: &Algebraic) -> String {
        let decimal = value.to_decimal(self.digits);
        let plain = (value.degree() <= 2).then(|| value.to_string());
        let Some(plain) = plain.filter(|text| text.chars().count() <= LONGEST_INLINE) else {
            let mark = self.note(&decimal, value);
            return self.either(format!("{decimal} [{mark}]"), format!("${decimal}$~[{mark}]"));
        };
        let is_whole = value.to_rational().is_some_and(|value| value.is_integer());
        match self.markup {
            _ if is_whole => self.math(&plain),
            Markup::Text => format!("{plain} ≈ {decimal}"),
            Markup::Latex => format!(r"${} \approx {decimal}$", latex::number(value, self.digits)),
        }
    }

    fn note(&mut self, decimal: &str, value: &Algebraic) -> usize {
        // A repeat is usually recent: the end of one piece is the start of the next.
        let known = self.noted.iter().rposition(|(text, noted)| text == decimal && noted == value);
        1 + known.unwrap_or_else(|| {
            self.noted.push((decimal.to_owned(), value.clone()));
            self.noted.len() - 1
        })
    }

    /// A function of the named variable.
    pub fn function(&self, function: &RationalFunction, variable: &str) -> String {
        match self.markup {
            Markup::Text => function.to_text(variable),
            Markup::Latex => self.math(&latex::function(function, variable)),
        }
    }

    /// `t = 1`, or `t from 1 to 4`.
    pub fn range(&mut self, variable: &str, start: &Algebraic, end: &Algebraic) -> String {
        let (variable, first) = (self.math(variable), self.number(start));
        if start == end {
            format!("{variable} = {first}")
        } else {
            format!("{variable} from {first} to {}", self.number(end))
        }
    }

    pub(crate) fn scenarios(&mut self, list: &[Scenarios]) -> String {
        let ranges: Vec<String> = list.iter().map(|s| self.range("t", &s.start, &s.end)).collect();
        ranges.join("; ")
    }

    /// `vertex v2`.
    pub fn vertex(&self, instance: &Instance, vertex: usize) -> String {
        format!("vertex {}", self.name(&instance.vertices()[vertex].id))
    }

    /// `edge 1 (v2 to v3)`.
    pub fn edge(&self, instance: &Instance, edge: usize) -> String {
        let ends = &instance.edges()[edge];
        let [from, to] = [ends.from, ends.to].map(|end| self.name(&instance.vertices()[end].id));
        format!("edge {edge} ({from} to {to})")
    }

    /// `mean absolute deviation`, and so on.
    pub fn objective(&self, objective: &Objective) -> String {
        match objective {
            Objective::Median => "mean distance".to_owned(),
            Objective::Mixed(lambda) => self.either(
                format!("M + λF with λ = {lambda}"),
                format!(r"$M + \lambda F$ with $\lambda = {}$", latex::rational(lambda)),
            ),
            _ => "mean absolute deviation".to_owned(),
        }
    }

    /// The page, with its notes.
    pub fn finish(mut self) -> String {
        let noted = std::mem::take(&mut self.noted);
        if !noted.is_empty() {
            self.heading("Exact values");
        }
        for (index, (_, value)) in noted.iter().enumerate() {
            let definition = self.definition(value);
            self.line(1, &format!("[{}]", index + 1), &definition);
        }
        self.body
    }

    fn definition(&self, value: &Algebraic) -> String {
        match (self.markup, value.degree()) {
            (Markup::Text, ..=2) => value.to_string(),
            (Markup::Text, degree) => format!("degree {degree}, {value}"),
            (Markup::Latex, ..=2) => self.math(&latex::number(value, self.digits)),
            (Markup::Latex, degree) => {
                let polynomial = latex::polynomial(&value.minimal_polynomial(), "z");
                let interval = value.isolating_interval();
                let [low, high] = [interval.low(), interval.high()].map(latex::rational);
                format!("degree {degree}, the root of ${polynomial}$ in $[{low}, {high}]$")
            }
        }
    }
}
