//! From a solution to its proof.

use equiloc_exact::{Algebraic, Integer, Rational};
use equiloc_solve::{Criterion, Instance, Site, Solution, SolveError, Solver};
use equiloc_verify::rules::{Cover, EdgeCover, EveryTime, Evidence, Network, SomeTime, View};
use equiloc_verify::{Certificate, Number, Proof, Rejection};

use crate::CertifyError;
use crate::balls::place_balls;
use crate::convert::{
    checker_criterion, checker_instance, checker_objective, checker_site, number,
};
use crate::edge::EdgeSearch;
use crate::guide::Guide;
use crate::lower::LowerGuide;
use crate::oracle::Oracle;
use crate::rounding::{decimal, enclose, power_of_ten_below};
use crate::upper::UpperGuide;

const DEFAULT_WIDTH_EXPONENT: u32 = 30;
const LEAST_WIDTH_EXPONENT: u32 = 500;

/// Proves solutions that `solver` gave: for each, an interval of at most `width` that holds the
/// optimal value, and a site that attains its upper end. The default width is 10⁻³⁰ of the mean
/// edge length.
///
/// The certificate has passed the checker. The solver's monitor sees progress and may cancel.
///
/// # Errors
/// If the width is too small, a solution is not this solver's, or the run is cancelled.
pub fn certify(
    solver: &Solver,
    solutions: &[(Criterion, Solution)],
    width: Option<&Rational>,
) -> Result<Certificate, CertifyError> {
    let width = choose_width(solver.instance(), width)?;
    let instance = checker_instance(solver.instance())?;
    let objective = checker_objective(solver.objective())?;
    let network = Network::new(&instance, &objective)?;
    let prover = Prover { solver, instance: &instance, network: &network, width };
    let proofs = solutions.iter().map(|solved| prover.prove(solved)).collect::<Result<_, _>>()?;
    let certificate = Certificate::new(&instance, objective, proofs);
    certificate.verify_unless(&instance, &|| solver.monitor().is_cancelled())?;
    Ok(certificate)
}

fn choose_width(instance: &Instance, asked: Option<&Rational>) -> Result<Rational, CertifyError> {
    let scale = match instance.edges() {
        [] => Rational::one(),
        all => all.iter().map(|edge| &edge.length).sum::<Rational>() / Rational::from(all.len()),
    };
    let part = |exponent| &scale / Rational::from(Integer::from(10).pow(exponent));
    match asked {
        None => Ok(part(DEFAULT_WIDTH_EXPONENT)),
        Some(width) if *width >= part(LEAST_WIDTH_EXPONENT) => Ok(width.min(&scale).clone()),
        Some(_) => Err(CertifyError::WidthTooSmall { least_exponent: LEAST_WIDTH_EXPONENT }),
    }
}

struct Prover<'a> {
    solver: &'a Solver<'a>,
    instance: &'a equiloc_verify::Instance,
    network: &'a Network<'a>,
    width: Rational,
}

impl Prover<'_> {
    /// Each bound is a quarter of the width or more from the value. Rounding a site and a time
    /// loses a sixteenth each, which leaves twice the margin that the search relies on.
    fn prove(&self, solved: &(Criterion, Solution)) -> Result<Proof, CertifyError> {
        let (instance, network) = (self.solver.instance(), self.network);
        let sixteenth = &self.width / Rational::from(16);
        let oracle = Oracle::new(self.solver, solved, &sixteenth);
        let (site, [lower, upper]) = (oracle.site(), self.bounds(&solved.1.value));
        let nearby = match site {
            Site::Vertex(vertex) => vertex,
            Site::OnEdge { edge, .. } => instance.edges()[edge].from,
        };
        let (criterion, site) = (checker_criterion(&solved.0)?, checker_site(instance, &site));

        let claim = |evidence| {
            Proof::new(criterion.clone(), [lower.clone(), upper.clone()], site.clone(), evidence)
        };
        self.refuse_long_numbers(claim(Evidence::default()))?;

        let mut evidence = Evidence::default();
        if lower > 0.into() {
            let goal = SomeTime::new(network, &criterion, &lower);
            let mut guide = LowerGuide::new(goal, &oracle, number(&sixteenth))?;
            evidence.lower_cover = self.cover(&mut guide, nearby, "proving the lower bound")?;
            evidence.scenarios = guide.into_scenarios();
        }
        if solved.0 == Criterion::Regret {
            for span in 0..(instance.times().len() - 1).max(1) {
                let goal = EveryTime::new(network, span, &site, &upper)?;
                let guide = &mut UpperGuide { goal, margin: number(&sixteenth) };
                evidence.upper_covers.push(self.cover(guide, nearby, "proving the upper bound")?);
            }
        }
        Ok(claim(evidence))
    }

    /// The search would be slow on numbers that the checker refuses in the end, such as a vast λ.
    fn refuse_long_numbers(&self, claim: Proof) -> Result<(), CertifyError> {
        let objective = checker_objective(self.solver.objective())?;
        match Certificate::new(self.instance, objective, vec![claim]).verify(self.instance) {
            Err(fault @ Rejection::TooLong { .. }) => Err(fault.into()),
            _ => Ok(()),
        }
    }

    /// Short decimals around the value, 13/16 of the width apart at most.
    fn bounds(&self, value: &Algebraic) -> [Number; 2] {
        let part = |parts: i32| &self.width / Rational::from(parts);
        let ((low, high), unit) = (enclose(value, &part(16)), power_of_ten_below(&part(8)));
        let lower = decimal(((low - part(4)) / &unit).floor(), &unit);
        [lower.max(0.into()), decimal(((high + part(4)) / &unit).ceil(), &unit)]
    }

    fn cover<G: Guide>(
        &self,
        guide: &mut G,
        near_optimum: usize,
        stage: &'static str,
    ) -> Result<Cover<G::When>, CertifyError> {
        let monitor = self.solver.monitor();
        let cancelled = || monitor.is_cancelled().then_some(SolveError::Cancelled.into());
        let poll = || cancelled().map_or(Ok(()), Err);
        let views = (self.solver.instance(), self.network);
        let mut cover = place_balls(guide, views, near_optimum, &poll)?;
        let total = cover.edges.len();
        for (done, EdgeCover { edge, steps }) in cover.edges.iter_mut().enumerate() {
            let view = View::of_edge(self.network, *edge);
            *steps = EdgeSearch::new(guide, *edge, &view, &poll).run()?;
            monitor.progress(stage, done + 1, total);
        }
        Ok(cover)
    }
}
