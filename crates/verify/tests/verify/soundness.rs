//! Pushes each rule to the strongest bound that it accepts, and holds that against the definition.

use equiloc_verify::rules::{Anchor, Ball, Cell, EveryTime, Evidence, Goal, Network};
use equiloc_verify::rules::{Scenario, SomeTime, View};
use equiloc_verify::{
    Certificate, Criterion, Edge, Instance, Number, Objective, Proof, Site, Vertex,
};
use num_rational::{BigRational, Ratio};
use num_traits::Signed;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Small = Ratio<i128>;

/// Parts of an edge or a span are multiples of one over this.
const GRID: i128 = 12;

/// An instance on the times 0 and 1, with the objective aM + bF.
#[derive(Clone, Debug)]
struct Case {
    weights: Vec<[i128; 2]>,
    edges: Vec<(usize, usize, Small)>,
    factors: (i128, Small),
}

/// An edge, and a number of grid steps along it.
type Point = (usize, i128);

fn part(steps: i128) -> Small {
    Small::new(steps, GRID)
}

fn big(value: Small) -> BigRational {
    BigRational::new((*value.numer()).into(), (*value.denom()).into())
}

fn number(value: Small) -> Number {
    big(value).into()
}

impl Case {
    fn instance(&self) -> Instance {
        let vertex = |(id, weights): (usize, &[i128; 2])| Vertex {
            id: id.to_string(),
            weights: weights.map(|weight| big(weight.into())).into(),
        };
        let vertices: Vec<_> = self.weights.iter().enumerate().map(vertex).collect();
        let edges: Vec<_> =
            self.edges.iter().map(|&(from, to, l)| Edge { from, to, length: big(l) }).collect();
        Instance::new(&[big(0.into()), big(1.into())], &vertices, &edges).unwrap()
    }

    fn objective(&self) -> Objective {
        match self.factors {
            (0, _) => Objective::Mad,
            (_, lambda) if lambda == 0.into() => Objective::Median,
            (_, lambda) => Objective::Mixed(number(lambda)),
        }
    }

    fn site(&self, (edge, steps): Point) -> Site {
        let edge = edge % self.edges.len();
        Site::OnEdge { edge, offset: number(self.edges[edge].2 * part(steps)) }
    }

    /// By relaxing every edge until nothing can change.
    fn distances(&self, (edge, steps): Point) -> Vec<Small> {
        let (from, to, length) = self.edges[edge % self.edges.len()];
        let mut d = vec![Small::from(1000); self.weights.len()];
        d[from] = length * part(steps);
        d[to] = d[to].min(length * part(GRID - steps));
        for &(a, b, length) in self.edges.iter().cycle().take(d.len() * self.edges.len()) {
            (d[a], d[b]) = (d[a].min(d[b] + length), d[b].min(d[a] + length));
        }
        d
    }

    fn value(&self, point: Point, time: i128) -> Small {
        let weights = || self.weights.iter().map(|w| w[0] * (GRID - time) + w[1] * time);
        let mean = |values: &[Small]| {
            values.iter().zip(weights()).map(|(x, w)| x * w).sum::<Small>()
                / weights().sum::<i128>()
        };
        let distances = self.distances(point);
        let m = mean(&distances);
        let deviations: Vec<_> = distances.iter().map(|d| (d - m).abs()).collect();
        m * self.factors.0 + mean(&deviations) * self.factors.1
    }

    fn points_within(&self, centre: usize, radius: Small) -> impl Iterator<Item = Point> {
        let points = (0..self.edges.len()).flat_map(|edge| (0..=GRID).map(move |x| (edge, x)));
        points.filter(move |&point| self.distances(point)[centre] <= radius)
    }
}

fn cases() -> impl Strategy<Value = Case> {
    let factors = prop::sample::select(vec![(0, 2), (0, 2), (1, 0), (1, 1), (1, 5)]);
    let links = vec((0..9usize, 0..9usize, 1..12i128), 8);
    (vec([0..5i128, 0..5i128], 2..6), links, 0..4usize, factors).prop_map(
        |(mut weights, links, extra, (a, b))| {
            let n = weights.len();
            weights[0][0] += 1;
            weights[1][1] += 1;
            let edges = links.iter().zip(1..n + extra).map(|(&(a, b, length), k)| {
                let (from, to) = if k < n { (a % k, k) } else { (a % n, b % n) };
                (from, to, Small::new(length, 2))
            });
            Case { weights, edges: edges.collect(), factors: (a, Small::new(b, 2)) }
        },
    )
}

fn steps() -> impl Strategy<Value = i128> {
    0..=GRID
}

fn points() -> impl Strategy<Value = Point> {
    (0..9usize, steps())
}

fn intervals() -> impl Strategy<Value = [i128; 2]> {
    [steps(), steps()].prop_map(|[a, b]| [a.min(b), a.max(b)])
}

/// An accepted bound, as near to `strong` as halving gets from `weak`. Pairs may accept none.
fn strongest(weak: i128, strong: i128, accepts: impl Fn(&Number) -> bool) -> Option<Small> {
    let (mut weak, mut strong, mut best) = (Small::from(weak), Small::from(strong), None);
    for _ in 0..20 {
        let middle = (weak + strong) / 2;
        if accepts(&number(middle)) {
            (weak, best) = (middle, Some(middle));
        } else {
            strong = middle;
        }
    }
    best
}

fn rule_holds<G: Goal>(
    goal: &G,
    edge: usize,
    anchors: &[Anchor<G::When>],
    sides: [[i128; 2]; 2],
) -> bool {
    let view = View::of_edge(goal.network(), edge);
    let [stretch, range] = sides.map(|ends| ends.map(|end| number(part(end))));
    let cell = Cell { stretch: stretch.each_ref(), range: range.each_ref() };
    match anchors {
        [first, second] => goal.pair_holds(&view, [first, second], cell),
        _ => goal.form_holds(&view, &anchors[0], cell),
    }
}

#[test]
fn a_ball_allows_for_mean_and_deviation_falling_together() {
    // From the lighter end, M falls with slope 1/2 and F with slope 3/4.
    let edges = vec![(0, 1, GRID.into())];
    let case = Case { weights: vec![[1, 1], [3, 3]], edges, factors: (1, 1.into()) };
    let instance = case.instance();
    let network = Network::new(&instance, &case.objective()).unwrap();
    let lower = strongest(-128, 128, |lower| {
        let mut goal = SomeTime::new(&network, &Criterion::Minmax, lower);
        goal.add(&Scenario { t: 0.into(), rival: None }).unwrap();
        goal.ball_holds(
            &View::of_vertex(&network, 0),
            &Ball { centre: 0, radius: 3.into(), when: 0 },
        )
    });
    assert!(lower.unwrap() <= case.value((0, 3), 0));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_form_is_concave_and_touches_the_objective_from_below(
        case in cases(), (edge, anchor) in points(), t in steps(),
    ) {
        let (instance, edge, zero) = (case.instance(), edge % case.edges.len(), 0.into());
        let network = Network::new(&instance, &case.objective()).unwrap();
        let mut goal = SomeTime::new(&network, &Criterion::Minmax, &zero);
        goal.add(&Scenario { t: number(part(t)), rival: None }).unwrap();
        let places: [Number; GRID as usize + 1] = std::array::from_fn(|x| number(part(x as i128)));
        let (view, named) = (View::of_edge(&network, edge), Anchor(number(part(anchor)), 0));
        let form = goal.slack_at(&view, &named, places.each_ref()).unwrap();
        prop_assert_eq!(&form[anchor as usize], &number(case.value((edge, anchor), t)));
        prop_assert!(form.iter().zip(0..).all(|(y, x)| *y <= number(case.value((edge, x), t))));
        prop_assert!(form.windows(3).all(|y| &y[0] + &y[2] <= &y[1] + &y[1]));
    }

    #[test]
    fn rules_for_every_time_are_sound(
        case in cases(), site in points(), edge in 0..9usize,
        stretch in intervals(), range in intervals(), anchors in vec([steps(), steps()], 1..3),
    ) {
        let (instance, edge) = (case.instance(), edge % case.edges.len());
        let network = Network::new(&instance, &case.objective()).unwrap();
        let anchor = |&[x, u]: &[i128; 2]| Anchor(number(part(x)), number(part(u)));
        let anchors: Vec<_> = anchors.iter().map(anchor).collect();
        let upper = strongest(128, -128, |upper| {
            let goal = EveryTime::new(&network, 0, &case.site(site), upper).unwrap();
            rule_holds(&goal, edge, &anchors, [stretch, range])
        });
        prop_assert!(upper.is_some() || anchors.len() == 2);
        for (x, u) in (stretch[0]..=stretch[1]).flat_map(|x| (range[0]..=range[1]).map(move |u| (x, u))) {
            prop_assert!(upper.is_none_or(|up| case.value(site, u) - case.value((edge, x), u) <= up));
        }
    }

    #[test]
    fn rules_for_some_time_are_sound(
        case in cases(), edge in 0..9usize, stretch in intervals(),
        forms in vec((steps(), steps(), points()), 1..3),
    ) {
        let (instance, edge) = (case.instance(), edge % case.edges.len());
        let network = Network::new(&instance, &case.objective()).unwrap();
        let anchors: Vec<_> = forms.iter().zip(0..).map(|(f, k)| Anchor(number(part(f.0)), k)).collect();
        let lower = strongest(-128, 128, |lower| {
            let mut goal = SomeTime::new(&network, &Criterion::Regret, lower);
            for &(_, t, rival) in &forms {
                goal.add(&Scenario { t: number(part(t)), rival: Some(case.site(rival)) }).unwrap();
            }
            rule_holds(&goal, edge, &anchors, [stretch, [0, GRID]])
        });
        prop_assert!(lower.is_some() || anchors.len() == 2);
        for x in stretch[0]..=stretch[1] {
            let losses = forms.iter().map(|&(_, t, rival)| case.value((edge, x), t) - case.value(rival, t));
            prop_assert!(lower <= losses.max());
        }
    }

    #[test]
    fn balls_are_sound(
        case in cases(), site in points(), centre in 0..2usize, radius in 0..30i128, u in steps(),
    ) {
        let (instance, radius) = (case.instance(), Small::new(radius, 10));
        let network = Network::new(&instance, &case.objective()).unwrap();
        let ball = Ball { centre, radius: number(radius), when: number(part(u)) };
        let upper = strongest(128, -128, |upper| {
            let goal = EveryTime::new(&network, 0, &case.site(site), upper).unwrap();
            goal.ball_holds(&View::of_vertex(&network, centre), &ball)
        });
        for point in case.points_within(centre, radius) {
            for u in (0..=GRID).step_by(3) {
                prop_assert!(case.value(site, u) - case.value(point, u) <= upper.unwrap());
            }
        }
    }

    #[test]
    fn the_value_of_a_site_is_bounded_tightly(case in cases(), site in points(), t in steps()) {
        let instance = case.instance();
        let accepts = |criterion: &Criterion, upper: &Number| {
            let bounds = [0.into(), upper.clone()];
            let proof = Proof::new(criterion.clone(), bounds, case.site(site), Evidence::default());
            Certificate::new(&instance, case.objective(), vec![proof]).verify(&instance).is_ok()
        };
        let (at, value) = (Criterion::Static(number(part(t))), case.value(site, t));
        prop_assert!(accepts(&at, &number(value)));
        prop_assert!(!accepts(&at, &number(value - Small::new(1, 1 << 60))));

        let worst = (0..=GRID).map(|t| case.value(site, t)).max().unwrap();
        let upper = strongest(128, -128, |upper| accepts(&Criterion::Minmax, upper)).unwrap();
        prop_assert!(worst <= upper && upper <= worst * Small::new(5, 4) + Small::new(1, 100));
    }
}
