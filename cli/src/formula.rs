//! Points, boxes and inequalities typed on the command line.

use curvesweep::io::Format;
use curvesweep::{Bounds, ErrorKind, Options, Point, Polynomial, Shape};
use std::path::Path;

/// An inequality in the place of a file.
pub struct Formula {
    pub polynomial: Polynomial,
    pub bounds: Bounds,
}

impl Formula {
    /// Parses an argument as an inequality. Gives `None` if it is a file, or looks like the name of one.
    pub fn of(argument: &Path, bounds: Option<Bounds>) -> Option<Result<Self, String>> {
        let text = argument.to_str().filter(|text| *text != "-")?;
        let is_meant = bounds.is_some() || text.contains(['<', '>', '=']);
        (is_meant && Format::of_path(argument).is_none() && !argument.exists()).then(|| {
            let polynomial = text.parse().map_err(|error: curvesweep::Error| match error.kind() {
                ErrorKind::Syntax { column, .. } => {
                    format!("{error}\n  {text}\n  {:>column$}", "^", column = (*column).min(60_000))
                }
                _ => format!("{text}: {error}"),
            })?;
            Ok(Self { polynomial, bounds: bounds.ok_or(format!("{text}: needs --box XMIN,YMIN,XMAX,YMAX"))? })
        })
    }

    pub fn shape(&self, options: &Options) -> curvesweep::Result<Shape> {
        Shape::implicit_with(&self.polynomial, self.bounds, options)
    }
}

fn numbers<const N: usize>(text: &str) -> Result<[f64; N], String> {
    let number = |part: &str| part.trim().parse().ok().filter(|number: &f64| number.is_finite());
    let all = text.split(',').map(number).collect::<Option<Vec<_>>>();
    all.and_then(|all| all.try_into().ok()).ok_or(format!("it must be {N} finite numbers with commas between them"))
}

pub fn point(text: &str) -> Result<Point, String> {
    numbers::<2>(text).map(Point::from)
}

pub fn bounds(text: &str) -> Result<Bounds, String> {
    let [left, bottom, right, top] = numbers(text)?;
    let is_in_order = left < right && bottom < top;
    is_in_order
        .then(|| Bounds::new([left, bottom], [right, top]))
        .ok_or("each minimum must be below its maximum".into())
}
