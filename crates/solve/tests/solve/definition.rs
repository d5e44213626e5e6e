//! The problem straight from its definition, with none of the solver's code.

use equiloc_exact::Rational;
use equiloc_solve::{Instance, Objective, Place, Site};

pub(crate) struct Definition<'a> {
    instance: &'a Instance,
    factors: (Rational, Rational),
    matrix: Vec<Vec<Rational>>,
}

fn dot(shares: &[Rational], values: &[Rational]) -> Rational {
    shares.iter().zip(values).map(|(share, value)| share * value).sum()
}

impl<'a> Definition<'a> {
    /// Distances by Floyd and Warshall.
    pub(crate) fn new(instance: &'a Instance, objective: &Objective) -> Self {
        let count = instance.vertices().len();
        let beyond: Rational = instance.edges().iter().map(|edge| &edge.length).sum();
        let mut matrix = vec![vec![beyond; count]; count];
        (0..count).for_each(|vertex| matrix[vertex][vertex] = Rational::zero());
        for edge in instance.edges() {
            for (a, b) in [(edge.from, edge.to), (edge.to, edge.from)] {
                matrix[a][b] = matrix[a][b].clone().min(edge.length.clone());
            }
        }
        for via in 0..count {
            for (a, b) in (0..count * count).map(|pair| (pair / count, pair % count)) {
                matrix[a][b] = (&matrix[a][via] + &matrix[via][b]).min(matrix[a][b].clone());
            }
        }
        Self { instance, factors: objective.factors(), matrix }
    }

    fn distances(&self, site: &Site) -> Vec<Rational> {
        match site {
            Site::Vertex(vertex) => self.matrix[*vertex].clone(),
            Site::OnEdge { edge, offset } => {
                let edge = &self.instance.edges()[*edge];
                let pairs = self.matrix[edge.from].iter().zip(&self.matrix[edge.to]);
                pairs.map(|(near, far)| (near + offset).min(far + &edge.length - offset)).collect()
            }
        }
    }

    fn shares(&self, t: &Rational) -> Vec<Rational> {
        let weights = self.instance.weights_at(t).unwrap();
        let total: Rational = weights.iter().sum();
        weights.iter().map(|weight| weight / &total).collect()
    }

    /// Each d_i − M, and M.
    fn gaps(&self, site: &Site, shares: &[Rational]) -> (Vec<Rational>, Rational) {
        let distances = self.distances(site);
        let mean = dot(shares, &distances);
        (distances.iter().map(|distance| distance - &mean).collect(), mean)
    }

    pub(crate) fn value(&self, site: &Site, t: &Rational) -> Rational {
        self.value_for(site, &self.shares(t))
    }

    fn value_for(&self, site: &Site, shares: &[Rational]) -> Rational {
        let (gaps, mean) = self.gaps(site, shares);
        let sizes: Vec<Rational> = gaps.iter().map(Rational::abs).collect();
        &self.factors.0 * mean + &self.factors.1 * dot(shares, &sizes)
    }

    /// Offsets between which G is linear: ends, bottlenecks, and where a distance equals the mean.
    fn corners(&self, index: usize, shares: &[Rational]) -> Vec<Rational> {
        let edge = &self.instance.edges()[index];
        let pairs = self.matrix[edge.from].iter().zip(&self.matrix[edge.to]);
        let mut corners: Vec<Rational> =
            pairs.map(|(near, far)| (far - near).midpoint(&edge.length)).collect();
        corners.extend([Rational::zero(), edge.length.clone()]);
        corners.sort();
        corners.dedup();
        let gaps =
            |x: &Rational| self.gaps(&Site::OnEdge { edge: index, offset: x.clone() }, shares).0;
        for ends in corners.clone().windows(2) {
            for (a, b) in gaps(&ends[0]).into_iter().zip(gaps(&ends[1])) {
                if a.sign() != b.sign() {
                    corners.push(&ends[0] + (&ends[1] - &ends[0]) * &a / (&a - b));
                }
            }
        }
        corners.sort();
        corners.dedup();
        corners
    }

    /// G*(t) and the whole optimal set, in the solver's order.
    pub(crate) fn solve(&self, t: &Rational) -> (Rational, Vec<Place>) {
        let shares = self.shares(t);
        let profile = |edge| -> Vec<(Rational, Rational)> {
            let value =
                |x: &Rational| self.value_for(&Site::OnEdge { edge, offset: x.clone() }, &shares);
            self.corners(edge, &shares).into_iter().map(|x| (value(&x), x)).collect()
        };
        let profiles: Vec<_> = (0..self.instance.edges().len()).map(profile).collect();
        let least =
            profiles.iter().flatten().map(|(value, _)| value).min().cloned().unwrap_or_default();
        let mut vertices: Vec<usize> = (0..self.matrix.len()).collect();
        vertices.retain(|&vertex| self.value_for(&Site::Vertex(vertex), &shares) == least);
        let mut segments = Vec::new();
        for (index, (profile, edge)) in profiles.iter().zip(self.instance.edges()).enumerate() {
            for run in profile.chunk_by(|a, b| a.0 == b.0).filter(|run| run[0].0 == least) {
                let (start, end) = (&run[0].1, &run[run.len() - 1].1);
                if !end.is_zero() && *start != edge.length {
                    vertices.retain(|&v| {
                        !(v == edge.from && start.is_zero() || v == edge.to && *end == edge.length)
                    });
                    segments.push(Place::Segment {
                        edge: index,
                        start: start.into(),
                        end: end.into(),
                    });
                }
            }
        }
        (least, vertices.into_iter().map(Place::Vertex).chain(segments).collect())
    }
}
