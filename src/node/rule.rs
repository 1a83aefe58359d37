//! Rules across the boundary, in the layout of `lib/rule/message.ts`.

use super::message::MessageReader;
use super::output::Output;
use super::state::with_state;
use crate::civil::WallTime;
use crate::error::Result;
use crate::rule::{Frequency, MissingDays, NthWeekday, Rule, Until, text};
use napi::bindgen_prelude::Float64ArraySlice;
use napi_derive::napi;

/// More seconds than there are in 10,000 years, so any longer interval gives the same occurrences.
pub const MAX_INTERVAL: i64 = 1 << 40;

pub fn read_rule(message: &mut MessageReader) -> Result<Rule> {
    let numbers =
        |message: &mut MessageReader, least, most| message.list(|message| Ok(message.integer(least..=most)? as i16));
    Ok(Rule {
        frequency: message.choice(&Frequency::ALL)?,
        interval: message.integer(1..=i64::MAX)?.min(MAX_INTERVAL),
        count: message.optional(|message| message.integer(1..=i64::MAX))?,
        until: message.optional(|message| {
            Ok(match (message.index()?, message.wall()?) {
                (0, wall) => Until::Date(wall.day()),
                (1, wall) => Until::Local(wall),
                (_, wall) => Until::Utc(wall.at_offset(0)),
            })
        })?,
        week_start: message.integer(0..=6)? as u8,
        missing_days: message.choice(&MissingDays::ALL)?,
        weekdays: message.list(|message| {
            Ok(NthWeekday { weekday: message.integer(0..=6)? as u8, nth: message.integer(-53..=53)? as i16 })
        })?,
        month_days: numbers(message, -31, 31)?,
        year_days: numbers(message, -366, 366)?,
        week_numbers: numbers(message, -53, 53)?,
        months: numbers(message, 1, 12)?,
        hours: numbers(message, 0, 23)?,
        minutes: numbers(message, 0, 59)?,
        seconds: numbers(message, 0, 59)?,
        positions: numbers(message, -366, 366)?,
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
