//! Vacated starts where chance would not find the case, or the model could not list it.

use super::generate::wall;
use super::list;
use super::model::zone;
use crate::civil::{DAY, WallTime};
use crate::rule::text;
use crate::schedule::{Definition, Entry, Length, LocalTime, Match, Query, Recurrence, Schedule, Sweep, Timing};
use crate::zone::{ClockChange, RepeatedTime};
use std::ops::ControlFlow;

fn series(rule: &str, start: WallTime, all_day: bool, vacated: impl IntoIterator<Item = WallTime>) -> Entry {
    let recurrence = Recurrence { all_day, ..Recurrence::new(text::parse(rule).expect("a valid rule"), start) };
    Entry {
        timing: Timing::Recurring(Box::new(recurrence)),
        length: Length { days: all_day.into(), seconds: 0, all_day, wall_end: None },
        is_replacement: false,
        group: 0,
        vacated: vacated.into_iter().map(|wall| LocalTime { wall, millisecond: 0, repeated: None }).collect(),
    }
}

fn in_utc(entries: Vec<Entry>) -> Schedule {
    Schedule::compile(Definition { entries, ..Definition::default() }, zone("UTC")).expect("a few entries")
}

#[test]
fn more_are_counted_than_could_be_listed() {
    let every_second = |vacated| series("FREQ=SECONDLY", WallTime(0), false, vacated);
    let apart = Entry { group: 1, ..every_second(vec![WallTime(7)]) };
    let schedule = in_utc(vec![every_second((0..100_000).map(|index| WallTime(7 * index)).collect()), apart]);
    let seconds = 10_000 * DAY;
    assert_eq!(Sweep::default().count(&schedule, 0..seconds * 1000, Match::Starting), Ok(2 * seconds - 100_001));
}

#[test]
fn a_query_among_many_takes_few_steps() {
    let even_days = (0..100_000).map(|index| WallTime(2 * index * DAY));
    let schedule = in_utc(vec![series("FREQ=DAILY", WallTime(0), false, even_days)]);
    let query = Query { limit: 1, ..Query::all(150_000 * DAY * 1000..1 << 50, Match::Starting) };
    assert_eq!(list(&schedule, &query)[0].start_ms, 150_001 * DAY * 1000);
    let mut sweep = Sweep::default();
    sweep.run(&schedule, &query, |_| ControlFlow::Continue(())).expect("within the budget");
    assert!(sweep.steps < 100, "{} steps", sweep.steps);
}

#[test]
fn a_day_with_two_midnights_is_vacated_under_either_policy() {
    for repeated in [RepeatedTime::First, RepeatedTime::Last] {
        let day = wall("2024-11-03T00:00:00");
        let entries = vec![series("FREQ=DAILY;COUNT=3", day - DAY, true, [day])];
        let definition =
            Definition { policy: ClockChange { repeated, ..ClockChange::default() }, entries, ..Definition::default() };
        let schedule = Schedule::compile(definition, zone("America/Havana")).expect("one series");
        assert_eq!(list(&schedule, &Query::all(0..1 << 50, Match::Starting)).len(), 2);
    }
}
