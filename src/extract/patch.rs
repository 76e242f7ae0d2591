//! Mends a large result by feeding back only the few faces around its doubtful edges.

use super::spot_check::{RARITY, Vicinity};
use crate::brep::{Face, Region, RegionBuilder, Statistics, Vertex};
use crate::curve::Curve;
use crate::error::Result;
use crate::math::bits;
use crate::math::tolerance::Tolerance;
use rustc_hash::{FxHashMap, FxHashSet};

/// Repair that keeps reaching further faces is left to a sweep of the whole.
const MOST_TRIES: usize = 4;

/// The region and its drift once `settle` has had the faces near the `doubtful` edges, unless those are many. `settle`
/// takes a region with its doubtful edges.
pub(crate) fn patched(
    region: &Region,
    doubtful: &[usize],
    (tolerance, drift): (Tolerance, f64),
    mut settle: impl FnMut(Region, Vec<usize>) -> Result<(Region, f64)>,
) -> Result<Option<(Region, f64)>> {
    let (curves, faces) = (region.as_shape().curves(), || region.faces().enumerate());
    let (most, mut is_chosen) = (curves.len() / RARITY, vec![false; region.faces().len()]);
    if doubtful.len() > most || is_chosen.len() < 2 {
        return Ok(None);
    }
    // Tells whether any face is new. The margin takes in whatever a moved edge may have passed over.
    let choose = |moved: &[&Curve], drift: f64, is_chosen: &mut [bool]| {
        let (vicinity, mut has_grown) = (Vicinity::of(moved.iter().copied(), drift + 2.0 * tolerance.merge()), false);
        for (index, face) in faces() {
            if !is_chosen[index] && face.loops().any(|ring| vicinity.filter(ring.curves()).next().is_some()) {
                (is_chosen[index], has_grown) = (true, true);
            }
        }
        has_grown
    };
    choose(&doubtful.iter().map(|&edge| &curves[edge]).collect::<Vec<_>>(), drift, &mut is_chosen);
    for _ in 0..MOST_TRIES {
        let is_taken = with_touching(region, &is_chosen);
        let chosen: Vec<Face> = faces().filter(|(index, _)| is_taken[*index]).map(|(_, face)| face).collect();
        let edges = || chosen.iter().flat_map(|face| face.loops()).flat_map(|ring| ring.edges());
        if edges().count() > most {
            break;
        }
        let own = edges().enumerate().filter(|(_, edge)| doubtful.binary_search(&edge.index()).is_ok());
        let (mended, drift) =
            settle(of_faces(&chosen, region.statistics(), |_, _| true), own.map(|(place, _)| place).collect())?;
        let key = |curve: &Curve| [bits(curve.start()), bits(curve.end())];
        let old: FxHashMap<_, _> = edges().map(|edge| (key(edge.curve()), edge.curve())).collect();
        let changed: Vec<&Curve> =
            mended.as_shape().curves().iter().filter(|&curve| old.get(&key(curve)) != Some(&curve)).collect();
        if !choose(&changed, drift, &mut is_chosen) {
            return Ok(Some((spliced(region, &is_taken, &mended), drift)));
        }
    }
    Ok(None)
}

/// Adds the faces that share a vertex with a chosen one. A loop is joined anew only where it is seen to be touched.
fn with_touching(region: &Region, is_chosen: &[bool]) -> Vec<bool> {
    fn vertices(face: Face) -> impl Iterator<Item = usize> {
        face.loops().flat_map(|ring| ring.edges()).map(|edge| edge.start().index())
    }
    let own: FxHashSet<usize> = region.faces().filter(|face| is_chosen[face.index()]).flat_map(vertices).collect();
    region.faces().map(|face| vertices(face).any(|vertex| own.contains(&vertex))).collect()
}

/// The `mended` faces take the places of those that were taken, so a result that is fed back keeps its order.
fn spliced(region: &Region, is_taken: &[bool], mended: &Region) -> Region {
    let mut uses = vec![0_u32; region.vertices().len()];
    region.edges().for_each(|edge| uses[edge.start().index()] += 1);
    let mut new = mended.faces().map(|face| (face, true));
    let place = |face| if is_taken[Face::index(face)] { new.next() } else { Some((face, false)) };
    let kept: Vec<_> = region.faces().filter_map(place).collect();
    let (faces, is_new): (Vec<Face>, Vec<bool>) = kept.into_iter().chain(new).unzip();
    of_faces(&faces, mended.statistics(), |place, start| is_new[place] || uses[start.index()] > 1)
}

/// `may_be_shared` is asked about each vertex, with its face's place in the list.
fn of_faces(faces: &[Face], statistics: Statistics, may_be_shared: impl Fn(usize, Vertex) -> bool) -> Region {
    let loops = || faces.iter().flat_map(|face| face.loops());
    let mut builder = RegionBuilder::with_capacity(loops().map(|ring| ring.curves().len()).sum(), loops().count());
    for (place, face) in faces.iter().enumerate() {
        for ring in face.loops() {
            for edge in ring.edges() {
                let (curve, start) = (edge.curve().clone(), edge.start());
                builder.edge(curve, start.radius(), may_be_shared(place, start), edge.sources().iter().copied());
            }
            builder.end_loop();
        }
        builder.end_face();
    }
    builder.finish(statistics)
}
