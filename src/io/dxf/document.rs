//! The sections of a file: header, layers, blocks and entities.

use super::entity::Entity;
use super::groups::{Group, Record};
use super::names::CodePage;
use crate::error::Result;
use crate::io::drawing::Name;
use crate::io::malformed;
use nalgebra::Vector3;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Document {
    /// The value of `$INSUNITS`.
    pub unit: i64,
    pub layers: Layers,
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
    pub position: super::groups::Position,
}

pub(super) struct Layer {
    pub name: Name,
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
            self.all.push(Layer { name: name.into(), is_off: false, is_frozen: false });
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
        for section in records.chunk_by(|_, next| !next.is("SECTION")).filter(|section| section[0].is("SECTION")) {
            let body = section[1..].split(|record| record.is("ENDSEC")).next().unwrap_or_default();
            match &*section[0].text(2).to_ascii_uppercase() {
                b"HEADER" => document.read_header(section[0])?,
                b"TABLES" => body.iter().filter(|it| it.is("LAYER")).try_for_each(|&it| document.read_layer(it))?,
                b"BLOCKS" => document.read_blocks(body)?,
                b"ENTITIES" if body.len() + 1 == section.len() => {
                    let last = section[body.len()].head();
                    return Err(last.position.fault("the file is cut short: its ENTITIES have no end"));
                }
                b"ENTITIES" => {
                    let entities = document.entities(body);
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
        for variable in header.parts(9) {
            if variable.head().is(9, "$INSUNITS") {
                self.unit = variable.whole(70, 0)?;
            } else if variable.head().is(9, "$DWGCODEPAGE") {
                self.layers.code_page = CodePage::named(variable.text(3));
            }
        }
        Ok(())
    }

    fn read_layer(&mut self, record: Record) -> Result<()> {
        let index = self.layers.index(record.text(2));
        let layer = &mut self.layers.all[index];
        (layer.is_off, layer.is_frozen) = (record.whole(62, 7)? < 0, record.whole(70, 0)? & 1 != 0);
        Ok(())
    }

    fn read_blocks(&mut self, records: &[Record]) -> Result<()> {
        const EXTERNAL: i64 = 4;
        for block in records.chunk_by(|_, next| !next.is("BLOCK")).filter(|block| block[0].is("BLOCK")) {
            if block[0].whole(70, 0)? & EXTERNAL == 0 {
                let body = block[1..].split(|record| record.is("ENDBLK")).next().unwrap_or_default();
                let content = Block { base: block[0].vector(10)?, entities: self.entities(body) };
                self.blocks.insert(self.layers.code_page.decode(block[0].text(2)).to_uppercase(), content);
            }
        }
        Ok(())
    }

    fn entities(&mut self, records: &[Record]) -> Vec<Placed> {
        let runs = records.chunk_by(|_, next| next.is("VERTEX") || next.is("SEQEND"));
        let placed = |run: &[Record]| Placed {
            entity: Entity::new(run, self.layers.code_page),
            layer: self.layers.index(run[0].text(8)),
            position: run[0].head().position,
        };
        runs.map(placed).collect()
    }
}
