//! Exclusions that are schedules.

use super::budget::{BUDGET, check_budget};
use super::timetable::Timetable;
use super::{Occurrence, Span};
use crate::civil::Instant;
use crate::error::Result;
use crate::rule::Direction;
use std::ops::Range;
use std::rc::Rc;

/// How many occurrences of an excluded schedule are read at a time. The count grows while they prove useful.
const BATCH_SIZES: Range<usize> = 2..256;

#[derive(Debug, Default)]
pub struct Excluded(pub Box<[Rc<dyn Timetable>]>);

impl Excluded {
    /// Removes from ascending `found` what overlaps an occurrence of an excluded schedule. Gives the steps of work.
    pub fn apply(&self, found: &mut Vec<Occurrence>) -> Result<u64> {
        self.0.iter().map(|timetable| remove_overlaps(timetable.as_ref(), found)).sum()
    }

    /// Trims from the near end of `range` the starts that lie in one excluded occurrence, so that a long one is jumped.
    pub fn trim(&self, mut range: Range<Instant>, direction: Direction, steps: &mut u64) -> Result<Range<Instant>> {
        let mut spans = Vec::new();
        for timetable in &self.0 {
            if range.is_empty() {
                break;
            }
            let at = if direction == Direction::Forward { range.start } else { range.end - 1 }.ms();
            *steps += timetable.footprints(at..at + 1, 1, &mut spans)?;
            match (spans.first(), direction) {
                (None, _) => {}
                (Some(span), Direction::Forward) => range.start = Instant::at_or_after(span.end),
                (Some(span), Direction::Backward) => range.end = Instant::at_or_after(span.start),
            }
        }
        Ok(range)
    }
}

/// Seeks in `timetable` whenever `found` has passed what was read, so that neither has to be the denser one.
fn remove_overlaps(timetable: &dyn Timetable, found: &mut Vec<Occurrence>) -> Result<u64> {
    let Some(end) = found.iter().map(|occurrence| occurrence.footprint().end).max() else { return Ok(0) };
    let mut spans: Vec<Span> = Vec::new();
    let (mut passed, mut is_complete, mut served) = (0, false, 0);
    let (mut size, mut steps, mut kept) = (BATCH_SIZES.start, 0, 0);
    for index in 0..found.len() {
        let own = found[index].footprint();
        passed += spans[passed..].iter().take_while(|span| span.end <= own.start).count();
        if passed == spans.len() && !is_complete {
            size = if served > 1 || size == BATCH_SIZES.start { size * 4 } else { size / 2 };
            size = size.clamp(BATCH_SIZES.start, BATCH_SIZES.end);
            steps += timetable.footprints(own.start..end, size, &mut spans)?;
            // One hard search is the other schedule's own affair, but many must not add up without end.
            check_budget(steps.saturating_sub(BUDGET))?;
            (passed, is_complete, served) = (0, spans.len() < size, 0);
        }
        served += 1;
        // Of the spans that are not over, this one starts first.
        if spans.get(passed).is_none_or(|span| span.start >= own.end) {
            found[kept] = found[index];
            kept += 1;
        }
    }
    found.truncate(kept);
    Ok(steps)
}
