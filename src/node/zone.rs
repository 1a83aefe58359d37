//! Loads zones, and converts between their wall times and instants. All times are in milliseconds.

use super::Thrown;
use super::handles::Handle;
use super::message::{MessageReader, clamp_ms, read_message};
use super::rule::read_rule;
use super::state::{Resource, with_state};
use crate::civil::{Instant, WallTime};
use crate::error::Result;
use crate::schedule::observances::{self, Observance};
use crate::zone::{Clock, MAX_OFFSET, RepeatedTime, Zone, bundled, tzif};
use napi_derive::napi;
use std::rc::Rc;

#[napi(object)]
pub struct ZonePeriod {
    pub start_ms: f64,
    pub end_ms: f64,
    pub offset_seconds: i32,
    pub abbreviation: String,
    pub is_dst: bool,
}

fn register(zone: Result<Zone>) -> std::result::Result<Handle, Thrown> {
    with_state(|state| Ok(state.resources.add(Resource::Zone(Rc::new(zone?)))))
}

fn ask<T>(zone: Handle, question: impl FnOnce(&Zone) -> T) -> std::result::Result<T, Thrown> {
    with_state(|state| Ok(question(state.resources.zone(zone)?)))
}

#[napi(catch_unwind)]
pub fn bundled_version() -> &'static str {
    bundled::VERSION
}

/// Separated by spaces, as one string crosses much faster than 600.
#[napi(catch_unwind)]
pub fn bundled_zone_names() -> String {
    bundled::names().collect::<Vec<_>>().join(" ")
}

#[napi(catch_unwind)]
pub fn bundled_zone(name: String) -> napi::Result<i64, &'static str> {
    register(bundled::load(&name))
}

#[napi(catch_unwind)]
pub fn tzif_zone(file: &[u8]) -> napi::Result<i64, &'static str> {
    register(tzif::read(file))
}

#[napi(catch_unwind)]
pub fn fixed_zone(offset_seconds: i32) -> napi::Result<i64, &'static str> {
    register(Zone::fixed(offset_seconds.into()))
}

#[napi(catch_unwind)]
pub fn observed_zone(abbreviations: Vec<String>, message: &[f64]) -> napi::Result<i64, &'static str> {
    register(observances::build(&read_message(message, |message| read_observances(message, &abbreviations))?))
}

/// The layout of `lib/model/observed-zone.ts`.
pub fn read_observances(message: &mut MessageReader, abbreviations: &[String]) -> Result<Vec<Observance>> {
    let mut abbreviations = abbreviations.iter();
    message.list(|message| {
        let mut offset = || message.integer(1 - MAX_OFFSET..=MAX_OFFSET - 1);
        let (offset_before, offset) = (offset()?, offset()?);
        Ok(Observance {
            offset_before,
            clock: Clock::new(offset, message.flag()?, abbreviations.next().map_or("", String::as_str)),
            start: message.wall()?,
            rules: message.list(read_rule)?,
            dates: message.list(MessageReader::wall)?,
        })
    })
}

#[napi(catch_unwind)]
pub fn zone_offset(zone: i64, at: f64) -> napi::Result<i32, &'static str> {
    ask(zone, |zone| zone.period_at(Instant::at_or_before(clamp_ms(at))).offset as i32)
}

/// A skipped wall time is shifted.
#[napi(catch_unwind)]
pub fn zone_instant(zone: i64, wall: f64, take_last: bool) -> napi::Result<f64, &'static str> {
    let (wall, repeated) = (clamp_ms(wall), if take_last { RepeatedTime::Last } else { RepeatedTime::First });
    ask(zone, |zone| (zone.instant(WallTime(wall.div_euclid(1000)), repeated).ms() + wall.rem_euclid(1000)) as f64)
}

#[napi(catch_unwind)]
pub fn zone_start_of_day(zone: i64, wall: f64) -> napi::Result<f64, &'static str> {
    ask(zone, |zone| zone.start_of_day(WallTime(clamp_ms(wall).div_euclid(1000)).day()).ms() as f64)
}

#[napi(catch_unwind)]
pub fn zone_period(zone: i64, at: f64) -> napi::Result<ZonePeriod, &'static str> {
    ask(zone, |zone| {
        let period = zone.period_at(Instant::at_or_before(clamp_ms(at)));
        let clock = zone.clock(&period);
        ZonePeriod {
            start_ms: period.start.ms() as f64,
            end_ms: period.end.ms() as f64,
            offset_seconds: period.offset as i32,
            abbreviation: clock.abbreviation.clone(),
            is_dst: clock.is_dst,
        }
    })
}
