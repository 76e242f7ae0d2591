//! The text of groups, and all that AutoCAD asks of a file besides its entities.

use super::APPLICATION;
use super::pen::Note;
use super::tables::{EntityStyle, IndexedColor, Tables};
use crate::math::{Bounds, Point};
use std::fmt::{Display, Write};

/// The handles that others refer to. Those given out in turn start above them.
const MODEL_SPACE: usize = 1;
const PAPER_SPACE: usize = 2;
const ROOT: usize = 3;
const GROUPS: usize = 4;
const PLOT_STYLES: usize = 5;
const PLOT_STYLE: usize = 6;
const SPACES: [(usize, &str); 2] = [(MODEL_SPACE, "*Model_Space"), (PAPER_SPACE, "*Paper_Space")];

pub(super) struct DxfText {
    text: String,
    last_handle: usize,
}

impl DxfText {
    /// Starts a file's body and leaves it ready for entities.
    pub fn new(tables: &Tables, bounds: Bounds) -> Self {
        let mut output = Self { text: String::new(), last_handle: PLOT_STYLE };
        output.section("CLASSES").put(0, "ENDSEC").section("TABLES").tables(tables, bounds);
        output.put(0, "ENDSEC").section("BLOCKS");
        let plain = EntityStyle { layer: "0".into(), ..EntityStyle::default() };
        for (space, name) in SPACES {
            output.owned_entity("BLOCK", space, &plain, "AcDbBlockBegin").put(2, name).put(70, 0);
            output.point(10, Point::origin()).put(3, name).put(1, "");
            output.owned_entity("ENDBLK", space, &plain, "AcDbBlockEnd");
        }
        output.put(0, "ENDSEC").section("ENTITIES");
        output
    }

    /// The whole file. The header is written last, as it states the next free handle.
    pub fn finish(mut self, unit: i64, is_metric: bool, is_settled: bool, bounds: Bounds) -> String {
        self.put(0, "ENDSEC").section("OBJECTS").object("DICTIONARY", ROOT, 0).put(100, "AcDbDictionary");
        self.put(3, "ACAD_GROUP").handle(350, GROUPS).put(3, "ACAD_PLOTSTYLENAME").handle(350, PLOT_STYLES);
        self.object("DICTIONARY", GROUPS, ROOT).put(100, "AcDbDictionary");
        self.object("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT).put(100, "AcDbDictionary").put(3, "Normal");
        self.handle(350, PLOT_STYLE).put(100, "AcDbDictionaryWithDefault").handle(340, PLOT_STYLE);
        self.object("ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLES).put(0, "ENDSEC").put(0, "EOF");
        let (body, seed) = (std::mem::take(&mut self.text), self.fresh());
        self.section("HEADER").put(9, "$ACADVER").put(1, "AC1021").put(9, "$DWGCODEPAGE").put(3, "ANSI_1252");
        self.put(9, "$EXTMIN").point(10, bounds.min()).put(9, "$EXTMAX").point(10, bounds.max());
        self.put(9, "$HANDSEED").handle(5, seed).put(9, "$MEASUREMENT").put(70, u8::from(is_metric));
        self.put(9, "$INSUNITS").put(70, unit);
        if !is_settled {
            self.put(9, "$LTSCALE").number(40, 1.0);
        }
        self.put(0, "ENDSEC");
        self.text + &body
    }

    pub fn put(&mut self, code: i32, value: impl Display) -> &mut Self {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{code:>3}\n{value}\n");
        self
    }

    /// Writes a number with every digit, and an exponent where that keeps the line short.
    pub fn number(&mut self, code: i32, value: f64) -> &mut Self {
        self.put(code, format_args!("{:?}", value + 0.0))
    }

    pub fn flat_point(&mut self, code: i32, point: Point) -> &mut Self {
        self.number(code, point.x).number(code + 10, point.y)
    }

    pub fn point(&mut self, code: i32, point: Point) -> &mut Self {
        self.flat_point(code, point).number(code + 20, 0.0)
    }

    pub fn entity(&mut self, kind: &str, style: &EntityStyle, class: &str) -> &mut Self {
        self.owned_entity(kind, MODEL_SPACE, style, class)
    }

    /// Ends an entity with its note, if it has one.
    pub fn note(&mut self, style: &EntityStyle) {
        match style.note {
            Some(Note::Fill) => _ = self.put(1001, APPLICATION).put(1070, 0),
            Some(Note::Border { fill, is_stroked }) => {
                self.put(1001, APPLICATION).put(1070, u8::from(is_stroked)).true_color(1071, fill.rgb);
            }
            None => {}
        }
    }

    fn owned_entity(&mut self, kind: &str, owner: usize, style: &EntityStyle, class: &str) -> &mut Self {
        let handle = self.fresh();
        self.object(kind, handle, owner).put(100, "AcDbEntity").put(8, &style.layer);
        style.line_type.iter().for_each(|(name, _)| _ = self.put(6, name));
        style.color.into_iter().for_each(|color| _ = self.color(color));
        style.weight.into_iter().for_each(|weight| _ = self.put(370, weight));
        style.line_type.iter().filter(|(_, scale)| *scale != 1.0).for_each(|&(_, scale)| _ = self.number(48, scale));
        self.put(100, class)
    }

    fn color(&mut self, IndexedColor(index, rgb): IndexedColor) -> &mut Self {
        rgb.into_iter().fold(self.put(62, index), |output, rgb| output.true_color(420, rgb))
    }

    fn true_color(&mut self, code: i32, [red, green, blue]: [u8; 3]) -> &mut Self {
        self.put(code, u32::from_be_bytes([0, red, green, blue]))
    }

    fn fresh(&mut self) -> usize {
        self.last_handle += 1;
        self.last_handle
    }

    fn handle(&mut self, code: i32, handle: usize) -> &mut Self {
        self.put(code, format_args!("{handle:X}"))
    }

    fn section(&mut self, name: &str) -> &mut Self {
        self.put(0, "SECTION").put(2, name)
    }

    fn object(&mut self, kind: &str, handle: usize, owner: usize) -> &mut Self {
        self.put(0, kind).handle(if kind == "DIMSTYLE" { 105 } else { 5 }, handle).handle(330, owner)
    }

    fn tables(&mut self, Tables { layers, line_types, .. }: &Tables, bounds: Bounds) {
        let size = (bounds.max() - bounds.min()).max();
        self.table("VPORT", "Viewport", &["*Active"], |it, _| {
            it.flat_point(10, Point::origin()).flat_point(11, Point::new(1.0, 1.0));
            it.flat_point(12, nalgebra::center(&bounds.min(), &bounds.max()));
            it.number(40, if size > 0.0 { 1.1 * size } else { 1.0 }).number(41, 1.0);
        });
        self.table("LTYPE", "Linetype", &Vec::from_iter(line_types.iter().map(|(name, _)| &**name)), |it, index| {
            let dashes = &line_types[index].1;
            it.put(3, "").put(72, 65).put(73, dashes.len()).number(40, dashes.iter().sum());
            for (length, sign) in dashes.iter().zip([1.0, -1.0].into_iter().cycle()) {
                it.number(49, sign * length).put(74, 0);
            }
        });
        self.table("LAYER", "Layer", &Vec::from_iter(layers.iter().map(|(name, _)| &**name)), |it, index| {
            it.color(layers[index].1).put(6, "Continuous").put(370, -3).handle(390, PLOT_STYLE);
        });
        self.table("STYLE", "TextStyle", &["Standard"], |it, _| _ = it.number(40, 0.0).number(41, 1.0).put(3, "txt"));
        self.table("VIEW", "View", &[], |_, _| ());
        self.table("UCS", "UCS", &[], |_, _| ());
        self.table("APPID", "RegApp", &["ACAD", APPLICATION], |_, _| ());
        self.table("DIMSTYLE", "DimStyle", &["Standard"], |_, _| ());
        self.table("BLOCK_RECORD", "Block", &SPACES.map(|(_, name)| name), |_, _| ());
    }

    fn table(&mut self, kind: &str, class: &str, names: &[&str], fill: impl Fn(&mut Self, usize)) {
        let table = self.fresh();
        self.put(0, "TABLE").put(2, kind).handle(5, table).handle(330, 0).put(100, "AcDbSymbolTable");
        self.put(70, names.len().min(i16::MAX as usize));
        if kind == "DIMSTYLE" {
            self.put(100, "AcDbDimStyleTable");
        }
        for (index, name) in names.iter().enumerate() {
            let handle = if kind == "BLOCK_RECORD" { SPACES[index].0 } else { self.fresh() };
            self.object(kind, handle, table).put(100, "AcDbSymbolTableRecord");
            fill(self.put(100, format_args!("AcDb{class}TableRecord")).put(2, name).put(70, 0), index);
        }
        self.put(0, "ENDTAB");
    }
}
