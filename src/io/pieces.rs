//! A drawing as the writers go through it: faces, shapes and paths, each with its styles.

use super::derive::paths;
use super::{Drawing, Style, Warning};
use crate::curve::Curve;
use crate::math::Bounds;
use crate::shape::{FillRule, Shape};
use std::sync::{Arc, LazyLock};

static PLAIN: LazyLock<Style> = LazyLock::new(Style::default);

pub(super) struct Piece<'a> {
    pub role: Role,
    pub name: Option<&'a str>,
    pub contours: Vec<&'a [Curve]>,
    pub fill_rule: FillRule,
    /// One for each curve, or none.
    styles: &'a [Arc<Style>],
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Material,
    Loose,
    Aside,
}

impl<'a> Piece<'a> {
    /// The style of its first curve.
    pub fn style(&self) -> &'a Style {
        self.styles.first().map_or(&PLAIN, |style| style)
    }

    /// Its contours, cut wherever the style changes.
    pub fn runs(&self) -> Vec<(&'a [Curve], &'a Style)> {
        if self.styles.is_empty() {
            return self.contours.iter().map(|&curves| (curves, &*PLAIN)).collect();
        }
        let (mut runs, mut styles) = (Vec::new(), self.styles);
        for mut curves in self.contours.iter().copied() {
            for same in take(&mut styles, curves.len()).chunk_by(|a, b| a == b) {
                runs.push((take(&mut curves, same.len()), &*same[0]));
            }
        }
        runs
    }
}

/// Takes the first items off a list, as far as it has them.
fn take<'a, T>(items: &mut &'a [T], count: usize) -> &'a [T] {
    items.split_off(..count).unwrap_or_default()
}

impl Drawing {
    /// Each face of a result or else each shape, then the loose edges as one piece, and then what is set aside.
    pub(super) fn pieces(&self) -> Vec<Piece<'_>> {
        let (mut pieces, mut styles) = (Vec::new(), &self.metadata.styles[..]);
        let mut add = |role, name, contours, fill_rule| {
            let mut piece = Piece { role, name, contours, fill_rule, styles: &[] };
            piece.styles = take(&mut styles, piece.contours.iter().map(|curves| curves.len()).sum());
            pieces.push(piece);
        };
        if let Some(region) = self.region() {
            for face in region.faces() {
                add(Role::Material, self.name(0), face.loops().map(|ring| ring.curves()).collect(), FillRule::NonZero);
            }
        } else {
            for (index, shape) in self.shapes().iter().enumerate() {
                add(Role::Material, self.name(index), shape.contours().collect(), shape.fill());
            }
        }
        if !self.edges().is_empty() {
            add(Role::Loose, None, paths(self.edges()).collect(), FillRule::NonZero);
        }
        pieces.extend(self.metadata.aside.iter().map(|figure| Piece {
            role: Role::Aside,
            name: None,
            contours: figure.shape.contours().collect(),
            fill_rule: figure.shape.fill(),
            styles: &figure.styles,
        }));
        pieces
    }

    /// The bounds of all its pieces.
    pub(super) fn extent(&self) -> Option<Bounds> {
        self.curves().chain(self.aside()).map(Curve::bounds).reduce(Bounds::union)
    }

    /// Whether it holds nothing but material, or nothing but edges, and left no doubt when it was read. A file says so,
    /// and is then read as it stands, whatever its layers are called.
    pub(super) fn is_settled(&self) -> bool {
        let is_mixed = self.shapes().iter().flat_map(Shape::curves).next().is_some() && !self.edges().is_empty();
        !is_mixed && self.metadata.aside.is_empty() && !self.warnings().iter().any(Warning::is_about_material)
    }
}
