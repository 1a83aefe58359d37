//! Finds the slots for which enough participants are free.
//!
//! Each participant says whether a slot could start now, and until when that answer stands. While enough say yes the
//! grid is listed without asking again, and otherwise the search jumps to the first moment at which enough might.

use super::grid::{Duration, Grid};
use super::resource::{Availability, View};
use super::runs::{Budget, NEVER, Run, Runs};
use crate::error::Result;
use crate::schedule::{Span, Sweep};
use crate::zone::Zone;

/// What it costs to place a slot on the clock, in steps: in exact time, and with days.
const EXACT_STEPS: u64 = 1;
const CALENDAR_STEPS: u64 = 16;

pub struct SlotQuery<'a> {
    pub zone: &'a Zone,
    pub window: Span,
    pub duration: Duration,
    pub step: Duration,
    pub buffer_before: Duration,
    pub buffer_after: Duration,
    /// From 1 to the number of participants.
    pub required: usize,
    pub limit: usize,
}

/// A slot, and the same with its buffers.
struct Candidate {
    slot: Span,
    buffered: Span,
}

impl SlotQuery<'_> {
    /// Hands over each slot in order, with the indexes of those who are free for it.
    pub fn run(
        &self,
        participants: &[&Availability],
        sweep: &mut Sweep,
        mut take: impl FnMut(Span, &[u32]) -> Result<()>,
    ) -> Result<()> {
        let budget = &mut Budget::new(sweep);
        let mut grid = Grid::new(self.zone, self.step, self.window.start);
        let mut views: Vec<View> =
            participants.iter().map(|one| one.view(self.window.end + self.buffer_after.at_most())).collect();
        let mut answers = vec![Run { holds: false, until: -NEVER }; views.len()];
        let (mut free, mut waits) = (Vec::new(), Vec::new());
        let mut wanted = self.limit;
        let too_late = self.window.end - self.shortest_at(0).slot.end + 1;
        let mut start = grid.at_or_after(self.window.start);
        while start < too_late && wanted > 0 {
            budget.spend(views.len() as u64 + if self.has_days() { CALENDAR_STEPS } else { EXACT_STEPS })?;
            for (view, answer) in views.iter_mut().zip(&mut answers).filter(|(_, answer)| answer.until <= start) {
                *answer = self.ask(view, start, &grid, budget)?;
            }
            free.clear();
            free.extend((0..).zip(&answers).filter(|(_, answer)| answer.holds).map(|(index, _)| index));
            if free.len() < self.required {
                waits.clear();
                waits.extend(answers.iter().filter(|answer| !answer.holds).map(|answer| answer.until));
                start = grid.at_or_after(too_late.min(*waits.select_nth_unstable(self.required - free.len() - 1).1));
                continue;
            }
            let until = answers.iter().map(|answer| answer.until).fold(too_late, i64::min);
            while start < until && wanted > 0 {
                take(start..grid.end_of_slot(start, self.duration), &free)?;
                budget.found_result(views.len());
                wanted -= 1;
                start = grid.at_or_after(start + 1);
            }
        }
        Ok(())
    }

    /// The run at `start` of the starts that suit one participant.
    fn ask(&self, view: &mut View, start: i64, grid: &Grid, budget: &mut Budget) -> Result<Run> {
        let answer = self.shortest_at(start).fits(view, budget)?;
        if !answer.holds || !self.has_days() {
            return Ok(answer);
        }
        // Days differ in length, so one slot says nothing certain about the next.
        let slot = start..grid.end_of_slot(start, self.duration);
        let buffered = grid.before(slot.start, self.buffer_before)..grid.after(slot.end, self.buffer_after);
        let holds =
            !slot.is_empty() && slot.end <= self.window.end && Candidate { slot, buffered }.fits(view, budget)?.holds;
        Ok(Run { holds, until: start + 1 })
    }

    fn has_days(&self) -> bool {
        self.duration.days + self.buffer_before.days + self.buffer_after.days > 0
    }

    /// What a slot at `start` needs at the least, and exactly if there are no days.
    fn shortest_at(&self, start: i64) -> Candidate {
        let end = start + self.duration.at_least().max(1);
        Candidate {
            slot: start..end,
            buffered: start - self.buffer_before.at_least()..end + self.buffer_after.at_least(),
        }
    }
}

impl Candidate {
    /// Whether it is free, and up to which start the same goes for later candidates of its size.
    fn fits(&self, view: &mut View, budget: &mut Budget) -> Result<Run> {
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
