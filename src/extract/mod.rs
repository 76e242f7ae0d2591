//! From the planar map back to curves, for regions and for arrangements alike.
//!
//! Half-edges are [rejoined](rejoin) into stretches of input curves, which are [cut] out of those curves. Pieces of one
//! line, circle or ellipse are [joined](join). What repair has moved is then [certified](certify), with its sources
//! [traced back](provenance), and [converted](convert) if the caller asks for that.

pub(crate) mod cascade;
pub(crate) mod certify;
pub(crate) mod collector;
pub(crate) mod convert;
pub(crate) mod cut;
pub(crate) mod join;
pub(crate) mod polish;
pub(crate) mod provenance;
pub(crate) mod region;
pub(crate) mod rejoin;
mod spot_check;

use crate::brep::Source;
use crate::curve::Curve;
use crate::planar::{NodeId, Role};
use crate::workspace::reusable;
use smallvec::SmallVec;

/// An edge of a result, before its neighbours on one line or circle are joined to it.
pub(crate) struct OutputEdge {
    pub curve: Curve,
    pub sources: SmallVec<[Source; 1]>,
    pub flags: Flags,
}

reusable!(OutputEdge);

/// What is known of an output edge, and of the vertex at its start.
#[derive(Clone, Copy)]
pub(crate) struct Flags {
    /// `NONE` at a joint inside a chain.
    pub node: NodeId,
    pub radius: f64,
    pub role: Role,
    /// The curve may differ by more than noise from the edges that the noder saw, or be cut differently when fed back.
    pub is_dirty: bool,
    /// How far the curve has been moved off those edges on purpose.
    pub deviation: f64,
}

impl Flags {
    /// Of a curve that nothing has touched.
    pub const CLEAN: Self =
        Self { node: NodeId::NONE, radius: 0.0, role: Role::Simple, is_dirty: false, deviation: 0.0 };
}

/// Takes output edges in order.
pub(crate) trait Sink {
    fn take(&mut self, curve: Curve, sources: &[Source], flags: Flags);
}

impl Sink for Vec<OutputEdge> {
    #[inline]
    fn take(&mut self, curve: Curve, sources: &[Source], flags: Flags) {
        self.push(OutputEdge { curve, sources: SmallVec::from_slice(sources), flags });
    }
}
