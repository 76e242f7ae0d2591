//! Which outlines bound parts, which are holes, and which is the edge of the stock.

use super::{AS_OUTLINES, Sorter};
use crate::error::Result;
use crate::io::Remedy;
use crate::io::profiles::nesting::{Place, Profile, Profiles};
use crate::io::profiles::roles;

impl Sorter<'_> {
    /// Makes shapes of the rings, less those of the stock.
    pub(super) fn nest(&mut self, is_judged: bool) -> Result<()> {
        let mut profiles = Profiles::new(std::mem::take(&mut self.rings), self.chainer.radius);
        let mut places = profiles.places(&mut self.chainer.counter)?;
        let is_stock = self.stock(&profiles, &places, is_judged);
        if is_stock.contains(&true) {
            for (profile, is_stock) in profiles.all.iter().zip(is_stock) {
                let layer = &self.items[profile.owner].style.layer;
                if !is_stock {
                    self.rings.push(profile.to_ring());
                } else if self.options.skip_stock {
                    self.sorted.aside.push(profile.to_ring().into());
                } else {
                    let what = format!("the outline on the layer {layer:?} is taken for the stock, and is set aside");
                    self.set_aside(profile.to_ring().into(), what, AS_OUTLINES);
                }
            }
            profiles = Profiles::new(std::mem::take(&mut self.rings), self.chainer.radius);
            places = profiles.places(&mut self.chainer.counter)?;
        } else if is_judged {
            self.doubt_frame(&profiles, &places);
        }
        for (profile, place) in profiles.all.iter().zip(&places) {
            let Some(parent) = place.parents.first().map(|&parent| &profiles.all[parent]) else { continue };
            let [own, outer] = [profile, parent].map(|it| self.style(it.owner));
            if place.depth.is_none() && (own.layer != outer.layer || own.color() != outer.color()) {
                // The same line is cut in two ways, and only one can bound the material.
                self.sorted.aside.push(profile.to_ring().into());
            } else if is_judged && place.depth.is_some_and(|depth| depth % 2 == 1) {
                self.doubt_hole(profile, parent, places[place.parents[0]].depth == Some(0));
            }
        }
        self.sorted.shapes = profiles.shapes(&places);
        Ok(())
    }

    /// For each profile, whether it is the edge of the stock: an outermost one around others that the caller has
    /// ruled out, or whose layer is named so.
    fn stock(&self, profiles: &Profiles, places: &[Place], is_judged: bool) -> Vec<bool> {
        let layer = |profile: usize| &*self.style(profiles.all[profile].owner).layer;
        let mut is_stock = vec![false; places.len()];
        let mut has_children = vec![false; places.len()];
        let nested = || places.iter().enumerate().filter(|(_, place)| place.depth.is_some());
        nested().flat_map(|(_, place)| &place.parents).for_each(|&parent| has_children[parent] = true);
        for (inner, place) in nested().filter(|(_, place)| place.depth == Some(1)) {
            for &outer in &place.parents {
                let is_named = || {
                    (roles::is_stock_layer(layer(outer))
                        || (roles::is_frame_layer(layer(outer)) && has_children[inner]))
                        && layer(inner) != layer(outer)
                        && !roles::is_hole_layer(layer(inner))
                };
                is_stock[outer] |=
                    self.options.skip_stock || (is_judged && self.options.layers.is_empty() && is_named());
            }
        }
        for (double, place) in places.iter().enumerate().filter(|(_, place)| place.depth.is_none()) {
            is_stock[double] = place.parents.iter().any(|&parent| is_stock[parent]);
        }
        is_stock
    }

    /// Warns of a rectangle around everything whose holes have islands, as they would if they were parts.
    fn doubt_frame(&mut self, profiles: &Profiles, places: &[Place]) {
        let at_depth = |depth: usize| places.iter().filter(|place| place.depth == Some(depth)).count();
        if let Some(frame) = profiles.all.first().filter(|it| roles::is_rectangle(it.area, it.bounds))
            && at_depth(0) == 1
            && at_depth(2) > 0
        {
            let what = "a rectangle around outlines that hold others is taken for a part, and those for its holes";
            self.sorted.notes.assume(what, frame.start(), [Remedy::SkipStock, AS_OUTLINES]);
        }
    }

    /// Warns of a hole whose colour or layer may ask for something other than a cut.
    fn doubt_hole(&mut self, hole: &Profile, parent: &Profile, is_outermost: bool) {
        let [own, outer] = [hole, parent].map(|it| &*self.sorted.styles[it.owner]);
        if roles::is_hole_layer(&own.layer) || outer.fill.is_some() {
            return;
        }
        let (what, choice) = match outer.stroke {
            _ if own.layer != outer.layer && self.options.layers.is_empty() => (
                format!("an outline inside one on another layer, {:?}, is taken for a hole", outer.layer),
                Remedy::Layer(outer.layer().or(own.layer()).unwrap_or_default().into()),
            ),
            Some(color) if own.stroke() != outer.stroke() && self.options.colors.is_empty() => (
                format!("an outline inside one of another colour, {color}, is taken for a hole"),
                Remedy::Color(color.to_string()),
            ),
            _ => return,
        };
        let may_be_stock = is_outermost && !self.options.skip_stock && roles::is_rectangle(parent.area, parent.bounds);
        let remedies = [choice].into_iter().chain(may_be_stock.then_some(Remedy::SkipStock)).chain([AS_OUTLINES]);
        self.sorted.notes.assume(what, hole.start(), remedies);
    }
}
