//! Points whose x is all but the same, which the sweep's order cannot bring together.

use crate::math::Point;

#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub cell: i64,
    pub point: Point,
    pub index: usize,
}

/// A run of points with no gap in x wider than a cell, sorted by cell and then by y.
#[derive(Default)]
pub(super) struct Column {
    pub members: Vec<Member>,
}

impl Column {
    /// `points` come with their indices, in the order of the sweep.
    pub fn fill(&mut self, points: impl Iterator<Item = (Point, usize)>, cell_width: f64) {
        self.members.clear();
        let mut left = None;
        self.members.extend(points.map(|(point, index)| {
            let cell = ((point.x - *left.get_or_insert(point.x)) / cell_width) as i64;
            Member { cell, point, index }
        }));
        if left != self.members.last().map(|member| member.point.x) {
            self.members.sort_unstable_by(|a, b| {
                a.cell.cmp(&b.cell).then(a.point.y.total_cmp(&b.point.y)).then(a.index.cmp(&b.index))
            });
        }
    }

    pub fn is_one_cell(&self) -> bool {
        self.members.last().is_none_or(|member| member.cell == 0)
    }

    /// The place of the first member of `cell` that is not below `y`, or of the next cell's first.
    pub fn seek(members: &[Member], cell: i64, y: f64) -> usize {
        members.partition_point(|member| member.cell < cell || (member.cell == cell && member.point.y < y))
    }
}
