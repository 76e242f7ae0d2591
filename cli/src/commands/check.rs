//! `check` fails unless files hold valid faces.

use super::Inspection;
use crate::input::{File, Open};
use crate::terminal::{count, place, print, summary, warn};
use curvesweep::{Operation, Options, Region, Shape, boolean};

#[derive(clap::Args)]
#[command(after_help = "A result is checked as it stands. In other files every curve must be in a closed profile,\n\
                        and each shape must be clean as drawn, with no curves that cross, overlap or bound nothing.\n\n\
                        Example:\n  curvesweep check parts/*.dxf")]
pub struct Check {
    #[command(flatten)]
    inspection: Inspection,
}

impl Check {
    pub fn run(&self) -> Result<(), String> {
        self.inspection.each_file(Open::Refused, "failed", |file| {
            let shapes = file.shapes()?;
            let verdict = self.inspection.solver.run(|options| self.verdict(file, shapes, options));
            print(format!("{}: valid: {}\n", file.name, verdict.map_err(|fault| format!("{}: {fault}", file.name))?))
                .map(drop)
        })
    }

    fn verdict(&self, file: &File, shapes: &[Shape], options: Options) -> Result<String, String> {
        let valid = |region: &Region| region.validate().map(|()| summary(region)).map_err(|defect| defect.to_string());
        if let Some(region) = file.drawing.region() {
            return valid(region);
        }
        if let Some(open) = file.drawing.edges().first().filter(|_| !self.inspection.reading.skip_open) {
            let (curves, first) = (count(file.drawing.edges().len(), "open curve"), place(open.start()));
            return Err(format!("{curves}, the first at {first}; --skip-open checks the rest"));
        }
        let united = boolean(Operation::Union, shapes, &options).map_err(|error| error.to_string())?;
        let options = options.tolerance(united.statistics().asked_tolerance).keep_vertices(true);
        let mut area = 0.0;
        for (index, shape) in shapes.iter().enumerate() {
            let name = file.drawing.name(index).map(|name| format!(" ({name:?})")).unwrap_or_default();
            area += clean_area(shape, &options).map_err(|fault| format!("shape {index}{name}, {fault}"))?;
        }
        if area - united.area() > 4.0 * united.tolerance() * united.perimeter() {
            warn(&file.name, "its shapes overlap each other; `curvesweep union` merges them");
        }
        valid(&united)
    }
}

/// The area of a shape whose curves are its boundary just as they are drawn.
fn clean_area(shape: &Shape, options: &Options) -> Result<f64, String> {
    let region = boolean(Operation::Union, [shape], options).map_err(|error| error.to_string())?;
    let mut ranges: Vec<Vec<Vec<[f64; 2]>>> = shape.contours().map(|curves| vec![Vec::new(); curves.len()]).collect();
    // Of curves that coincide, only one can be the boundary.
    for source in region.edges().filter_map(|edge| edge.sources().first()) {
        ranges[source.contour][source.curve].push(source.range);
    }
    for (contour, (curves, ranges)) in shape.contours().zip(&mut ranges).enumerate() {
        let mut direction = None;
        for (index, (curve, ranges)) in curves.iter().zip(ranges).enumerate() {
            let fault = |t: f64, what: &str| {
                Err(format!("contour {contour}, curve {index}: {what} at {}", place(curve.point_at(t))))
            };
            ranges.sort_by(|a, b| a[0].min(a[1]).total_cmp(&b[0].min(b[1])));
            let (mut reached, last) = curve.domain().into_inner();
            for &[from, to] in ranges.iter().chain([&[last; 2]]) {
                let low = from.min(to);
                if low > reached && curve.trimmed(reached, low).is_ok_and(|it| it.length() > 4.0 * region.tolerance()) {
                    return fault(reached.midpoint(low), "it runs inside the shape, outside it or along another curve");
                }
                // Where boundaries cross, the material changes sides.
                if from != to && direction.replace(from < to).is_some_and(|old| old != (from < to)) {
                    return fault(low, "it crosses a curve");
                }
                reached = reached.max(from.max(to));
            }
        }
    }
    Ok(region.area())
}
