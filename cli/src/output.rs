//! Where a command's result goes.

use crate::advice::advised;
use crate::figure::Figure;
use crate::terminal::{is_stream, print, tell, warn};
use clap::ValueEnum;
use curvesweep::io::{self, Drawing, Format};
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(next_help_heading = "Writing")]
pub struct Writing {
    /// Where to write: a .json, .svg, .dxf or .png file, or - for standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The format to write [default: by OUT's extension, and json on standard output]
    #[arg(short, long, alias = "to", ignore_case = true)]
    pub format: Option<Kind>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Kind {
    Json,
    Svg,
    Dxf,
    Png,
}

pub struct Target {
    /// The file, or `None` for standard output.
    pub path: Option<PathBuf>,
    pub kind: Kind,
}

impl Writing {
    /// Checks where and how to write. Call it before the work, so that a wrong name does not waste that.
    pub fn target(&self) -> Result<Target, String> {
        Target::new(self.output.as_deref(), self.format)
    }
}

impl Target {
    pub fn new(path: Option<&Path>, kind: Option<Kind>) -> Result<Self, String> {
        let path = path.filter(|path| !is_stream(path));
        let named = |path: &Path| {
            let kind = path.extension().and_then(|extension| Kind::from_str(extension.to_str()?, true).ok());
            kind.ok_or_else(|| format!("{}: the output's name must end in .json, .svg, .dxf or .png", path.display()))
        };
        let kind = kind.map(Ok).or(path.map(named)).unwrap_or(Ok(Kind::Json))?;
        if kind == Kind::Png && path.is_none() && std::io::stdout().is_terminal() {
            return Err("a terminal cannot show a PNG; name a file with -o".into());
        }
        Ok(Self { path: path.map(Path::to_path_buf), kind })
    }

    pub fn is_picture(&self) -> bool {
        matches!(self.kind, Kind::Svg | Kind::Png)
    }

    pub fn write(&self, drawing: &Drawing, summary: &str) -> Result<(), String> {
        let format = match self.kind {
            Kind::Json => Format::Json,
            Kind::Svg => Format::Svg,
            Kind::Dxf => Format::Dxf,
            Kind::Png => return self.put(Figure::of(drawing).to_png()?, summary),
        };
        let name = self.path.as_ref().map_or("standard output".into(), |path| path.display().to_string());
        format.losses(drawing).iter().for_each(|loss| warn(&name, advised(loss, false)));
        self.put(format.write(drawing).map_err(|error| error.to_string())?, summary)
    }

    /// Writes a picture. A PNG has no lettering, so its legend is printed with the summary.
    pub fn draw(&self, figure: &Figure, summary: &str) -> Result<(), String> {
        match self.kind {
            Kind::Png => self.put(figure.to_png()?, &format!("{summary} ({})", figure.legend())),
            _ => self.put(figure.to_svg(), summary),
        }
    }

    fn put(&self, bytes: impl AsRef<[u8]>, summary: &str) -> Result<(), String> {
        let Some(path) = &self.path else { return print(bytes).map(drop) };
        io::replace_file(path, bytes).map_err(|error| error.to_string())?;
        tell(&format!("{}: {summary}", path.display()));
        Ok(())
    }
}
