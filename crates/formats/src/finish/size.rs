//! Bounds the size of an instance once the solver has cleared its denominators.

use equiloc_exact::{Integer, Rational};
use equiloc_solve::{Edge, MAX_DENOMINATOR_BITS};

use crate::draft::Draft;
use crate::limits::{check_extra_bits, extra_bits};
use crate::message::error::Result;

/// One long number makes every scaled length, and every distance, as long as itself.
pub(super) fn check_scaled(draft: &Draft) -> Result<()> {
    let (vertices, edges) = (&draft.vertices, &draft.edges);
    let check = |extra: usize, count: usize, numbers| {
        check_extra_bits(extra.saturating_mul(count), numbers)
            .map_err(|cause| draft.source.error(cause))
    };
    let lengths = extra_scaled_bits(edges.iter().flat_map(Edge::open_lengths));
    let count = (vertices.len() + edges.len()) * draft.length_names.len().max(1);
    check(lengths, count, "the lengths, on a common denominator,")?;
    let at_time = |k: usize| extra_scaled_bits(vertices.iter().map(|vertex| &vertex.weights[k]));
    let weights = (0..draft.times.len()).map(at_time).sum();
    check(weights, vertices.len(), "the weights, on a common denominator,")
}

/// How far the largest of the numbers, times their common denominator, passes ordinary size.
fn extra_scaled_bits<'a>(numbers: impl Iterator<Item = &'a Rational>) -> usize {
    let (mut common, mut whole_bits) = (Integer::one(), 0);
    for number in numbers {
        let denominator = number.denominator();
        whole_bits = whole_bits.max(number.numerator().bits().saturating_sub(denominator.bits()));
        if !number.is_integer() && *denominator != common {
            common = common.lcm(denominator);
        }
        if common.bits() > MAX_DENOMINATOR_BITS {
            break;
        }
    }
    extra_bits(whole_bits + common.bits())
}
