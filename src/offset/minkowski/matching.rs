//! Finds the pairs of elements, one of each operand, that have a direction in common.
//!
//! Two ranges of directions overlap if one holds the lower end of the other. So the lower ends of one circuit are
//! sorted, and a walk round the other circuit passes them as it turns: a merge by direction, whose every step finds a
//! pair. Two convex circuits are in order already, and take O(n + m) time.

use super::tracing::{Element, Kind, Tracing};
use super::tree::leaf_count;
use super::{Operands, within_limit};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::Result;
use std::f64::consts::PI;

/// A convolution is *tangled* if its curves and their likely crossings are this many times the leaves that culling would
/// work on. Near that size, noding it whole and culling it take about as long.
const TANGLED: f64 = 64.0;

/// Fitting the convolution of two bends is about as much work as noding this many edges.
const COST_OF_A_FIT: usize = 64;

/// Two elements that may have a direction in common, and so give raw curves.
#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    /// The operand whose element is *carried*: the straight one, or else the first that is bent. The other element is
    /// the *pivot*.
    pub side: usize,
    pub pivot: usize,
    pub carried: usize,
    /// The part of the carried element that is wanted, in fractions of its turn, or of its length if it is straight.
    pub part: [f64; 2],
}

impl Match {
    /// The whole of an element of each operand. Two corners, or two straight elements, give no curve.
    #[inline]
    pub fn new(tracings: &[Tracing; 2], indices: [usize; 2]) -> Option<Self> {
        let side = match [0, 1].map(|side| &tracings[side].elements[indices[side]].kind) {
            [Kind::Corner, Kind::Corner] | [Kind::Straight(_), Kind::Straight(_)] => return None,
            [Kind::Corner, _] | [_, Kind::Straight(_)] => 1,
            _ => 0,
        };
        Some(Self { side, pivot: indices[1 - side], carried: indices[side], part: [0.0, 1.0] })
    }

    /// Roughly the work that its curves take, in edges.
    #[inline]
    pub fn cost(&self, tracings: &[Tracing; 2]) -> usize {
        match self.elements(tracings).map(|element| &element.kind) {
            [Kind::Bent(Curve::Arc(_), _), Kind::Bent(Curve::Arc(_), _)] => 1,
            [Kind::Bent(..), Kind::Bent(..)] => COST_OF_A_FIT,
            _ => 1,
        }
    }

    /// The carried element and the pivot.
    #[inline]
    pub fn elements<'t, 'a>(&self, tracings: &'t [Tracing<'a>; 2]) -> [&'t Element<'a>; 2] {
        [&tracings[self.side].elements[self.carried], &tracings[1 - self.side].elements[self.pivot]]
    }
}

/// Sorts matches by pivot and then along the carried elements, and joins those whose parts overlap.
pub(super) fn in_order(mut matches: Vec<Match>) -> Vec<Match> {
    let key = |found: &Match| (found.side, found.pivot, found.carried);
    matches.sort_by(|a, b| key(a).cmp(&key(b)).then(a.part[0].total_cmp(&b.part[0])));
    matches.dedup_by(|next, last| {
        let overlaps = key(next) == key(last) && next.part[0] <= last.part[1];
        if overlaps {
            last.part[1] = last.part[1].max(next.part[1]);
        }
        overlaps
    });
    matches
}

/// All the matches of the operands, in order. Gives nothing as soon as their convolution turns out to be tangled.
pub(super) fn unless_tangled(operands: &Operands, budget: &mut Budget) -> Result<Option<Vec<Match>>> {
    let tracings = &operands.tracings;
    let sorted = tracings.each_ref().map(lower_ends);
    let area = (operands.bounds.max() - operands.bounds.min()).product();
    let circuit = |pair: &[usize; 2], side: usize| tracings[side].circuits[pair[side]].elements.clone();
    let leaves = |tracing: &Tracing| -> Vec<usize> {
        tracing
            .circuits
            .iter()
            .map(|circuit| tracing.elements[circuit.elements.clone()].iter().map(leaf_count).sum())
            .collect()
    };
    let leaves = tracings.each_ref().map(leaves);
    let limit = TANGLED * operands.pairs.iter().map(|&[a, b]| (leaves[0][a] + leaves[1][b]) as f64).sum::<f64>();
    let (mut matches, mut cost, mut length) = (Vec::new(), 0, 0.0);
    for (pair, side) in operands.pairs.iter().flat_map(|pair| [(pair, 0), (pair, 1)]) {
        let (walk, ends) = (circuit(pair, side), &sorted[1 - side][circuit(pair, 1 - side)]);
        let first = &tracings[side].elements[walk.start];
        // The first of `ends` to the left of the walk's direction.
        let mut place = ends.partition_point(|end| !first.precedes(first.angles[0], end.0));
        for (index, element) in walk.clone().zip(&tracings[side].elements[walk]) {
            for _ in 0..ends.len() {
                budget.step()?;
                let next = (place + if element.turns_left { 0 } else { ends.len() - 1 }) % ends.len();
                if !element.covers(ends[next].0) {
                    break;
                }
                place = next + usize::from(element.turns_left);
                let indices = if side == 0 { [index, ends[next].1] } else { [ends[next].1, index] };
                if let Some(found) = Match::new(tracings, indices) {
                    let [carried, pivot] = found.elements(tracings);
                    length += carried.chord() * (pivot.turn() / carried.turn()).abs().min(1.0);
                    cost += found.cost(tracings);
                    matches.push(found);
                }
            }
            // Lines of this length, strewn over the box at random, would cross so often (Crofton's formula).
            let crossings = (length / area * length / PI).min((matches.len() as f64).powi(2) / 4.0);
            if cost as f64 + crossings > limit {
                return Ok(None);
            }
            within_limit(matches.len())?;
        }
    }
    Ok(Some(in_order(matches)))
}

/// The lower end of each element's range of directions, with the element's index. Those of each circuit are sorted.
fn lower_ends(tracing: &Tracing) -> Vec<(f64, usize)> {
    let mut ends: Vec<_> = tracing.elements.iter().map(|element| element.span()[0]).zip(0..).collect();
    for circuit in &tracing.circuits {
        ends[circuit.elements.clone()].sort_by(|a, b| a.0.total_cmp(&b.0));
    }
    ends
}
