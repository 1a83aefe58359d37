//! Which way a search goes through time.

use std::ops::{ControlFlow, Range};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    #[inline]
    pub fn each<B>(self, range: Range<i64>, mut visit: impl FnMut(i64) -> ControlFlow<B>) -> ControlFlow<B> {
        let (mut at, step) = if self == Self::Forward { (range.start, 1) } else { (range.end - 1, -1) };
        for _ in range {
            visit(at)?;
            at += step;
        }
        ControlFlow::Continue(())
    }
}
