//! The pieces that run along another one, its *partners*, as linked lists. The parts of a cut edge share one list.

use crate::ids::ids;
use crate::monotone::{DirectedPiece, PieceId};

ids! {
    /// The head of a list, or `NONE` for the empty one.
    PartnerId,
}

#[derive(Clone, Copy)]
struct Partner {
    piece: PieceId,
    /// It runs the same way as the lead.
    agrees: bool,
    next: PartnerId,
}

#[derive(Clone, Default)]
pub(crate) struct Partners(Vec<Partner>);

impl Partners {
    /// A list of `partner` and then `rest`. The partner and the lead are both directed along what they share.
    pub fn prepend(&mut self, partner: DirectedPiece, lead: DirectedPiece, rest: PartnerId) -> PartnerId {
        self.0.push(Partner { piece: partner.piece, agrees: partner.forward == lead.forward, next: rest });
        PartnerId::new(self.0.len() - 1)
    }

    /// The lead and then the pieces of a list, each directed as it runs along the lead.
    #[inline]
    pub fn with_lead(&self, lead: DirectedPiece, list: PartnerId) -> impl Iterator<Item = DirectedPiece> + Clone {
        let ids = std::iter::successors(list.some(), |&id| self.0[id].next.some());
        std::iter::once(lead).chain(
            ids.map(move |id| DirectedPiece { piece: self.0[id].piece, forward: lead.forward == self.0[id].agrees }),
        )
    }
}
