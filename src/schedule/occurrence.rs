//! What a query finds, and what it knows of the entry that gave it.

use super::{Length, Span};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Occurrence {
    pub start_ms: i64,
    pub end_ms: i64,
    pub source: u32,
}

impl Occurrence {
    /// What it overlaps. One of no length overlaps whatever holds its instant.
    pub fn footprint(&self) -> Span {
        self.start_ms..self.end_ms.max(self.start_ms + 1)
    }
}

/// What the occurrences of one entry have in common.
#[derive(Debug)]
pub struct Source {
    pub length: Length,
    pub group: u32,
    pub despite_exceptions: bool,
}
