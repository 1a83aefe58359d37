//! The times that a rule gives on one day, as a list that can be indexed and searched without being built.
//!
//! A day is cut into periods: hours, minutes or seconds, or one whole day for coarser rules. The interval and the BY
//! parts at or above that unit choose periods, and the finer BY parts place times within each.

use super::parts::index_at;
use super::{Frequency, Rule};
use crate::civil::{DAY, Day, HOUR, MINUTE, WallTime};

#[derive(Debug, Clone)]
pub struct Times {
    unit: i64,
    interval: i64,
    allowed: Option<Box<AllowedPeriods>>,
    /// Seconds into a period, ascending, without the fields that come from the start.
    offsets: Box<[u32]>,
    /// Whether the hour, minute and second come from the start.
    inherits: [bool; 3],
}

/// The periods of a day that the BY parts allow, grouped by their remainder on division by the interval.
#[derive(Debug, Clone)]
struct AllowedPeriods {
    periods: Box<[u32]>,
    group_starts: Box<[u32]>,
    /// From day to day the interval's periods move by multiples of some number. For each remainder on division by
    /// it, whether an allowed period has that remainder.
    reachable: Box<[bool]>,
}

/// Where the start puts a rule's periods, and its times within them.
#[derive(Debug, Clone, Copy)]
pub struct Grid {
    first_period: i64,
    inherited: i64,
}

const FIELDS: [(i64, i16); 3] = [(HOUR, 24), (MINUTE, 60), (1, 60)];

impl Times {
    pub fn new(rule: &Rule) -> Self {
        let unit = rule.frequency.unit();
        let interval = if unit == DAY { 1 } else { rule.interval };
        let given = [rule.hours.as_slice(), &rule.minutes, &rule.seconds];
        let limiting = FIELDS.iter().take_while(|&&(seconds, _)| seconds >= unit).count();

        let mut offsets = vec![0];
        for field in (limiting..3).filter(|&field| !given[field].is_empty()) {
            offsets = combine(&offsets, given[field], FIELDS[field].0);
        }
        if rule.frequency <= Frequency::Daily && !rule.positions.is_empty() {
            let indexes = rule.positions.iter().filter_map(|&position| index_at(position, offsets.len() as i64));
            offsets = indexes.map(|index| offsets[index as usize]).collect();
            offsets.sort_unstable();
            offsets.dedup();
        }

        let allowed = given[..limiting].iter().any(|values| !values.is_empty()).then(|| {
            let periods = (0..limiting).fold(vec![0], |periods, field| {
                let (seconds, count) = FIELDS[field];
                let all: Vec<i16> = (0..count).collect();
                combine(&periods, if given[field].is_empty() { &all } else { given[field] }, seconds / unit)
            });
            Box::new(AllowedPeriods::new(periods, interval, DAY / unit))
        });
        let inherits = [0, 1, 2].map(|field| field >= limiting && given[field].is_empty());
        Self { unit, interval, allowed, offsets: offsets.into(), inherits }
    }

    pub fn per_period(&self) -> i64 {
        self.offsets.len() as i64
    }

    pub fn most_per_day(&self) -> i64 {
        self.per_period() * ((DAY / self.unit - 1) / self.interval + 1)
    }

    pub fn grid(&self, start: WallTime) -> Grid {
        let second = start.second_of_day();
        let fields = [second / HOUR * HOUR, second % HOUR / MINUTE * MINUTE, second % MINUTE];
        let inherited =
            fields.iter().zip(self.inherits).filter(|&(_, inherits)| inherits).map(|(field, _)| field).sum();
        Grid { first_period: start.0.div_euclid(self.unit), inherited }
    }

    /// Whether no day has a time, as when every other second from an even one is limited to odd seconds.
    pub fn never_occur(&self, grid: Grid) -> bool {
        let misses = |AllowedPeriods { reachable, .. }: &AllowedPeriods| {
            !reachable[grid.first_period.rem_euclid(reachable.len() as i64) as usize]
        };
        self.offsets.is_empty() || self.allowed.as_deref().is_some_and(misses)
    }

    /// The time of a rule that has the same one on each of its days.
    pub fn only_time(&self, grid: Grid) -> Option<i64> {
        (self.unit == DAY && self.offsets.len() == 1).then(|| self.time_at(0, grid))
    }

    /// The time at `index` in the day of a daily or coarser rule.
    pub fn time_at(&self, index: u32, grid: Grid) -> i64 {
        grid.inherited + i64::from(self.offsets[index as usize])
    }

    pub fn on(&self, day: Day, grid: Grid) -> DayTimes<'_> {
        let per_day = DAY / self.unit;
        let first = if self.interval == 1 { 0 } else { (grid.first_period - day * per_day).rem_euclid(self.interval) };
        let periods = match &self.allowed {
            _ if first >= per_day => Periods::Listed(&[]),
            Some(allowed) => Periods::Listed(allowed.with_remainder(first as usize)),
            None => Periods::Every { first, step: self.interval, count: (per_day - 1 - first) / self.interval + 1 },
        };
        DayTimes { periods, unit: self.unit, inherited: grid.inherited, offsets: &self.offsets }
    }
}

/// Every sum of a base and a value times `scale`, ascending.
fn combine(bases: &[u32], values: &[i16], scale: i64) -> Vec<u32> {
    let present = values.iter().fold(0u64, |bits, value| bits | 1 << value);
    let values: Vec<u32> = (0..60).filter(|value| present >> value & 1 == 1).collect();
    bases.iter().flat_map(|base| values.iter().map(move |value| base + value * scale as u32)).collect()
}

fn greatest_common_divisor(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

impl AllowedPeriods {
    fn new(mut periods: Vec<u32>, interval: i64, per_day: i64) -> Self {
        let groups = interval.min(per_day) as u32;
        let drift = greatest_common_divisor(interval, per_day) as usize;
        let mut reachable = vec![false; drift];
        periods.sort_by_key(|period| period % groups);
        let mut group_starts = vec![0; groups as usize + 1];
        for period in &periods {
            group_starts[(period % groups) as usize + 1] += 1;
            reachable[*period as usize % drift] = true;
        }
        for group in 1..group_starts.len() {
            group_starts[group] += group_starts[group - 1];
        }
        Self { periods: periods.into(), group_starts: group_starts.into(), reachable: reachable.into() }
    }

    fn with_remainder(&self, remainder: usize) -> &[u32] {
        &self.periods[self.group_starts[remainder] as usize..self.group_starts[remainder + 1] as usize]
    }
}

enum Periods<'a> {
    Every { first: i64, step: i64, count: i64 },
    Listed(&'a [u32]),
}

/// One day's times in seconds from midnight, ascending.
pub struct DayTimes<'a> {
    periods: Periods<'a>,
    unit: i64,
    inherited: i64,
    offsets: &'a [u32],
}

impl<'a> DayTimes<'a> {
    pub fn listed(times: &'a [u32]) -> Self {
        Self { periods: Periods::Listed(&[0]), unit: DAY, inherited: 0, offsets: times }
    }

    #[inline]
    pub fn get(&self, index: i64) -> i64 {
        let (period, offset) = match self.offsets {
            [only] => (index, *only),
            several => (index / several.len() as i64, several[index as usize % several.len()]),
        };
        self.period(period) * self.unit + self.inherited + i64::from(offset)
    }

    /// The first time and the step to each next, if that is always the same.
    #[inline]
    pub fn evenly_spaced(&self) -> Option<(i64, i64)> {
        match (&self.periods, self.offsets) {
            (Periods::Every { step, count: 2.., .. }, [_]) => Some((self.get(0), step * self.unit)),
            _ => None,
        }
    }

    /// How many of the times are before `second`, which may lie outside the day.
    #[inline]
    pub fn count_before(&self, second: i64) -> i64 {
        let per_period = self.offsets.len() as i64;
        if second <= 0 {
            return 0;
        }
        if second >= DAY {
            return self.period_count() * per_period;
        }
        let period = second / self.unit;
        let earlier = match self.periods {
            Periods::Every { first, step, .. } => (period - first + step - 1) / step,
            Periods::Listed(periods) => periods.partition_point(|&listed| i64::from(listed) < period) as i64,
        };
        let is_taken = earlier < self.period_count() && self.period(earlier) == period;
        let into_period = if is_taken { second % self.unit - self.inherited } else { 0 };
        earlier * per_period + self.offsets.partition_point(|&offset| i64::from(offset) < into_period) as i64
    }

    fn period_count(&self) -> i64 {
        match self.periods {
            Periods::Every { count, .. } => count,
            Periods::Listed(periods) => periods.len() as i64,
        }
    }

    fn period(&self, index: i64) -> i64 {
        match self.periods {
            Periods::Every { first, step, .. } => first + index * step,
            Periods::Listed(periods) => periods[index as usize].into(),
        }
    }
}
