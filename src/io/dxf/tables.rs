//! The layers and line types that a file is to have, and how each entity refers to them.

use super::names::layer_name;
use crate::io::color::{Color, FOREGROUND};
use crate::io::style::LineType;
use crate::io::{Style, Unit};
use rustc_hash::{FxHashMap, FxHashSet};

/// The line weights that DXF allows, in hundredths of a millimetre.
const WEIGHTS: [u8; 24] =
    [0, 5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211];

/// How an entity is drawn. What is not set is its layer's.
#[derive(Clone, Default)]
pub(super) struct EntityStyle {
    pub layer: String,
    pub color: Option<IndexedColor>,
    /// Its name, and the scale of its dashes.
    pub line_type: Option<(String, f64)>,
    pub weight: Option<u8>,
    pub note: Option<super::pen::Note>,
}

/// An index, and the true colour if that index only comes near it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct IndexedColor(pub u8, pub Option<[u8; 3]>);

const USUAL: IndexedColor = IndexedColor(FOREGROUND, None);

pub(super) struct Tables {
    /// A layer has the colour of its first entity, but for layer 0.
    pub layers: Vec<(String, IndexedColor)>,
    pub line_types: Vec<(String, Vec<f64>)>,
    unit: Option<Unit>,
    known_layers: FxHashMap<String, usize>,
    known_colors: FxHashMap<Color, IndexedColor>,
    /// By their names and the proportions of their dashes.
    known_line_types: FxHashMap<(String, Vec<u32>), usize>,
    taken_names: FxHashSet<String>,
}

impl Tables {
    pub fn new(unit: Option<Unit>) -> Self {
        let line_types = ["ByBlock", "ByLayer", "Continuous"];
        Self {
            layers: vec![("0".into(), USUAL)],
            line_types: line_types.map(|name| (name.into(), Vec::new())).into(),
            unit,
            known_layers: [("0".into(), 0)].into_iter().collect(),
            known_colors: FxHashMap::default(),
            known_line_types: FxHashMap::default(),
            taken_names: line_types.into_iter().map(str::to_uppercase).collect(),
        }
    }

    /// Enters what an entity needs that is on this layer, and drawn with the line of this style or else its fill.
    pub fn enter(&mut self, layer: &str, style: &Style) -> EntityStyle {
        let (layer, color) = (layer_name(layer), style.color().map_or(USUAL, |color| self.indexed(color)));
        let index = *self.known_layers.entry(layer.to_uppercase()).or_insert(self.layers.len());
        if index == self.layers.len() {
            self.layers.push((layer.clone(), color));
        }
        let weight = style.width.zip(self.unit).map(|(width, unit)| 100.0 * width * unit.in_units_of(Unit::Millimeter));
        let nearest =
            |weight: f64| WEIGHTS.into_iter().min_by_key(|&it| (10.0 * (f64::from(it) - weight).abs()) as u64);
        EntityStyle {
            layer,
            color: Some(color).filter(|&color| color != self.layers[index].1),
            line_type: style.line_type.as_ref().map(|line_type| self.line_type(line_type)),
            weight: weight.and_then(nearest),
            note: None,
        }
    }

    fn indexed(&mut self, color: Color) -> IndexedColor {
        *self.known_colors.entry(color).or_insert_with(|| {
            let index = color.index();
            IndexedColor(index, Some(color.rgb).filter(|&rgb| rgb != Color::of_index(index).rgb))
        })
    }

    /// Line types of one name that differ in more than scale are numbered.
    fn line_type(&mut self, LineType { name, dashes }: &LineType) -> (String, f64) {
        let (name, period) = (layer_name(name), dashes.iter().sum::<f64>());
        let proportions = dashes.iter().map(|length| (1e6 * length / period).round() as u32).collect();
        let next = self.line_types.len();
        let index = *self.known_line_types.entry((name.to_uppercase(), proportions)).or_insert(next);
        if index == next {
            let mut names = [name.clone()].into_iter().chain((next..).map(|number| format!("{name}_{number}")));
            let free = names.find(|name| self.taken_names.insert(name.to_uppercase())).unwrap_or_default();
            self.line_types.push((free, dashes.clone()));
        }
        let (name, known) = &self.line_types[index];
        (name.clone(), period / known.iter().sum::<f64>())
    }
}
