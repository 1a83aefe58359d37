//! Bounds on where occurrences start. They take one seek for each series, however much the removals cancel.

use super::merge::keys_in;
use super::{Schedule, Sweep};
use crate::civil::{DAY, Instant, intersect};
use crate::rule::Direction;
use std::ops::Range;

/// This much is searched first, so that a sparse series is not read to its end when another has a start nearby.
const NEAR: i64 = 400 * DAY;

impl Sweep {
    /// No occurrence starts from `from` up to the result. One starts there unless it is removed.
    pub fn quiet_until(&mut self, schedule: &Schedule, from: Instant) -> Instant {
        [from..from + NEAR, from + NEAR..Instant::MAX]
            .into_iter()
            .find_map(|range| self.nearest_candidate(schedule, range, Direction::Forward))
            .unwrap_or(Instant::MAX)
    }

    /// No occurrence starts from the result up to `to`.
    pub fn quiet_since(&mut self, schedule: &Schedule, to: Instant) -> Instant {
        [to - NEAR..to, Instant::MIN..to - NEAR]
            .into_iter()
            .find_map(|range| self.nearest_candidate(schedule, range, Direction::Backward))
            .map_or(Instant::MIN, |start| start + 1)
    }

    fn nearest_candidate(
        &mut self,
        schedule: &Schedule,
        range: Range<Instant>,
        direction: Direction,
    ) -> Option<Instant> {
        let singles = keys_in(&schedule.singles, &range);
        let single = if direction == Direction::Forward { singles.first() } else { singles.last() };
        let mut nearest = single.map(|key| key.start());
        for (source, series) in &schedule.series {
            let nearer = match (nearest, direction) {
                (None, _) => range.clone(),
                (Some(start), Direction::Forward) => intersect(&range, &(Instant::MIN..start)),
                (Some(start), Direction::Backward) => intersect(&range, &(start + 1..Instant::MAX)),
            };
            let length = schedule.sources[*source as usize].length.at_least();
            let open = schedule.removals.trim(nearer, length, direction);
            self.starts.clear();
            series.reader(&schedule.zone).gather(&open, direction, 1, &mut self.starts);
            nearest = self.starts.first().copied().or(nearest);
        }
        nearest
    }
}
