//! Balls around bad vertices, which settle most edges of a road network.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use equiloc_exact::Rational;
use equiloc_solve::Instance;
use equiloc_verify::rules::{Ball, Cover, EdgeCover, Goal, Network, Reach, View};

use crate::convert::rational;
use crate::guide::{Guide, Origin, Region};
use crate::rounding::three_digits;
use crate::{CertifyError, Poll};

/// Each try halves the doubt about the largest radius that holds at every time.
const RADIUS_TRIES: usize = 5;

/// Balls, and the edges that they leave, as yet without steps. `optimum` is a vertex near an
/// optimal site.
pub(crate) fn place_balls<G: Guide>(
    guide: &mut G,
    (instance, network): (&Instance, &Network),
    optimum: usize,
    poll: Poll,
) -> Result<Cover<G::When>, CertifyError> {
    let edges = instance.edges();
    let mut ends: Vec<(usize, usize)> =
        edges.iter().enumerate().flat_map(|(k, edge)| [(edge.from, k), (edge.to, k)]).collect();
    // Far from the optimum the balls are large, so fewer are needed if those come first.
    let distances = network.distances(optimum);
    ends.sort_by_key(|&(vertex, _)| Reverse(&distances[vertex]));

    let (mut reach, mut balls) = (Reach::new(network), Vec::new());
    let mut tried = vec![false; instance.vertices().len()];
    for (vertex, edge) in ends {
        if reach.covering(edge).is_none() && !std::mem::replace(&mut tried[vertex], true) {
            poll()?;
            let ball = largest_ball(guide, network, vertex)?;
            balls.extend(ball.inspect(|ball| reach.add(ball)));
        }
    }
    let needed: BTreeSet<usize> =
        (0..edges.len()).filter_map(|edge| reach.covering(edge)).flatten().collect();
    balls.retain(|ball| needed.contains(&ball.centre));
    if edges.is_empty() {
        balls.extend(largest_ball(guide, network, optimum)?);
    }
    let open = (0..edges.len()).filter(|&edge| reach.covering(edge).is_none());
    Ok(Cover { balls, edges: open.map(|edge| EdgeCover { edge, steps: Vec::new() }).collect() })
}

fn largest_ball<G: Guide>(
    guide: &mut G,
    network: &Network,
    centre: usize,
) -> Result<Option<Ball<G::When>>, CertifyError> {
    let view = View::of_vertex(network, centre);
    let tangent = guide.tangent(Origin::Vertex(centre), &view, &0.into(), &Region::whole())?;
    let (mut low, mut high) =
        (Rational::zero(), rational(&(&tangent.height / &network.lipschitz())));
    let ball = |radius: &Rational| Ball {
        centre,
        radius: three_digits(radius),
        when: tangent.anchor.1.clone(),
    };
    if guide.goal().ball_holds(&view, &ball(&high)) {
        return Ok(Some(ball(&high)));
    }
    for _ in 0..RADIUS_TRIES {
        let radius = low.midpoint(&high);
        let holds = guide.goal().ball_holds(&view, &ball(&radius));
        (low, high) = if holds { (radius, high) } else { (low, radius) };
    }
    Ok((!low.is_zero()).then(|| ball(&low)))
}
