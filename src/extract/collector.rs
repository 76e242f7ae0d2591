//! Takes the output edges of loops in order, joins those that continue each other, and builds the region.

use super::certify::Uncertified;
use super::join::{join, may_join};
use super::{Flags, OutputEdge, Sink};
use crate::brep::{RegionBuilder, Source, Statistics};
use crate::curve::Curve;
use crate::math::tolerance::Tolerance;
use crate::planar::{NodeId, Role};
use crate::workspace::Scratch;

/// What becomes of the edges of the current loop.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// They go into the region as they come.
    Kept,
    /// The same, for as long as none continues the one before. In most loops none ever does.
    OnTrial,
    /// They wait for the end of the loop, to be joined.
    Waiting,
}

pub(crate) struct Collector {
    builder: RegionBuilder,
    tolerance: Tolerance,
    mode: Mode,
    waiting: Scratch<OutputEdge>,
    dirty: Vec<usize>,
    /// The most by which cutting has moved an edge, and the most by which joining has.
    deviations: [f64; 2],
    /// The dissolved nodes at which an edge starts after all.
    pub stuck: Vec<NodeId>,
}

impl Sink for Collector {
    #[inline(always)]
    fn take(&mut self, curve: Curve, sources: &[Source], flags: Flags) {
        self.deviations[0] = self.deviations[0].max(flags.deviation);
        let continues = |last: &Curve| may_join(last, &curve, &self.tolerance);
        if self.mode == Mode::OnTrial
            && (flags.role != Role::Simple || self.builder.open_loop().last().is_some_and(continues))
        {
            self.take_back();
        }
        if self.mode == Mode::Waiting {
            self.waiting.take(curve, sources, flags)
        } else {
            self.add(curve, sources, flags)
        }
    }
}

impl Collector {
    /// With room for this many edges and loops.
    pub fn new(edges: usize, loops: usize, tolerance: Tolerance) -> Self {
        let (builder, waiting) = (RegionBuilder::with_capacity(edges, loops), Scratch::idle());
        Self {
            builder,
            tolerance,
            mode: Mode::Kept,
            waiting,
            dirty: Vec::new(),
            deviations: [0.0; 2],
            stuck: Vec::new(),
        }
    }

    /// The edges of a loop that `is_kept` are not joined.
    #[inline]
    pub fn start_loop(&mut self, is_kept: bool) {
        self.mode = if is_kept { Mode::Kept } else { Mode::OnTrial };
    }

    #[inline(always)]
    fn add(&mut self, curve: Curve, sources: &[Source], flags: Flags) {
        if flags.is_dirty {
            self.dirty.push(self.builder.edge_count());
        }
        if flags.role == Role::Dissolved {
            self.stuck.push(flags.node);
        }
        self.builder.edge(curve, flags.radius, flags.role == Role::Junction, sources.iter().copied());
    }

    /// Takes the edges of the current loop out of the region again, to wait.
    fn take_back(&mut self) {
        self.waiting.prepare();
        let first = self.builder.edge_count() - self.builder.open_loop().len();
        self.builder
            .take_back(|curve, radius, sources| self.waiting.take(curve, sources, Flags { radius, ..Flags::CLEAN }));
        while let Some(edge) = self.dirty.pop_if(|edge| *edge >= first) {
            self.waiting[edge - first].flags.is_dirty = true;
        }
        self.mode = Mode::Waiting;
    }

    /// A face is its outer loop and then its holes, the last of which `ends_face`.
    pub fn end_loop(&mut self, ends_face: bool) {
        if self.mode == Mode::OnTrial
            && let [first, .., last] = self.builder.open_loop()
            && may_join(last, first, &self.tolerance)
        {
            self.take_back();
        }
        if self.mode == Mode::Waiting {
            let mut edges = std::mem::replace(&mut self.waiting, Scratch::idle());
            self.deviations[1] = self.deviations[1].max(join(&mut edges, &self.tolerance));
            edges.drain(..).for_each(|edge| self.add(edge.curve, &edge.sources, edge.flags));
            self.waiting = edges;
        }
        self.builder.end_loop();
        if ends_face {
            self.builder.end_face();
        }
    }

    /// The region, whose edges were within `drift` of the input before they were cut out and joined.
    pub fn finish(self, statistics: Statistics, drift: f64, edge_drift: f64) -> Uncertified {
        let (tolerance, drift) = (self.tolerance, drift + self.deviations[0] + self.deviations[1]);
        let result = self.builder.finish(Statistics { tolerance: statistics.tolerance.max(drift), ..statistics });
        Uncertified { result, tolerance, drift, edge_drift, dirty: self.dirty }
    }
}
