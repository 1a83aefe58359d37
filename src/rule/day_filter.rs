//! The BY parts that choose days, as a mask of bits for any month.

use super::day_set::low_bits;
use super::parts::index_at;
use super::{Frequency, MissingDays, NthWeekday, Rule};
use crate::civil::{Day, Month, Weekday, days_until, new_year, start_of_week, weekday_of};
use std::ops::Range;

/// Bits 0, 7, 14 and so on to 56.
const EVERY_SEVENTH: u64 = 0x0102_0408_1020_4081;

/// Positions counted from the start and from the end, each with position 1 at bit 0.
#[derive(Debug, Clone, Copy)]
struct Positions {
    from_start: u64,
    from_end: u64,
}

impl Positions {
    fn new(values: &[i16]) -> Option<Self> {
        let bits =
            |sign: i16| values.iter().filter(|v| v.signum() == sign).fold(0, |bits, v| bits | 1 << (v.abs() - 1));
        (!values.is_empty()).then(|| Self { from_start: bits(1), from_end: bits(-1) })
    }

    fn among(self, length: i64) -> u64 {
        (self.from_start & low_bits(length)) | self.from_end.reverse_bits() >> (64 - length)
    }
}

#[derive(Debug, Clone)]
pub struct DayFilter {
    /// January at bit 1.
    months: u16,
    month_days: Option<Positions>,
    year_days: Box<[i16]>,
    week_numbers: Option<Positions>,
    week_start: Weekday,
    /// Sunday at bit 0.
    weekdays: u8,
    nth_weekdays: Box<[NthWeekday]>,
    nth_counts_in_year: bool,
    missing_days: MissingDays,
}

impl DayFilter {
    const ALL_MONTHS: u16 = 0x1ffe;
    const ALL_WEEKDAYS: u8 = 0x7f;

    /// What `rule` leaves unsaid comes from `start`.
    pub fn new(rule: &Rule, start: Day) -> Self {
        let is_plain = |entry: &&NthWeekday| entry.nth == 0 || rule.frequency == Frequency::Weekly;
        let mut filter = Self {
            months: rule.months.iter().map(|month| 1 << month).reduce(|a, b| a | b).unwrap_or(Self::ALL_MONTHS),
            month_days: Positions::new(&rule.month_days),
            year_days: rule.year_days.as_slice().into(),
            week_numbers: Positions::new(&rule.week_numbers),
            week_start: rule.week_start,
            weekdays: match rule.weekdays.as_slice() {
                [] => Self::ALL_WEEKDAYS,
                entries => entries.iter().filter(is_plain).fold(0, |bits, entry| bits | 1 << entry.weekday),
            },
            nth_weekdays: rule.weekdays.iter().filter(|entry| !is_plain(entry)).copied().collect(),
            nth_counts_in_year: rule.frequency == Frequency::Yearly && rule.months.is_empty(),
            // In finer rules BYMONTHDAY only limits, so it never names a missing day.
            missing_days: if rule.frequency >= Frequency::Monthly { rule.missing_days } else { MissingDays::Skip },
        };
        let names_no_day = rule.weekdays.is_empty() && rule.month_days.is_empty() && rule.year_days.is_empty();
        if names_no_day && rule.frequency >= Frequency::Weekly {
            if rule.frequency == Frequency::Weekly || !rule.week_numbers.is_empty() {
                filter.weekdays = 1 << weekday_of(start);
            } else {
                let month = Month::of(start);
                filter.month_days = Positions::new(&[(start - month.first_day + 1) as i16]);
                if filter.nth_counts_in_year {
                    filter.months = 1 << month.number;
                }
            }
        }
        filter
    }

    pub fn allows_month(&self, number: u8) -> bool {
        self.months >> number & 1 == 1
    }

    /// Whether a month's days can include one of a neighbouring month.
    pub fn can_spill(&self) -> bool {
        self.missing_days != MissingDays::Skip
    }

    /// The days that `month` gives. Bit 1 is its first day: a missing day can move to either side of the month.
    #[inline]
    pub fn days_of(&self, month: Month) -> u64 {
        match self.month_days {
            _ if !self.allows_month(month.number) => 0,
            None => self.limits(month) << 1,
            Some(named) => self.named_days(named, month),
        }
    }

    fn named_days(&self, named: Positions, month: Month) -> u64 {
        let (past_end, before_start) = (named.from_start >> month.length != 0, named.from_end >> month.length != 0);
        let (mut within, mut outside) = (named.among(month.length), 0);
        match self.missing_days {
            MissingDays::Skip => {}
            MissingDays::Backward => {
                within |= u64::from(past_end) << (month.length - 1);
                if before_start {
                    outside = self.limits(month.previous()) >> (month.previous().length - 1);
                }
            }
            MissingDays::Forward => {
                within |= u64::from(before_start);
                if past_end {
                    outside = (self.limits(month.next()) & 1) << (month.length + 1);
                }
            }
        }
        (within & self.limits(month)) << 1 | outside
    }

    /// Which of the 63 days from `first` pass, for rules in which no day spills.
    pub fn days_from(&self, first: Day) -> u64 {
        if self.months == Self::ALL_MONTHS && self.month_days.is_none() && !self.has_ordinals() {
            return self.weekdays_from(first);
        }
        let mut month = Month::of(first);
        let mut bits = self.days_of(month) >> (first - month.first_day + 1);
        while month.end() < first + 63 {
            month = month.next();
            bits |= self.days_of(month) << (month.first_day - first - 1);
        }
        bits & low_bits(63)
    }

    /// The days of `month` that BYDAY, BYYEARDAY and BYWEEKNO allow, its first at bit 0.
    #[inline]
    fn limits(&self, month: Month) -> u64 {
        let weekdays = self.weekdays_from(month.first_day) & low_bits(month.length);
        if self.has_ordinals() { self.with_ordinals(weekdays, month) } else { weekdays }
    }

    /// Whether any part counts weekdays, days of the year or weeks.
    fn has_ordinals(&self) -> bool {
        !self.nth_weekdays.is_empty() || !self.year_days.is_empty() || self.week_numbers.is_some()
    }

    fn with_ordinals(&self, mut bits: u64, month: Month) -> u64 {
        let bit_of =
            |day: Day| if (month.first_day..month.end()).contains(&day) { 1 << (day - month.first_day) } else { 0 };
        let year = || new_year(month.year)..new_year(month.year + 1);
        for &entry in &self.nth_weekdays {
            bits |=
                bit_of(nth_weekday(entry, if self.nth_counts_in_year { year() } else { month.first_day..month.end() }));
        }
        if !self.year_days.is_empty() {
            let Range { start, end } = year();
            let indexes = self.year_days.iter().filter_map(|&position| index_at(position, end - start));
            bits &= indexes.fold(0, |bits, index| bits | bit_of(start + index));
        }
        match self.week_numbers {
            Some(numbers) if bits != 0 => bits & self.numbered_weeks(numbers, month),
            _ => bits,
        }
    }

    fn weekdays_from(&self, first: Day) -> u64 {
        let fortnight = u64::from(self.weekdays) * 0b1000_0001;
        (fortnight >> weekday_of(first) & 0x7f) * EVERY_SEVENTH
    }

    /// A week belongs to the year that holds its fourth day.
    fn numbered_weeks(&self, numbers: Positions, month: Month) -> u64 {
        let first_week = start_of_week(month.first_day, self.week_start);
        let (this_year, next_year) = (new_year(month.year), new_year(month.year + 1));
        let mut bits = 0;
        for week in (first_week..month.end()).step_by(7) {
            let year = match week + 3 {
                fourth if fourth < this_year => new_year(month.year - 1)..this_year,
                fourth if fourth < next_year => this_year..next_year,
                _ => next_year..new_year(month.year + 2),
            };
            let (weeks_before, weeks_after) = ((week + 3 - year.start) as u16 / 7, (year.end - week - 4) as u16 / 7);
            if (numbers.from_start >> weeks_before | numbers.from_end >> weeks_after) & 1 == 1 {
                bits |= 0x7f << (week - first_week);
            }
        }
        bits >> (month.first_day - first_week)
    }
}

/// Lies outside `days` if they have too few such weekdays.
fn nth_weekday(NthWeekday { weekday, nth }: NthWeekday, days: Range<Day>) -> Day {
    let week = if nth > 0 { days.start + 7 * (i64::from(nth) - 1) } else { days.end + 7 * i64::from(nth) };
    week + days_until(weekday, week)
}
