//! Which wall times happen in a period of a zone. Within an offset range, an instant is a wall time less a constant.

use crate::civil::{Instant, WallTime, intersect};
use crate::zone::{ClockChange, NonexistentTime, Period, RepeatedTime, Zone};
use std::ops::Range;

#[derive(Debug, Clone)]
pub struct OffsetRange {
    pub instants: Range<Instant>,
    pub offset: i64,
}

impl OffsetRange {
    /// The wall times whose instants lie in `range`.
    pub fn walls(&self, range: &Range<Instant>) -> Range<WallTime> {
        let instants = intersect(&self.instants, range);
        instants.start.on_clock(self.offset)..instants.end.on_clock(self.offset)
    }

    /// In elapsed time every instant of a period happens, once.
    pub fn elapsed(period: &Period) -> [Self; 2] {
        [period.start, period.end].map(|end| Self { instants: period.start..end, offset: period.offset })
    }

    /// The skipped wall times that are shifted into `period`, then its own, less those that repeat in a
    /// neighbouring period and belong there. The instants of the two overlap.
    pub fn on_wall_clock(zone: &Zone, period: &Period, policy: ClockChange) -> [Self; 2] {
        let before = zone.period_before(period).map_or(period.offset, |before| before.offset);
        let gap = if policy.nonexistent == NonexistentTime::Shift { (period.offset - before).max(0) } else { 0 };
        let own = match policy.repeated {
            RepeatedTime::First => period.start + (before - period.offset).max(0)..period.end,
            RepeatedTime::Last => {
                let after = zone.period_after(period).map_or(period.offset, |after| after.offset);
                period.start..period.end - (period.offset - after).max(0)
            }
        };
        [
            Self { instants: period.start..(period.start + gap).min(period.end), offset: before },
            Self { instants: own, offset: period.offset },
        ]
    }
}
