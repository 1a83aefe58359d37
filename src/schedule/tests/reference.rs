//! The engine against the `rrule` crate, in UTC.

use super::generate::{horizon, rule_text, wall};
use super::model::zone;
use super::{list, seeded};
use crate::civil::{DAY, WallTime};
use crate::rule::{Frequency, MissingDays, Rule, text};
use crate::schedule::{Definition, Entry, Length, Match, Query, Recurrence, Schedule, Timing};
use chrono::TimeZone;
use proptest::prelude::*;
use proptest::sample::select;
use rrule::{RRule, Tz, Unvalidated};

const COMPARED: usize = 40;

fn ours(written: &str, start: WallTime) -> Vec<WallTime> {
    let rule = text::parse(written).expect("a valid rule");
    let window = start.0 * 1000..end(&rule, start).0 * 1000;
    let timing = Timing::Recurring(Box::new(Recurrence::new(rule, start)));
    let entries =
        vec![Entry { timing, length: Length::default(), group: 0, vacated: Vec::new(), is_replacement: false }];
    let schedule = Schedule::compile(Definition { entries, ..Definition::default() }, zone("UTC")).expect("one series");
    let query = Query { limit: COMPARED, ..Query::all(window, Match::Starting) };
    list(&schedule, &query).iter().map(|found| WallTime(found.start_ms / 1000)).collect()
}

/// `None` if the crate refuses the rule.
fn theirs(written: &str, start: WallTime, wanted: usize) -> Option<Vec<WallTime>> {
    let set = written.parse::<RRule<Unvalidated>>().ok()?.build(Tz::UTC.timestamp_opt(start.0, 0).single()?).ok()?;
    Some(set.all(wanted as u16).dates.iter().map(|date| WallTime(date.timestamp())).collect())
}

fn end(rule: &Rule, start: WallTime) -> WallTime {
    start + 4 * horizon(rule.frequency)
}

/// Where the crate and Ostinato are known to differ, and an example of each.
struct Disagreement {
    name: &'static str,
    applies: fn(&Rule) -> bool,
    rule: &'static str,
    start: &'static str,
}

const DISAGREEMENTS: &[Disagreement] = &[
    Disagreement {
        name: "the crate does not know SKIP",
        applies: |rule| rule.missing_days != MissingDays::Skip,
        rule: "FREQ=MONTHLY;SKIP=BACKWARD",
        start: "2027-01-31T09:00:00",
    },
    Disagreement {
        name: "the crate refuses BY parts at frequencies for which RFC 5545 does not define them",
        applies: |rule| match rule.frequency {
            Frequency::Yearly => false,
            _ if !rule.week_numbers.is_empty() => true,
            Frequency::Weekly => !rule.month_days.is_empty() || !rule.year_days.is_empty(),
            frequency => frequency >= Frequency::Daily && !rule.year_days.is_empty(),
        },
        rule: "FREQ=WEEKLY;BYMONTHDAY=1",
        start: "2027-01-06T09:00:00",
    },
    Disagreement {
        name: "the crate refuses BYSETPOS without another BY part, and overlooks a negative BYMONTHDAY",
        applies: |rule| {
            let lists = [&rule.months, &rule.year_days, &rule.week_numbers, &rule.hours, &rule.minutes, &rule.seconds];
            let is_alone = rule.weekdays.is_empty() && lists.iter().all(|list| list.is_empty());
            !rule.positions.is_empty() && is_alone && rule.month_days.iter().all(|&day| day < 0)
        },
        rule: "FREQ=SECONDLY;BYSETPOS=1",
        start: "2027-01-06T09:00:00",
    },
    Disagreement {
        name: "the crate refuses a month's fifth weekday from the end, and beyond",
        applies: |rule| rule.weekdays.iter().any(|entry| entry.nth < -4 || entry.nth > 5),
        rule: "FREQ=MONTHLY;BYDAY=-5MO",
        start: "2027-01-06T09:00:00",
    },
    Disagreement {
        name: "in a weekly or finer rule, the crate drops a weekday that has an ordinal",
        applies: |rule| rule.frequency <= Frequency::Weekly && has_ordinal(rule),
        rule: "FREQ=WEEKLY;BYDAY=4FR",
        start: "2027-01-06T09:00:00",
    },
    Disagreement {
        name: "the crate intersects plain and numbered weekdays, where BYDAY is a union",
        applies: |rule| rule.weekdays.iter().any(|entry| entry.nth == 0) && has_ordinal(rule),
        rule: "FREQ=MONTHLY;BYDAY=FR,4FR",
        start: "2027-01-06T09:00:00",
    },
    Disagreement {
        name: "BYWEEKNO without days gives the whole week in the crate, and the start's weekday here",
        applies: |rule| !rule.week_numbers.is_empty() && !names_days(rule),
        rule: "FREQ=YEARLY;BYWEEKNO=44",
        start: "2027-01-06T09:00:00",
    },
    Disagreement {
        name: "the crate misnumbers some weeks that span New Year: 2039-01-01 is in week 52, not 53",
        applies: |rule| rule.week_numbers.iter().any(|week| week.abs() >= 52),
        rule: "FREQ=YEARLY;BYWEEKNO=52;BYDAY=SA",
        start: "2038-06-01T09:00:00",
    },
    Disagreement {
        name: "the crate's BYSETPOS does not see the part of the first week before the start",
        applies: |rule| rule.frequency == Frequency::Weekly && !rule.positions.is_empty(),
        rule: "FREQ=WEEKLY;BYDAY=MO,TH,FR;BYSETPOS=2",
        start: "2027-01-06T09:00:00",
    },
    Disagreement {
        name: "the crate loses the interval's phase when it skips to an allowed hour or minute",
        applies: |rule| match rule.frequency {
            Frequency::Minutely => rule.interval > 1 && !rule.hours.is_empty(),
            Frequency::Secondly => rule.interval > 1 && !(rule.hours.is_empty() && rule.minutes.is_empty()),
            _ => false,
        },
        rule: "FREQ=MINUTELY;INTERVAL=26;BYHOUR=14",
        start: "2022-10-30T12:36:59",
    },
    Disagreement {
        name: "the crate jumps over days when a sub-daily rule limits both its days and its times",
        applies: |rule| {
            let limits_times = [&rule.hours, &rule.minutes, &rule.seconds].iter().any(|list| !list.is_empty());
            rule.frequency < Frequency::Hourly && limits_times && (names_days(rule) || !rule.months.is_empty())
        },
        rule: "FREQ=MINUTELY;BYDAY=MO;BYHOUR=2",
        start: "2048-10-08T23:55:21",
    },
];

fn has_ordinal(rule: &Rule) -> bool {
    rule.weekdays.iter().any(|entry| entry.nth != 0)
}

fn names_days(rule: &Rule) -> bool {
    !(rule.weekdays.is_empty() && rule.month_days.is_empty() && rule.year_days.is_empty())
}

#[test]
fn each_known_disagreement_is_real() {
    for Disagreement { name, applies, rule, start } in DISAGREEMENTS {
        assert!(applies(&text::parse(rule).expect("a valid rule")), "{name}");
        let found = ours(rule, wall(start));
        assert_ne!(theirs(rule, wall(start), found.len()), Some(found), "{name}");
    }
}

fn comparable_rule() -> impl Strategy<Value = String> {
    select(&Frequency::ALL[..]).prop_flat_map(rule_text).prop_filter("a known disagreement", |written| {
        let rule = text::parse(written).expect("a valid rule");
        !DISAGREEMENTS.iter().any(|known| (known.applies)(&rule))
    })
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn agrees_with_the_crate_on_all_other_rules(written in comparable_rule(), later in 0..20_000 * DAY) {
        let start = wall("2000-01-01T00:00:00") + later;
        let found = ours(&written, start);
        // One more shows that nothing is missing at the end. The crate would search for ever for a first one.
        let wanted = if found.is_empty() { 0 } else { COMPARED.min(found.len() + 1) };
        let end = end(&text::parse(&written).expect("a valid rule"), start);
        let expected = theirs(&written, start, wanted).map(|all| all.into_iter().filter(|&at| at < end).collect());
        prop_assert_eq!(Some(found), expected);
    }
}
