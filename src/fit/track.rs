//! A *track* is a chain of curves as lines and arcs, measured by length, that fewer curves can be fitted to.

use super::{Bend, Conversion, Station, fit};
use crate::budget::Budget;
use crate::curve::Curve;
use crate::error::{ErrorKind, Result};
use crate::limits::MAX_CURVES;
use crate::math::solve::bracketed;
use crate::math::tolerance::{BLUR_FRACTION, TRACK_FRACTION, Tolerance};
use crate::math::{Point, Vector, distance, fraction, left, lerp, rotated, turn_between};

/// One curve of a chain that is to be fitted.
#[derive(Clone, Copy)]
pub(crate) struct Link<'a> {
    pub curve: &'a Curve,
    /// How far the fit may be from it.
    pub allowance: f64,
    /// Whether its start must stay a vertex.
    pub is_pinned: bool,
}

/// A line or an arc of a track.
pub(super) struct Piece {
    pub ends: [Point; 2],
    pub headings: [Vector; 2],
    pub length: f64,
    pub sweep: f64,
    /// How far the fit may be from it: what its link allows, less its own error.
    pub allowance: f64,
    /// The place of its link in the chain, and the parameters of that curve which it stands for.
    pub link: usize,
    pub range: [f64; 2],
}

/// Vertex `i` is the start of piece `i`. On a closed track, indices and lengths go on round it for ever.
pub(super) struct Track<'a> {
    pub links: &'a [Link<'a>],
    pub is_closed: bool,
    pieces: Vec<Piece>,
    /// The length up to each vertex, and the whole length.
    stops: Vec<f64>,
}

impl Piece {
    /// Of a line or an arc. Nothing if it has no length.
    fn new(curve: &Curve, allowance: f64, link: usize, range: [f64; 2]) -> Option<Self> {
        let (ends, sweep) = ([curve.start(), curve.end()], curve.turn());
        let (headings, length) = match curve {
            Curve::Arc(arc) => {
                let (headings, radius) = arc.tangents_and_radius();
                (headings, radius * sweep.abs())
            }
            _ => ([(ends[1] - ends[0]).normalize(); 2], distance(ends[0], ends[1])),
        };
        (length > 0.0).then_some(Self { ends, headings, length, sweep, allowance, link, range })
    }

    /// The point and the direction at a fraction of its length.
    pub fn at(&self, fraction: f64) -> (Point, Vector) {
        if fraction == 0.0 || fraction == 1.0 {
            return (self.ends[fraction as usize], self.headings[fraction as usize]);
        }
        if self.sweep == 0.0 {
            return (self.ends[0] + (self.ends[1] - self.ends[0]) * fraction, self.headings[0]);
        }
        let (half, chord) = (self.sweep * fraction / 2.0, rotated(self.headings[0], self.sweep * fraction / 2.0));
        let (sin, cos) = half.sin_cos();
        (self.ends[0] + chord * (2.0 * self.length * sin / self.sweep), chord * cos + left(chord) * sin)
    }
}

impl<'a> Track<'a> {
    /// Follows the links with lines alone if `conversion` asks for those, and otherwise with arcs too.
    pub fn new(links: &'a [Link<'a>], is_closed: bool, conversion: Conversion, budget: &mut Budget) -> Result<Self> {
        let kind = if conversion == Conversion::Lines { conversion } else { Conversion::Arcs };
        let mut pieces = Vec::with_capacity(links.len());
        for (index, &Link { curve, allowance, .. }) in links.iter().enumerate() {
            let mut add = |curve: &Curve, allowance: f64, range: [f64; 2]| {
                pieces.extend(Piece::new(curve, allowance, index, range));
                match pieces.len() > MAX_CURVES {
                    true => Err(ErrorKind::LimitExceeded { what: "curves", limit: MAX_CURVES }.into()),
                    false => budget.step(),
                }
            };
            if kind.has(curve) && !matches!(curve, Curve::Arc(arc) if arc.is_major()) {
                add(curve, allowance, curve.limits())?;
                continue;
            }
            let rounding = Tolerance::floor(Some(curve.loose_bounds())) * TRACK_FRACTION;
            let accuracy = (TRACK_FRACTION * allowance).max(rounding).min(allowance / 2.0);
            for bend in Bend::of(curve, BLUR_FRACTION * accuracy) {
                fit(&|t| bend.station(t), bend.ends, (kind, accuracy), &mut |curve, range| {
                    add(&curve, allowance - accuracy, range.map(|t| bend.parameter(t)))
                })?;
            }
        }
        let lengths = pieces.iter().scan(0.0, |sum, piece| {
            *sum += piece.length;
            Some(*sum)
        });
        Ok(Self { links, is_closed, stops: std::iter::once(0.0).chain(lengths).collect(), pieces })
    }

    /// The number of pieces. Nothing else may be asked of a track that has none.
    pub fn count(&self) -> usize {
        self.pieces.len()
    }

    pub fn length(&self) -> f64 {
        self.stops[self.count()]
    }

    pub fn piece(&self, index: usize) -> &Piece {
        self.pieces.get(index).unwrap_or_else(|| &self.pieces[index % self.count()])
    }

    /// The piece that ends at a vertex.
    pub fn before(&self, vertex: usize) -> &Piece {
        self.piece(vertex.checked_sub(1).unwrap_or(self.count() - 1))
    }

    /// The length up to a vertex.
    pub fn stop(&self, vertex: usize) -> f64 {
        let later_lap = || self.stops[vertex % self.count()] + self.length() * (vertex / self.count()) as f64;
        self.stops.get(vertex).copied().unwrap_or_else(later_lap)
    }

    /// A vertex, with the direction in which the track leaves it.
    pub fn leaving(&self, vertex: usize) -> Station {
        Station { t: self.stop(vertex), point: self.piece(vertex).ends[0], heading: self.piece(vertex).headings[0] }
    }

    /// A vertex, with the direction in which the track reaches it.
    pub fn arriving(&self, vertex: usize) -> Station {
        Station { t: self.stop(vertex), point: self.before(vertex).ends[1], heading: self.before(vertex).headings[1] }
    }

    pub fn point(&self, vertex: usize) -> Point {
        if vertex == self.count() { self.before(vertex).ends[1] } else { self.piece(vertex).ends[0] }
    }

    /// The signed angle by which the track turns at a vertex.
    pub fn kink(&self, vertex: usize) -> f64 {
        turn_between(self.before(vertex).headings[1], self.piece(vertex).headings[0])
    }

    /// Whether one link ends at this vertex and the next starts.
    pub fn is_joint(&self, vertex: usize) -> bool {
        vertex.is_multiple_of(self.count()) || self.before(vertex).link != self.piece(vertex).link
    }

    pub fn is_pinned(&self, vertex: usize) -> bool {
        self.is_joint(vertex) && self.links[self.piece(vertex).link].is_pinned
    }

    /// The piece at a length along the track, and the fraction of that piece. What is a vertex but for rounding is one.
    pub fn locate(&self, t: f64) -> (usize, f64) {
        let rounding = 4.0 * f64::EPSILON * t.abs();
        let laps = if self.is_closed { ((t + rounding) / self.length()).floor() } else { 0.0 };
        let rest = t - laps * self.length();
        let index = self.stops[1..self.count()].partition_point(|&stop| stop <= rest + rounding);
        let (along, whole) = (rest - self.stops[index], self.pieces[index].length);
        let own = match along {
            _ if along <= rounding => 0.0,
            _ if along >= whole - rounding => 1.0,
            _ => fraction(along, whole),
        };
        (index + laps as usize * self.count(), own)
    }

    pub fn station(&self, t: f64) -> Station {
        let (index, fraction) = self.locate(t);
        let (point, heading) = self.piece(index).at(fraction);
        Station { t, point, heading }
    }

    pub fn allowance(&self, t: f64) -> f64 {
        self.piece(self.locate(t).0).allowance
    }

    /// The pieces between two lengths, each with the fractions of it that lie there.
    pub fn parts(&self, span: [f64; 2]) -> impl Iterator<Item = (&Piece, [f64; 2])> {
        let [(first, from), (last, to)] = span.map(|t| self.locate(t));
        let fractions = move |i: usize| [if i == first { from } else { 0.0 }, if i == last { to } else { 1.0 }];
        (first..=last).map(move |i| (self.piece(i), fractions(i))).filter(|(_, [from, to])| from < to)
    }

    /// A few points strictly within a span that lie on what was flattened: vertices, or its middle if it has none.
    pub fn true_points(&self, span: [f64; 2]) -> Vec<Point> {
        const MOST: usize = 64;
        let [(first, _), (last, fraction)] = span.map(|t| self.locate(t));
        let last = last + usize::from(fraction > 0.0);
        match last > first + 1 {
            true => (first + 1..last).step_by((last - first).div_ceil(MOST)).map(|vertex| self.point(vertex)).collect(),
            false => vec![self.station(span[0].midpoint(span[1])).point],
        }
    }

    /// The same as [`Track::station`], but from the link's own curve, whose direction the pieces only approximate.
    pub fn true_station(&self, t: f64) -> Station {
        let ((index, fraction), own) = (self.locate(t), self.station(t));
        let piece = self.piece(index);
        let jet = self.links[piece.link].curve.jet(self.parameter(piece, fraction));
        // At a cusp or a knot, the curve may answer for its other side.
        let heading = jet.velocity.try_normalize(0.0).filter(|heading| heading.dot(&own.heading) > 0.99);
        heading.map_or(own, |heading| Station { t, point: jet.point, heading })
    }

    /// Where the track passes the normal of a station that is close to it, starting from that station's own `t`.
    pub fn abreast(&self, station: Station, [low, high]: [f64; 2]) -> Station {
        let (mut t, enough) = (station.t.max(low).min(high), self.allowance(station.t) / 64.0);
        for _ in 0..12 {
            let lead = (station.point - self.station(t).point).dot(&station.heading);
            t = (t + lead).max(low).min(high);
            if lead.abs() <= enough {
                break;
            }
        }
        Station { t, ..station }
    }

    /// The links between two lengths, each with its parameters there.
    pub fn stretches(&self, span: [f64; 2]) -> Vec<(usize, [f64; 2])> {
        let mut found = Vec::<(usize, [f64; 2])>::new();
        for (piece, fractions) in self.parts(span) {
            let range = fractions.map(|fraction| self.parameter(piece, fraction));
            match found.last_mut() {
                Some((link, earlier)) if *link == piece.link && earlier[1] <= range[0] => earlier[1] = range[1],
                _ => found.push((piece.link, range)),
            }
        }
        if found.is_empty() {
            let (index, fraction) = self.locate(span[0]);
            found.push((self.piece(index).link, [self.parameter(self.piece(index), fraction); 2]));
        }
        found
    }

    /// The parameter of a piece's link beside a fraction of the piece.
    fn parameter(&self, piece: &Piece, fraction: f64) -> f64 {
        let (curve, [from, to]) = (self.links[piece.link].curve, piece.range);
        if fraction == 0.0 || fraction == 1.0 || matches!(curve, Curve::Line(_) | Curve::Arc(_)) {
            return lerp(from, to, fraction);
        }
        let (point, heading) = piece.at(fraction);
        bracketed(|t| (curve.point_at(t) - point).dot(&heading), from, to, piece.allowance / 4096.0)
    }
}
