//! G* as the lower envelope of the objective along candidate paths.

use equiloc_exact::{Algebraic, Polynomial, RationalFunction};
use equiloc_geom::envelope::{Envelope, Graph, Side};

use crate::problem::{Network, Problem, Span};
use crate::{Effort, MovingSite, OptimumEnvelope, OptimumPiece, OptimumSite};

/// A site that moves with s, and the objective along it.
pub(crate) struct Candidate {
    pub(crate) value: Graph,
    /// Its offset is a function of s.
    pub(crate) site: MovingSite,
}

impl MovingSite {
    /// The point of an edge, named as a vertex if it stays at an end.
    pub(crate) fn on_edge(network: &Network, edge: usize, offset: RationalFunction) -> Self {
        match offset.as_constant() {
            Some(x) if x.is_zero() => Self::Vertex(network.ends[edge][0]),
            Some(x) if x == network.unscaled(&network.lengths[edge]) => {
                Self::Vertex(network.ends[edge][1])
            }
            _ => Self::OnEdge { edge, offset },
        }
    }
}

/// G* in terms of s: what regret is measured from.
pub(crate) struct Baseline {
    /// For each span, pieces that cover [0, 1] in order. Neighbours differ in value.
    pub(crate) spans: Vec<Vec<BaselinePiece>>,
    pub(crate) effort: Effort,
}

pub(crate) struct BaselinePiece {
    pub(crate) start: Algebraic,
    pub(crate) end: Algebraic,
    /// Quadratic over linear, without a pole from `start` to `end`.
    pub(crate) value: RationalFunction,
    /// Optimal sites, each with the s at which it takes over.
    sites: Vec<(Algebraic, MovingSite)>,
}

impl BaselinePiece {
    /// The one piece of a span on which nothing is subtracted, or in a network of one vertex.
    pub(crate) fn zero() -> Self {
        let sites = vec![(0.into(), MovingSite::Vertex(0))];
        Self { start: 0.into(), end: 1.into(), value: Polynomial::zero().into(), sites }
    }

    /// G* on one span. For every s, some candidate must be optimal there.
    pub(crate) fn lower_envelope(candidates: Vec<Candidate>) -> Vec<Self> {
        let (graphs, sites): (Vec<_>, Vec<_>) =
            candidates.into_iter().map(|candidate| (candidate.value, candidate.site)).unzip();
        Self::from_envelope(&Envelope::new(&graphs, Side::Lower), &graphs, &sites)
    }

    pub(crate) fn from_envelope(
        envelope: &Envelope,
        graphs: &[Graph],
        sites: &[MovingSite],
    ) -> Vec<Self> {
        let mut pieces: Vec<Self> = Vec::new();
        for piece in envelope.pieces() {
            let first = *piece.curves.first().expect("every scenario has an optimal site");
            let (start, end, value) =
                (&piece.start.x, piece.end.x.clone(), graphs[first].function());
            let takes_over = (start.clone(), sites[first].clone());
            match pieces.last_mut() {
                Some(last) if last.value == *value => {
                    last.end = end;
                    // Keep a site for as long as it stays optimal.
                    let current = &last.sites[last.sites.len() - 1].1;
                    if piece.curves.iter().all(|&curve| sites[curve] != *current) {
                        last.sites.push(takes_over);
                    }
                }
                _ => {
                    let (start, value) = (start.clone(), value.clone());
                    pieces.push(Self { start, end, value, sites: vec![takes_over] });
                }
            }
        }
        pieces
    }

    fn in_time(&self, span: &Span) -> OptimumPiece {
        let ends = self.sites.iter().skip(1).map(|(start, _)| start).chain([&self.end]);
        let site_in_time = |((start, site), end): (&(Algebraic, MovingSite), _)| OptimumSite {
            scenarios: span.scenarios(start, end),
            site: match site {
                MovingSite::Vertex(_) => site.clone(),
                MovingSite::OnEdge { edge, offset } => {
                    MovingSite::OnEdge { edge: *edge, offset: span.in_time(offset) }
                }
            },
        };
        let sites: Vec<OptimumSite> = self.sites.iter().zip(ends).map(site_in_time).collect();
        let mut scenarios = sites[0].scenarios.clone();
        scenarios.end = sites[sites.len() - 1].scenarios.end.clone();
        OptimumPiece { scenarios, value: span.in_time(&self.value), sites }
    }
}

impl Baseline {
    pub(crate) fn to_envelope(&self, problem: &Problem) -> OptimumEnvelope {
        let spans = self.spans.iter().zip(&problem.spans);
        let pieces =
            spans.flat_map(|(pieces, span)| pieces.iter().map(|piece| piece.in_time(span)));
        OptimumEnvelope { pieces: pieces.collect(), effort: self.effort }
    }
}

/// The pieces that share more than a point with the interval from `start` to `end`.
pub(crate) fn pieces_between<'a>(
    pieces: &'a [BaselinePiece],
    start: &Algebraic,
    end: &Algebraic,
) -> &'a [BaselinePiece] {
    let rest = &pieces[pieces.partition_point(|piece| piece.end <= *start)..];
    &rest[..rest.partition_point(|piece| piece.start < *end)]
}
