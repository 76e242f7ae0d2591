//! The crossings in their order along each contour. From each station an *arc* leads to the next.

use super::crossings::Crossing;
use super::edges::Edges;
use super::{Attempt, Stop, require};
use crate::math::Point;
use crate::workspace::{Scratch, reusable};

/// Two edges stay within the band of each other for this many bands over the sine of their angle, curvature allowed for.
const STAY: f64 = 2.5;
const NO_CROSSING: u32 = u32::MAX;

/// A place on a contour. Each contour also has one at its start and one at its end.
#[derive(Clone, Copy)]
pub(crate) struct Station {
    pub point: Point,
    /// Of its edge's carrier.
    pub parameter: f64,
    pub edge: u32,
    /// The station at the same point: on the other edge of a crossing, or at the other end of the contour.
    pub(super) twin: u32,
    crossing: u32,
    /// The other edge comes from the right.
    pub(super) is_crossed_leftwards: bool,
    /// 1 if its arc has material on its left alone, −1 if on its right alone, and otherwise 0.
    pub(super) flow: i8,
}

reusable!(Station);

pub(crate) struct Stations {
    pub all: Scratch<Station>,
    pub crossings: Scratch<Crossing>,
    /// For each edge, where the stations on it start; and where the last one's end.
    pub(super) starts: Scratch<u32>,
}

impl Station {
    #[inline]
    pub fn is_crossing(&self) -> bool {
        self.crossing != NO_CROSSING
    }
}

impl Stations {
    pub(super) fn new(edges: &mut Edges, crossings: Scratch<Crossing>) -> Attempt<Self> {
        let mut starts = Scratch::filled(0_u32, edges.all.len() + 2);
        let limits = || edges.contours.iter().map(|contour| [contour.range.start as u32, contour.range.end as u32 - 1]);
        limits()
            .chain(crossings.iter().map(|crossing| crossing.edges))
            .flatten()
            .for_each(|edge| starts[edge as usize + 2] += 1);
        (2..starts.len()).for_each(|edge| starts[edge] += starts[edge - 1]);
        let blank = Station {
            point: Point::origin(),
            parameter: 0.0,
            edge: 0,
            twin: 0,
            crossing: NO_CROSSING,
            is_crossed_leftwards: false,
            flow: 0,
        };
        let mut all = Scratch::filled(blank, starts[starts.len() - 1] as usize);
        let mut add = |station: Station| {
            all[starts[station.edge as usize + 1] as usize] = station;
            starts[station.edge as usize + 1] += 1;
        };
        for [first, last] in limits() {
            let point = edges.all[first as usize].ends[0];
            add(Station { point, parameter: f64::NEG_INFINITY, edge: first, ..blank });
            add(Station { point, parameter: f64::INFINITY, edge: last, ..blank });
        }
        for (&Crossing { point, edges, parameters, sine, .. }, crossing) in crossings.iter().zip(0..) {
            for side in 0..2 {
                let is_crossed_leftwards = (sine > 0.0) == (side == 0);
                add(Station {
                    point,
                    parameter: parameters[side],
                    edge: edges[side],
                    crossing,
                    is_crossed_leftwards,
                    ..blank
                });
            }
        }
        starts.pop();
        let mut stations = Self { all, crossings, starts };
        for edge in 0..edges.all.len() {
            if stations.starts[edge] < stations.starts[edge + 1] {
                stations.order(edge, edges)?;
            }
        }
        stations.pair_up();
        Ok(stations)
    }

    /// Sorts the stations of an edge. The stretch in which it stays near another edge must hold no vertex and no other
    /// such stretch: then no third edge is near a crossing, and the order is beyond doubt.
    #[inline]
    fn order(&mut self, edge: usize, edges: &mut Edges) -> Attempt<()> {
        let own = &mut self.all[self.starts[edge] as usize..self.starts[edge + 1] as usize];
        if own.len() > 1 {
            own.sort_unstable_by(|a, b| a.parameter.total_cmp(&b.parameter));
        }
        let [from, to] = edges.all[edge].ends;
        let (mut last, mut stay, mut widest) = (from, 0.0, f64::INFINITY);
        let stays = own.iter().filter(|station| station.is_crossing());
        for (point, own) in stays
            .map(|station| (station.point, STAY / self.crossings[station.crossing as usize].sine.abs()))
            .chain([(to, 0.0)])
        {
            widest = widest.min((point - last).amax() / (stay + own));
            (last, stay) = (point, own);
        }
        if widest > edges.tolerance.band {
            return Ok(());
        }
        require(widest > edges.narrow.ok_or(Stop::NotPlain)?.band)?;
        edges.note_close_calls([edge as u32])
    }

    fn pair_up(&mut self) {
        let (mut firsts, mut start) = (Scratch::filled(u32::MAX, self.crossings.len()), u32::MAX);
        for index in 0..self.all.len() as u32 {
            let first = firsts.get_mut(self.all[index as usize].crossing as usize).unwrap_or(&mut start);
            match std::mem::replace(first, u32::MAX) {
                u32::MAX => *first = index,
                twin => (self.all[index as usize].twin, self.all[twin as usize].twin) = (twin, index),
            }
        }
    }

    /// How far a station's point is from the curves through it.
    #[inline]
    pub fn radius(&self, station: &Station) -> f64 {
        self.crossings.get(station.crossing as usize).map_or(0.0, |crossing| crossing.radius)
    }

    /// The arcs on an edge, each with its ends there.
    #[inline]
    pub(super) fn arcs_on(&self, edges: &Edges, edge: usize) -> impl Iterator<Item = (usize, [Point; 2])> {
        let (first, end, [from, to]) =
            (self.starts[edge] as usize, self.starts[edge + 1] as usize, edges.all[edge].ends);
        let point = move |station: usize, otherwise: Point| {
            if (first..end).contains(&station) { self.all[station].point } else { otherwise }
        };
        (first.saturating_sub(1)..end).map(move |arc| (arc, [point(arc, from), point(arc + 1, to)]))
    }
}
