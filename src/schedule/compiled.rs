//! A definition made ready for queries.

use super::merge::{Key, MAX_SOURCES};
use super::removals::Removals;
use super::series::Series;
use super::{Definition, Length, LocalTime, Timing};
use crate::civil::Instant;
use crate::error::{Error, Result};
use crate::zone::{ClockChange, RepeatedTime, Zone};
use std::rc::Rc;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Regular,
    Moved,
    MovedDespiteExceptions,
}

/// What the occurrences of one series, one-off or move have in common.
#[derive(Debug)]
pub struct Source {
    pub length: Length,
    pub label: u32,
    pub role: Role,
}

#[derive(Debug)]
pub struct Schedule {
    pub(super) zone: Rc<Zone>,
    pub(super) repeated: RepeatedTime,
    pub(super) sources: Box<[Source]>,
    /// Each with its source.
    pub(super) series: Box<[(u32, Series)]>,
    /// One-offs and moves, ascending.
    pub(super) singles: Box<[Key]>,
    pub(super) removals: Removals,
    /// No occurrence lasts more seconds than this.
    pub(super) longest: i64,
    /// How long every occurrence lasts, if that is one exact time.
    pub(super) shared_seconds: Option<i64>,
}

impl Schedule {
    pub fn compile(mut definition: Definition, zone: Rc<Zone>) -> Result<Self> {
        let total = definition.entries.len() + definition.moves.len();
        if total > MAX_SOURCES {
            let message = format!("a schedule holds at most {MAX_SOURCES} series, one-offs and moves: use several");
            return Err(Error::LimitExceeded(message));
        }
        let policy = definition.policy;
        let removals = Removals::new(&mut definition, &zone);
        let single_start = |time: LocalTime, length: Length| {
            time.start(&zone, if length.all_day { ClockChange::default() } else { policy })
        };
        let (mut sources, mut series, mut singles) = (Vec::with_capacity(total), Vec::new(), Vec::new());
        series.reserve_exact(definition.entries.iter().filter(|e| matches!(e.timing, Timing::Recurring(_))).count());
        for entry in definition.entries {
            let source = sources.len() as u32;
            match entry.timing {
                Timing::Recurring(recurrence) => series.push((source, Series::new(*recurrence, &zone, policy))),
                Timing::Once(time) => singles.extend(single_start(time, entry.length).map(|at| Key::new(at, source))),
            }
            sources.push(Source { length: entry.length, label: entry.label, role: Role::Regular });
        }
        for moved in definition.moves {
            if !removals.excepts(moved.from.instant(&zone, policy), &zone) {
                singles.extend(single_start(moved.to, moved.length).map(|at| Key::new(at, sources.len() as u32)));
            }
            let role = if moved.despite_exceptions { Role::MovedDespiteExceptions } else { Role::Moved };
            sources.push(Source { length: moved.length, label: 0, role });
        }
        singles.sort_unstable();
        let longest = sources.iter().map(|source| source.length.at_most()).max().unwrap_or(0);
        let is_longest = |source: &Source| source.length.is_exact() && source.length.seconds == longest;
        let shared_seconds = sources.iter().all(is_longest).then_some(longest);
        let (sources, series, singles) = (sources.into(), series.into(), singles.into());
        Ok(Self { zone, repeated: policy.repeated, sources, series, singles, removals, longest, shared_seconds })
    }

    pub fn longest(&self) -> i64 {
        self.longest
    }

    /// Whether an exception or an exception rule covers `start`.
    pub fn excepts(&self, start: Instant) -> bool {
        self.removals.excepts(start, &self.zone)
    }
}
