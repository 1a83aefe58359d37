//! Where on a zone's clock slots start and end. All times are in milliseconds.

use crate::civil::{DAY, Day, Instant};
use crate::zone::{MAX_OFFSET, Period, RepeatedTime, Zone};

pub(super) const DAY_MS: i64 = DAY * 1000;

/// Days on the wall clock, then exact milliseconds.
#[derive(Debug, Clone, Copy)]
pub struct Duration {
    pub days: i64,
    pub ms: i64,
}

impl Duration {
    pub const NONE: Self = Self { days: 0, ms: 0 };

    /// With every day as 24 hours.
    pub(super) fn nominal(self) -> i64 {
        self.days * DAY_MS + self.ms
    }

    /// Bounds that hold in any zone.
    pub(super) fn at_least(self) -> i64 {
        (self.days * DAY - 2 * MAX_OFFSET).max(0) * 1000 + self.ms
    }

    pub(super) fn at_most(self) -> i64 {
        self.nominal() + if self.days == 0 { 0 } else { 2 * MAX_OFFSET * 1000 }
    }
}

/// The moments at which the clock shows a multiple of a step. A time that it skips is not one, and a time that it
/// repeats is two. Whole days are the exception: each has one beginning.
pub struct Grid<'a> {
    zone: &'a Zone,
    step: i64,
    /// Steps of more than a day count from this one. Shorter steps count from every midnight.
    first_day: Day,
    period: Period,
}

impl<'a> Grid<'a> {
    pub fn new(zone: &'a Zone, step: Duration, from: i64) -> Self {
        let from = Instant::at_or_before(from);
        let period = zone.period_at(from);
        Self { zone, step: step.nominal().max(1), first_day: from.on_clock(period.offset).day(), period }
    }

    pub fn at_or_after(&mut self, mut at: i64) -> i64 {
        if self.is_of_days() {
            return self.day_at_or_after(at);
        }
        loop {
            if !(self.period.start.ms()..self.period.end.ms()).contains(&at) {
                self.period = self.zone.period_at(Instant::at_or_before(at));
            }
            let next = at + self.wait_from(at + self.period.offset * 1000);
            if next < self.period.end.ms() || self.period.end >= Instant::MAX {
                return next;
            }
            at = self.period.end.ms();
        }
    }

    /// The end of a slot. Days that begin on a grid of days end where a day begins.
    pub fn end_of_slot(&self, start: i64, duration: Duration) -> i64 {
        if self.is_of_days() && duration.days > 0 {
            self.zone.start_of_day(self.day_of(start) + duration.days).ms() + duration.ms
        } else {
            self.after(start, duration)
        }
    }

    pub fn after(&self, at: i64, duration: Duration) -> i64 {
        self.days_from(at, duration.days).max(at) + duration.ms
    }

    pub fn before(&self, at: i64, duration: Duration) -> i64 {
        self.days_from(at, -duration.days).min(at) - duration.ms
    }

    fn is_of_days(&self) -> bool {
        self.step % DAY_MS == 0
    }

    fn wait_from(&self, wall: i64) -> i64 {
        if self.step > DAY_MS {
            return (self.first_day * DAY_MS - wall).rem_euclid(self.step);
        }
        let time_of_day = wall.rem_euclid(DAY_MS);
        (-time_of_day).rem_euclid(self.step).min(DAY_MS - time_of_day)
    }

    fn day_at_or_after(&self, at: i64) -> i64 {
        let (today, days) = (self.day_of(at), self.step / DAY_MS);
        let mut day = today + (self.first_day - today).rem_euclid(days);
        while self.zone.start_of_day(day).ms() < at {
            day += days;
        }
        self.zone.start_of_day(day).ms()
    }

    fn day_of(&self, at: i64) -> Day {
        self.zone.wall_time(Instant::at_or_before(at)).day()
    }

    fn days_from(&self, at: i64, days: i64) -> i64 {
        if days == 0 {
            return at;
        }
        let wall = self.zone.wall_time(Instant::at_or_before(at)) + days * DAY;
        self.zone.instant(wall, RepeatedTime::First).ms() + at.rem_euclid(1000)
    }
}
