//! How long an occurrence lasts.

use crate::civil::{DAY, Instant, WallTime};
use crate::zone::{MAX_OFFSET, Period, RepeatedTime, Zone};
use std::num::NonZeroU32;

/// Days follow the wall clock and seconds are exact (RFC 5545 §3.3.6).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Length {
    pub days: i64,
    pub seconds: i64,
    /// The days end at midnight, even if the first began later because the clocks skipped its midnight.
    pub all_day: bool,
    /// It ends when the clock next shows this second of the day, from 1 to 86,400. `seconds` then only says how long
    /// before that its series usually starts.
    pub wall_end: Option<NonZeroU32>,
}

impl Length {
    pub fn is_exact(self) -> bool {
        self.days == 0 && self.wall_end.is_none()
    }

    /// Bounds in seconds that hold in any zone.
    pub fn at_least(self) -> i64 {
        if self.wall_end.is_some() { 0 } else { (self.days * DAY - 2 * MAX_OFFSET).max(0) + self.seconds }
    }

    pub fn at_most(self) -> i64 {
        let nominal = if self.wall_end.is_some() { DAY } else { self.days * DAY + self.seconds };
        nominal + if self.is_exact() { 0 } else { 2 * MAX_OFFSET }
    }

    /// `cursor` saves a search when starts come in order.
    #[inline]
    pub fn end(self, start: Instant, zone: &Zone, repeated: RepeatedTime, cursor: &mut Option<Period>) -> Instant {
        if self.is_exact() {
            start + self.seconds
        } else if let Some(wall) = self.written_end(start, zone) {
            zone.instant(wall, repeated).max(start)
        } else {
            self.after_days(start, zone, repeated, cursor) + self.seconds
        }
    }

    /// The wall time at which it ends, if it ends by the clock. That is dated from the start as it was written, which
    /// the clocks may have skipped.
    pub fn written_end(self, start: Instant, zone: &Zone) -> Option<WallTime> {
        let end = i64::from(self.wall_end?.get());
        let shown = zone.wall_time(start);
        let usual = shown - (shown.second_of_day() - (end - self.seconds)).rem_euclid(DAY);
        let was_shifted = usual != shown && zone.wall_time(zone.instant(usual, RepeatedTime::First)) == shown;
        let written = if was_shifted { usual } else { shown };
        Some(written + ((end - written.second_of_day() - 1).rem_euclid(DAY) + 1))
    }

    fn after_days(self, start: Instant, zone: &Zone, repeated: RepeatedTime, cursor: &mut Option<Period>) -> Instant {
        let period = cursor.filter(|period| (period.start..period.end).contains(&start));
        let period = *cursor.insert(period.unwrap_or_else(|| zone.period_at(start)));
        let wall = start.on_clock(period.offset) + self.days * DAY;
        if start > period.start + DAY && wall.at_offset(period.offset) + 2 * MAX_OFFSET < period.end {
            wall.at_offset(period.offset)
        } else if self.all_day {
            zone.start_of_day(wall.day()).max(start)
        } else {
            zone.instant(wall, repeated).max(start)
        }
    }
}
