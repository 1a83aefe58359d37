//! Rules across the boundary, in the layout of `lib/rule/message.ts`.

use super::output::Output;
use super::state::with_state;
use super::words::Words;
use crate::civil::WallTime;
use crate::error::Result;
use crate::rule::{Frequency, MissingDays, NthWeekday, Rule, Until, text};
use napi::bindgen_prelude::Float64ArraySlice;
use napi_derive::napi;

/// More seconds than there are in 10,000 years, so any longer interval gives the same occurrences.
pub const MAX_INTERVAL: i64 = 1 << 40;

pub fn read_rule(words: &mut Words) -> Result<Rule> {
    let numbers = |words: &mut Words, least, most| words.list(|words| Ok(words.integer(least..=most)? as i16));
    Ok(Rule {
        frequency: words.choice(&Frequency::ALL)?,
        interval: words.integer(1..=i64::MAX)?.min(MAX_INTERVAL),
        count: words.optional(|words| words.integer(1..=i64::MAX))?,
        until: words.optional(|words| {
            Ok(match (words.index()?, words.wall()?) {
                (0, wall) => Until::Date(wall.day()),
                (1, wall) => Until::Local(wall),
                (_, wall) => Until::Utc(wall.at_offset(0)),
            })
        })?,
        week_start: words.integer(0..=6)? as u8,
        missing_days: words.choice(&MissingDays::ALL)?,
        weekdays: words.list(|words| {
            Ok(NthWeekday { weekday: words.integer(0..=6)? as u8, nth: words.integer(-53..=53)? as i16 })
        })?,
        month_days: numbers(words, -31, 31)?,
        year_days: numbers(words, -366, 366)?,
        week_numbers: numbers(words, -53, 53)?,
        months: numbers(words, 1, 12)?,
        hours: numbers(words, 0, 23)?,
        minutes: numbers(words, 0, 59)?,
        seconds: numbers(words, 0, 59)?,
        positions: numbers(words, -366, 366)?,
    })
}

fn write_rule(rule: &Rule, output: &mut Output) {
    let mut write = |numbers: &[i64]| output.rows(numbers, |&number| [number as f64]);
    write(&[rule.frequency as i64, rule.interval]);
    match rule.count {
        Some(count) => write(&[1, count]),
        None => write(&[0]),
    }
    match rule.until {
        Some(Until::Date(day)) => write(&[1, 0, WallTime::midnight(day).0 * 1000]),
        Some(Until::Local(wall)) => write(&[1, 1, wall.0 * 1000]),
        Some(Until::Utc(instant)) => write(&[1, 2, instant.ms()]),
        None => write(&[0]),
    }
    write(&[rule.week_start.into(), rule.missing_days as i64, rule.weekdays.len() as i64]);
    output.rows(&rule.weekdays, |entry| [entry.weekday.into(), entry.nth.into()]);
    let Rule { month_days, year_days, week_numbers, months, hours, minutes, seconds, positions, .. } = rule;
    for list in [month_days, year_days, week_numbers, months, hours, minutes, seconds, positions] {
        output.push(list.len() as f64);
        output.rows(list, |&number| [number.into()]);
    }
}

#[napi(catch_unwind)]
pub fn parse_rule(text: String, mut array: Float64ArraySlice) -> napi::Result<u32, &'static str> {
    with_state(|state| {
        let mut output = Output::new(&mut array, &mut state.overflow);
        write_rule(&text::parse(&text)?, &mut output);
        Ok(output.finish())
    })
}
