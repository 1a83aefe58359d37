//! Queries a schedule from within a query of another.

use super::timetable::Timetable;
use super::{Match, Occurrence, Query, Schedule, Span, Sweep};
use crate::error::Result;
use crate::zone::Zone;
use std::ops::ControlFlow;

const STEPS_PER_QUERY: u64 = 16;

impl Timetable for Schedule {
    fn zone(&self) -> &Zone {
        &self.zone
    }

    fn footprints(&self, window: Span, limit: usize, found: &mut Vec<Span>) -> Result<u64> {
        // The outer query is using its own.
        let mut sweep = Sweep::default();
        found.clear();
        sweep.run(self, &Query { limit, ..Query::all(window, Match::Overlapping) }, |batch| {
            found.extend(batch.iter().map(Occurrence::footprint));
            ControlFlow::Continue(())
        })?;
        Ok(STEPS_PER_QUERY + found.len() as u64 + sweep.steps)
    }
}
