//! Early times: wall times before a series' start that a clock change puts at or after its instant. They are skipped
//! times that are shifted past the start, or the second of two repeated times when the start is the first.

use crate::civil::{Instant, WallTime, intersect};
use crate::rule::Pattern;
use crate::schedule::offset_range::OffsetRange;
use crate::zone::{ClockChange, Zone};
use std::ops::Range;

/// The early times among `walls`, which all come before the wall time of `start`.
pub fn early_times(walls: &Range<WallTime>, start: Instant, zone: &Zone, policy: ClockChange) -> Option<OffsetRange> {
    let period = zone.period_at(start);
    let periods = [Some(period), zone.period_after(&period)].into_iter().flatten();
    periods.flat_map(|period| OffsetRange::on_wall_clock(zone, &period, policy)).find_map(
        |OffsetRange { instants, offset }| {
            let wanted = walls.start.at_offset(offset).max(start)..walls.end.at_offset(offset);
            let instants = intersect(&instants, &wanted);
            (!instants.is_empty()).then_some(OffsetRange { instants, offset })
        },
    )
}

/// The first of the `early` times that `pattern` gives.
pub fn first_early(pattern: &Pattern, early: &OffsetRange) -> Option<WallTime> {
    pattern.scanner().first(early.walls(&early.instants))
}
