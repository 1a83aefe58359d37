//! What is asked of an availability, and how it gets in its own way.

use super::bookings::Bookings;
use super::runs::{Budget, NEVER};
use crate::error::Result;
use crate::schedule::{Match, Query, Schedule, Span, Sweep};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

/// What it costs to add a span to the bookings and take it out again, in steps.
const OVERLAP_STEPS: u64 = 64;

/// Time that is asked for. A schedule must end.
pub enum Request<'a> {
    Span(Span),
    Schedule(&'a Schedule),
}

impl Request<'_> {
    /// Visits its spans in order of their starts.
    pub(super) fn each(&self, mut visit: impl FnMut(Span) -> ControlFlow<()>) -> Result<()> {
        match self {
            Self::Span(span) => {
                let _ = visit(span.clone());
                Ok(())
            }
            // With a sweep of its own, as `visit` may read other schedules.
            Self::Schedule(schedule) => {
                Sweep::default().run(schedule, &Query::all(-NEVER..NEVER, Match::Starting), |found| {
                    found.iter().try_for_each(|occurrence| visit(occurrence.start_ms..occurrence.end_ms))
                })
            }
        }
    }
}

/// The bookings with a request's own earlier spans among them, for as long as those overlap its later ones.
pub struct Trial<'a> {
    bookings: &'a mut Bookings,
    /// Added only if the next span overlaps it, which is rare.
    latest: Option<Span>,
    /// Ends and starts, with the earliest end on top.
    added: BinaryHeap<Reverse<(i64, i64)>>,
}

impl<'a> Trial<'a> {
    pub fn new(bookings: &'a mut Bookings) -> Self {
        Self { bookings, latest: None, added: BinaryHeap::new() }
    }

    /// The bookings that the request's next span meets.
    pub fn bookings_before(&mut self, span: &Span, budget: &mut Budget) -> Result<&Bookings> {
        budget.spend(1)?;
        while let Some(&Reverse((end, start))) = self.added.peek().filter(|Reverse((end, _))| *end <= span.start) {
            self.bookings.remove(&(start..end));
            self.added.pop();
        }
        if let Some(latest) = self.latest.replace(span.clone()).filter(|latest| latest.end > span.start) {
            budget.spend(OVERLAP_STEPS)?;
            self.bookings.add(&latest);
            self.added.push(Reverse((latest.end, latest.start)));
        }
        Ok(self.bookings)
    }
}

impl Drop for Trial<'_> {
    fn drop(&mut self) {
        self.added.drain().for_each(|Reverse((end, start))| self.bookings.remove(&(start..end)));
    }
}
