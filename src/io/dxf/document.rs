//! The sections of a file: header, layers, blocks and entities.

use super::OWN_HEADER;
use super::clip::{self, Objects};
use super::entity::Entity;
use super::groups::{Group, Record};
use super::names::CodePage;
use super::pen::{self, Note, Pen};
use crate::error::Result;
use crate::io::malformed;
use crate::io::rounding::Digits;
use crate::io::style::Name;
use crate::shape::Shape;
use nalgebra::Vector3;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub(super) struct Document {
    /// The value of `$INSUNITS`.
    pub unit: i64,
    /// The value of `$LTSCALE`.
    pub dash_scale: Option<f64>,
    /// Whether it has the [`OWN_HEADER`], and whether it has nothing else.
    pub is_own: bool,
    pub is_settled: bool,
    pub digits: Digits,
    pub layers: Layers,
    /// The dashes and gaps of the line types, by their names in upper case.
    pub line_types: FxHashMap<String, Vec<f64>>,
    /// The clip boundaries that have been read, by their handles.
    clips: FxHashMap<Vec<u8>, Result<Option<Rc<Shape>>>>,
    /// The blocks by their names in upper case, without those that stand for other files.
    pub blocks: FxHashMap<String, Block>,
    pub entities: Vec<Placed>,
}

pub(super) struct Block {
    pub base: Vector3<f64>,
    pub entities: Vec<Placed>,
}

/// An entity with its layer and its position in the file.
pub(super) struct Placed {
    /// A fault counts only if the entity is drawn.
    pub entity: Result<Entity>,
    pub layer: usize,
    pub pen: Pen,
    pub note: Option<Note>,
    pub position: super::groups::Position,
}

pub(super) struct Layer {
    pub name: Name,
    pub pen: Pen,
    pub is_off: bool,
    /// Freezing also hides all that the layer's inserts bring, on whatever layer.
    pub is_frozen: bool,
}

#[derive(Default)]
pub(super) struct Layers {
    pub all: Vec<Layer>,
    by_name: FxHashMap<String, usize>,
    by_bytes: FxHashMap<Vec<u8>, usize>,
    code_page: CodePage,
}

impl Layers {
    /// The index of the layer with this name, which is added if it is new.
    fn index(&mut self, bytes: &[u8]) -> usize {
        if let Some(&index) = self.by_bytes.get(bytes) {
            return index;
        }
        let name = self.code_page.decode(if bytes.is_empty() { b"0" } else { bytes });
        let index = *self.by_name.entry(name.to_uppercase()).or_insert(self.all.len());
        if index == self.all.len() {
            self.all.push(Layer { name: name.into(), pen: Pen::default(), is_off: false, is_frozen: false });
        }
        self.by_bytes.insert(bytes.into(), index);
        index
    }
}

impl Document {
    pub fn new(groups: &[Group]) -> Result<Self> {
        let records: Vec<Record> = Record(groups).parts(0).collect();
        if !records.iter().any(|record| record.is("SECTION")) {
            return Err(malformed("not a DXF file: it has no SECTION"));
        }
        let (mut document, mut has_entities) = (Self::default(), false);
        let objects = Objects::new(&records);
        for section in records.chunk_by(|_, next| !next.is("SECTION")).filter(|section| section[0].is("SECTION")) {
            let body = section[1..].split(|record| record.is("ENDSEC")).next().unwrap_or_default();
            match &*section[0].text(2).to_ascii_uppercase() {
                b"HEADER" => document.read_header(section[0])?,
                b"TABLES" => body.iter().try_for_each(|&entry| document.read_table_entry(entry))?,
                b"BLOCKS" => document.read_blocks(body, &objects)?,
                b"ENTITIES" if body.len() + 1 == section.len() => {
                    let last = section[body.len()].head();
                    return Err(last.position.fault("the file is cut short: its ENTITIES have no end"));
                }
                b"ENTITIES" => {
                    let entities = document.entities(body, &objects);
                    document.entities.extend(entities);
                    has_entities = true;
                }
                _ => {}
            }
        }
        has_entities
            .then_some(document)
            .ok_or_else(|| malformed("the file has no ENTITIES section, and may be cut short"))
    }

    fn read_header(&mut self, header: Record) -> Result<()> {
        let mut names = header.parts(9).map(Record::head);
        self.is_own = OWN_HEADER.iter().all(|own| names.next().is_some_and(|name| name.is(9, own)));
        let rest: Vec<_> = names.take(2).collect();
        self.is_own &= rest.iter().all(|name| name.is(9, "$LTSCALE"));
        self.is_settled = self.is_own && rest.is_empty();
        for variable in header.parts(9) {
            if variable.head().is(9, "$INSUNITS") {
                self.unit = variable.whole(70, 0)?;
            } else if variable.head().is(9, "$LTSCALE") {
                self.dash_scale = variable.number(40, 1.0).ok().filter(|&scale| scale > 0.0);
            } else if variable.head().is(9, "$DWGCODEPAGE") {
                self.layers.code_page = CodePage::named(variable.text(3));
            }
        }
        Ok(())
    }

    fn read_table_entry(&mut self, record: Record) -> Result<()> {
        let code_page = self.layers.code_page;
        if record.is("LTYPE") {
            self.line_types.insert(code_page.decode(record.text(2)).to_uppercase(), pen::dashes(record));
        } else if record.is("LAYER") {
            let index = self.layers.index(record.text(2));
            let layer = &mut self.layers.all[index];
            (layer.is_off, layer.is_frozen) = (record.whole(62, 7)? < 0, record.whole(70, 0)? & 1 != 0);
            layer.pen = Pen::new(record, code_page);
        }
        Ok(())
    }

    fn read_blocks(&mut self, records: &[Record], objects: &Objects) -> Result<()> {
        const EXTERNAL: i64 = 4;
        for block in records.chunk_by(|_, next| !next.is("BLOCK")).filter(|block| block[0].is("BLOCK")) {
            if block[0].whole(70, 0)? & EXTERNAL == 0 {
                let body = block[1..].split(|record| record.is("ENDBLK")).next().unwrap_or_default();
                let content = Block { base: block[0].vector(10)?, entities: self.entities(body, objects) };
                self.blocks.insert(self.layers.code_page.decode(block[0].text(2)).to_uppercase(), content);
            }
        }
        Ok(())
    }

    fn entities(&mut self, records: &[Record], objects: &Objects) -> Vec<Placed> {
        let runs = records.chunk_by(|_, next| next.is("VERTEX") || next.is("SEQEND"));
        let placed = |run: &[Record]| {
            let (position, code_page) = (run[0].head().position, self.layers.code_page);
            let mut entity = Entity::new(run, code_page);
            if let Ok(Entity::Geometry(_)) = entity {
                let coordinates = run.iter().flat_map(|it| it.0).filter(|it| matches!(it.code, 10 | 11 | 20 | 21));
                coordinates.for_each(|group| group.count_digits(&mut self.digits));
            } else if let (Ok(Entity::Insert(insert)), Some(filter)) = (&mut entity, objects.filter(run[0])) {
                let known = self.clips.entry(filter.text(5).into());
                match known.or_insert_with(|| clip::boundary(filter).map(|it| it.map(Rc::new))) {
                    Ok(boundary) => insert.clip = boundary.clone(),
                    Err(error) => entity = Err(position.fault(format!("INSERT: {error}"))),
                }
            }
            let (pen, note) = (Pen::new(run[0], code_page), Note::of(run[0]).filter(|_| self.is_own));
            Placed { entity, layer: self.layers.index(run[0].text(8)), pen, note, position }
        };
        runs.map(placed).collect()
    }
}
