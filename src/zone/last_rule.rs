//! Carries a zone's last daylight saving rule on for good.

use super::{Clock, History, Zone};
use crate::civil::{DAY, Day, Instant, Month, WallTime, days_until, is_leap, new_year, year_of};
use crate::error::Result;
use tz::LocalTimeType;
use tz::timezone::{RuleDay, TransitionRule};

pub fn clock_of(kind: &LocalTimeType) -> Clock {
    Clock::new(kind.ut_offset().into(), kind.is_dst(), kind.time_zone_designation())
}

/// Ends `history` with `rule`, which takes over after `recorded_until`.
pub fn finish_with(mut history: History, recorded_until: Instant, rule: Option<&TransitionRule>) -> Result<Zone> {
    let Some(TransitionRule::Alternate(rule)) = rule else { return history.finish() };
    let (standard, daylight) = (clock_of(rule.std()), clock_of(rule.dst()));
    let first_year = year_of(recorded_until.on_clock(0).day()).clamp(0, 10_000);
    // Daylight saving all year is written as a rule that ends as it begins again, so the last end is left out.
    let horizon = Instant(new_year(first_year + 404) * DAY);
    for year in first_year..first_year + 405 {
        let change = |day, second: i32, before: &Clock| {
            (WallTime::midnight(day_in(year, day)) + second.into()).at_offset(before.offset)
        };
        let mut changes = [
            (change(rule.dst_start(), rule.dst_start_time(), &standard), &daylight),
            (change(rule.dst_end(), rule.dst_end_time(), &daylight), &standard),
        ];
        changes.sort_by_key(|&(at, _)| at);
        for (at, clock) in changes.into_iter().filter(|&(at, _)| at > recorded_until && at < horizon) {
            history.change(at, clock);
        }
    }
    history.finish_repeating(Instant(WallTime::midnight(new_year(first_year + 2)).0))
}

fn day_in(year: i64, day: &RuleDay) -> Day {
    match day {
        RuleDay::Julian0WithLeap(day) => new_year(year) + i64::from(day.get()),
        RuleDay::Julian1WithoutLeap(day) => {
            new_year(year) + i64::from(day.get()) - 1 + i64::from(is_leap(year) && day.get() >= 60)
        }
        RuleDay::MonthWeekDay(day) => {
            let month = Month::new(year, day.month());
            // Week 5 means the last.
            let week = (month.first_day + 7 * (i64::from(day.week()) - 1)).min(month.end() - 7);
            week + days_until(day.week_day(), week)
        }
    }
}
