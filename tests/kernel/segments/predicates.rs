//! Each predicate against the point that it avoids constructing.

use super::brute::{self, exact};
use super::families::for_all;
use curvesweep::ErrorKind;
use curvesweep::segments::predicates::*;

#[test]
fn predicates_agree_with_constructions() {
    for_all(150, 4..5, |segments| {
        let &[a, b, c, d] = segments else { unreachable!() };
        let lines = [a, b, c, d].map(|segment| brute::line(&segment));
        assert_eq!(side(a, b[0]).unwrap(), brute::side(&lines[0], &lines[1][0]));
        assert_eq!(meet(a, b).unwrap(), !brute::shared(&lines[0], &lines[1]).is_empty());
        let height = |i: usize| brute::height(&lines[i], &lines[2][0][0]);
        let heights = (a[0][0] != a[1][0] && b[0][0] != b[1][0]).then(|| height(0).cmp(&height(1)));
        assert_eq!(compare_heights(c[0][0], a, b).ok(), heights);

        let Some(spot) = brute::crossing(&lines[0], &lines[1]) else {
            return assert!(matches!(crossing_point([a, b]).unwrap_err().kind(), ErrorKind::BadArgument { .. }));
        };
        assert_eq!(compare_crossing_to_point([a, b], c[0]).unwrap(), spot.cmp(&lines[2][0]));
        assert_eq!(crossing_side(c, [a, b]).unwrap(), brute::side(&lines[2], &spot));
        let against = |i: usize, j: usize| brute::crossing(&lines[i], &lines[j]).map(|other| spot.cmp(&other));
        assert_eq!(compare_crossings([a, b], [c, d]).ok(), against(2, 3));
        let along = against(0, 2).map(|order| if a[0] < a[1] { order } else { order.reverse() });
        assert_eq!(compare_along(a, b, c).ok(), along);

        if spot.iter().all(|value| exact(-1e100) <= *value && *value <= exact(1e100)) {
            let position = crossing_point([a, b]).unwrap();
            (0..2).for_each(|axis| brute::assert_rounded(position[axis], &spot[axis]));
            let rounded = [position.x, position.y].map(exact);
            assert_eq!(compare_crossing_to_point([a, b], position).unwrap(), spot.cmp(&rounded));
        }
    });
}

#[test]
fn what_has_no_answer_is_refused() {
    let horizontal = [[0.0, 0.0], [1.0, 0.0]];
    let far = crossing_point([horizontal, [[0.0, 5e-324], [1e100, 1e-323]]]).unwrap();
    assert_eq!([far.x, far.y], [-1e100, 0.0]);
    let beyond_f64 = crossing_point([[[0.0, 0.0], [1e100, 5e-324]], [[0.0, 1.0], [1.0, 1.0]]]);
    for error in [beyond_f64.unwrap_err(), side(horizontal, [f64::NAN, 0.0]).unwrap_err()] {
        assert!(matches!(error.kind(), ErrorKind::NotFinite { .. }));
    }
    assert!(matches!(compare_heights(1e101, horizontal, horizontal).unwrap_err().kind(), ErrorKind::OutOfRange { .. }));
}
