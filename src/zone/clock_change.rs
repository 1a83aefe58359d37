//! Wall times that a clock change skips or repeats.

use super::{MAX_OFFSET, Zone};
use crate::civil::{Day, Instant, WallTime};

/// What becomes of 02:30 on the night when clocks jump from 02:00 to 03:00.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum NonexistentTime {
    /// It keeps the offset from before the gap, and so reads 03:30 (RFC 5545 §3.3.5).
    #[default]
    Shift,
    /// It does not happen and is not counted (RFC 5545 §3.3.10).
    Skip,
}

/// Which 01:30 is meant on the night when clocks fall back from 02:00 to 01:00.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum RepeatedTime {
    /// The one before the change (RFC 5545 §3.3.5).
    #[default]
    First,
    Last,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct ClockChange {
    pub nonexistent: NonexistentTime,
    pub repeated: RepeatedTime,
}

impl ClockChange {
    /// A day happens even where its midnight does not, and begins at the first of two.
    pub fn unless_all_day(self, all_day: bool) -> Self {
        if all_day { Self::default() } else { self }
    }
}

enum Reading {
    Happens { first: Instant, last: Instant },
    Skipped { shifted: Instant, change: Instant },
}

impl Zone {
    /// The instant at which `wall` happens, if the policy lets it.
    pub fn resolve(&self, wall: WallTime, policy: ClockChange) -> Option<Instant> {
        let at = self.instant(wall, policy.repeated);
        (policy.nonexistent == NonexistentTime::Shift || self.wall_time(at) == wall).then_some(at)
    }

    /// The instant at which `wall` happens. A skipped time is shifted.
    pub fn instant(&self, wall: WallTime, repeated: RepeatedTime) -> Instant {
        match (self.read(wall), repeated) {
            (Reading::Happens { first, .. }, RepeatedTime::First) => first,
            (Reading::Happens { last, .. }, RepeatedTime::Last) => last,
            (Reading::Skipped { shifted, .. }, _) => shifted,
        }
    }

    /// The first instant of a local day, which need not be midnight.
    pub fn start_of_day(&self, day: Day) -> Instant {
        match self.read(WallTime::midnight(day)) {
            Reading::Happens { first, .. } => first,
            Reading::Skipped { change, .. } => change,
        }
    }

    fn read(&self, wall: WallTime) -> Reading {
        let mut period = self.period_at(wall.at_offset(MAX_OFFSET));
        let mut at = wall.at_offset(period.offset);
        while at >= period.end {
            let Some(next) = self.period_after(&period) else { break };
            if wall.at_offset(next.offset) < next.start {
                return Reading::Skipped { shifted: at, change: next.start };
            }
            (period, at) = (next, wall.at_offset(next.offset));
        }
        let again = self.period_after(&period).map(|next| wall.at_offset(next.offset));
        Reading::Happens { first: at, last: again.filter(|&again| again >= period.end).unwrap_or(at) }
    }
}
