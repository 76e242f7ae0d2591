//! The files that a command reads.

use crate::advice::{advised, closing};
use crate::formula::{self, Formula};
use crate::terminal::{count, is_stream, tell, warn};
use curvesweep::io::{Drawing, Format, ReadAs, ReadOptions, Remedy, Unit, Warning, unify_units};
use curvesweep::{Bounds, Curve, Error, Options, Point, Shape};
use std::borrow::Cow;
use std::io::Read;
use std::path::{Path, PathBuf};

const AXES: &str =
    "the point x,y of an SVG file is x,-y here, unless --page-origin counts from its page's lower left corner";

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// Read only this layer of DXF and SVG files; repeat it for more
    #[arg(long = "layer", value_name = "NAME")]
    layers: Vec<String>,
    /// Read only this colour: a name, #rrggbb or a DXF index; repeat it for more
    #[arg(long = "color", alias = "colour", value_name = "COLOR")]
    colors: Vec<String>,
    /// Read only this line type, such as continuous or center, as a cut; repeat it for more
    #[arg(long = "line-type", alias = "linetype", value_name = "NAME")]
    line_types: Vec<String>,
    /// What marks the material [default: as the drawing looks]
    #[arg(long, value_name = "WAY")]
    read_as: Option<Way>,
    /// Take the outermost outline for the edge of the stock, and not for a part
    #[arg(long)]
    skip_stock: bool,
    /// Keep parts that share a cut line apart, and take each on its own through the operation
    #[arg(long)]
    pub keep_parts: bool,
    /// Join free ends up to this far apart, in the file's own unit [default: its rounding, or 0.01 mm]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    close_gaps: Option<f64>,
    /// Go on without the profiles that do not close
    #[arg(long)]
    pub skip_open: bool,
    /// Work and write in um, mm, cm, m, km, mil, in, ft, pt or px [default: the first file's unit]
    #[arg(long, value_name = "UNIT")]
    unit: Option<Unit>,
    /// Take the files' numbers to be in this unit, whatever they say
    #[arg(long, value_name = "UNIT")]
    input_unit: Option<Unit>,
    /// The pixels to the inch of SVG files, which are then read in mm [default: 96; Illustrator 72; old Inkscape 90]
    #[arg(long, value_name = "NUMBER", allow_negative_numbers = true, conflicts_with = "input_unit")]
    dpi: Option<f64>,
    /// Put the origin of an SVG file at its page's lower left corner [default: its point x,y is x,-y]
    #[arg(long)]
    page_origin: bool,
    /// The box in which inequalities are taken
    #[arg(long = "box", value_name = "XMIN,YMIN,XMAX,YMAX", allow_hyphen_values = true, value_parser = formula::bounds)]
    bounds: Option<Bounds>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Way {
    /// Every outline is a cut, filled or not
    Outlines,
    /// Every fill is material, whatever its colour, and nothing else is
    Fills,
}

pub struct File {
    /// The name that messages give the file.
    pub name: String,
    pub format: Format,
    pub drawing: Drawing,
    /// The inequality, if one was typed in the place of a file's name.
    pub formula: Option<Formula>,
    /// `--close-gaps`, in the working unit.
    pub gap: Option<f64>,
    skips_open: bool,
}

/// What a command does with curves that are in no closed profile.
#[derive(Clone, Copy)]
pub enum Open {
    /// It needs shapes, so a profile with a gap will be an error.
    Refused,
    /// It goes on, after a warning.
    Noted,
    /// It writes them, and all that was set aside, as they are.
    Kept,
    /// They are what it works on, with all that was set aside.
    Taken,
}

/// Files in one unit.
pub struct Inputs(pub Vec<File>);

impl Reading {
    /// Reads the files, brings them to one unit and prints their warnings, which name `--carry` if it `offers_carry`.
    /// Gaps within the `tolerance` of the work to come are closed. Implicit curves are made under `limits`.
    pub fn read(
        &self,
        paths: &[PathBuf],
        tolerance: Option<f64>,
        open: Open,
        offers_carry: bool,
        limits: &Options,
    ) -> Result<Inputs, String> {
        if paths.iter().filter(|path| is_stream(path)).count() > 1 {
            return Err("standard input can be read only once".into());
        }
        let sources = paths.iter().map(|path| Source::new(path, self.bounds)).collect::<Result<Vec<_>, _>>()?;
        let mut drawings =
            sources.iter().map(|it| self.parse(it, self.close_gaps, limits)).collect::<Result<Vec<_>, _>>()?;
        let units: Vec<Option<Unit>> = drawings.iter().map(Drawing::unit).collect();
        let unify = |drawings, unit| unify_units(drawings, unit).map_err(|error| error.to_string());
        drawings = unify(drawings, self.unit)?;
        let mut files = Vec::new();
        for ((source, mut drawing), own) in sources.into_iter().zip(drawings).zip(&units) {
            let common = drawing.unit();
            let scale = common.zip(*own).map_or(1.0, |(a, b)| a.in_units_of(b));
            let widest_gap = tolerance.map(|length| length * scale);
            let mut gaps = drawing.warnings().iter().filter_map(Warning::gap);
            if self.close_gaps.is_none() && gaps.any(|gap| Some(gap.size()) <= widest_gap) {
                drawing = unify(vec![self.parse(&source, widest_gap, limits)?], common)?.remove(0);
            }
            let has_said_so = drawing.warnings().iter().any(|it| it.remedies().contains(&Remedy::InputUnit));
            if let (None, None, Some(unit), None, false) = (own, self.unit, common, &source.formula, has_said_so) {
                warn(&source.name, format!("states no unit, and is taken to be in {unit}"));
            }
            let drawing = if let Open::Taken = open { drawing.with_all_curves() } else { drawing };
            let (Source { name, format, formula, .. }, gap) = (source, self.close_gaps.map(|gap| gap / scale));
            let file = File { name, format, drawing, formula, gap, skips_open: self.skip_open };
            file.warn(open, offers_carry);
            files.push(file);
        }
        Ok(Inputs(files))
    }

    pub fn read_one(&self, path: &Path, tolerance: Option<f64>, open: Open, limits: &Options) -> Result<File, String> {
        Ok(self.read(&[path.into()], tolerance, open, false, limits)?.0.remove(0))
    }

    fn parse(&self, source: &Source, gap: Option<f64>, limits: &Options) -> Result<Drawing, String> {
        if let Some(formula) = &source.formula {
            return formula.shape(limits).map(Drawing::from).map_err(|error| format!("{}: {error}", source.name));
        }
        let options = ReadOptions::new().page_origin(self.page_origin).skip_stock(self.skip_stock);
        let options = gap.into_iter().fold(options.keep_parts(self.keep_parts).limits(limits), ReadOptions::close_gaps);
        let options = self.layers.iter().fold(options, ReadOptions::layer);
        let options = self.colors.iter().fold(options, ReadOptions::color);
        let options = self.line_types.iter().fold(options, ReadOptions::line_type);
        let options = self.dpi.into_iter().fold(options, ReadOptions::dpi);
        let options = self.input_unit.into_iter().fold(options, ReadOptions::input_unit);
        let options = match self.read_as {
            Some(Way::Outlines) => options.read_as(ReadAs::Outlines),
            Some(Way::Fills) => options.read_as(ReadAs::Fills),
            None => options,
        };
        source.format.read(&source.bytes, &options).map_err(|error| format!("{}: {error}", source.name))
    }
}

struct Source {
    name: String,
    format: Format,
    bytes: Vec<u8>,
    formula: Option<Formula>,
}

impl Source {
    fn new(path: &Path, bounds: Option<Bounds>) -> Result<Self, String> {
        if let formula @ Some(_) = Formula::of(path, bounds).transpose()? {
            // As in JSON, it is one operand and has no layers.
            return Ok(Self { name: path.display().to_string(), format: Format::Json, bytes: Vec::new(), formula });
        }
        let mut bytes = Vec::new();
        let (name, outcome) = if is_stream(path) {
            ("standard input".into(), std::io::stdin().read_to_end(&mut bytes))
        } else {
            (path.display().to_string(), std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)))
        };
        outcome.map_err(|error| format!("{name}: {error}"))?;
        let format = Format::of_path(path).map_or_else(|| Format::of_bytes(&bytes), Ok);
        Ok(Self { format: format.map_err(|error| format!("{name}: {error}"))?, name, bytes, formula: None })
    }
}

impl File {
    /// Prints the warnings that bear on a command.
    fn warn(&self, open: Open, offers_carry: bool) {
        let matters = |warning: &&Warning| match (warning, open) {
            (Warning::Open { .. } | Warning::Unclosed { .. }, Open::Taken) => false,
            (Warning::Open { .. } | Warning::Unclosed { .. }, Open::Refused) => self.shapes().is_ok(),
            (_, Open::Taken | Open::Kept) => !warning.is_about_material(),
            _ => true,
        };
        self.drawing.warnings().iter().filter(matters).for_each(|it| warn(&self.name, advised(it, offers_carry)));
        if self.format != Format::Json && self.drawing.curves().next().is_none() {
            warn(&self.name, "nothing is drawn in it");
        }
        let unchosen = self.drawing.unchosen().count();
        if offers_carry && unchosen > 0 {
            let curves = count(unchosen, "curve");
            tell(&format!(
                "note: {}: left out: {curves} of other layers, colours or line types; --carry {}",
                self.name,
                Remedy::Carry
            ));
        }
    }

    /// The file's shapes. It fails if a profile is open, or if everything was left out, as a result would then mislead.
    pub fn shapes(&self) -> Result<&[Shape], String> {
        let (name, drawing) = (&self.name, &self.drawing);
        let is_skipped = |warning: &Warning| matches!(warning, Warning::Skipped { .. });
        match drawing.check_closed() {
            Ok(())
                if self.format != Format::Json
                    && drawing.shapes().is_empty()
                    && drawing.warnings().iter().any(is_skipped) =>
            {
                Err(format!("{name}: holds no curves, only what was left out"))
            }
            Err(error) if self.format == Format::Json => {
                Err(format!("{name}: {error}; `curvesweep boundary` makes a shape of them"))
            }
            Err(error) if !self.skips_open => {
                let message = closing(error, drawing.warnings().iter().find_map(Warning::gap));
                let other_way = if drawing.shapes().is_empty() { "" } else { ", or --skip-open leave it out" };
                Err(format!("{name}: {message}{other_way}"))
            }
            _ => Ok(drawing.shapes()),
        }
    }

    /// The union of the file's shapes.
    pub fn whole(&self, options: &Options) -> Result<Cow<'_, Shape>, String> {
        match self.shapes()? {
            [shape] => Ok(Cow::Borrowed(shape)),
            shapes => curvesweep::boolean(curvesweep::Operation::Union, shapes, options)
                .map(|region| Cow::Owned(region.into()))
                .map_err(|error| format!("{}: {error}", self.name)),
        }
    }
}

/// Shapes for the library, each with its file and its place there.
pub struct Operands<'a> {
    pub shapes: Vec<Cow<'a, Shape>>,
    origins: Vec<(&'a str, usize)>,
}

impl Inputs {
    pub fn drawings(&self) -> impl Iterator<Item = &Drawing> + Clone {
        self.0.iter().map(|file| &file.drawing)
    }

    /// Warns if an SVG drawing lies wholly below one in another format. An SVG page is read into negative y, so two
    /// drawings that look the same can miss each other.
    pub fn warn_of_axes(&self) {
        let (pages, others): (Vec<_>, Vec<_>) = self.0.iter().partition(|file| file.format == Format::Svg);
        for (page, other) in pages.iter().flat_map(|page| others.iter().map(move |other| (page, other))) {
            let Some((a, b)) = page.drawing.bounds().zip(other.drawing.bounds()) else { continue };
            let is_under = a.max().y <= b.min().y && a.min().x < b.max().x && b.min().x < a.max().x;
            if is_under && a.min().y < 0.0 && b.max().y > 0.0 {
                return warn(&page.name, format!("lies wholly below {}; {AXES}", other.name));
            }
        }
    }

    /// What to add to the message that nothing is at a point, if the point seems to be in an SVG file's coordinates.
    pub fn advice_on_axes(&self, point: Point) -> String {
        let is_meant = |file: &File| {
            let holds = |y: f64| file.drawing.bounds().is_some_and(|it| (it.min().y..=it.max().y).contains(&y));
            file.format == Format::Svg && point.y > 0.0 && holds(-point.y) && !holds(point.y)
        };
        if self.0.iter().any(is_meant) { format!("; {AXES}") } else { String::new() }
    }

    /// Every curve, whether in a shape or loose.
    pub fn curves(&self) -> Vec<Curve> {
        self.drawings().flat_map(Drawing::curves).cloned().collect()
    }

    /// Lists each shape as an operand. The shapes of an SVG or DXF file are united into one operand instead if
    /// `is_whole` holds for the file's index.
    pub fn operands(&self, is_whole: impl Fn(usize) -> bool, options: &Options) -> Result<Operands<'_>, String> {
        let mut operands = Operands { shapes: Vec::new(), origins: Vec::new() };
        for (index, file) in self.0.iter().enumerate() {
            let shapes = if file.format != Format::Json && is_whole(index) {
                vec![file.whole(options)?]
            } else {
                file.shapes()?.iter().map(Cow::Borrowed).collect()
            };
            operands.origins.extend((0..shapes.len()).map(|place| (&*file.name, place)));
            operands.shapes.extend(shapes);
        }
        Ok(operands)
    }

    /// The operands of a command that takes one shape, or with `keeps_parts` each shape on its own.
    pub fn parts(&self, keeps_parts: bool, command: &str, options: &Options) -> Result<Operands<'_>, String> {
        if keeps_parts {
            return self.operands(|_| false, options);
        }
        let operands = self.exactly(1, command, options)?;
        let File { name, drawing, .. } = &self.0[0];
        let is_outlined = drawing.style(0).is_some_and(|style| style.stroke().is_some() && style.fill().is_none());
        let contours: usize = drawing.shapes().iter().map(|shape| shape.contours().len()).sum();
        if is_outlined && operands.shapes[0].contours().len() < contours {
            warn(name, "outlines that touch or overlap are merged; --keep-parts takes each on its own");
        }
        Ok(operands)
    }

    /// The operands of a command that takes exactly `count`. An SVG or DXF file counts as one.
    pub fn exactly(&self, count: usize, command: &str, options: &Options) -> Result<Operands<'_>, String> {
        let operands = self.operands(|_| true, options)?;
        if operands.shapes.len() == count {
            return Ok(operands);
        }
        let wanted = if count == 1 { "one shape".into() } else { format!("{count} shapes") };
        Err(format!("`{command}` takes {wanted}, not {}; `curvesweep union` makes one", operands.shapes.len()))
    }
}

impl Operands<'_> {
    /// Does the same work on each.
    pub fn each<T>(&self, work: impl Fn(&Shape) -> curvesweep::Result<T>) -> Result<Vec<T>, String> {
        let one = |(index, shape): (usize, &Cow<Shape>)| work(shape).map_err(|error| self.blame_from(index, &error));
        self.shapes.iter().enumerate().map(one).collect()
    }

    /// Words an error with the file at fault and the shape's index in it. The library numbers shapes across all files.
    pub fn blame(&self, error: &Error) -> String {
        self.blame_from(0, error)
    }

    /// The same for an operation on the operands from `first` on.
    fn blame_from(&self, first: usize, error: &Error) -> String {
        match (error.shape().and_then(|shape| self.origins.get(first + shape)), error.contour(), error.curve()) {
            (Some((file, shape)), Some(contour), Some(curve)) => {
                format!("{file}: shape {shape}, contour {contour}, curve {curve}: {}", error.kind())
            }
            _ => error.to_string(),
        }
    }
}
