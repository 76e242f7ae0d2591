//! Choices, by the names that the JSON format gives them.

use crate::call::bad_input;
use curvesweep::io::Format;
use curvesweep::{Cap, Conversion, Corners, FillRule, Join, PointKind};
use pyo3::PyResult;

const FILLS: [(&str, FillRule); 4] = [
    ("nonzero", FillRule::NonZero),
    ("evenodd", FillRule::EvenOdd),
    ("positive", FillRule::Positive),
    ("negative", FillRule::Negative),
];

fn pick<T: Copy>(name: &str, what: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let known: Vec<_> = choices.iter().map(|choice| format!("'{}'", choice.0)).collect();
        bad_input(format!("{what} is '{name}', and must be one of {}", known.join(", ")))
    })
}

pub fn fill(name: &str) -> PyResult<FillRule> {
    pick(name, "the fill rule", &FILLS)
}

pub fn of_fill(fill: FillRule) -> &'static str {
    FILLS.iter().find(|choice| choice.1 == fill).map_or("unknown", |choice| choice.0)
}

pub fn join(name: &str, miter_limit: f64) -> PyResult<Join> {
    let joins = [
        ("round", Join::Round),
        ("miter", Join::Miter(miter_limit)),
        ("miter-clip", Join::MiterClip(miter_limit)),
        ("square", Join::Square),
        ("bevel", Join::Bevel),
    ];
    pick(name, "the join", &joins)
}

pub fn cap(name: &str) -> PyResult<Cap> {
    pick(name, "the cap", &[("round", Cap::Round), ("butt", Cap::Butt), ("square", Cap::Square)])
}

pub fn corners(name: &str) -> PyResult<Corners> {
    pick(
        name,
        "the choice of corners",
        &[("outside", Corners::Outside), ("inside", Corners::Inside), ("both", Corners::Both)],
    )
}

pub fn conversion(name: &str) -> PyResult<Conversion> {
    pick(
        name,
        "the conversion",
        &[("cubic", Conversion::Cubics), ("arc", Conversion::Arcs), ("line", Conversion::Lines)],
    )
}

pub fn format(name: &str) -> PyResult<Format> {
    pick(name, "the format", &[("json", Format::Json), ("svg", Format::Svg), ("dxf", Format::Dxf)])
}

pub fn of_point_kind(kind: &PointKind) -> &'static str {
    match kind {
        PointKind::Singular => "singular",
        PointKind::Inflection => "inflection",
        PointKind::XExtreme => "x-extreme",
        PointKind::YExtreme => "y-extreme",
        PointKind::End => "end",
        _ => "unknown",
    }
}
