//! A schedule's meaning, written as plainly as possible: every period from the start, and every day tested alone.
//! It uses chrono's calendar, and takes from the engine only a zone's offset at an instant, and the month of another
//! calendar that holds a day.

use crate::civil::{DAY, Day, HOUR, Instant, MINUTE, WallTime};
use crate::rule::{CalendarMonth, Frequency, MissingDays, Rule, Until};
use crate::schedule::{Definition, Entry, Exception, Length, LocalTime, Match, Occurrence, Recurrence, Span, Timing};
use crate::zone::{ClockChange, NonexistentTime, RepeatedTime, Zone, bundled};
use chrono::{Datelike, Months, NaiveDate};
use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;

pub fn zone(name: &str) -> Rc<Zone> {
    Rc::new(bundled::load(name).expect("a bundled zone"))
}

fn date(day: Day) -> NaiveDate {
    NaiveDate::from_epoch_days(day as i32).expect("a date")
}

fn day_of(date: NaiveDate) -> Day {
    date.to_epoch_days().into()
}

fn weekday(day: Day) -> i64 {
    date(day).weekday().num_days_from_sunday().into()
}

fn year_around(day: Day, rule: &Rule) -> std::ops::Range<Day> {
    if let Some(calendar) = rule.calendar {
        return calendar.month_of(day).days_of_year();
    }
    let first = day - i64::from(date(day).ordinal0());
    first..first + if date(day).leap_year() { 366 } else { 365 }
}

fn month_around(day: Day, rule: &Rule) -> std::ops::Range<Day> {
    if let Some(month) = rule.calendar.map(|calendar| calendar.month_of(day)) {
        return month.first_day()..month.end();
    }
    let first = day - i64::from(date(day).day0());
    first..first + i64::from(date(day).num_days_in_month())
}

/// The month's number, and whether it is a leap month.
fn month_name(day: Day, rule: &Rule) -> (i16, bool) {
    let other = rule.calendar.map(|calendar| calendar.month_of(day));
    other.map_or_else(|| (date(day).month() as i16, false), |month| (month.number().into(), month.is_leap()))
}

/// By the anonymous algorithm of 1876, which shares no step with the engine's.
fn is_easter(day: Day) -> bool {
    let year = i64::from(date(day).year());
    let (golden, century, rest) = (year.rem_euclid(19), year.div_euclid(100), year.rem_euclid(100));
    let moon = (19 * golden + century - century.div_euclid(4) - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
    let sunday = (32 + 2 * century.rem_euclid(4) + 2 * (rest / 4) - moon - rest % 4) % 7;
    let packed = moon + sunday - 7 * ((golden + 11 * moon + 22 * sunday) / 451) + 114;
    (i64::from(date(day).month()), i64::from(date(day).day())) == (packed / 31, packed % 31 + 1)
}

/// Whether `positions` name `day` among `days`, counted in `unit`s from either end.
fn names(positions: &[i16], day: Day, days: std::ops::Range<Day>, unit: i64) -> bool {
    let both = [(day - days.start) / unit + 1, -((days.end - 1 - day) / unit + 1)];
    positions.is_empty() || positions.iter().any(|&position| both.contains(&position.into()))
}

fn allows(values: &[i16], value: i64) -> bool {
    values.is_empty() || values.contains(&(value as i16))
}

/// The rule with what it leaves to the start written out.
fn spelled_out(rule: &Rule, start: WallTime) -> Rule {
    let mut rule = rule.clone();
    let (day, second) = (start.day(), start.second_of_day());
    if rule.weekdays.is_empty()
        && rule.month_days.is_empty()
        && rule.year_days.is_empty()
        && rule.easter_offsets.is_empty()
    {
        if rule.frequency == Frequency::Weekly || (rule.frequency > Frequency::Weekly && !rule.week_numbers.is_empty())
        {
            rule.weekdays = vec![crate::rule::NthWeekday { weekday: weekday(day) as u8, nth: 0 }];
        } else if rule.frequency > Frequency::Weekly {
            rule.month_days = vec![(day - month_around(day, &rule).start + 1) as i16];
            if rule.frequency == Frequency::Yearly && !rule.names_months() {
                match month_name(day, &rule) {
                    (number, false) => rule.months = vec![number],
                    (number, true) => rule.leap_months = vec![number],
                }
            }
        }
    }
    for (values, size, count) in
        [(&mut rule.hours, HOUR, 24), (&mut rule.minutes, MINUTE, 60), (&mut rule.seconds, 1, 60)]
    {
        if values.is_empty() && size < rule.frequency.unit() {
            *values = vec![(second / size % count) as i16];
        }
    }
    rule
}

/// Those of `days` that BYMONTH allows, and the months that stand in for leap months which a year lacks.
fn days_in_named_months(rule: &Rule, days: std::ops::Range<Day>) -> Vec<Day> {
    let mut named = Vec::new();
    for day in days {
        let (number, is_leap) = month_name(day, rule);
        if !rule.names_months() || (if is_leap { &rule.leap_months } else { &rule.months }).contains(&number) {
            named.push(day);
        }
        let is_last = || day + 1 == month_around(day, rule).end;
        let precedes_named = !is_leap && rule.leap_months.contains(&number) && is_last();
        if rule.frequency == Frequency::Yearly && precedes_named && !month_name(day + 1, rule).1 {
            match rule.missing_days {
                MissingDays::Skip => {}
                MissingDays::Backward => named.extend(month_around(day, rule)),
                MissingDays::Forward => named.extend(month_around(day + 1, rule)),
            }
        }
    }
    named
}

/// The days that a rule gives on account of `days`.
fn chosen_days(rule: &Rule, days: std::ops::Range<Day>) -> Vec<Day> {
    let mut chosen = Vec::new();
    for day in days_in_named_months(rule, days) {
        let month = month_around(day, rule);
        if names(&rule.month_days, day, month.clone(), 1) {
            chosen.push(day);
        }
        if day == month.start && rule.frequency >= Frequency::Monthly && rule.missing_days != MissingDays::Skip {
            let missing = rule.month_days.iter().filter(|named| i64::from(named.abs()) > month.end - month.start);
            let back = i64::from(rule.missing_days == MissingDays::Backward);
            chosen.extend(missing.map(|&named| if named > 0 { month.end } else { month.start } - back));
        }
    }
    chosen.retain(|&day| {
        let in_year = rule.frequency == Frequency::Yearly && !rule.names_months();
        let counted_in = if in_year { year_around(day, rule) } else { month_around(day, rule) };
        let is_weekday = rule.weekdays.iter().any(|entry| {
            let is_every = entry.nth == 0 || rule.frequency == Frequency::Weekly;
            weekday(day) == entry.weekday.into() && (is_every || names(&[entry.nth], day, counted_in.clone(), 7))
        });
        let midweek = start_of_week(day, rule) + 3;
        (is_weekday || rule.weekdays.is_empty())
            && (rule.easter_offsets.is_empty() || rule.easter_offsets.iter().any(|&by| is_easter(day - i64::from(by))))
            && names(&rule.year_days, day, year_around(day, rule), 1)
            && names(&rule.week_numbers, midweek, year_around(midweek, rule), 7)
    });
    chosen
}

fn start_of_week(day: Day, rule: &Rule) -> Day {
    day - (weekday(day) - i64::from(rule.week_start)).rem_euclid(7)
}

/// The wall times of the period that holds `at`.
fn period(rule: &Rule, at: WallTime) -> Vec<WallTime> {
    let (day, unit) = (at.day(), rule.frequency.unit());
    let days = match rule.frequency {
        Frequency::Yearly => year_around(day, rule),
        Frequency::Monthly => month_around(day, rule),
        Frequency::Weekly => start_of_week(day, rule)..start_of_week(day, rule) + 7,
        _ => day..day + 1,
    };
    let mut walls: BTreeSet<_> = chosen_days(rule, days).into_iter().map(WallTime::midnight).collect();
    for (values, size, count) in [(&rule.hours, HOUR, 24), (&rule.minutes, MINUTE, 60), (&rule.seconds, 1, 60)] {
        let own = at.second_of_day() / size % count;
        let taken: Vec<i64> = if size < unit {
            values.iter().map(|&value| value.into()).collect()
        } else {
            allows(values, own).then_some(own).into_iter().collect()
        };
        walls = walls.iter().flat_map(|&wall| taken.iter().map(move |value| wall + value * size)).collect();
    }
    let count = walls.len() as i64;
    (0..).zip(walls).filter(|&(index, _)| names(&rule.positions, index, 0..count, 1)).map(|(_, wall)| wall).collect()
}

/// A rule's wall times from before `phase` until some way past `end`, without COUNT or UNTIL. `anchor` supplies what
/// the rule leaves unsaid, and the interval counts from `phase`.
fn wall_times(rule: &Rule, anchor: WallTime, phase: WallTime, end: WallTime) -> BTreeSet<WallTime> {
    let rule = spelled_out(rule, anchor);
    let months_on = |months: i64| {
        let (from, by) = (date(phase.day()), Months::new(months.unsigned_abs() as u32));
        WallTime::midnight(day_of(if months < 0 { from - by } else { from + by }))
    };
    // Another calendar's years and months are walked one at a time.
    let periods_on = |count: i64, around: fn(Day, &Rule) -> std::ops::Range<Day>| {
        let step = |day: Day, _| if count < 0 { around(day, &rule).start - 1 } else { around(day, &rule).end };
        WallTime::midnight((0..count.abs()).fold(phase.day(), step))
    };
    let (step, beyond) =
        (rule.interval, if rule.frequency > Frequency::Daily { 420 * DAY } else { rule.frequency.unit() });
    let periods = (-1..).map(|index| match rule.frequency {
        Frequency::Yearly if rule.calendar.is_some() => periods_on(index * step, year_around),
        Frequency::Monthly if rule.calendar.is_some() => periods_on(index * step, month_around),
        Frequency::Yearly => months_on(12 * index * step),
        Frequency::Monthly => months_on(index * step),
        Frequency::Weekly => phase + 7 * DAY * index * step,
        finer => phase + finer.unit() * index * step,
    });
    periods.take_while(|&at| at < end + beyond).flat_map(|at| period(&rule, at)).collect()
}

/// The `times` that a start lets happen, in the order in which they spend COUNT.
fn from_start(
    times: impl Iterator<Item = (WallTime, Instant)>,
    start: LocalTime,
    instant: Instant,
) -> Vec<(WallTime, Instant)> {
    let allowed = times.filter(|&(wall, at)| at >= instant || (wall >= start.wall && start.repeated.is_none()));
    let (early, mut all): (Vec<_>, Vec<_>) = allowed.partition(|&(wall, _)| wall < start.wall);
    for (wall, at) in early {
        let place = all.iter().position(|&(_, other)| other >= at).unwrap_or(all.len());
        if all.get(place).is_none_or(|&(_, other)| other != at) {
            all.insert(place, (wall, at));
        }
    }
    all
}

pub struct Model<'a> {
    pub zone: &'a Zone,
    pub policy: ClockChange,
}

impl Model<'_> {
    fn offset(&self, at: Instant) -> i64 {
        self.zone.period_at(at).offset
    }

    fn wall(&self, at: Instant) -> WallTime {
        at.on_clock(self.offset(at))
    }

    pub fn resolve(&self, wall: WallTime, policy: ClockChange) -> Option<Instant> {
        let readings = [-2 * DAY, 2 * DAY].map(|away| wall.at_offset(self.offset(Instant(wall.0 + away))));
        let real = readings.into_iter().filter(|&at| self.wall(at) == wall);
        let chosen = if policy.repeated == RepeatedTime::First { real.min() } else { real.max() };
        chosen.or((policy.nonexistent == NonexistentTime::Shift).then_some(readings[0]))
    }

    fn shifted(&self, wall: WallTime, repeated: RepeatedTime) -> Instant {
        self.resolve(wall, ClockChange { nonexistent: NonexistentTime::Shift, repeated }).expect("it is shifted")
    }

    fn midnight(&self, day: Day) -> Instant {
        self.shifted(WallTime::midnight(day), RepeatedTime::First)
    }

    fn instant(&self, time: LocalTime, policy: ClockChange) -> Instant {
        self.shifted(time.wall, time.repeated.unwrap_or(policy.repeated))
    }

    fn start(&self, time: LocalTime, policy: ClockChange) -> Option<Instant> {
        self.resolve(time.wall, ClockChange { repeated: time.repeated.unwrap_or(policy.repeated), ..policy })
    }

    fn ms(&self, time: LocalTime) -> i64 {
        self.instant(time, self.policy).ms() + time.millisecond
    }

    fn policy_for(&self, all_day: bool) -> ClockChange {
        if all_day { ClockChange::default() } else { self.policy }
    }

    /// A time that means `at` in an entry, and names its side of a repeated hour only if it has to.
    pub fn time_of(&self, at: Instant, all_day: bool) -> LocalTime {
        let sides = [None, Some(RepeatedTime::First), Some(RepeatedTime::Last)];
        let mut times = sides.into_iter().map(|repeated| LocalTime { wall: self.wall(at), millisecond: 0, repeated });
        times.find(|&time| self.instant(time, self.policy_for(all_day)) == at).expect("one of two readings")
    }

    fn starts(&self, series: &Recurrence) -> BTreeSet<Instant> {
        let (mut rule, start) = (series.rule.clone(), series.starts_at.wall);
        let end = series.ends_at.expect("generated series end");
        let policy = self.policy_for(series.all_day);
        if series.all_day {
            (rule.hours, rule.minutes, rule.seconds) = (vec![0], vec![0], vec![0]);
        }
        let anchor = series.time_of_day.map_or(start, |time| WallTime::midnight(start.day()) + time);
        let is_sub_daily = rule.frequency < Frequency::Daily;
        let is_elapsed = series.elapsed && is_sub_daily;
        let start_instant = self.instant(series.starts_at, policy);
        let is_in_time = |&(wall, at): &(WallTime, Instant)| match rule.until {
            None => true,
            Some(Until::Utc(last)) => at <= last,
            Some(Until::Local(last)) if is_elapsed => at <= self.shifted(last, policy.repeated),
            Some(Until::Local(last)) => wall <= last,
            Some(Until::Date(last)) => wall.day() <= last,
        };
        let times: Vec<(WallTime, Instant)> = if is_elapsed {
            let origin = if anchor == start { start_instant } else { self.shifted(anchor, policy.repeated) };
            let ticks = (0..).map(|index| origin + index * rule.interval * rule.frequency.unit());
            let ticks = ticks.take_while(|&tick| (tick - HOUR).ms() < self.ms(end)).flat_map(|tick| {
                let walls = period(&spelled_out(&rule, self.wall(tick)), self.wall(tick));
                walls.into_iter().map(move |wall| (wall, wall.at_offset(self.offset(tick))))
            });
            ticks.filter(|&(_, at)| at >= origin.max(start_instant)).filter(is_in_time).collect()
        } else {
            // After clocks turn back, later wall times than the end's are still before it.
            let last = [0, DAY].map(|back| Instant(self.ms(end) / 1000 - back));
            let last = last[0].on_clock(self.offset(last[0]).max(self.offset(last[1])));
            let happening = |rule: &Rule, phase| {
                let walls =
                    wall_times(rule, anchor, phase, last).into_iter().filter(|&wall| !is_sub_daily || wall >= anchor);
                let resolve = |wall| {
                    if wall == start { self.start(series.starts_at, policy) } else { self.resolve(wall, policy) }
                };
                let times = walls.filter_map(|wall| Some((wall, resolve(wall)?)));
                from_start(times.filter(is_in_time), series.starts_at, start_instant)
            };
            let first_match = || {
                let every_period = Rule { interval: 1, ..rule.clone() };
                // A time from the start on sets the phase even if the policy does not let it happen.
                let regular = wall_times(&every_period, anchor, anchor, last).range(start..).next().copied();
                let early = happening(&every_period, anchor).first().map(|&(wall, _)| wall);
                early.filter(|&wall| wall < start).or(regular)
            };
            happening(&rule, series.phase_from_first_match.then(first_match).flatten().unwrap_or(anchor))
        };
        let counted = times.into_iter().take(rule.count.map_or(usize::MAX, |count| count as usize));
        counted.map(|(_, at)| at).filter(|at| at.ms() < self.ms(end)).collect()
    }

    /// The first time after the start, as that was written, at which the clock would show the second of the end.
    fn written_end(&self, start: Instant, length: Length) -> Option<WallTime> {
        let end = i64::from(length.wall_end?.get());
        let shown = self.wall(start);
        let usual = [0, -1].map(|days| WallTime::midnight(shown.day() + days) + (end - length.seconds).rem_euclid(DAY));
        let is_skipped_to_start =
            |wall: &WallTime| *wall > shown - DAY && self.shifted(*wall, RepeatedTime::First) == start;
        let written = usual.into_iter().find(is_skipped_to_start).unwrap_or(shown);
        [0, 1].map(|days| WallTime::midnight(written.day() + days) + end).into_iter().find(|&wall| wall > written)
    }

    fn end(&self, start: Instant, length: Length) -> Instant {
        if let Some(wall) = self.written_end(start, length) {
            return self.shifted(wall, self.policy.repeated).max(start);
        }
        let later = self.wall(start) + length.days * DAY;
        match length {
            Length { days: 0, .. } => start + length.seconds,
            Length { all_day: true, .. } => self.midnight(later.day()),
            _ => self.shifted(later, self.policy.repeated) + length.seconds,
        }
    }

    /// The starts that an entry gives before anything is removed.
    pub fn entry_starts(&self, entry: &Entry) -> BTreeSet<Instant> {
        match entry.timing {
            Timing::Recurring(ref series) => self.starts(series),
            Timing::Once(time) | Timing::Moved { to: time, .. } => {
                self.start(time, self.policy_for(entry.length.all_day)).into_iter().collect()
            }
        }
    }

    pub fn occurrences(&self, definition: &Definition) -> Vec<Occurrence> {
        let (mut excepted_starts, mut excepted_days) = (HashSet::new(), HashSet::new());
        for exception in &definition.exceptions {
            match *exception {
                Exception::At(time) => excepted_starts.extend(self.start(time, self.policy).map(|at| at.0)),
                Exception::On(day) => excepted_days.extend([day]),
            }
        }
        for rule in &definition.exception_rules {
            if rule.all_day {
                excepted_days.extend(self.starts(rule).into_iter().map(|at| self.wall(at).day()));
            } else {
                excepted_starts.extend(self.starts(rule).into_iter().map(|at| at.0));
            }
        }
        let is_excepted = |at: Instant| excepted_starts.contains(&at.0) || excepted_days.contains(&self.wall(at).day());

        let mut all = Vec::new();
        for (source, entry) in (0..).zip(&definition.entries) {
            let mut starts = self.entry_starts(entry);
            for &time in &entry.vacated {
                starts.remove(&self.instant(time, self.policy_for(entry.length.all_day)));
            }
            starts.retain(|&at| match entry.timing {
                Timing::Moved { from, despite_exceptions, .. } => {
                    !from.is_some_and(|from| is_excepted(self.instant(from, self.policy)))
                        && (despite_exceptions || !is_excepted(at))
                }
                _ => !is_excepted(at),
            });
            starts.retain(|&at| {
                (entry.is_replacement || !definition.replaced_days.contains(&self.wall(at).day()))
                    && self.written_end(at, entry.length).is_none_or(|wall| self.resolve(wall, self.policy).is_some())
            });
            let end_ms = |start| self.end(start, entry.length).ms();
            all.extend(starts.into_iter().map(|at| Occurrence { start_ms: at.ms(), end_ms: end_ms(at), source }));
        }
        all.sort_by_key(|found| (found.start_ms, found.source));
        let mut seen = HashSet::new();
        all.retain(|found| {
            seen.insert((found.start_ms, found.end_ms, definition.entries[found.source as usize].group))
        });
        for exclusion in &definition.exclusions {
            let span = self.ms(exclusion.start)..self.ms(exclusion.end);
            all.retain(|found| !matches(found, &span, Match::Overlapping));
        }
        all
    }
}

pub fn matches(found: &Occurrence, window: &Span, matching: Match) -> bool {
    let starts_inside = window.contains(&found.start_ms);
    match matching {
        Match::Starting => starts_inside,
        Match::Overlapping => starts_inside || found.start_ms.max(window.start) < found.end_ms.min(window.end),
        Match::Contained => starts_inside && found.end_ms <= window.end,
    }
}
