//! A set of time, read as the runs in which it holds or does not.

use crate::civil::Instant;
use crate::error::{Error, Result};
use crate::schedule::{BUDGET, Span, Sweep};

/// The end of a run that has none, in milliseconds.
pub const NEVER: i64 = Instant::MAX.0 * 1000;

/// The steps that each result earns back, for each participant.
const STEPS_PER_RESULT: u64 = 64;

/// What is so from some moment on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Run {
    pub holds: bool,
    /// Later than that moment. The next run may be of the same kind, if more was not known yet.
    pub until: i64,
}

impl Run {
    /// The run at `at` of sorted spans, given the first that ends after it.
    pub fn before_or_in(next: Option<&Span>, at: i64) -> Self {
        match next {
            Some(span) if span.start <= at => Self { holds: true, until: span.end },
            Some(span) => Self { holds: false, until: span.start },
            None => Self { holds: false, until: NEVER },
        }
    }

    /// The run of two sets' union.
    pub fn or(self, other: Self) -> Self {
        match (self.holds, other.holds) {
            (true, true) => Self { holds: true, until: self.until.max(other.until) },
            (true, false) => self,
            (false, true) => other,
            (false, false) => Self { holds: false, until: self.until.min(other.until) },
        }
    }
}

pub trait Runs {
    fn run_at(&mut self, at: i64, budget: &mut Budget) -> Result<Run>;

    /// How long `holds` stays true of the set from the start of `span`. It looks no further than the span's end, but
    /// gives a later time if it knows one.
    fn stays(&mut self, holds: bool, span: &Span, budget: &mut Budget) -> Result<i64> {
        let mut at = span.start;
        while at < span.end {
            let run = self.run_at(at, budget)?;
            if run.holds != holds {
                break;
            }
            at = run.until;
        }
        Ok(at)
    }
}

/// What a search works with, and the steps that no result has paid for.
pub struct Budget<'a> {
    pub sweep: &'a mut Sweep,
    steps: u64,
}

impl<'a> Budget<'a> {
    pub fn new(sweep: &'a mut Sweep) -> Self {
        Self { sweep, steps: 0 }
    }

    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<()> {
        self.steps += steps;
        if self.steps <= BUDGET { Ok(()) } else { Err(over_budget()) }
    }

    /// A result pays only for the work that one ordinarily takes, or a trickle could keep a call busy for days.
    pub fn found_result(&mut self, participants: usize) {
        self.steps = self.steps.saturating_sub(STEPS_PER_RESULT * participants as u64);
    }
}

#[cold]
fn over_budget() -> Error {
    Error::LimitExceeded(format!(
        "the search took {BUDGET} steps that gave no result: ask about a shorter time, or use schedules with fewer and \
         longer occurrences"
    ))
}
