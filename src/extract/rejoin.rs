//! Rejoins consecutive half-edges into stretches of input curves, so that cuts leave no trace.
//!
//! Several curves may run along one half-edge. A *run* of half-edges goes on for as long as one curve covers all of it,
//! which makes as few output edges as there can be.

use crate::brep::Source;
use smallvec::SmallVec;

/// One input curve's way along one half-edge.
#[derive(Clone, Copy)]
pub(crate) struct Track<T> {
    pub source: Source,
    /// It runs from one end of the half-edge to the other.
    pub covers: bool,
    /// What the caller needs to tell whether one track leads to another.
    pub tag: T,
}

/// A track along the last half-edge of the run.
#[derive(Clone, Copy)]
struct Open<T> {
    track: Track<T>,
    /// The place of its curve among the run's sources, once it has one.
    place: Option<usize>,
    /// Its curve covers the whole run.
    leads: bool,
    /// Its curve was the first along the first half-edge.
    is_preferred: bool,
}

pub(crate) struct Run<T> {
    sources: SmallVec<[Source; 2]>,
    /// In the order of their curves.
    open: SmallVec<[Open<T>; 2]>,
}

impl<T: Copy> Run<T> {
    /// A run of one half-edge. Of curves that go equally far, that of the first track will be the lead.
    pub fn new(tracks: impl Iterator<Item = Track<T>>) -> Self {
        let mut run = Self { sources: SmallVec::new(), open: Self::sorted(tracks) };
        run.record();
        run
    }

    fn sorted(tracks: impl Iterator<Item = Track<T>>) -> SmallVec<[Open<T>; 2]> {
        let open =
            |(i, track): (usize, Track<T>)| Open { track, place: None, leads: track.covers, is_preferred: i == 0 };
        let mut all: SmallVec<[_; 2]> = tracks.enumerate().map(open).collect();
        all.sort_by_key(|open| open.track.source.key());
        all
    }

    /// Takes in the next half-edge, if a curve that covers the run so far goes on along all of it. Tells whether it did.
    pub fn extend(
        &mut self,
        tracks: impl Iterator<Item = Track<T>>,
        leads_to: impl Fn(&Track<T>, &Track<T>) -> bool,
    ) -> bool {
        let (mut earlier, mut later) = (self.open.clone(), Self::sorted(tracks));
        for next in &mut later {
            let curve = next.track.source.key();
            let first = earlier.partition_point(|open| open.track.source.key() < curve);
            let mut same_curve = earlier[first..].iter_mut().take_while(|open| open.track.source.key() == curve);
            *next = match same_curve.find(|open| open.place.is_some() && leads_to(&open.track, &next.track)) {
                Some(open) => {
                    Open { track: next.track, place: open.place.take(), leads: open.leads && next.leads, ..*open }
                }
                None => Open { leads: false, is_preferred: false, ..*next },
            };
        }
        let goes_on = later.iter().any(|open| open.leads);
        if goes_on {
            self.open = later;
            self.record();
        }
        goes_on
    }

    /// Lengthens the source of each open track, or adds one for it.
    fn record(&mut self) {
        for open in &mut self.open {
            let place = *open.place.get_or_insert_with(|| {
                self.sources.push(open.track.source);
                self.sources.len() - 1
            });
            self.sources[place].range[1] = open.track.source.range[1];
        }
    }

    /// Every stretch of input along the run, in the order in which they join it.
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// The stretch of input that covers the run, with the tag of its last track.
    pub fn lead(&self) -> Option<(Source, T)> {
        let lead = self.open.iter().filter(|open| open.leads).min_by_key(|open| !open.is_preferred)?;
        Some((self.sources[lead.place?], lead.track.tag))
    }
}
