//! Whether one participant is free for one slot.

use super::grid::{Duration, Grid};
use super::resource::View;
use super::runs::{Budget, Run, Runs};
use super::starts::Align;
use crate::error::Result;
use crate::schedule::Span;

/// How long slots are, and where they may start.
#[derive(Debug, Clone, Copy)]
pub struct Shape {
    pub duration: Duration,
    pub step: Duration,
    pub buffer_before: Duration,
    pub buffer_after: Duration,
    pub align: Align,
}

impl Shape {
    pub(super) fn has_days(&self) -> bool {
        self.duration.days + self.buffer_before.days + self.buffer_after.days > 0
    }

    /// What a slot at `start` needs at the least, and exactly if there are no days.
    pub(super) fn shortest_at(&self, start: i64) -> Candidate {
        let end = start + self.duration.at_least().max(1);
        Candidate {
            slot: start..end,
            buffered: start - self.buffer_before.at_least()..end + self.buffer_after.at_least(),
        }
    }

    pub(super) fn at(&self, start: i64, grid: &Grid) -> Candidate {
        let slot = start..self.end(start, grid);
        Candidate { buffered: self.buffered(&slot, grid), slot }
    }

    pub(super) fn end(&self, start: i64, grid: &Grid) -> i64 {
        match self.align {
            Align::Midnight => grid.end_of_slot(start, self.duration),
            Align::Open | Align::Free => grid.after(start, self.duration),
        }
    }

    pub(super) fn buffered(&self, slot: &Span, grid: &Grid) -> Span {
        grid.before(slot.start, self.buffer_before)..grid.after(slot.end, self.buffer_after)
    }
}

/// A slot, and the same with its buffers.
pub struct Candidate {
    pub slot: Span,
    buffered: Span,
}

impl Candidate {
    /// Whether it is in open hours and clear of busy time, whatever is booked.
    pub(super) fn is_open(&self, view: &mut View, budget: &mut Budget) -> Result<bool> {
        Ok(!self.slot.is_empty()
            && view.open.stays(true, &self.slot, budget)? >= self.slot.end
            && view.blocked.busy.stays(false, &self.buffered, budget)? >= self.buffered.end)
    }

    /// Whether it is free, and up to which start the same goes for later candidates of its size.
    pub(super) fn fits(&self, view: &mut View, budget: &mut Budget) -> Result<Run> {
        let Self { slot, buffered } = self;
        let closes = view.open.stays(true, slot, budget)?;
        if closes < slot.end {
            return view.open.run_at(closes, budget);
        }
        let blocked = view.blocked.stays(false, buffered, budget)?;
        if blocked < buffered.end {
            let clears = view.blocked.run_at(blocked, budget)?.until;
            return Ok(Run { holds: false, until: clears + (slot.start - buffered.start) });
        }
        Ok(Run { holds: true, until: slot.start + (closes - slot.end).min(blocked - buffered.end) + 1 })
    }
}
