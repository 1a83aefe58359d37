//! The time that some schedules' occurrences cover, loaded a piece at a time.

use super::runs::{Budget, NEVER, Run, Runs};
use crate::civil::DAY;
use crate::error::Result;
use crate::schedule::{Match, Occurrence, Query, Schedule, Span, SpanSet};
use std::ops::ControlFlow;
use std::rc::Rc;

/// A piece ends after so many milliseconds or so many occurrences of one schedule. Both grow while a search reads on,
/// and start again when it jumps.
const FIRST_REACH: i64 = 4 * DAY * 1000;
const FIRST_BATCH: usize = 16;
const LARGEST_BATCH: usize = 16_384;

/// What it costs to seek in a schedule, in steps.
const SEEK: u64 = 16;

pub struct Cover<'a> {
    schedules: &'a [Rc<Schedule>],
    extent_of: fn(&Occurrence) -> Span,
    /// Nothing is covered from here on.
    end: i64,
    /// The piece of time for which `spans` is complete.
    known: Span,
    spans: Vec<Span>,
    /// Where in `spans` the last answer was.
    position: usize,
    reach: i64,
    batch: usize,
}

impl<'a> Cover<'a> {
    /// The time taken before `end`, to which an occurrence of no length adds nothing.
    pub fn taken(schedules: &'a [Rc<Schedule>], end: i64) -> Self {
        Self::new(schedules, end, |occurrence| occurrence.start_ms..occurrence.end_ms)
    }

    /// The time overlapped before `end`, to which an occurrence of no length adds its instant.
    pub fn overlapped(schedules: &'a [Rc<Schedule>], end: i64) -> Self {
        Self::new(schedules, end, Occurrence::footprint)
    }

    fn new(schedules: &'a [Rc<Schedule>], end: i64, extent_of: fn(&Occurrence) -> Span) -> Self {
        let (known, spans) = (NEVER..NEVER, Vec::new());
        Self { schedules, extent_of, end, known, spans, position: 0, reach: FIRST_REACH, batch: FIRST_BATCH }
    }

    fn load(&mut self, at: i64, budget: &mut Budget) -> Result<()> {
        let reads_on = (0..=self.known.end - self.known.start).contains(&(at - self.known.end));
        if !reads_on {
            (self.reach, self.batch) = (FIRST_REACH, FIRST_BATCH);
        }
        let start = self.forget_all_but_run_ending_at(at);
        let planned = self.end.min(at + self.reach);
        let (mut end, mut steps) = (planned, 0);
        for schedule in self.schedules {
            let before = budget.sweep.steps;
            end = self.gather(schedule, at..end, budget)?;
            steps += budget.sweep.steps - before;
            budget.spend(SEEK + budget.sweep.steps - before)?;
        }
        self.spans = std::mem::take(&mut self.spans).into_iter().collect::<SpanSet>().into();
        (self.known, self.position) = (start..end, 0);

        // A batch can be filled by what starts at `at` and has no length. Only a larger one gets past that.
        if end == at || (end < planned && self.batch < LARGEST_BATCH) {
            self.batch *= 4;
        } else if end == planned && steps < LARGEST_BATCH as u64 + SEEK * self.schedules.len() as u64 {
            self.reach = NEVER.min(self.reach * 8);
        }
        Ok(())
    }

    /// Gives the start of what is still known. That run is kept because slots overlap: the next one begins in it.
    fn forget_all_but_run_ending_at(&mut self, at: i64) -> i64 {
        let last = self.spans.drain(..).rfind(|span| span.start < at);
        match last {
            _ if at != self.known.end => at,
            None => self.known.start,
            Some(span) if span.end < at => span.end.max(self.known.start),
            Some(span) => {
                self.spans.push(span.clone());
                span.start.max(self.known.start)
            }
        }
    }

    /// Adds a batch of the occurrences in `window`, and gives the time up to which no other could add anything.
    fn gather(&mut self, schedule: &Schedule, window: Span, budget: &mut Budget) -> Result<i64> {
        let before = self.spans.len();
        let query = Query { limit: self.batch, ..Query::all(window.clone(), Match::Overlapping) };
        budget.sweep.run(schedule, &query, |found| {
            self.spans.extend(found.iter().map(self.extent_of));
            ControlFlow::Continue(())
        })?;
        let added = &self.spans[before..];
        if added.len() < self.batch {
            return Ok(window.end);
        }
        Ok(added.iter().map(|span| span.end).fold(window.start, i64::max).min(window.end))
    }
}

impl Runs for Cover<'_> {
    fn run_at(&mut self, at: i64, budget: &mut Budget) -> Result<Run> {
        budget.spend(1)?;
        if at >= self.end || self.schedules.is_empty() {
            return Ok(Run { holds: false, until: NEVER });
        }
        while !self.known.contains(&at) {
            self.load(at, budget)?;
        }
        while self.position > 0 && self.spans[self.position - 1].end > at {
            self.position -= 1;
        }
        while self.spans.get(self.position).is_some_and(|span| span.end <= at) {
            self.position += 1;
        }
        let run = Run::before_or_in(self.spans.get(self.position), at);
        Ok(Run { until: run.until.min(self.known.end), ..run })
    }
}
