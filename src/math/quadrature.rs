//! Adaptive Gauss–Legendre integration.

use nalgebra::SVector;

/// The positive nodes of the 8-point rule, with their weights.
const RULE: [(f64, f64); 4] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_3),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_48),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_26),
];
/// The most halvings in one integral. Fewer would lose digits beside a cusp; more would only waste time where rounding
/// keeps two estimates from ever agreeing.
const MAX_HALVINGS: u32 = 200;

/// The integral of `f` over [0, 1], halving until two estimates agree to `accuracy`.
pub(crate) fn integrate<const N: usize>(f: impl Fn(f64) -> SVector<f64, N>, accuracy: f64) -> SVector<f64, N> {
    let estimate = |from: f64, to: f64| -> SVector<f64, N> {
        let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
        RULE.iter().map(|&(node, weight)| (f(middle - half * node) + f(middle + half * node)) * (weight * half)).sum()
    };
    let mut open = smallvec::SmallVec::<[_; 8]>::from_iter([(0.0, 1.0, estimate(0.0, 1.0))]);
    let (mut total, mut halvings) = (SVector::zeros(), 0);
    while let Some((from, to, whole)) = open.pop() {
        let middle = 0.5 * (from + to);
        let (early, late) = (estimate(from, middle), estimate(middle, to));
        halvings += 1;
        if (early + late - whole).amax() > accuracy && halvings < MAX_HALVINGS {
            open.extend([(middle, to, late), (from, middle, early)]);
        } else {
            total += early + late;
        }
    }
    total
}
