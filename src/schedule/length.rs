//! How long an occurrence lasts.

use crate::civil::{DAY, Instant};
use crate::zone::{MAX_OFFSET, Period, RepeatedTime, Zone};

/// Days follow the wall clock and seconds are exact (RFC 5545 §3.3.6).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Length {
    pub days: i64,
    pub seconds: i64,
    /// The days end at midnight, even if the first began later because the clocks skipped its midnight.
    pub all_day: bool,
}

impl Length {
    pub fn is_exact(self) -> bool {
        self.days == 0
    }

    /// Bounds in seconds that hold in any zone.
    pub fn at_least(self) -> i64 {
        (self.days * DAY - 2 * MAX_OFFSET).max(0) + self.seconds
    }

    pub fn at_most(self) -> i64 {
        self.days * DAY + self.seconds + if self.is_exact() { 0 } else { 2 * MAX_OFFSET }
    }

    /// `cursor` saves a search when starts come in order.
    #[inline]
    pub fn end(self, start: Instant, zone: &Zone, repeated: RepeatedTime, cursor: &mut Option<Period>) -> Instant {
        if self.is_exact() {
            start + self.seconds
        } else {
            self.after_days(start, zone, repeated, cursor) + self.seconds
        }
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
