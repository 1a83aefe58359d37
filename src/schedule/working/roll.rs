//! The conventions by which a date that is not a working day goes to one. None changes the order of two dates, so the
//! dates that reach one working day are a run around it.

use super::days::{ALL_DAYS, DayReader, no_working_day};
use crate::civil::{Day, Month, intersect};
use crate::error::Result;
use crate::rule::Direction::{Backward, Forward};
use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Roll {
    Skip,
    Following,
    Preceding,
    ModifiedFollowing,
    ModifiedPreceding,
    /// Forward on a tie.
    Nearest,
}

impl Roll {
    pub const ALL: [Self; 6] =
        [Self::Skip, Self::Following, Self::Preceding, Self::ModifiedFollowing, Self::ModifiedPreceding, Self::Nearest];

    /// Where `day` goes. Nowhere, if it is skipped or would leave the years 1 to 9999.
    #[inline]
    pub fn apply(self, day: Day, days: &mut DayReader) -> Result<Option<Day>> {
        if days.has(day)? { Ok(Some(day)) } else { self.move_off(day, days) }
    }

    /// As `apply`, for a caller that needs a date.
    pub fn date_for(self, day: Day, days: &mut DayReader) -> Result<Day> {
        self.apply(day, days)?.ok_or_else(no_working_day)
    }

    fn move_off(self, day: Day, days: &mut DayReader) -> Result<Option<Day>> {
        let (in_month, otherwise) = match self {
            Self::Skip => return Ok(None),
            Self::Following => return days.beyond(day, Forward),
            Self::Preceding => return days.beyond(day, Backward),
            Self::Nearest => return nearest(day, days),
            Self::ModifiedFollowing => (days.first_in(day..Month::of(day).end(), Forward)?, Backward),
            Self::ModifiedPreceding => (days.first_in(Month::of(day).first_day..day, Backward)?, Forward),
        };
        if in_month.is_some() { Ok(in_month) } else { days.beyond(day, otherwise) }
    }

    /// The first of `possible` that may go to `day` or later.
    fn earliest_reaching(self, day: Day, possible: &Range<Day>, days: &mut DayReader) -> Result<Day> {
        if matches!(self, Self::Skip | Self::Preceding) {
            return Ok(day.max(possible.start));
        }
        Ok(days.first_in(possible.start..day, Backward)?.map_or(possible.start, |working| working + 1))
    }

    /// The end of those of `possible` that may go to a day before `end`.
    fn end_of_reaching(self, end: Day, possible: &Range<Day>, days: &mut DayReader) -> Result<Day> {
        if matches!(self, Self::Skip | Self::Following) {
            return Ok(end.min(possible.end));
        }
        Ok(days.first_in(end..possible.end, Forward)?.unwrap_or(possible.end))
    }

    /// Holds all of `possible` that go to one of `targets`.
    pub fn reaching(self, targets: Range<Day>, possible: &Range<Day>, days: &mut DayReader) -> Result<Range<Day>> {
        let targets = intersect(&targets, &ALL_DAYS);
        if targets.is_empty() || possible.is_empty() {
            return Ok(0..0);
        }
        Ok(self.earliest_reaching(targets.start, possible, days)?..self.end_of_reaching(targets.end, possible, days)?)
    }
}

/// Looks ever further on both sides, as one of them may have no working day at all.
fn nearest(day: Day, days: &mut DayReader) -> Result<Option<Day>> {
    let mut reach = 32;
    loop {
        let around = intersect(&(day - reach..day + reach + 1), &ALL_DAYS);
        match (days.first_in(around.start..day, Backward)?, days.first_in(day..around.end, Forward)?) {
            (Some(before), Some(after)) => return Ok(Some(if day - before < after - day { before } else { after })),
            (None, None) if around == ALL_DAYS => return Err(no_working_day()),
            (None, None) => reach *= 8,
            (before, after) => return Ok(before.or(after)),
        }
    }
}
