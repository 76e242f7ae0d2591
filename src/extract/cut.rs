//! Cuts the output edges along half-edges of the map out of the input curves.
//!
//! Each comes from one input curve, starts and ends on the very points of its vertices, and names all that runs along it.

use super::rejoin::{Run, Track};
use super::{Flags, Sink};
use crate::brep::Source;
use crate::curve::{Curve, Line};
use crate::input::Joints;
use crate::math::{Point, distance, distance_to_chord};
use crate::monotone::{CurveId, DirectedPiece};
use crate::planar::{HalfEdge, NodeId, PartnerId, PlanarMap, Role, Roles};

/// The pieces along a half-edge that are asked where a loop should start. A poor start costs one vertex at most, and
/// asking thousands of coincident curves would take quadratic time.
const SAMPLED_PIECES: usize = 16;

pub(crate) struct Cutter<'a> {
    pub map: &'a PlanarMap<'a>,
    pub roles: &'a Roles,
    pub keep_vertices: bool,
}

/// A track's curve, and the pieces by which it enters its half-edge and leaves it.
type Tag = (CurveId, [DirectedPiece; 2]);

/// An end of an output edge: a node, or a joint inside a chain.
#[derive(Clone, Copy)]
struct End {
    point: Point,
    node: NodeId,
}

impl Cutter<'_> {
    /// Whether the result must have a vertex at a node.
    #[inline]
    fn must_break(&self, node: NodeId) -> bool {
        self.roles.at(node) == Role::Junction || (self.keep_vertices && self.map.nodes[node].is_joint())
    }

    /// False if it is plain that no output edge goes on from one half-edge to the next.
    #[inline]
    pub fn may_go_on(&self, half: HalfEdge, next: HalfEdge) -> bool {
        let (map, pieces) = (self.map, &self.map.input.pieces);
        let is_shared = |half: HalfEdge| map.chains[half.chain()].partners != PartnerId::NONE;
        let [from, to] = [half.twin(), next].map(|half| pieces.curve_id(map.lead(half).piece));
        (from == to || is_shared(half) || is_shared(next)) && !self.must_break(map.origin(next))
    }

    /// The place in a closed loop at which its output edges should start. It is the start of the edge that is earliest in
    /// the input, or its end if it runs backwards, so a contour that comes through whole keeps its start.
    pub fn start_of(&self, ring: &[HalfEdge]) -> usize {
        let (map, count) = (self.map, ring.len());
        let earliest = (0..count).min_by_key(|&i| map.rank(ring[i])).unwrap_or(0);
        let is_forward = ring[earliest].is_forward();
        let places = (0..count).map(|i| if is_forward { earliest + count - i } else { earliest + 1 + i } % count);
        // Whether all of the first few curves along the half-edge before a place stop there.
        let breaks = |place: usize, asked: usize| {
            let (before, half) = (ring[(place + count - 1) % count], ring[place]);
            let goes_on = |from: DirectedPiece| {
                map.pieces(half).any(|to| map.leads_to(from.reversed(), Some(to), map.origin(half)))
            };
            !self.may_go_on(before, half) || !map.pieces(before.twin()).take(asked).any(goes_on)
        };
        let find = |asked: usize| places.clone().find(|&place| breaks(place, asked));
        find(SAMPLED_PIECES).or_else(|| find(1)).unwrap_or(earliest)
    }

    /// Whether a closed loop is one of the caller's contours, less any curves too small to keep, and nothing touches it.
    pub fn is_untouched(&self, ring: &[HalfEdge]) -> bool {
        let (map, pieces) = (self.map, &self.map.input.pieces);
        let contour = map.input.contour(pieces.curve_id(map.lead(ring[0]).piece));
        let follows = |(&before, &half): (&HalfEdge, &HalfEdge)| {
            let (node, [from, to]) = (map.origin(half), [before.twin(), half].map(|half| map.lead(half).piece));
            let disc = 2.0 * (map.nodes[node].radius + map.tolerance.rounding);
            let [from, to] = if half.is_forward() { [from, to] } else { [to, from] };
            self.roles.at(node) == Role::Simple
                && half.is_forward() == before.is_forward()
                && map.chains[half.chain()].partners == PartnerId::NONE
                && [from, to].iter().all(|piece| contour.pieces.contains(&piece.index()))
                && (from == to
                    || contour
                        .pieces_between(from, to)
                        .all(|it| distance(pieces.end(it), map.nodes[node].point) <= disc))
        };
        contour.joints == Joints::Closed && ring.iter().zip(ring.iter().cycle().skip(1)).all(follows)
    }

    /// Hands over the output edges along consecutive half-edges. No edge goes on beyond either end of the list.
    pub fn cut(&self, halves: &[HalfEdge], sink: &mut impl Sink) {
        let (map, pieces) = (self.map, &self.map.input.pieces);
        // The run that may go on, with its start and whether it is dirty.
        let mut open: Option<(Run<Tag>, End, bool)> = None;
        for (place, &half) in halves.iter().enumerate() {
            let (chain, is_forward) = (&map.chains[half.chain()], half.is_forward());
            let may_go_on = halves.get(place + 1).is_some_and(|&next| self.may_go_on(half, next));
            let (entry, exit) = (map.lead(half), map.lead(half.twin()).reversed());
            let (mut id, last) = (pieces.curve_id(entry.piece), pieces.curve_id(exit.piece));
            let (mut from, mut t) = (self.end(half), self.parameter(half, entry));
            loop {
                let following = CurveId::new(if is_forward { id.index() + 1 } else { id.index().wrapping_sub(1) });
                let (to, range) = if id == last {
                    (self.end(half.twin()), [t, self.parameter(half.twin(), exit.reversed())])
                } else {
                    // A joint lies where the later of its curves starts.
                    let point = pieces.curve(if is_forward { following } else { id }).start();
                    (End { point, node: NodeId::NONE }, [t, pieces.curve(id).limits()[usize::from(is_forward)]])
                };
                let (source, stays_open) = (map.input.source(id, range), id == last && may_go_on);
                if open.is_none() && !stays_open && chain.partners == PartnerId::NONE {
                    self.emit((source, id, is_forward), &[source], [from, to], chain.is_dirty, sink);
                } else {
                    let lead = Track { source, covers: true, tag: (id, [entry, exit]) };
                    let tracks =
                        || std::iter::once(lead).chain(map.pieces(half).skip(1).map(|it| self.track(half, it)));
                    let leads_to =
                        |a: &Track<Tag>, b: &Track<Tag>| map.leads_to(a.tag.1[1], Some(b.tag.1[0]), from.node);
                    if !open.as_mut().is_some_and(|(run, ..)| run.extend(tracks(), leads_to)) {
                        self.close(open.replace((Run::new(tracks()), from, false)), from, sink);
                    }
                    open.iter_mut().for_each(|(.., is_dirty)| *is_dirty |= chain.is_dirty || self.is_moved(from));
                    self.close(open.take_if(|_| !stays_open), to, sink);
                }
                if id == last {
                    break;
                }
                (id, from, t) = (following, to, pieces.curve(following).limits()[usize::from(!is_forward)]);
            }
        }
    }

    #[inline]
    fn end(&self, half: HalfEdge) -> End {
        let node = self.map.origin(half);
        End { point: self.map.nodes[node].point, node }
    }

    #[inline]
    fn radius(&self, end: End) -> f64 {
        end.node.some().map_or(0.0, |node| self.map.nodes[node].radius)
    }

    #[inline]
    fn is_moved(&self, end: End) -> bool {
        end.node.some().is_some_and(|node| self.map.nodes[node].is_moved(&self.map.tolerance))
    }

    #[inline]
    fn parameter(&self, half: HalfEdge, leaving: DirectedPiece) -> f64 {
        parameter(self.map, half, leaving)
    }

    fn track(&self, half: HalfEdge, partner: DirectedPiece) -> Track<Tag> {
        let id = self.map.input.pieces.curve_id(partner.piece);
        let range = [self.parameter(half, partner), self.parameter(half.twin(), partner.reversed())];
        Track { source: self.map.input.source(id, range), covers: true, tag: (id, [partner; 2]) }
    }

    /// Hands over the edge of a run, if there is one.
    fn close(&self, open: Option<(Run<Tag>, End, bool)>, to: End, sink: &mut impl Sink) {
        if let Some((run, from, is_dirty)) = &open
            && let Some((source, (id, [piece, _]))) = run.lead()
        {
            self.emit((source, id, piece.forward), run.sources(), [*from, to], *is_dirty, sink);
        }
    }

    /// Hands over a stretch of the curve `id`, taken forwards or not, as an edge between two ends.
    #[inline(always)]
    fn emit(
        &self,
        (Source { range, .. }, id, is_forward): (Source, CurveId, bool),
        sources: &[Source],
        [from, to]: [End; 2],
        is_dirty: bool,
        sink: &mut impl Sink,
    ) {
        let (original, is_moved) = (self.map.input.pieces.curve(id), self.is_moved(from) || self.is_moved(to));
        let role = from.node.some().map_or(Role::Simple, |node| self.roles.at(node));
        let (node, radius) = (from.node, self.radius(from));
        let mut flags = Flags { node, radius, role, is_dirty: is_dirty || is_moved, deviation: 0.0 };
        if let Curve::Line(_) = original {
            return sink.take(Line::between([from.point, to.point]), sources, flags);
        }
        // A spline may have to be clamped even if it is whole.
        let is_as_given = is_forward && range == [0.0, 1.0] && !is_moved && !original.is_general_spline();
        if is_as_given && from.point == original.start() && to.point == original.end() {
            return sink.take(original.clone(), sources, flags);
        }
        let mut curve = match is_forward {
            true => self.part(original, range, [from, to], &mut flags),
            false => self.part(original, [range[1], range[0]], [to, from], &mut flags),
        };
        if is_moved && from.point != to.point {
            flags.deviation = flags.deviation.max(self.straighten_if_cramped(&mut curve));
        }
        if !is_forward {
            curve = curve.reversed();
        }
        let is_whole = original.limits() == if is_forward { range } else { [range[1], range[0]] };
        flags.is_dirty |= !is_whole && curve.has_unstable_cuts(self.map.tolerance.noise());
        sink.take(curve, sources, flags);
    }

    /// A range of a curve, in the curve's direction, with its ends moved to `ends`.
    #[inline]
    fn part(&self, original: &Curve, range: [f64; 2], ends: [End; 2], flags: &mut Flags) -> Curve {
        let (points, tolerance) = ([ends[0].point, ends[1].point], &self.map.tolerance);
        let slips = |i: usize| {
            let room = self.radius(ends[i]) + tolerance.rounding + tolerance.noise();
            distance(original.point_at(range[i]), points[i]) > room
        };
        if matches!(original, Curve::Nurbs(_)) {
            flags.deviation = tolerance.speck();
        }
        if original.is_general_spline() && (slips(0) || slips(1)) {
            original.precise_part(range, points).unwrap_or_else(|| Line::between(points))
        } else if range[0] < range[1] {
            original.tidy_part(range, points, Some(tolerance))
        } else {
            // A detour to a vertex beside a curve covers no length of it.
            Line::between(points)
        }
    }

    /// Puts its chord in the place of a curl only a few bands across, and tells how far that moves it. Such a curl lies
    /// mostly inside its two vertices, where the sweep cannot vouch for it, and trimming it would make another.
    fn straighten_if_cramped(&self, curve: &mut Curve) -> f64 {
        let (ends, tolerance, mut bow) = ([curve.start(), curve.end()], &self.map.tolerance, 0.0_f64);
        if distance(ends[0], ends[1]) < tolerance.cramped() && curve.bounds().diagonal() < tolerance.cramped() {
            curve.segments(&mut |segment| {
                let heights =
                    segment.polygon().iter().map(|control| distance_to_chord(control.point, ends[0], ends[1]));
                bow = heights.fold(bow, f64::max);
            });
        }
        if bow <= tolerance.speck() {
            return 0.0;
        }
        bow.min(std::mem::replace(curve, Line::between(ends)).bounds().diagonal())
    }
}

/// The parameter of an input curve at the origin of a half-edge, which it leaves by the piece `leaving`.
#[inline]
pub(crate) fn parameter(map: &PlanarMap, half: HalfEdge, leaving: DirectedPiece) -> f64 {
    let (pieces, node) = (&map.input.pieces, map.origin(half));
    let (curve, support) = (pieces.curve_of(leaving.piece), pieces.support(leaving.piece));
    let [first, last] = curve.limits();
    if map.nodes[node].is_joint() && map.leads_to(leaving.reversed(), None, node) {
        return if leaving.forward { first } else { last };
    }
    let t = if leaving == map.lead(half) {
        map.chains[half.chain()].range[half.origin_end()]
    } else {
        support.foot(pieces.range(leaving.piece), map.nodes[node].point)
    };
    // Past the end of its support, the parameter of a spline may run at any other speed.
    let t = if matches!(curve, Curve::Nurbs(_)) { t.clamp(0.0, 1.0) } else { t };
    support.curve_parameter(t).clamp(first, last)
}
