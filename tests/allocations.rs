//! A loop of small operations leaves the allocator alone, but for its results. The allocator is counted for the whole
//! program, so this test has one of its own.

use curvesweep::Shape;
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static MEMORY: &StatsAlloc<std::alloc::System> = &INSTRUMENTED_SYSTEM;

#[test]
fn a_small_union_allocates_little_more_than_its_result() {
    let (disc, plate) = (Shape::circle([0.0, 0.0], 1.0).unwrap(), Shape::rectangle([0.5, -0.2], [3.0, 2.0]).unwrap());
    let rounds = |count: usize| (0..count).map(|_| disc.union(&plate).unwrap().edges().len()).sum::<usize>();
    rounds(10);
    let counter = Region::new(MEMORY);
    assert_eq!(rounds(100), 500);
    let calls = counter.change().allocations + counter.change().reallocations;
    assert!(calls <= 100 * 8, "{calls} calls for 100 unions");
}
