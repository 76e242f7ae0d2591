//! Finds the one route along a curve that passes some waypoints in order. In go the waypoints, which may miss the curve
//! a little; out come the portions of branches that the route covers, or an error that says how to make it unambiguous.

use super::{Decomposition, Portion};
use crate::error::{Error, Result, Short};
use crate::exact::Effort;
use crate::math::{Bounds, Point, distance};

/// A point of a branch is a candidate for a waypoint if it is at most this many times as far away as the nearest one.
/// Less would lose the right branch where two run close; more admits routes that nobody meant.
const CANDIDATE_RATIO: f64 = 16.0;
/// The most by which a waypoint may miss the curve, as a fraction of the route's length. It lets typed coordinates of
/// three digits pass, and refuses a point that is simply wrong.
const MAX_MISS_FRACTION: f64 = 1e-2;

/// A point of a branch that a waypoint may stand for.
#[derive(Clone, Copy)]
struct Candidate {
    branch: usize,
    point: Point,
    miss: f64,
}

/// Branches that follow each other with no choice between them, each forward or not.
#[derive(Clone)]
struct Chain {
    steps: Vec<(usize, bool)>,
    is_closed: bool,
}

/// A way along one chain, and the sum of the distances by which it misses the waypoints.
struct Route {
    chain: usize,
    portions: Vec<Portion>,
    miss: f64,
}

fn named(point: Point) -> String {
    format!("({}, {})", point.x, point.y)
}

impl Decomposition {
    /// Gives the route from the first waypoint to the last. It passes a point where branches meet only if that is a
    /// waypoint.
    pub(crate) fn route(&self, waypoints: &[Point], effort: &Effort) -> Result<Vec<Portion>> {
        let Some(bounds) = Bounds::of(waypoints.iter().copied()) else { return Ok(Vec::new()) };
        let slack = 1e-6 * bounds.diagonal() + 16.0 * f64::EPSILON * bounds.largest_coordinate();
        let (chains, mut portions) = (self.chains(), Vec::new());
        let (mut first, mut run) = (0, Vec::new());
        for (index, &point) in waypoints.iter().enumerate() {
            let mut candidates = self.candidates(point, slack, effort)?;
            let nearest = candidates.first().map_or(f64::INFINITY, |candidate| candidate.miss);
            let radius = (CANDIDATE_RATIO * nearest).min(MAX_MISS_FRACTION * bounds.diagonal())
                + 16.0 * f64::EPSILON * point.coords.amax();
            let is_inner = 0 < index && index + 1 < waypoints.len();
            let nodes = self
                .nodes
                .iter()
                .filter(|node| is_inner && node.kinds.singular && distance(node.point, point) <= radius);
            let node = nodes.min_by(|a, b| distance(a.point, point).total_cmp(&distance(b.point, point)));
            if let Some(node) = node {
                candidates = self.candidates(node.point, 0.0, effort)?;
            }
            run.push(candidates.clone());
            if index > 0 && (node.is_some() || !is_inner) {
                portions.extend(self.only_route(&chains, &run, [waypoints[first], point], slack, effort)?);
                (first, run) = (index, vec![candidates]);
            }
        }
        Ok(portions)
    }

    /// The candidates for a waypoint, the nearest first.
    fn candidates(&self, target: Point, slack: f64, effort: &Effort) -> Result<Vec<Candidate>> {
        let mut nearby: Vec<_> =
            self.branches.iter().map(|branch| distance(branch.confine(target), target)).zip(0..).collect();
        nearby.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut candidates, mut radius) = (Vec::new(), f64::MAX);
        for (least, branch) in nearby {
            if least <= radius {
                let point = self.project(&self.branches[branch], target, effort)?;
                candidates.push(Candidate { branch, point, miss: distance(point, target) });
                radius = radius.min(CANDIDATE_RATIO * distance(point, target) + slack);
            }
        }
        candidates.retain(|candidate| candidate.miss <= radius);
        candidates.sort_by(|a, b| a.miss.total_cmp(&b.miss));
        Ok(candidates)
    }

    /// Links the branches into maximal chains through the nodes of degree two.
    fn chains(&self) -> Vec<Chain> {
        let mut around = vec![Vec::new(); self.nodes.len()];
        for (index, branch) in self.branches.iter().enumerate() {
            (0..2)
                .filter_map(|end| Some((branch.nodes[end]?, end)))
                .for_each(|(node, end)| around[node].push((index, end == 0)));
        }
        let next =
            |&(branch, forward): &(usize, bool)| match around[self.branches[branch].nodes[usize::from(forward)]?][..] {
                [a, b] => Some(if a == (branch, !forward) { b } else { a }),
                _ => None,
            };
        let (mut chains, mut is_used) = (Vec::new(), vec![false; self.branches.len()]);
        for seed in 0..self.branches.len() {
            let walk = |first: (usize, bool)| {
                std::iter::successors(Some(first), move |step| next(step).filter(|&step| step != first))
            };
            if !is_used[seed] {
                let (last, forward) = walk((seed, false)).last().unwrap_or((seed, false));
                let steps: Vec<_> = walk((last, !forward)).collect();
                steps.iter().for_each(|step| is_used[step.0] = true);
                chains.push(Chain { is_closed: steps.last().and_then(next).is_some(), steps });
            }
        }
        chains
    }

    /// Gives the route that fits the candidates of a run of waypoints best. It fails if another fits nearly as well.
    fn only_route(
        &self,
        chains: &[Chain],
        run: &[Vec<Candidate>],
        ends: [Point; 2],
        slack: f64,
        effort: &Effort,
    ) -> Result<Vec<Portion>> {
        let mut routes = Vec::new();
        for (index, chain) in chains.iter().enumerate() {
            let back = Chain {
                steps: chain.steps.iter().rev().map(|&(branch, forward)| (branch, !forward)).collect(),
                ..*chain
            };
            for chain in [chain, &back] {
                let all = run[0].iter().filter_map(|start| self.follow(chain, start, &run[1..]));
                routes.extend(all.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(portions, miss)| Route {
                    chain: index,
                    portions,
                    miss,
                }));
            }
        }
        routes.sort_by(|a, b| a.miss.total_cmp(&b.miss));
        let [from, to] = ends.map(named);
        let length =
            |portions: &[Portion]| portions.iter().map(|portion| distance(portion.ends[0], portion.ends[1])).sum();
        let size = routes.first().map_or(distance(ends[0], ends[1]), |best| length(&best.portions));
        for (candidates, point) in [(&run[0], &from), (&run[run.len() - 1], &to)] {
            match candidates.first().map(|candidate| candidate.miss) {
                None => return Err(Error::argument("the polynomial's curve has no real branch")),
                Some(miss) if miss > MAX_MISS_FRACTION * size + slack => {
                    return Err(Error::argument(format!(
                        "{point} is not on the curve, but about {} away",
                        Short(miss)
                    )));
                }
                _ => {}
            }
        }
        let Some((best, others)) = routes.split_first() else {
            return Err(Error::argument(format!(
                "no branch leads from {from} to {to}: put `via` in order, and list in it each point on the way where branches meet"
            )));
        };
        for other in others.iter().take_while(|other| other.miss <= 1.5 * best.miss + 1e-9 * slack) {
            if other.chain == best.chain || !self.run_together(&best.portions, &other.portions, slack, effort)? {
                return Err(Error::argument(format!(
                    "more than one branch leads from {from} to {to}: add to `via` a point near the one that you mean, or two in order if it is closed"
                )));
            }
        }
        Ok(best.portions.clone())
    }

    /// Walks a chain from `start`, taking for each later waypoint its nearest candidate ahead. Gives the portions
    /// covered, and the sum of the misses.
    fn follow(&self, chain: &Chain, start: &Candidate, later: &[Vec<Candidate>]) -> Option<(Vec<Portion>, f64)> {
        let position = |candidate: &Candidate| {
            let step = chain.steps.iter().position(|step| step.0 == candidate.branch)?;
            let along = self.branches[candidate.branch].diagonal().dot(&(candidate.point - start.point));
            Some((step, if chain.steps[step].1 { along } else { -along }))
        };
        let first = position(start)?;
        let (mut here, mut last, mut miss) = (first, start, start.miss);
        for (index, candidates) in later.iter().enumerate() {
            let ahead = candidates.iter().filter_map(|candidate| {
                let at = position(candidate)?;
                let wraps = chain.is_closed && (at < first || (at == first && index + 1 == later.len()));
                Some(((at.0 + if wraps { chain.steps.len() } else { 0 }, at.1), candidate))
                    .filter(|(at, _)| *at >= here)
            });
            (here, last) = ahead.min_by(|a, b| a.1.miss.total_cmp(&b.1.miss).then(a.0.0.cmp(&b.0.0)))?;
            miss += last.miss;
        }
        let portion = |step: usize| {
            let (branch, forward) = chain.steps[step % chain.steps.len()];
            let mut ends = self.branches[branch].ends;
            for (_, end, point) in [(first.0, !forward, start.point), (here.0, forward, last.point)]
                .into_iter()
                .filter(|cut| cut.0 == step)
            {
                ends[usize::from(end)] = point;
            }
            (self.branches[branch].diagonal().dot(&(ends[1] - ends[0])) > 0.0)
                .then(|| self.portion(branch, ends, forward))
        };
        let portions: Vec<Portion> = (first.0..=here.0).filter_map(portion).collect();
        let is_in_range = portions.iter().flat_map(|portion| portion.ends).all(|end| crate::math::checked(end).is_ok());
        (is_in_range && !portions.is_empty()).then_some((portions, miss))
    }

    /// Whether the middle of each portion of one route lies on the other, so that the choice between them does not
    /// matter.
    fn run_together(&self, way: &[Portion], other: &[Portion], slack: f64, effort: &Effort) -> Result<bool> {
        for Portion { branch, ends, .. } in way {
            let middle = self.project(&self.branches[*branch], ends[0] + (ends[1] - ends[0]) / 2.0, effort)?;
            let candidates = self.candidates(middle, slack, effort)?;
            let rounding = 64.0 * f64::EPSILON * middle.coords.amax() + 1e-8 * slack;
            if !candidates.iter().any(|candidate| {
                candidate.miss <= rounding && other.iter().any(|portion| portion.branch == candidate.branch)
            }) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
