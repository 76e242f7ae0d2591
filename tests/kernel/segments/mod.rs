//! The exact algorithms on segments, against brute force in rational arithmetic.

mod arrangement;
mod brute;
mod families;
mod pairs;
mod predicates;

type Segment = [[f64; 2]; 2];
