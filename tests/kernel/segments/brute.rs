//! Geometry by construction, in fractions.

use super::Segment;
use dashu_ratio::Relaxed as Ratio;
use std::cmp::Ordering;

/// Arrays compare by x and then by y.
pub type Spot = [Ratio; 2];
pub type Line = [Spot; 2];

pub fn exact(value: f64) -> Ratio {
    Ratio::try_from(value).unwrap()
}

pub fn line(segment: &Segment) -> Line {
    segment.map(|end| end.map(exact))
}

fn cross([a, b]: [&Spot; 2], [c, d]: [&Spot; 2]) -> Ratio {
    (&b[0] - &a[0]) * (&d[1] - &c[1]) - (&b[1] - &a[1]) * (&d[0] - &c[0])
}

pub fn side([a, b]: &Line, spot: &Spot) -> Ordering {
    cross([a, b], [a, spot]).cmp(&exact(0.0))
}

fn spans([a, b]: &Line, spot: &Spot) -> bool {
    a.min(b) <= spot && spot <= a.max(b)
}

pub fn holds(line: &Line, spot: &Spot) -> bool {
    spans(line, spot) && side(line, spot).is_eq()
}

/// Where two whole lines meet, unless they are parallel.
pub fn crossing([a, b]: &Line, [c, d]: &Line) -> Option<Spot> {
    let whole = cross([a, b], [c, d]);
    (whole != exact(0.0)).then(|| {
        let fraction = cross([a, c], [c, d]) / whole;
        [0, 1].map(|axis| &a[axis] + &fraction * (&b[axis] - &a[axis]))
    })
}

/// The y at `x` of a line that is not vertical.
pub fn height([a, b]: &Line, x: &Ratio) -> Ratio {
    &a[1] + (x - &a[0]) / (&b[0] - &a[0]) * (&b[1] - &a[1])
}

/// None, the one point that two segments share, or the ends of their overlap.
pub fn shared(a: &Line, b: &Line) -> Vec<Spot> {
    let mut spots: Vec<Spot> = match crossing(a, b) {
        Some(spot) => Some(spot).into_iter().filter(|spot| spans(a, spot) && spans(b, spot)).collect(),
        None => a.iter().chain(b).filter(|spot| holds(a, spot) && holds(b, spot)).cloned().collect(),
    };
    spots.sort();
    spots.dedup();
    spots
}

pub fn pairs(segments: &[Segment]) -> Vec<[usize; 2]> {
    let lines: Vec<Line> = segments.iter().map(line).collect();
    let all = (0..lines.len()).flat_map(|i| (i + 1..lines.len()).map(move |j| [i, j]));
    all.filter(|&[i, j]| !shared(&lines[i], &lines[j]).is_empty()).collect()
}

pub fn assert_rounded(value: f64, truth: &Ratio) {
    let middle = |other: f64| (exact(value) + exact(other)) / exact(2.0);
    let (low, high) = (middle(value.next_down()), middle(value.next_up()));
    let is_tie = low == *truth || high == *truth;
    assert!(if is_tie { value.to_bits().is_multiple_of(2) } else { low < *truth && *truth < high }, "{value:e}");
}
