//! Turns the wall times that a series has put on working days into instants.

use crate::civil::{DAY, Day, Instant, WallTime};
use crate::zone::{ClockChange, MAX_OFFSET, Period, Zone};
use std::ops::Range;

/// Quick for wall times that come in order, as most lie well inside the period of the one before.
pub struct Placer<'a> {
    zone: &'a Zone,
    policy: ClockChange,
    period: Option<Period>,
}

impl<'a> Placer<'a> {
    pub fn new(zone: &'a Zone, policy: ClockChange) -> Self {
        Self { zone, policy, period: None }
    }

    #[inline]
    pub fn instant(&mut self, wall: WallTime) -> Option<Instant> {
        let holding = |period: &Period| {
            let at = wall.at_offset(period.offset);
            (period.start + 2 * MAX_OFFSET..period.end - 2 * MAX_OFFSET).contains(&at).then_some(at)
        };
        if let Some(period) = &self.period {
            if let Some(at) = holding(period) {
                return Some(at);
            }
            let is_later = wall.at_offset(period.offset) >= period.end;
            self.period = if is_later { self.zone.period_after(period) } else { self.zone.period_before(period) };
            if let Some(at) = self.period.as_ref().and_then(holding) {
                return Some(at);
            }
        }
        self.period = Some(self.zone.period_at(wall.at_offset(0)));
        self.zone.resolve(wall, self.policy)
    }
}

/// Holds the day of every wall time that happens in `range`, skipped ones included.
pub fn days_around(range: &Range<Instant>, zone: &Zone) -> Range<Day> {
    let offsets = |at: Instant| [at - 2 * DAY, at, at + 2 * DAY].map(|near| zone.period_at(near).offset).into_iter();
    let first = range.start.on_clock(offsets(range.start).min().unwrap_or(0));
    let last = (range.end - 1).on_clock(offsets(range.end).max().unwrap_or(0));
    first.day()..last.day() + 1
}
