//! Western Easter, for BYEASTER.

use crate::civil::{Day, Month, days_until, year_of};
use std::ops::Range;

/// The Sunday after the Paschal full moon, by the Gregorian reckoning.
pub fn easter_sunday(year: i64) -> Day {
    let (in_lunar_cycle, century) = (year.rem_euclid(19), year.div_euclid(100));
    let dropped_leap_days = century - century.div_euclid(4);
    let lunar_correction = (8 * century + 13).div_euclid(25);
    let after_equinox = (19 * in_lunar_cycle + 15 + dropped_leap_days - lunar_correction).rem_euclid(30);
    // The full moon is never after 18 April, and never on one date twice in a cycle.
    let is_brought_forward = after_equinox == 29 || (after_equinox == 28 && in_lunar_cycle > 10);
    let full_moon = Month::new(year, 3).first_day + 20 + after_equinox - i64::from(is_brought_forward);
    full_moon + 1 + days_until(0, full_moon + 1)
}

/// Which of up to 64 `days` lie at one of the ascending `offsets` from an Easter, the first at bit 0.
#[inline(never)]
pub fn days_at_offsets(offsets: &[i16], days: Range<Day>) -> u64 {
    let (Some(&least), Some(&most)) = (offsets.first(), offsets.last()) else { return 0 };
    let mut bits = 0;
    for year in year_of(days.start - i64::from(most))..=year_of(days.end - 1 - i64::from(least)) {
        let easter = easter_sunday(year);
        let too_early = offsets.partition_point(|&offset| easter + i64::from(offset) < days.start);
        let from_start = offsets[too_early..].iter().map(|&offset| easter + i64::from(offset));
        bits = from_start.take_while(|&day| day < days.end).fold(bits, |bits, day| bits | 1 << (day - days.start));
    }
    bits
}

/// The months in which a day at one of the `offsets` can fall, January at bit 1.
pub fn months_at_offsets(offsets: &[i16]) -> u32 {
    // Easter is from 22 March to 25 April, and a leap day on the way adds one to either side.
    let (earliest, latest) = (Month::new(2002, 3).first_day + 20, Month::new(2002, 4).first_day + 25);
    let samples = [earliest, (earliest + latest) / 2, latest];
    let days = offsets.iter().flat_map(|&offset| samples.map(|day| day + i64::from(offset)));
    days.fold(0, |months, day| months | 1 << Month::of(day).number)
}
