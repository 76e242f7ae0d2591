//! `info` reports what files hold.

use super::Inspection;
use crate::input::{File, Open};
use crate::terminal::{count, place, print, rounded, summary};
use curvesweep::io::Drawing;
use curvesweep::{Curve, Operation, boolean};
use std::collections::BTreeMap;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  curvesweep info part.dxf --layer cut --unit mm")]
pub struct Info {
    #[command(flatten)]
    inspection: Inspection,
}

impl Info {
    pub fn run(&self) -> Result<(), String> {
        self.inspection.each_file(Open::Noted, "could not be read", |file| {
            let rows = self.rows(file).into_iter().map(|(key, value)| format!("  {key:<11}{value}\n"));
            print(format!("{}\n{}", file.name, rows.collect::<String>())).map(drop)
        })
    }

    fn rows(&self, File { format, drawing, formula, .. }: &File) -> Vec<(&'static str, String)> {
        let unit = drawing.unit().map(|unit| format!(" {unit}")).unwrap_or_default();
        let mut rows = vec![
            ("format", if formula.is_some() { "inequality".into() } else { format.to_string() }),
            ("unit", drawing.unit().map_or("none".into(), |it| it.to_string())),
        ];
        if !drawing.layers().is_empty() {
            rows.push((
                "layers",
                drawing.layers().iter().map(|name| format!("{name:?}")).collect::<Vec<_>>().join(", "),
            ));
        }
        rows.extend(styles(drawing).into_iter().enumerate().map(|(i, row)| (if i == 0 { "styles" } else { "" }, row)));
        let contours = drawing.shapes().iter().map(|shape| shape.contours().len()).sum();
        let counts = [(drawing.shapes().len(), "shape"), (contours, "contour"), (drawing.edges().len(), "open curve")];
        rows.push(("holds", counts.map(|(number, noun)| count(number, noun)).join(", ")));
        if drawing.aside().next().is_some() {
            rows.push(("set aside", count(drawing.aside().count(), "curve")));
        }
        let Some(bounds) = drawing.bounds() else { return rows };
        let mut kinds = BTreeMap::new();
        drawing.curves().for_each(|curve| *kinds.entry(kind(curve)).or_default() += 1);
        rows.push((
            "curves",
            kinds.into_iter().map(|((_, noun), number)| count(number, noun)).collect::<Vec<_>>().join(", "),
        ));
        let size = bounds.max() - bounds.min();
        rows.push(("bounds", format!("{} to {}", place(bounds.min()), place(bounds.max()))));
        rows.push(("size", format!("{} × {}{unit}", rounded(size.x, size.max()), rounded(size.y, size.max()))));
        if drawing.shapes().is_empty() {
            return rows;
        }
        let united = || self.inspection.solver.run(|options| boolean(Operation::Union, drawing.shapes(), &options));
        match drawing.region().cloned().map_or_else(united, Ok) {
            Ok(region) => {
                let [area, perimeter] = [region.area(), region.perimeter()].map(|value| rounded(value, value));
                rows.push(("region", summary(&region)));
                rows.push(("area", format!("{area}{unit}{}", if unit.is_empty() { "" } else { "²" })));
                rows.push(("perimeter", format!("{perimeter}{unit}")));
                if let Some(centroid) = region.centroid() {
                    let (it, scale) = (region.second_moments(), size.max().max(centroid.coords.amax()));
                    let [ixx, iyy, ixy] = [it.ixx, it.iyy, it.ixy].map(|value| rounded(value, it.ixx.max(it.iyy)));
                    rows.push(("centroid", place(centroid.map(|c| rounded(c, scale)))));
                    rows.push(("moments", format!("Ixx {ixx}, Iyy {iyy}, Ixy {ixy} about the centroid")));
                }
            }
            Err(error) => rows.push(("region", format!("none: {error}"))),
        }
        rows
    }
}

/// A line for each mix of layer, colours and line type in the file, as `--layer`, `--color` and `--line-type` name them.
fn styles(drawing: &Drawing) -> Vec<String> {
    let mut curves = BTreeMap::<String, usize>::new();
    for (style, number) in drawing.styles() {
        let paint = |kind: &str, [red, green, blue]: [u8; 3]| format!("{kind} #{red:02x}{green:02x}{blue:02x}");
        let parts = [
            style.layer().map(|layer| format!("layer {layer:?}")),
            style.stroke().map(|color| paint("stroke", color)),
            style.stroke().map(|_| format!("line type {}", style.line_type().escape_debug())),
            style.fill().map(|color| paint("fill", color)),
        ];
        let words = parts.into_iter().flatten().collect::<Vec<_>>().join(", ");
        *curves.entry(if words.is_empty() { "plain".into() } else { words }).or_default() += number;
    }
    curves.into_iter().map(|(words, number)| format!("{words}: {}", count(number, "curve"))).collect()
}

/// The rank by which a curve's kind is sorted in the report, and the kind's name.
fn kind(curve: &Curve) -> (u8, &'static str) {
    match curve {
        Curve::Line(_) => (0, "line"),
        Curve::Arc(_) => (1, "arc"),
        Curve::Ellipse(_) => (2, "elliptical arc"),
        Curve::Bezier(_) => (3, "Bézier curve"),
        Curve::Nurbs(_) => (4, "spline"),
        Curve::Implicit(_) => (5, "implicit curve"),
        _ => (6, "other curve"),
    }
}
