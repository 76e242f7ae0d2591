//! DXF, in and out. `docs/formats.md` says how a file is read.
//!
//! ```
//! use curvesweep::io::{Drawing, ReadOptions, Unit, dxf};
//! use curvesweep::{Options, Shape};
//! let washer = Shape::circle([0.0, 0.0], 8.0)?.difference(Shape::circle([0.0, 0.0], 4.0)?)?;
//! let text = dxf::write(&Drawing::from(washer.clone()).with_unit(Unit::Millimeter).with_names(["cut"]));
//! let drawing = dxf::read(text, &ReadOptions::new().layer("cut"))?;
//! assert_eq!(drawing.to_region(&Options::new())?.area(), washer.area());
//! # Ok::<(), curvesweep::Error>(())
//! ```

mod clip;
mod curves;
mod document;
mod entity;
mod groups;
mod hatch;
mod hatch_writer;
mod names;
mod output;
mod pen;
mod reader;
mod spline;
mod tables;
mod writer;

pub use reader::read;
pub(super) use writer::losses;
pub use writer::write;

use super::Unit;

/// The name under which the writer's notes stand in extended data.
const APPLICATION: &str = "CURVESWEEP";
/// The header of a file that this library wrote and no program has saved since. One with anything in doubt also has
/// `$LTSCALE`; one without is read as it stands.
const OWN_HEADER: [&str; 7] =
    ["$ACADVER", "$DWGCODEPAGE", "$EXTMIN", "$EXTMAX", "$HANDSEED", "$MEASUREMENT", "$INSUNITS"];

/// The values of `$INSUNITS`: a unit of ours, and how many of it make the file's.
const UNITS: [(i64, Unit, f64); 24] = [
    (1, Unit::Inch, 1.0),
    (2, Unit::Foot, 1.0),
    (3, Unit::Foot, 5280.0),
    (4, Unit::Millimeter, 1.0),
    (5, Unit::Centimeter, 1.0),
    (6, Unit::Meter, 1.0),
    (7, Unit::Kilometer, 1.0),
    (8, Unit::Mil, 1e-3),
    (9, Unit::Mil, 1.0),
    (10, Unit::Foot, 3.0),
    (11, Unit::Micrometer, 1e-4),
    (12, Unit::Micrometer, 1e-3),
    (13, Unit::Micrometer, 1.0),
    (14, Unit::Centimeter, 10.0),
    (15, Unit::Meter, 10.0),
    (16, Unit::Meter, 100.0),
    (17, Unit::Kilometer, 1e6),
    (18, Unit::Kilometer, 149_597_870.7),
    (19, Unit::Kilometer, 9_460_730_472_580.8),
    (20, Unit::Kilometer, 3.085_677_581_491_367e13),
    (21, Unit::Meter, SURVEY_FOOT),
    (22, Unit::Meter, SURVEY_FOOT / 12.0),
    (23, Unit::Meter, SURVEY_FOOT * 3.0),
    (24, Unit::Meter, SURVEY_FOOT * 5280.0),
];
const SURVEY_FOOT: f64 = 1200.0 / 3937.0;
