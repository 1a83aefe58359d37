//! What the BY parts need to know of a month, in any calendar.

use crate::civil::{Day, Month, new_year};
use std::ops::Range;

pub trait CalendarMonth: Copy {
    /// From 1. A leap month has the number of the month before it.
    fn number(self) -> u8;
    fn is_leap(self) -> bool;
    fn first_day(self) -> Day;
    fn length(self) -> i64;
    /// One more than that of the month before.
    fn index(self) -> i64;
    fn next(self) -> Self;
    fn previous(self) -> Self;
    fn days_of_year(self) -> Range<Day>;
    fn days_of_previous_year(self) -> Range<Day>;
    fn days_of_next_year(self) -> Range<Day>;

    /// The first day after this month.
    fn end(self) -> Day {
        self.first_day() + self.length()
    }
}

impl CalendarMonth for Month {
    fn number(self) -> u8 {
        self.number
    }

    fn is_leap(self) -> bool {
        false
    }

    fn first_day(self) -> Day {
        self.first_day
    }

    fn length(self) -> i64 {
        self.length
    }

    fn index(self) -> i64 {
        Month::index(self)
    }

    fn next(self) -> Self {
        Month::next(self)
    }

    fn previous(self) -> Self {
        Month::previous(self)
    }

    fn days_of_year(self) -> Range<Day> {
        new_year(self.year)..new_year(self.year + 1)
    }

    fn days_of_previous_year(self) -> Range<Day> {
        new_year(self.year - 1)..new_year(self.year)
    }

    fn days_of_next_year(self) -> Range<Day> {
        new_year(self.year + 1)..new_year(self.year + 2)
    }
}
