//! The text of groups, and all that AutoCAD asks of a file besides its entities.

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
    pub fn new(layers: &[String], bounds: Bounds) -> Self {
        let mut output = Self { text: String::new(), last_handle: PLOT_STYLE };
        output.section("CLASSES").put(0, "ENDSEC").section("TABLES").tables(layers, bounds);
        output.put(0, "ENDSEC").section("BLOCKS");
        for (space, name) in SPACES {
            output.owned_entity("BLOCK", space, "0", "AcDbBlockBegin").put(2, name).put(70, 0);
            output.point(10, Point::origin()).put(3, name).put(1, "");
            output.owned_entity("ENDBLK", space, "0", "AcDbBlockEnd");
        }
        output.put(0, "ENDSEC").section("ENTITIES");
        output
    }

    /// The whole file. The header is written last, as it states the next free handle.
    pub fn finish(mut self, unit: i64, is_metric: bool, bounds: Bounds) -> String {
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
        self.put(9, "$INSUNITS").put(70, unit).put(0, "ENDSEC");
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

    pub fn entity(&mut self, kind: &str, layer: &str, class: &str) -> &mut Self {
        self.owned_entity(kind, MODEL_SPACE, layer, class)
    }

    fn owned_entity(&mut self, kind: &str, owner: usize, layer: &str, class: &str) -> &mut Self {
        let handle = self.fresh();
        self.object(kind, handle, owner).put(100, "AcDbEntity").put(8, layer).put(100, class)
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

    fn tables(&mut self, layers: &[String], bounds: Bounds) {
        let size = (bounds.max() - bounds.min()).max();
        self.table("VPORT", "Viewport", &["*Active"], |it| {
            it.flat_point(10, Point::origin()).flat_point(11, Point::new(1.0, 1.0));
            it.flat_point(12, nalgebra::center(&bounds.min(), &bounds.max()));
            it.number(40, if size > 0.0 { 1.1 * size } else { 1.0 }).number(41, 1.0);
        });
        self.table("LTYPE", "Linetype", &["ByBlock", "ByLayer", "Continuous"], |it| {
            it.put(3, "").put(72, 65).put(73, 0).number(40, 0.0);
        });
        self.table("LAYER", "Layer", &Vec::from_iter(layers.iter().map(String::as_str)), |it| {
            it.put(62, 7).put(6, "Continuous").put(370, -3).handle(390, PLOT_STYLE);
        });
        self.table("STYLE", "TextStyle", &["Standard"], |it| _ = it.number(40, 0.0).number(41, 1.0).put(3, "txt"));
        self.table("VIEW", "View", &[], |_| ());
        self.table("UCS", "UCS", &[], |_| ());
        self.table("APPID", "RegApp", &["ACAD"], |_| ());
        self.table("DIMSTYLE", "DimStyle", &["Standard"], |_| ());
        self.table("BLOCK_RECORD", "Block", &SPACES.map(|(_, name)| name), |_| ());
    }

    fn table(&mut self, kind: &str, class: &str, names: &[&str], fill: impl Fn(&mut Self)) {
        let table = self.fresh();
        self.put(0, "TABLE").put(2, kind).handle(5, table).handle(330, 0).put(100, "AcDbSymbolTable");
        self.put(70, names.len().min(i16::MAX as usize));
        if kind == "DIMSTYLE" {
            self.put(100, "AcDbDimStyleTable");
        }
        for (index, name) in names.iter().enumerate() {
            let handle = if kind == "BLOCK_RECORD" { SPACES[index].0 } else { self.fresh() };
            self.object(kind, handle, table).put(100, "AcDbSymbolTableRecord");
            fill(self.put(100, format_args!("AcDb{class}TableRecord")).put(2, name).put(70, 0));
        }
        self.put(0, "ENDTAB");
    }
}
