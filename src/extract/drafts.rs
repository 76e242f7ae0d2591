//! Rejoins the steps of a loop into stretches of input curves, so that cuts leave no trace.

use crate::brep::Source;
use crate::curve::{Curve, Line};
use crate::input::Input;
use crate::math::tolerance::Tolerance;
use crate::math::{Point, distance, distance_to_chord};
use crate::monotone::{CurveId, DirectedPiece};
use crate::noding::sweep::{Graph, VertexId};
use crate::planar::{Corner, Step};
use crate::prefetch::prefetch;
use crate::workspace::reusable;
use smallvec::SmallVec;
use std::ops::Range;

/// A poor start costs one vertex at most, so thousands of coincident curves need not all be asked.
const SAMPLED_PIECES: usize = 16;

/// Half the tolerance.
const CRAMPED_BANDS: f64 = 4.0;

/// An edge of the result, before neighbours on one line or circle are joined.
pub(crate) struct Draft {
    pub curve: Curve,
    pub start: VertexId,
    pub sources: SmallVec<[Source; 1]>,
    /// The input curve, and whether it runs forward, if the draft is all of it and nothing else.
    pub whole: Option<(CurveId, bool)>,
    /// The curve may differ by more than noise from the edges that the sweep certified, or be cut differently.
    pub is_doubtful: bool,
}

reusable!(Draft, Corner);

/// A directed piece as it runs along the loop, and the passage that it is part of.
#[derive(Clone, Copy)]
struct Entry {
    directed: DirectedPiece,
    passage: usize,
}

/// An unbroken run of one input curve along the loop.
struct Passage {
    last_step: usize,
    /// Its place among the sources of the draft being made.
    source: Option<usize>,
}

pub(crate) struct Drafter<'a> {
    input: &'a Input<'a>,
    graph: &'a Graph<'a>,
    corners: &'a [Corner],
    keep_vertices: bool,
    entries: Vec<Entry>,
    /// Where each step's entries start. They are sorted by piece, and so by curve.
    starts: Vec<usize>,
    passages: Vec<Passage>,
    /// The most by which taking a chord, or dropping a sliver of an arc, can have moved an edge.
    pub tidied: f64,
}

impl<'a> Drafter<'a> {
    pub fn new(input: &'a Input, graph: &'a Graph, corners: &'a [Corner], keep_vertices: bool) -> Self {
        let (entries, starts, passages) = (Vec::new(), Vec::new(), Vec::new());
        Self { input, graph, corners, keep_vertices, entries, starts, passages, tidied: 0.0 }
    }

    /// Brings what `draft` will read for these steps into the cache.
    pub fn prefetch<'s>(&self, steps: impl Iterator<Item = &'s Step> + Clone) {
        let (graph, pieces) = (self.graph, self.graph.pieces);
        prefetch(steps.clone().map(|step| graph.vertices[step.ends[0]].radius + graph.edges[step.edge].range[0]));
        let leads = steps.map(|step| graph.edges[step.edge].lead.piece);
        pieces.prefetch(leads.clone());
        prefetch(leads.map(|piece| {
            pieces.curve_of(piece).end().x + self.input.contour(pieces.curve_id(piece)).curves.start as f64
        }));
    }

    /// Covers the loop with as few drafts as it can: from each break, the input curve that goes furthest.
    pub fn draft(&mut self, steps: &mut [Step], drafts: &mut Vec<Draft>) {
        steps.rotate_left(self.best_start(steps));
        self.find_passages(steps);
        drafts.reserve_exact(self.passages.len().min(steps.len()));
        let mut first = 0;
        while first < steps.len() {
            let lead = self.graph.edges[steps[first].edge].lead.piece;
            let reach = |entry: &&Entry| (self.passages[entry.passage].last_step, entry.directed.piece == lead);
            let Some(&entry) = self.entries_of(first).iter().max_by_key(reach) else { return };
            let end = self.passages[entry.passage].last_step + 1;
            drafts.push(self.one_draft(steps, first..end, entry));
            first = end;
        }
    }

    fn directed_pieces(&self, step: &Step) -> impl Iterator<Item = DirectedPiece> + use<'a> {
        let (only, forward) = (step.only, step.forward);
        let all = self.graph.directed_pieces(&self.graph.edges[step.edge]);
        all.filter(move |&directed| only.is_none_or(|only| only == directed))
            .map(move |directed| if forward { directed } else { directed.reversed() })
    }

    fn must_break(&self, vertex: VertexId) -> bool {
        self.corners[vertex] == Corner::Junction || (self.keep_vertices && self.graph.vertices[vertex].is_joint())
    }

    /// A step at which every curve breaks, or failing that, one at which some curve does.
    fn best_start(&self, steps: &[Step]) -> usize {
        let mut fallback = None;
        for (i, step) in steps.iter().enumerate() {
            let (before, vertex) = (&steps[i.checked_sub(1).unwrap_or(steps.len() - 1)], step.ends[0]);
            let stops =
                |from: DirectedPiece| !self.directed_pieces(step).any(|to| self.graph.leads_to(from, Some(to), vertex));
            if self.must_break(vertex) || self.directed_pieces(before).take(SAMPLED_PIECES).all(stops) {
                return i;
            }
            if fallback.is_none() && self.directed_pieces(before).take(1).all(stops) {
                fallback = Some(i);
            }
        }
        fallback.unwrap_or(0)
    }

    fn entries_of(&self, step: usize) -> &[Entry] {
        &self.entries[self.starts[step]..self.starts[step + 1]]
    }

    fn find_passages(&mut self, steps: &[Step]) {
        self.entries.clear();
        self.passages.clear();
        self.starts.clear();
        self.starts.push(0);
        for (i, step) in steps.iter().enumerate() {
            let first = self.entries.len();
            self.entries.extend(self.directed_pieces(step).map(|directed| Entry { directed, passage: 0 }));
            self.entries[first..].sort_unstable_by_key(|entry| entry.directed);
            self.starts.push(self.entries.len());
            let is_open = i > 0 && !self.must_break(step.ends[0]);
            for index in first..self.entries.len() {
                let known =
                    if is_open { self.passage_into(i, self.entries[index].directed, step.ends[0]) } else { None };
                let passage = known.unwrap_or_else(|| {
                    self.passages.push(Passage { last_step: i, source: None });
                    self.passages.len() - 1
                });
                self.passages[passage].last_step = i;
                self.entries[index].passage = passage;
            }
        }
    }

    /// The passage along the step before that goes on as `directed`.
    fn passage_into(&self, step: usize, directed: DirectedPiece, vertex: VertexId) -> Option<usize> {
        let curve_of = |directed: DirectedPiece| self.graph.pieces.curve_id(directed.piece);
        let before = self.entries_of(step - 1);
        let same_curve = before[before.partition_point(|entry| curve_of(entry.directed) < curve_of(directed))..]
            .iter()
            .take_while(|entry| curve_of(entry.directed) == curve_of(directed));
        let mut open = same_curve.filter(|entry| self.passages[entry.passage].last_step < step);
        open.find(|entry| self.graph.leads_to(entry.directed, Some(directed), vertex)).map(|entry| entry.passage)
    }

    fn one_draft(&mut self, steps: &[Step], range: Range<usize>, lead: Entry) -> Draft {
        let pieces = self.graph.pieces;
        let mut sources = SmallVec::<[Source; 1]>::new();
        let mut own = [0.0; 2];
        for i in range.clone() {
            for index in self.starts[i]..self.starts[i + 1] {
                let Entry { directed, passage } = self.entries[index];
                let place =
                    self.passages[passage].source.unwrap_or_else(|| {
                        sources.push(self.input.source(
                            pieces.curve_id(directed.piece),
                            [parameter(self.graph, &steps[i], directed, 0); 2],
                        ));
                        sources.len() - 1
                    });
                let is_last = i + 1 == range.end || i == self.passages[passage].last_step;
                self.passages[passage].source = (!is_last).then_some(place);
                if is_last {
                    sources[place].range[1] = parameter(self.graph, &steps[i], directed, 1);
                    own = if passage == lead.passage { sources[place].range } else { own };
                }
            }
        }
        let (id, forward) = (pieces.curve_id(lead.directed.piece), lead.directed.forward);
        let (source, ends) = (pieces.curve(id), [steps[range.start].ends[0], steps[range.end - 1].ends[1]]);

        let rising = if forward { own } else { [own[1], own[0]] };
        let stops = if forward { ends } else { [ends[1], ends[0]] };
        let (points, discs) = (stops.map(|end| self.graph.vertices[end].point), stops.map(|end| self.graph.disc(end)));
        let mut curve = cut_out(source, rising, points, discs, &self.graph.tolerance, forward);
        if matches!(source, Curve::Nurbs(_)) {
            self.tidied = self.tidied.max(self.graph.tolerance.speck());
        }
        if ends[0] != ends[1] && ends.iter().any(|&end| self.is_moved(end)) {
            self.straighten_if_cramped(&mut curve);
        }
        let whole = (sources.len() == 1 && rising == source.limits()).then_some((id, forward));
        let noise = self.graph.tolerance.noise();
        let is_doubtful = steps[range].iter().any(|step| self.is_doubtful(step))
            || self.is_moved(ends[1])
            || (rising != source.limits() && curve.has_unstable_cuts(noise));
        Draft { curve, start: ends[0], sources, whole, is_doubtful }
    }

    fn is_moved(&self, vertex: VertexId) -> bool {
        let (vertex, tolerance) = (&self.graph.vertices[vertex], &self.graph.tolerance);
        vertex.radius + if vertex.is_contact { tolerance.rounding } else { 0.0 } > tolerance.harmless()
    }

    fn is_doubtful(&self, step: &Step) -> bool {
        let (graph, edge) = (self.graph, &self.graph.edges[step.edge]);
        self.is_moved(step.ends[0])
            || edge.is_loose
            || step.only.is_some()
            || graph.pieces.ends_at_cusp(edge.lead.piece)
    }

    /// A curl only a few bands across lies mostly inside its two vertices, where the sweep cannot vouch for it, and
    /// trimming it would make another. Its chord is as good within the tolerance.
    fn straighten_if_cramped(&mut self, curve: &mut Curve) {
        let (ends, tolerance) = ([curve.start(), curve.end()], &self.graph.tolerance);
        let cramped = CRAMPED_BANDS * tolerance.band;
        if distance(ends[0], ends[1]) < cramped && curve.bounds().diagonal() < cramped {
            let mut bow = 0.0_f64;
            curve.segments(&mut |segment| {
                bow = segment
                    .polygon()
                    .iter()
                    .map(|control| distance_to_chord(control.point, ends[0], ends[1]))
                    .fold(bow, f64::max);
            });
            if bow > tolerance.speck() {
                self.tidied = self.tidied.max(bow.min(curve.bounds().diagonal()));
                *curve = Line::between(ends);
            }
        }
    }
}

/// The part of a curve over a rising range between two vertices, reversed unless `forward`.
#[inline]
pub(crate) fn cut_out(
    source: &Curve,
    range: [f64; 2],
    points: [Point; 2],
    discs: [f64; 2],
    tolerance: &Tolerance,
    forward: bool,
) -> Curve {
    let slips = |i: usize| distance(source.point_at(range[i]), points[i]) > discs[i] + tolerance.noise();
    let part = if source.is_general_spline() && (slips(0) || slips(1)) {
        source.precise_part(range, points)
    } else {
        (range[0] < range[1]).then(|| source.tidy_part(range, points, Some(tolerance)))
    };
    // A detour to a vertex beside a curve covers no length of it.
    let part = part.unwrap_or_else(|| Line::between(points));
    if forward { part } else { part.reversed() }
}

/// The parameter of a directed piece's curve at the start (0) or the end (1) of a step.
pub(crate) fn parameter(graph: &Graph, step: &Step, directed: DirectedPiece, end: usize) -> f64 {
    let (pieces, edge, vertex) = (graph.pieces, &graph.edges[step.edge], step.ends[end]);
    let point = graph.vertices[vertex].point;
    let outwards = if end == 1 { directed } else { directed.reversed() };
    if graph.vertices[vertex].is_joint() && graph.leads_to(outwards, None, vertex) {
        return pieces.curve_of(directed.piece).limits()[usize::from(outwards.forward)];
    }
    let support = pieces.support(directed.piece);
    let is_lead = directed == if step.forward { edge.lead } else { edge.lead.reversed() };
    let t = if is_lead {
        edge.range[usize::from(edge.ends[1] == vertex)]
    } else {
        support.foot(pieces.range(directed.piece), point)
    };
    let curve = pieces.curve_of(directed.piece);
    // Past the end of its support, the parameter of a spline may run at any other speed.
    let t = if matches!(curve, Curve::Nurbs(_)) { t.clamp(0.0, 1.0) } else { t };
    let [first, last] = curve.limits();
    support.curve_parameter(t).clamp(first, last)
}
