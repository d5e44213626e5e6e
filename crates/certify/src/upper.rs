//! Forms for regret's upper bound, which must hold at every time.

use equiloc_verify::Number;
use equiloc_verify::rules::{Anchor, EveryTime, View};

use crate::CertifyError;
use crate::guide::{Guide, Origin, Region, Tangent};
use crate::rounding::middle;

pub(crate) struct UpperGuide<'a> {
    pub(crate) goal: EveryTime<'a>,
    pub(crate) margin: Number,
}

impl<'a> Guide for UpperGuide<'a> {
    type When = Number;
    type Goal = EveryTime<'a>;
    const CUTS_TIME: bool = true;

    fn goal(&self) -> &Self::Goal {
        &self.goal
    }

    fn tangent(
        &mut self,
        _: Origin,
        view: &View,
        x: &Number,
        region: &Region,
    ) -> Result<Tangent<Number>, CertifyError> {
        let anchor = Anchor(x.clone(), middle(&region.range));
        let tangent = Tangent::new(&self.goal, view, anchor, &region.stretch);
        if tangent.height < self.margin {
            let fault = "the optimal site has a larger regret than the solver found";
            return Err(CertifyError::Disagreement(fault.to_owned()));
        }
        Ok(tangent)
    }
}
