//! Why the parts of a proof add up to its claim.

use crate::ceiling::Ceiling;
use crate::cover::{Poll, check_cover};
use crate::error::{require, unproven};
use crate::goal::{EveryTime, SomeTime};
use crate::limit::check_lengths;
use crate::network::Network;
use crate::{Certificate, Criterion, Instance, Proof, Rejection};

impl Certificate {
    /// Checks every proof against the instance.
    ///
    /// # Errors
    /// The first part of the certificate that fails.
    pub fn verify(&self, instance: &Instance) -> Result<(), Rejection> {
        self.verify_unless(instance, &|| false)
    }

    /// The same as [`Certificate::verify`], but asks before each rule whether to stop.
    ///
    /// # Errors
    /// Also [`Rejection::Cancelled`], once `cancelled` returns true.
    pub fn verify_unless(
        &self,
        instance: &Instance,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<(), Rejection> {
        if self.instance != instance.fingerprint() {
            return Err(Rejection::OtherInstance);
        }
        require(!self.proofs.is_empty(), "the certificate has no proof")?;
        check_lengths(self, instance)?;
        let network = Network::new(instance, &self.objective)?;
        let poll = || if cancelled() { Err(Rejection::Cancelled) } else { Ok(()) };
        self.proofs.iter().try_for_each(|proof| {
            let criterion = &proof.criterion;
            check_upper(&network, proof, &poll)
                .map_err(|fault| fault.within(format!("{criterion}: upper bound")))?;
            check_lower(&network, proof, &poll)
                .map_err(|fault| fault.within(format!("{criterion}: lower bound")))
        })
    }
}

/// No site has a value below `lower`.
fn check_lower(network: &Network, proof: &Proof, poll: Poll) -> Result<(), Rejection> {
    // Neither G nor regret is ever negative.
    if !proof.lower.is_positive() {
        return Ok(());
    }
    let mut goal = SomeTime::new(network, &proof.criterion, &proof.lower);
    for (k, scenario) in proof.evidence.scenarios.iter().enumerate() {
        poll()?;
        goal.add(scenario).map_err(|fault| fault.within(format!("scenario {k}")))?;
    }
    check_cover(&goal, &proof.evidence.lower_cover, poll)
}

/// The value of `site` is at most `upper`.
fn check_upper(network: &Network, proof: &Proof, poll: Poll) -> Result<(), Rejection> {
    const EXCEEDED: &str = "the site has a larger value";
    let Proof { site, upper, evidence, .. } = proof;
    let (place, spans) = (network.find(site)?, network.totals.len());
    match &proof.criterion {
        Criterion::Static(t) => {
            let located = network.instance.locate(t);
            let (span, u) = located.ok_or_else(|| unproven("t is outside the interval"))?;
            require(place.0.value(span, &place.1, &u) <= *upper, EXCEEDED)
        }
        Criterion::Minmax => (0..spans).try_for_each(|span| {
            poll()?;
            let ceiling = Ceiling::new(network, &place, span, upper);
            let mut excesses = ceiling.forms([&0.into(), &1.into()]).iter();
            require(excesses.all(|excess| excess.times(&(-1).into()).is_nonnegative()), EXCEEDED)
        }),
        Criterion::Regret => {
            require(evidence.upper_covers.len() == spans, "each span needs one cover")?;
            evidence.upper_covers.iter().enumerate().try_for_each(|(span, cover)| {
                let goal = EveryTime::new(network, span, site, upper)?;
                check_cover(&goal, cover, poll).map_err(|f| f.within(format!("span {span}")))
            })
        }
    }
}
