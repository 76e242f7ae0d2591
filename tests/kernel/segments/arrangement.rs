//! The exact arrangement and its trapezoidal map.

use super::Segment;
use super::brute::{self, Line, Spot, exact};
use super::families::{braced_lattice, for_all, pencil};
use curvesweep::ErrorKind;
use curvesweep::segments::{Arrangement, EdgeId, HalfEdge, Origin, VertexId};
use std::collections::{BTreeMap, HashSet};

fn counts(segments: &[Segment]) -> [usize; 3] {
    let arrangement = Arrangement::new(segments).unwrap();
    assert_linked(&arrangement);
    [arrangement.vertices().len(), arrangement.edges().len(), arrangement.faces().len() - 1]
}

/// Loops close, hold each half-edge once and keep Euler's formula; cells agree with their neighbours and edges.
fn assert_linked(arrangement: &Arrangement) {
    let end = |step: &HalfEdge, which: bool| arrangement[step.edge].ends()[usize::from(which == step.is_forward)];
    let (mut seen, mut components) = (HashSet::new(), 0);
    for (index, face) in arrangement.faces().iter().enumerate() {
        assert_eq!(face.outer().is_empty(), index == 0);
        components += face.holes().len() + face.lone_vertices().len();
        for steps in face.holes().chain([face.outer()]) {
            for (step, next) in steps.iter().zip(steps.iter().cycle().skip(1)) {
                assert!(seen.insert(*step) && end(step, true) == end(next, false));
                assert_eq!(arrangement[step.edge].faces()[usize::from(!step.is_forward)].index(), index);
            }
        }
    }
    let (vertices, edges) = (arrangement.vertices().len(), arrangement.edges().len());
    assert_eq!(seen.len(), 2 * edges);
    assert_eq!(vertices + arrangement.faces().len(), 1 + edges + components);
    assert_eq!(arrangement.trapezoids().len(), 1 + vertices + edges);
    for (index, cell) in arrangement.trapezoids().iter().enumerate() {
        for (side, edge) in [cell.bottom(), cell.top()].into_iter().enumerate() {
            assert_eq!(edge.map_or(0, |edge| arrangement[edge].faces()[side].index()), cell.face().index());
            if let Some(next) = cell.right_neighbours()[side].map(|next| &arrangement[next]) {
                assert_eq!((next.left(), [next.bottom(), next.top()][side]), (cell.right(), edge));
                assert_eq!(next.left_neighbours()[side].unwrap().index(), index);
            }
        }
    }
}

/// Checks the vertices, and returns their true places.
fn assert_vertices(arrangement: &Arrangement, lines: &[Line]) -> Vec<Spot> {
    let mut spots: Vec<Spot> = lines.concat();
    spots.extend((0..lines.len()).flat_map(|i| (0..i).flat_map(move |j| brute::shared(&lines[i], &lines[j]))));
    spots.sort();
    spots.dedup();
    assert_eq!(arrangement.vertices().len(), spots.len());
    for (vertex, spot) in arrangement.vertices().iter().zip(&spots) {
        (0..2).for_each(|axis| brute::assert_rounded(vertex.point()[axis], &spot[axis]));
        assert!(vertex.segments().eq((0..lines.len()).filter(|&i| brute::holds(&lines[i], spot))));
        assert_eq!(vertex.origin() == Origin::End, lines.iter().any(|line| line.contains(spot)));
        if let Origin::Crossing([i, j]) = vertex.origin() {
            assert!(i < j && brute::crossing(&lines[i], &lines[j]).as_ref() == Some(spot));
        }
    }
    spots
}

fn assert_edges(arrangement: &Arrangement, lines: &[Line]) {
    let mut expected: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (i, line) in lines.iter().enumerate() {
        let vertices = arrangement.vertices();
        let mut stops: Vec<_> = (0..vertices.len()).filter(|&v| vertices[v].segments().any(|s| s == i)).collect();
        stops.windows(2).for_each(|pair| expected.entry([pair[0], pair[1]]).or_default().push(i));
        if line[0] > line[1] {
            stops.reverse();
        }
        assert!(arrangement.along(i).map(VertexId::index).eq(stops));
    }
    let edges = arrangement.edges().iter().map(|edge| (edge.ends().map(VertexId::index), edge.segments().collect()));
    assert_eq!((edges.len(), edges.collect()), (expected.len(), expected));
}

/// In each slab between vertices, the cells are just the gaps between the edges in their order of height.
fn assert_cells(arrangement: &Arrangement, lines: &[Line], spots: &[Spot]) {
    let cells = arrangement.trapezoids();
    for cell in cells {
        let [left, right] = [cell.left(), cell.right()].map(|wall| wall.map(|vertex| &spots[vertex.index()][0]));
        assert_eq!(cell.is_flat(), left.is_some() && left == right);
    }
    for slab in (1..spots.len()).filter(|&slab| spots[slab - 1][0] != spots[slab][0]) {
        let x = (&spots[slab - 1][0] + &spots[slab][0]) / exact(2.0);
        let spans =
            |[a, b]: [Option<VertexId>; 2]| a.is_none_or(|a| a.index() < slab) && b.is_none_or(|b| b.index() >= slab);
        let edges = arrangement.edges().iter().enumerate().filter(|(_, edge)| spans(edge.ends().map(Some)));
        let mut stack: Vec<_> =
            edges.map(|(i, edge)| (brute::height(&lines[edge.segments().next().unwrap()], &x), Some(i))).collect();
        stack.sort();
        let stack: Vec<_> = [None].into_iter().chain(stack.into_iter().map(|(_, edge)| edge)).chain([None]).collect();
        let mut expected: Vec<_> = stack.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        let inside = cells.iter().filter(|cell| spans([cell.left(), cell.right()]));
        let mut found: Vec<_> = inside.map(|cell| [cell.bottom(), cell.top()].map(|e| e.map(EdgeId::index))).collect();
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
    }
}

#[test]
fn arrangements_agree_with_brute_force() {
    for_all(15, 0..10, |segments| {
        let (arrangement, lines) = (Arrangement::new(segments).unwrap(), segments.iter().map(brute::line));
        let lines: Vec<Line> = lines.collect();
        assert_linked(&arrangement);
        let spots = assert_vertices(&arrangement, &lines);
        assert_edges(&arrangement, &lines);
        assert_cells(&arrangement, &lines, &spots);
    });
}

#[test]
fn crowded_arrangements_are_linked() {
    for_all(2, 40..60, |segments| assert_linked(&Arrangement::new(segments).unwrap()));
}

#[test]
fn lines_in_general_position_match_the_closed_form() {
    for n in [1, 2, 3, 10, 60] {
        // No three tangents to a parabola meet.
        let tangent = |t: f64| [-1.0, n as f64].map(|x| [x, 2.0 * t * x - t * t]);
        let segments: Vec<Segment> = (0..n).map(|t| tangent(t as f64)).collect();
        let crossings = n * (n - 1) / 2;
        assert_eq!(counts(&segments), [2 * n + crossings, n * n, crossings + 1 - n]);
    }
}

#[test]
fn concurrent_figures_match_their_closed_forms() {
    for n in [1, 2, 7, 20] {
        let expected = [(n + 1) * (n + 1) + n * n, 2 * n * (n + 1) + 4 * n * n, 4 * n * n];
        let lattice = braced_lattice(n as u32);
        assert_eq!(counts(&lattice), expected);
        assert_eq!(counts(&lattice.repeat(3)), expected);
    }
    // The pencil has 2e8 pairs, and one crossing.
    let n = 20_000;
    let sides = [0.0, 1.0].map(|x| [[x, -1e6], [x, 1e6]]);
    assert_eq!(counts(&[&pencil(n as u32)[..], &sides].concat()), [2 * n + 5, 4 * n + 2, 2 * (n - 1)]);
}

#[test]
fn nested_figures_become_holes_of_the_right_faces() {
    let triangle = |size: f64| {
        let [a, b, c] = [[-size, -size], [size, -size], [0.0, size]];
        [[a, b], [b, c], [c, a]]
    };
    let loose = [[[0.0, 0.0], [0.0, 0.0]], [[-1.0, -5.0], [1.0, -5.0]]];
    let arrangement = Arrangement::new(&[&triangle(9.0)[..], &triangle(1.0), &loose].concat()).unwrap();
    let area = |steps: &[HalfEdge]| -> f64 {
        let swept = |step: &HalfEdge| {
            let [a, b] = arrangement[step.edge].ends().map(|vertex| arrangement[vertex].point());
            a.coords.perp(&b.coords) * if step.is_forward { 0.5 } else { -0.5 }
        };
        steps.iter().map(swept).sum()
    };
    let faces = arrangement.faces().iter();
    let found: Vec<(f64, Vec<f64>, usize)> =
        faces.map(|face| (area(face.outer()), face.holes().map(area).collect(), face.lone_vertices().len())).collect();
    assert_eq!(found, [(0.0, vec![-162.0], 0), (162.0, vec![0.0, -2.0], 0), (2.0, vec![], 1)]);
    assert_eq!(arrangement.along(8).len(), 0);
}

#[test]
fn cuts_beyond_the_limit_are_refused() {
    assert_eq!(Arrangement::with_max_cuts(&pencil(5), 5).unwrap().vertices().len(), 11);
    let error = Arrangement::with_max_cuts(&pencil(5), 4).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::LimitExceeded { limit: 4, .. }));
}
