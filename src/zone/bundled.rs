//! The zones that ship in the addon: chrono-tz, and updates for those that have changed since its release.

use super::last_rule::finish_with;
use super::{Clock, History, Zone, tzif};
use crate::civil::{DAY, Instant, new_year};
use crate::error::{Error, Result};
use chrono::{DateTime, Offset, TimeZone};
use chrono_tz::{OffsetComponents, OffsetName, TZ_VARIANTS, Tz};

// Defines VERSION, UPDATES and LAST_RULES.
include!("../../data/zones/index.rs");

/// chrono-tz keeps its transitions private, so they are found by sampling. The update script checks every zone
/// against tzdata, and bundles a file for any that these settings would get wrong.
const SAMPLED_YEARS: std::ops::Range<i64> = 1840..2038;
const SAMPLE_STEP: i64 = 6 * DAY;

pub fn names() -> impl Iterator<Item = &'static str> {
    let added = UPDATES.iter().map(|&(name, _)| name).filter(|name| name.parse::<Tz>().is_err());
    TZ_VARIANTS.iter().map(|zone| zone.name()).chain(added)
}

pub fn load(name: &str) -> Result<Zone> {
    if let Some((_, file)) = UPDATES.iter().find(|&&(updated, _)| updated == name) {
        return tzif::read(file);
    }
    let zone = name.parse().map_err(|_| Error::InvalidTimeZone(format!("no zone is named {name:?}")))?;
    let last_rule = LAST_RULES.iter().find(|(_, zones)| zones.split(' ').any(|listed| listed == name));
    let last_rule = last_rule.map(|(rule, _)| tzif::read_footer(rule)).transpose()?.flatten();
    let (history, sampled_until) = sample(zone);
    finish_with(history, sampled_until, last_rule.as_ref())
}

fn sample(zone: Tz) -> (History, Instant) {
    let setting_at =
        |at: Instant| zone.offset_from_utc_datetime(&DateTime::from_timestamp(at.0, 0).unwrap_or_default().naive_utc());
    let clock_of = |setting: <Tz as TimeZone>::Offset| {
        let is_dst = !setting.dst_offset().is_zero();
        Clock::new(setting.fix().local_minus_utc().into(), is_dst, setting.abbreviation().unwrap_or_default())
    };
    let mut at = Instant(new_year(SAMPLED_YEARS.start) * DAY);
    let mut setting = setting_at(at);
    let mut history = History::starting_with(&clock_of(setting));
    let is_fixed = zone == Tz::UTC || zone.name().starts_with("Etc/");
    while !is_fixed && at < Instant(new_year(SAMPLED_YEARS.end) * DAY) {
        let mut later = at + SAMPLE_STEP;
        if setting_at(later) != setting {
            while later > at + 1 {
                let middle = Instant(at.0.midpoint(later.0));
                if setting_at(middle) == setting { at = middle } else { later = middle }
            }
            setting = setting_at(later);
            history.change(later, &clock_of(setting));
        }
        at = later;
    }
    (history, at)
}
