//! The calendars that RSCALE can name (RFC 7529), as months of days. This is the only module that knows `icu_calendar`.

use super::month::CalendarMonth;
use crate::civil::Day;
use icu_calendar::Date;
use icu_calendar::cal::hijri::{TabularAlgorithmEpoch, TabularAlgorithmLeapYears};
use icu_calendar::cal::{ChineseTraditional, Coptic, Hebrew, Hijri, Indian, KoreanTraditional, Persian};
use icu_calendar::types::RataDie;
use std::ops::{Range, RangeInclusive};

const RATA_DIE_OF_1970: i64 = 719_163;

/// A calendar other than the Gregorian.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Calendar {
    Hebrew,
    Chinese,
    Dangi,
    IslamicCivil,
    IslamicTbla,
    IslamicUmalqura,
    Persian,
    Ethiopic,
    Coptic,
    Indian,
}

impl Calendar {
    /// In the order of `lib/rule/calendars.ts`.
    pub const ALL: [Self; 10] = [
        Self::Hebrew,
        Self::Chinese,
        Self::Dangi,
        Self::IslamicCivil,
        Self::IslamicTbla,
        Self::IslamicUmalqura,
        Self::Persian,
        Self::Ethiopic,
        Self::Coptic,
        Self::Indian,
    ];

    /// As RSCALE has it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Hebrew => "HEBREW",
            Self::Chinese => "CHINESE",
            Self::Dangi => "DANGI",
            Self::IslamicCivil => "ISLAMIC-CIVIL",
            Self::IslamicTbla => "ISLAMIC-TBLA",
            Self::IslamicUmalqura => "ISLAMIC-UMALQURA",
            Self::Persian => "PERSIAN",
            Self::Ethiopic => "ETHIOPIC",
            Self::Coptic => "COPTIC",
            Self::Indian => "INDIAN",
        }
    }

    /// The months that a leap month can follow, if there are any.
    pub fn leap_months(self) -> Option<RangeInclusive<i16>> {
        match self {
            Self::Hebrew => Some(5..=5),
            Self::Chinese | Self::Dangi => Some(1..=12),
            _ => None,
        }
    }

    /// Whether a year is twelve months of 30 days and a short thirteenth.
    pub fn has_short_month(self) -> bool {
        matches!(self, Self::Ethiopic | Self::Coptic)
    }

    pub fn month_of(self, day: Day) -> ScaledMonth {
        let tabular = |epoch| Hijri::new_tabular(TabularAlgorithmLeapYears::TypeII, epoch);
        match self {
            Self::Hebrew => self.read(day, Hebrew),
            Self::Chinese => self.read(day, ChineseTraditional::new()),
            Self::Dangi => self.read(day, KoreanTraditional::new()),
            Self::IslamicCivil => self.read(day, tabular(TabularAlgorithmEpoch::Friday)),
            Self::IslamicTbla => self.read(day, tabular(TabularAlgorithmEpoch::Thursday)),
            Self::IslamicUmalqura => self.read(day, Hijri::new_umm_al_qura()),
            Self::Persian => self.read(day, Persian),
            // The two differ only in how they number their years, and a rule names no year.
            Self::Ethiopic | Self::Coptic => self.read(day, Coptic),
            Self::Indian => self.read(day, Indian),
        }
    }

    fn read(self, day: Day, arithmetic: impl icu_calendar::Calendar) -> ScaledMonth {
        let date = Date::from_rata_die(RataDie::new(day + RATA_DIE_OF_1970), arithmetic);
        let month = date.month();
        ScaledMonth {
            calendar: self,
            year: date.year().extended_year().into(),
            new_year: day + 1 - i64::from(date.day_of_year().0),
            days_in_year: date.days_in_year(),
            months_in_year: date.months_in_year(),
            ordinal: month.ordinal,
            number: month.number(),
            is_leap: month.to_input().is_leap(),
            first_day: day + 1 - i64::from(date.day_of_month().0),
            length: date.days_in_month(),
        }
    }
}

/// A month of one year in such a calendar.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ScaledMonth {
    calendar: Calendar,
    pub year: i64,
    new_year: Day,
    days_in_year: u16,
    pub months_in_year: u8,
    /// Its place in the year, from 1. After a leap month that is one more than its number.
    ordinal: u8,
    number: u8,
    is_leap: bool,
    first_day: Day,
    length: u8,
}

impl ScaledMonth {
    /// The month at `ordinal` in the same year, without visiting those between.
    pub fn sibling(self, ordinal: u8) -> Self {
        if ordinal == self.ordinal {
            return self;
        }
        let before = i64::from(ordinal) - 1;
        let into_year = if self.calendar.has_short_month() {
            before * 30
        } else {
            // No month is as much as half a month from its mean place.
            before * i64::from(self.days_in_year) / i64::from(self.months_in_year) + 14
        };
        self.calendar.month_of(self.new_year + into_year)
    }

    pub fn containing(self, day: Day) -> Self {
        self.calendar.month_of(day)
    }
}

impl CalendarMonth for ScaledMonth {
    fn number(self) -> u8 {
        self.number
    }

    fn is_leap(self) -> bool {
        self.is_leap
    }

    fn first_day(self) -> Day {
        self.first_day
    }

    fn length(self) -> i64 {
        self.length.into()
    }

    fn index(self) -> i64 {
        if self.calendar.leap_months().is_none() {
            return self.year * i64::from(self.months_in_year) + i64::from(self.ordinal);
        }
        // Such a month begins within days of a mean new moon. Those are 29.5306 days apart, and one fell on day 6.
        ((self.first_day - 6 + 14) * 10_000).div_euclid(295_306)
    }

    fn next(self) -> Self {
        self.containing(self.end())
    }

    fn previous(self) -> Self {
        self.containing(self.first_day - 1)
    }

    fn days_of_year(self) -> Range<Day> {
        self.new_year..self.new_year + i64::from(self.days_in_year)
    }

    fn days_of_previous_year(self) -> Range<Day> {
        self.containing(self.new_year - 1).days_of_year()
    }

    fn days_of_next_year(self) -> Range<Day> {
        self.containing(self.days_of_year().end).days_of_year()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::civil::WallTime;

    /// Seeking relies on this, also where a calendar's tables give way to arithmetic.
    #[test]
    fn months_and_years_follow_one_another_without_a_gap() {
        for calendar in Calendar::ALL {
            let mut month = calendar.month_of(WallTime::SUPPORTED.start.day() - 800);
            while month.first_day < WallTime::SUPPORTED.end.day() + 800 {
                let next = month.next();
                assert_eq!((next.first_day, next.index()), (month.end(), month.index() + 1), "{month:?}");
                assert_eq!(next.previous(), month);
                if month.ordinal == month.months_in_year {
                    assert_eq!((next.new_year, next.year), (month.days_of_year().end, month.year + 1), "{month:?}");
                    assert_eq!(next.new_year, next.first_day);
                } else {
                    assert_eq!(month.sibling(month.ordinal + 1), next);
                }
                assert!(month.length <= 31 && month.days_in_year <= 385, "{month:?}");
                month = next;
            }
        }
    }
}
