//! Working days, series that are made up and excluded schedules, against a model that walks from day to day.

use super::generate::{Case, case};
use super::model::{Model, matches, zone};
use super::{list, seeded};
use crate::civil::{DAY, Day, Instant, WallTime};
use crate::rule::{Direction, Frequency, Until, text};
use crate::schedule::working::{NthWorkingDay, Roll, WorkingDays};
use crate::schedule::{Adjustment, Adjustments, Definition, Entry, LocalTime, Match, Occurrence, Placement, Query};
use crate::schedule::{Recurrence, Schedule, Sweep, Timetable, Timing};
use crate::zone::Zone;
use chrono::{Datelike, NaiveDate};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;

fn date(day: Day) -> NaiveDate {
    NaiveDate::from_epoch_days(day as i32).expect("a date")
}

#[derive(Debug, Clone)]
struct PlainDays {
    weekend: u8,
    holidays: HashSet<Day>,
    extra_days: Vec<Day>,
}

impl PlainDays {
    fn has(&self, day: Day) -> bool {
        let is_weekend = self.weekend >> date(day).weekday().num_days_from_sunday() & 1 == 1;
        self.extra_days.contains(&day) || !(is_weekend || self.holidays.contains(&day))
    }

    fn roll(&self, day: Day, roll: Roll) -> Option<Day> {
        let [before, after] = [-1, 1].map(|step| (0..).map(|n| day + n * step).find(|&one| self.has(one)).unwrap());
        let stays_in_month = |other: Day| date(other).with_day(1) == date(day).with_day(1);
        Some(match roll {
            Roll::Skip => return self.has(day).then_some(day),
            Roll::Following => after,
            Roll::Preceding => before,
            Roll::ModifiedFollowing if stays_in_month(after) => after,
            Roll::ModifiedFollowing => before,
            Roll::ModifiedPreceding if stays_in_month(before) => before,
            Roll::ModifiedPreceding => after,
            Roll::Nearest if day - before < after - day => before,
            Roll::Nearest => after,
        })
    }

    fn compile(&self, schedules: Vec<Rc<dyn Timetable>>) -> Rc<WorkingDays> {
        Rc::new(WorkingDays::new(
            self.weekend,
            self.holidays.iter().copied().collect(),
            self.extra_days.clone(),
            schedules,
        ))
    }
}

/// Counted from the day of a case's clock change. Some closures are longer than a month, or than a page of bits.
fn plain_days() -> impl Strategy<Value = PlainDays> {
    let closure = (prop_oneof![-4..4i64, -200..200i64], select(&[1, 1, 1, 3, 10, 70, 600][..]));
    (prop_oneof![Just(0b100_0001), 0..127u8], vec(closure, 0..5), vec(-10..10i64, 0..3)).prop_map(
        |(weekend, closures, extra_days)| PlainDays {
            weekend,
            holidays: closures.into_iter().flat_map(|(first, length)| first..first + length).collect(),
            extra_days,
        },
    )
}

fn around(days: PlainDays, case: &Case) -> PlainDays {
    let place = |day: Day| day + case.change.day();
    PlainDays {
        holidays: days.holidays.into_iter().map(place).collect(),
        extra_days: days.extra_days.into_iter().map(place).collect(),
        ..days
    }
}

fn with_timing(entry: &Entry, recurrence: Recurrence) -> Entry {
    Entry { timing: Timing::Recurring(Box::new(recurrence)), ..entry.clone() }
}

/// Each start with the nominal wall time that names it: the one that did not roll, or else the earliest.
fn rolled_starts(
    model: &Model,
    entry: &Entry,
    series: &Recurrence,
    days: &PlainDays,
    roll: Roll,
) -> Vec<(Instant, WallTime)> {
    let elapsed = series.elapsed && series.rule.frequency < Frequency::Daily;
    let utc = Zone::fixed(0).expect("a zone");
    let nominal_model = Model { zone: if elapsed { model.zone } else { &utc }, policy: model.policy };
    let mut nominal = series.clone();
    if let (false, Some(Until::Utc(last))) = (elapsed, series.rule.until) {
        nominal.rule.until = Some(Until::Local(model.zone.wall_time(last)));
    }
    let origin = series.starts_at.instant(nominal_model.zone, model.policy);
    let rolled = nominal_model.entry_starts(&with_timing(entry, nominal)).into_iter().filter_map(|at| {
        let wall = nominal_model.zone.wall_time(at);
        let moved = wall + (days.roll(wall.day(), roll)? - wall.day()) * DAY;
        let policy = model.policy.unless_all_day(series.all_day);
        let start = if elapsed && moved == wall { at } else { model.resolve(moved, policy)? };
        let is_shifted = moved == wall && model.zone.wall_time(start) != wall;
        Some((start, moved != wall, is_shifted, at.on_clock(series.starts_at.wall.0 - origin.0)))
    });
    let mut all: Vec<_> = rolled.collect::<BTreeSet<_>>().into_iter().map(|(start, .., wall)| (start, wall)).collect();
    all.dedup_by_key(|(start, _)| *start);
    all
}

/// What the case's removals leave of these starts of its first entry.
fn surviving(model: &Model, case: &Case, starts: impl Iterator<Item = Instant>) -> Vec<Occurrence> {
    let entry = &case.definition.entries[0];
    let once = |at| Entry { timing: Timing::Once(model.time_of(at, entry.is_all_day())), ..entry.clone() };
    let definition = Definition { entries: starts.map(once).collect(), ..case.definition.clone() };
    model.occurrences(&definition).into_iter().map(|found| Occurrence { source: 0, ..found }).collect()
}

fn compile(
    case: &Case,
    entry: Entry,
    placement: Option<(Rc<WorkingDays>, Placement)>,
    make_up: bool,
    excluded: Vec<Rc<dyn Timetable>>,
) -> Schedule {
    let series =
        vec![Adjustment { source: 0, placement, make_up, shown_from: None, shown_until: None, edits: Vec::new() }];
    let definition = Definition { entries: vec![entry], ..case.definition.clone() };
    Schedule::compile_adjusted(definition, Some(Adjustments { series, excluded }), zone(case.zone))
        .expect("a small schedule")
}

fn check(schedule: &Schedule, case: &Case, all: &[Occurrence]) -> Result<(), TestCaseError> {
    for window in &case.windows {
        for matching in [Match::Starting, Match::Overlapping] {
            let mut expected: Vec<_> = all.iter().copied().filter(|found| matches(found, window, matching)).collect();
            for direction in [Direction::Forward, Direction::Backward] {
                for limit in [1, 5, usize::MAX] {
                    let query = Query { window: window.clone(), matching, direction, limit };
                    let found = list(schedule, &query);
                    for index in 0..found.len().max(expected.len().min(limit)) {
                        prop_assert_eq!(found.get(index), expected.get(index), "at {} of {:?}", index, query);
                    }
                }
                expected.reverse();
            }
            prop_assert_eq!(Sweep::default().count(schedule, window.clone(), matching), Ok(expected.len() as i64));
        }
    }
    Ok(())
}

/// The case's first entry, if it is a series. A start on working days does not name its side of a repeated hour.
fn first_series(case: &Case) -> Option<(Entry, Recurrence)> {
    let entry = &case.definition.entries[0];
    let Timing::Recurring(series) = &entry.timing else { return None };
    let series = Recurrence { starts_at: LocalTime { repeated: None, ..series.starts_at }, ..*series.clone() };
    Some((with_timing(entry, series.clone()), series))
}

/// The case's entries after the first, in `zone`, with its occurrences.
fn other_schedule(case: &Case, zone: Rc<Zone>) -> (Rc<dyn Timetable>, Vec<Occurrence>) {
    let entries = case.definition.entries[1..].to_vec();
    let definition = Definition { entries, policy: case.definition.policy, ..Definition::default() };
    let all = Model { zone: &zone, policy: definition.policy }.occurrences(&definition);
    (Rc::new(Schedule::compile(definition, zone).expect("a small schedule")), all)
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn a_rolled_series_is_its_rule_rolled_date_by_date(case in case(1, 1), days in plain_days(), roll in select(&Roll::ALL[..])) {
        let Some((entry, series)) = first_series(&case) else { return Ok(()) };
        let (table, days) = (zone(case.zone), around(days, &case));
        let model = Model { zone: &table, policy: case.definition.policy };
        let starts = rolled_starts(&model, &entry, &series, &days, roll);
        let schedule = compile(&case, entry, Some((days.compile(Vec::new()), Placement::Rolled(roll))), false, Vec::new());
        check(&schedule, &case, &surviving(&model, &case, starts.iter().map(|&(start, _)| start)))?;
        for &(start, nominal) in starts.iter().step_by(starts.len() / 40 + 1) {
            prop_assert_eq!(schedule.nominal_of(0, start), Ok(Some(nominal)), "at {:?}", start);
        }
    }

    #[test]
    fn what_is_skipped_removed_or_excluded_is_made_up(case in case(2, 2), days in plain_days(), roll in select(&Roll::ALL[..]), count in 1..30usize) {
        let Some((entry, mut series)) = first_series(&case) else { return Ok(()) };
        let (table, days) = (zone(case.zone), around(days, &case));
        let model = Model { zone: &table, policy: case.definition.policy };
        let (other, excluded) = other_schedule(&case, zone("Asia/Kolkata"));
        series.rule.count = None;
        let starts = rolled_starts(&model, &entry, &series, &days, roll);
        let mut all = surviving(&model, &case, starts.iter().map(|&(start, _)| start));
        let is_excluded = |own: &Occurrence| excluded.iter().any(|one| matches(own, &one.footprint(), Match::Overlapping));
        all = all.into_iter().filter(|own| !is_excluded(own)).take(count).collect();
        series.rule.count = Some(count as i64);
        let placement = Some((days.compile(Vec::new()), Placement::Rolled(roll)));
        check(&compile(&case, with_timing(&entry, series), placement, true, vec![other]), &case, &all)?;
    }

    #[test]
    fn a_schedule_closes_each_date_that_it_touches(case in case(3, 0), days in plain_days(), count in -300..300i64) {
        let (table, mut plain) = (zone(case.zone), around(days, &case));
        let (other, holidays) = other_schedule(&case, table.clone());
        let days = plain.compile(vec![other]);
        let day_at = |ms: i64| table.wall_time(Instant::at_or_before(ms)).day();
        plain.holidays.extend(holidays.iter().flat_map(|one| day_at(one.start_ms)..=day_at(one.footprint().end - 1)));
        let (from, reader) = (case.change.day(), &mut days.reader());
        for day in from - 40..from + 40 {
            prop_assert_eq!(reader.has(day), Ok(plain.has(day)), "on {}", date(day));
        }
        let span = from - 700..from + 700 + count;
        prop_assert_eq!(reader.count(span.clone()), Ok(span.filter(|&day| plain.has(day)).count() as i64));
        let working = (1..).map(|n| from + n * count.signum()).filter(|&day| count == 0 || plain.has(day));
        prop_assert_eq!(reader.add(from, count).ok(), working.take(count.unsigned_abs().max(1) as usize).last());
    }

    #[test]
    fn the_nth_working_day_is_counted_in_each_period(
        case in case(1, 1),
        days in plain_days(),
        (rule, months) in select(&[("WEEKLY;WKST=TH", 0), ("MONTHLY", 1), ("MONTHLY", 3), ("YEARLY", 12)][..]),
        nth in select(&[1, 2, 5, 22, -1, -3, -21][..]),
        interval in 1..4usize,
        count in proptest::option::of(1..20usize),
    ) {
        let Some((entry, mut series)) = first_series(&case) else { return Ok(()) };
        let (table, days) = (zone(case.zone), around(days, &case));
        let model = Model { zone: &table, policy: case.definition.policy };
        series.rule = text::parse(&format!("FREQ={rule};INTERVAL={}", interval * if months == 3 { 3 } else { 1 })).unwrap();
        (series.rule.count, series.phase_from_first_match) = (count.map(|count| count as i64), false);
        let (start, end) = (series.starts_at.wall, series.ends_at.expect("generated series end"));
        let time = if series.all_day { 0 } else { series.time_of_day.unwrap_or(start.second_of_day()) };
        // 1 January 1970 was a Thursday.
        let period_of = |day: Day| match months {
            0 => day.div_euclid(7),
            _ => (i64::from(date(day).year()) * 12 + i64::from(date(day).month0())) / months,
        };
        let calendar: Vec<Day> = (start.day() - 370..end.wall.day() + 740).collect();
        let periods = calendar.chunk_by(|&a, &b| period_of(a) == period_of(b));
        let walls = periods.skip_while(|period| !period.contains(&start.day())).step_by(interval).filter_map(|period| {
            let working: Vec<Day> = period.iter().copied().filter(|&day| days.has(day)).collect();
            let index = if nth > 0 { nth - 1 } else { working.len() as i64 + nth };
            Some(WallTime::midnight(*working.get(usize::try_from(index).ok()?)?) + time)
        });
        let starts = walls
            .filter(|&wall| wall >= start)
            .filter_map(|wall| model.resolve(wall, model.policy.unless_all_day(series.all_day)))
            .take(count.unwrap_or(usize::MAX))
            .filter(|at| at.ms() < end.ms(&table, model.policy));
        let all = surviving(&model, &case, starts);
        let placement = Placement::Nth(NthWorkingDay { nth, by_quarter: months == 3 });
        let placement = Some((days.compile(Vec::new()), placement));
        check(&compile(&case, with_timing(&entry, series), placement, false, Vec::new()), &case, &all)?;
    }
}
