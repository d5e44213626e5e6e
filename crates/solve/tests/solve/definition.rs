//! The problem straight from its definition, with none of the solver's code.

use equiloc_exact::Rational;
use equiloc_solve::{Instance, Measure, Objective, Place, Site};

pub(crate) struct Definition<'a> {
    instance: &'a Instance,
    objective: Objective,
    matrix: Vec<Vec<Rational>>,
}

fn dot(shares: &[Rational], values: &[Rational]) -> Rational {
    shares.iter().zip(values).map(|(share, value)| share * value).sum()
}

fn shares(instance: &Instance, t: &Rational) -> Vec<Rational> {
    let weights = instance.weights_at(t).unwrap();
    let total: Rational = weights.iter().sum();
    weights.iter().map(|weight| weight / &total).collect()
}

/// M and F, from the distance of each vertex.
pub(crate) fn mean_and_measure(
    instance: &Instance,
    measure: &Measure,
    distances: Vec<Rational>,
    t: &Rational,
) -> [Rational; 2] {
    let shares = shares(instance, t);
    let mean = dot(&shares, &distances);
    let average = |of: &dyn Fn(&Rational) -> Rational| {
        dot(&shares, &distances.iter().map(of).collect::<Vec<_>>())
    };
    let clients = distances.iter().zip(instance.vertices());
    let clients = clients.filter(|(_, v)| v.weights.iter().any(|w| !w.is_zero())).map(|c| c.0);
    let value = match measure {
        Measure::Mad => average(&|d| (d - &mean).abs()),
        Measure::Centre => clients.max().unwrap().clone(),
        Measure::Range => clients.clone().max().unwrap() - clients.min().unwrap(),
        Measure::MeanDifference => average(&|d| average(&|other| (d - other).abs())),
        Measure::Variance => average(&|d| (d - &mean) * (d - &mean)),
        Measure::Cvar(share) => {
            let mut order: Vec<_> = distances.iter().zip(&shares).collect();
            order.sort();
            let (mut left, mut sum) = (share.clone(), Rational::zero());
            for (distance, own) in order.into_iter().rev() {
                let taken = own.min(&left).clone();
                sum += &taken * distance;
                left -= taken;
            }
            sum / share
        }
        Measure::Uncovered(within) => average(&|d| i32::from(d > within).into()),
        other => panic!("{other:?} needs a definition"),
    };
    [mean, value]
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
        Self { instance, objective: objective.clone(), matrix }
    }

    fn cap(&self, vertex: usize) -> Option<&Rational> {
        self.instance.existing().iter().map(|&facility| &self.matrix[facility][vertex]).min()
    }

    fn to_new_facility(&self, site: &Site) -> Vec<Rational> {
        match site {
            Site::Vertex(vertex) => self.matrix[*vertex].clone(),
            Site::OnEdge { edge, offset } => {
                let edge = &self.instance.edges()[*edge];
                let pairs = self.matrix[edge.from].iter().zip(&self.matrix[edge.to]);
                pairs.map(|(near, far)| (near + offset).min(far + &edge.length - offset)).collect()
            }
        }
    }

    /// To the nearest facility.
    pub(crate) fn distances(&self, site: &Site) -> Vec<Rational> {
        let nearest = |(vertex, new): (usize, Rational)| match self.cap(vertex) {
            Some(old) => new.min(old.clone()),
            None => new,
        };
        self.to_new_facility(site).into_iter().enumerate().map(nearest).collect()
    }

    pub(crate) fn served(&self, site: &Site, t: &Rational) -> Rational {
        let clients =
            self.to_new_facility(site).into_iter().zip(shares(self.instance, t)).enumerate();
        clients
            .filter(|(v, (new, _))| self.cap(*v).is_none_or(|old| new < old))
            .map(|c| c.1.1)
            .sum()
    }

    /// M and F.
    pub(crate) fn pair(&self, measure: &Measure, site: &Site, t: &Rational) -> [Rational; 2] {
        mean_and_measure(self.instance, measure, self.distances(site), t)
    }

    pub(crate) fn value(&self, site: &Site, t: &Rational) -> Rational {
        let ([mean, measure], (a, b)) =
            (self.pair(self.objective.measure(), site, t), self.objective.factors());
        a * mean + b * measure
    }

    /// Offsets between which G is linear, or for the variance monotone: ends, turns, and where a
    /// distance equals another or the mean.
    pub(crate) fn corners(&self, index: usize, t: &Rational) -> Vec<Rational> {
        let edge = &self.instance.edges()[index];
        let site = |x: &Rational| Site::OnEdge { edge: index, offset: x.clone() };
        let mut corners = vec![Rational::zero(), edge.length.clone()];
        for (v, (near, far)) in self.matrix[edge.from].iter().zip(&self.matrix[edge.to]).enumerate()
        {
            corners.push((far - near).midpoint(&edge.length));
            corners.extend(self.cap(v).iter().flat_map(|&c| [c - near, far + &edge.length - c]));
        }
        corners.retain(|x| x.sign().is_ge() && *x <= edge.length);
        corners.sort();
        corners.dedup();
        let differences = |x: &Rational| -> Vec<Rational> {
            let distances = self.distances(&site(x));
            let mean = [dot(&shares(self.instance, t), &distances)];
            let levels =
                if *self.objective.measure() == Measure::Mad { &mean } else { &distances[..] };
            distances.iter().flat_map(|d| levels.iter().map(move |level| d - level)).collect()
        };
        for ends in corners.clone().windows(2) {
            let at = |part: Rational| &ends[0] + (&ends[1] - &ends[0]) * part;
            if *self.objective.measure() == Measure::Variance {
                let [a, b, c] = [0, 1, 2].map(|k| self.value(&site(&at(Rational::new(k, 2))), t));
                let bend = &a - &b - &b + &c;
                let lowest =
                    (!bend.is_zero()).then(|| (&bend + &bend + a - c) / bend / Rational::from(4));
                corners.extend(lowest.map(at).filter(|x| ends[0] < *x && *x < ends[1]));
                continue;
            }
            for (a, b) in differences(&ends[0]).into_iter().zip(differences(&ends[1])) {
                corners.extend((a.sign() != b.sign()).then(|| at(&a / (&a - b))));
            }
        }
        corners.sort();
        corners.dedup();
        corners
    }

    pub(crate) fn allowed_edges(&self) -> Vec<usize> {
        let all = || (0..self.instance.edges().len()).collect();
        self.instance.candidates().map_or_else(all, |candidates| candidates.edges.clone())
    }

    /// G*(t) and the whole optimal set, in the solver's order.
    pub(crate) fn solve(&self, t: &Rational) -> (Rational, Vec<Place>) {
        let profile = |&edge: &usize| -> (usize, Vec<(Rational, Rational)>) {
            let value = |x: &Rational| self.value(&Site::OnEdge { edge, offset: x.clone() }, t);
            (edge, self.corners(edge, t).into_iter().map(|x| (value(&x), x)).collect())
        };
        let profiles: Vec<_> = self.allowed_edges().iter().map(profile).collect();
        let mut vertices = self.instance.allowed_vertices();
        let at_vertex = |&vertex: &usize| self.value(&Site::Vertex(vertex), t);
        let on_edges = profiles.iter().flat_map(|(_, profile)| profile).map(|pair| pair.0.clone());
        let least = vertices.iter().map(at_vertex).chain(on_edges).min().unwrap();
        vertices.retain(|vertex| at_vertex(vertex) == least);
        let mut segments = Vec::new();
        for (index, profile) in profiles {
            let edge = &self.instance.edges()[index];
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
