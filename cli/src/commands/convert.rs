//! `convert` writes a file in another format or unit.

use crate::input::{Open, Reading};
use crate::output::{Kind, Target, Writing};
use crate::terminal::count;
use curvesweep::Options;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  curvesweep convert part.dxf part.svg\n  \
                        curvesweep convert part.dxf --layer cut --unit mm --format svg > cut.svg")]
pub struct Convert {
    /// A JSON, SVG or DXF file, - for standard input, or an inequality such as 'x^4 + y^4 < 1'
    file: PathBuf,
    /// The same as --output
    #[arg(conflicts_with = "output")]
    out: Option<PathBuf>,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    reading: Reading,
}

impl Convert {
    pub fn run(&self) -> Result<(), String> {
        let target = Target::new(self.out.as_deref().or(self.writing.output.as_deref()), self.writing.format)?;
        let open = if matches!(target.kind, Kind::Svg | Kind::Dxf) { Open::Kept } else { Open::Noted };
        let drawing = self.reading.read_one(&self.file, None, open, &Options::new())?.drawing;
        let curves = drawing.curves().chain(drawing.aside()).count();
        target.write(&drawing, &[count(drawing.shapes().len(), "shape"), count(curves, "curve")].join(", "))
    }
}
