//! Takes the curves of plain loops in order, joins those that continue each other, and builds the region.

use super::drafts::Draft;
use super::join::{Joiner, may_join};
use crate::brep::{RegionBuilder, Source};
use crate::curve::Curve;
use crate::math::tolerance::Tolerance;
use crate::noding::sweep::VertexId;
use crate::planar::Corner;
use crate::workspace::Scratch;
use smallvec::SmallVec;

/// The vertex at the start of a curve, and what is known of the curve.
#[derive(Clone, Copy, Default)]
pub(crate) struct Start {
    pub radius: f64,
    pub is_at_junction: bool,
    pub is_doubtful: bool,
}

/// What becomes of the curves of the current loop.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    /// They go into the region as they come.
    Kept,
    /// The same, for as long as none continues the one before. In most loops none ever does.
    OnTrial,
    /// They wait for the end of the loop.
    Drafted,
}

pub(crate) struct Collector {
    pub builder: RegionBuilder,
    pub doubtful: Vec<usize>,
    /// The most by which joining has moved a loop.
    pub deviation: f64,
    tolerance: Tolerance,
    way: Way,
    drafts: Scratch<Draft>,
    /// Of the vertices at the starts of the drafts.
    corners: Scratch<Corner>,
    radii: Scratch<f64>,
}

impl Collector {
    pub fn new(builder: RegionBuilder, tolerance: Tolerance) -> Self {
        let (drafts, corners, radii) = (Scratch::idle(), Scratch::idle(), Scratch::idle());
        Self { builder, doubtful: Vec::new(), deviation: 0.0, tolerance, way: Way::Kept, drafts, corners, radii }
    }

    #[inline]
    pub fn start_loop(&mut self, is_kept: bool) {
        self.way = if is_kept { Way::Kept } else { Way::OnTrial };
    }

    #[inline(always)]
    pub fn take(&mut self, curve: Curve, sources: &[Source], start: Start) {
        let continues = |last: &Curve| may_join(last, &curve, &self.tolerance);
        if self.way == Way::OnTrial && (start.is_at_junction || self.builder.open_loop().last().is_some_and(continues))
        {
            self.take_back();
        }
        if self.way == Way::Drafted {
            return self.draft(curve, sources, start);
        }
        if start.is_doubtful {
            self.doubtful.push(self.builder.edge_count());
        }
        self.builder.edge(curve, start.radius, start.is_at_junction, sources.iter().copied());
    }

    fn draft(&mut self, curve: Curve, sources: &[Source], Start { radius, is_at_junction, is_doubtful }: Start) {
        let (start, sources) = (VertexId::new(self.corners.len()), SmallVec::from_slice(sources));
        self.drafts.push(Draft { curve, start, sources, whole: None, is_doubtful });
        self.corners.push(if is_at_junction { Corner::Junction } else { Corner::Plain });
        self.radii.push(radius);
    }

    fn take_back(&mut self) {
        self.drafts.prepare();
        self.corners.prepare();
        self.radii.prepare();
        let first = self.builder.edge_count() - self.builder.open_loop().len();
        self.builder.take_back(|curve, radius, sources| {
            let (start, sources) = (VertexId::new(self.radii.len()), SmallVec::from_slice(sources));
            self.drafts.push(Draft { curve, start, sources, whole: None, is_doubtful: false });
            self.radii.push(radius);
        });
        while let Some(edge) = self.doubtful.pop_if(|edge| *edge >= first) {
            self.drafts[edge - first].is_doubtful = true;
        }
        self.corners.resize(self.radii.len(), Corner::Plain);
        self.way = Way::Drafted;
    }

    pub fn end_loop(&mut self) {
        if self.way == Way::OnTrial
            && let [first, .., last] = self.builder.open_loop()
            && may_join(last, first, &self.tolerance)
        {
            self.take_back();
        }
        if self.way == Way::Drafted {
            let Self { builder, drafts, corners, radii, .. } = self;
            let deviation = Joiner::new(corners, &self.tolerance).join(drafts, corners.contains(&Corner::Junction));
            self.deviation = self.deviation.max(deviation);
            for Draft { curve, start, sources, is_doubtful, .. } in drafts.drain(..) {
                self.doubtful.extend(is_doubtful.then_some(builder.edge_count()));
                builder.edge(curve, radii[start], corners[start] == Corner::Junction, sources.iter().copied());
            }
            corners.clear();
            radii.clear();
        }
        self.builder.end_loop();
    }
}
