//! Reads the numbers that `lib/native/message.ts` writes.

use crate::civil::{Instant, WallTime};
use crate::error::{Error, Result};
use std::ops::RangeInclusive;

/// Brings a JavaScript time into the engine's range.
pub fn clamp_ms(ms: f64) -> i64 {
    (ms as i64).clamp(Instant::MIN.ms() / 2, Instant::MAX.ms() / 2)
}

pub struct MessageReader<'a>(pub &'a [f64]);

impl MessageReader<'_> {
    pub fn integer(&mut self, range: RangeInclusive<i64>) -> Result<i64> {
        let number = self.0.split_off_first().map(|&number| number as i64);
        number.filter(|number| range.contains(number)).ok_or_else(malformed)
    }

    pub fn flag(&mut self) -> Result<bool> {
        Ok(self.integer(0..=1)? == 1)
    }

    pub fn index(&mut self) -> Result<u32> {
        Ok(self.integer(0..=u32::MAX.into())? as u32)
    }

    pub fn choice<T: Copy>(&mut self, choices: &[T]) -> Result<T> {
        choices.get(self.index()? as usize).copied().ok_or_else(malformed)
    }

    /// Milliseconds on a wall clock, up to the end of the year 9999.
    pub fn wall_ms(&mut self) -> Result<i64> {
        self.integer(WallTime::SUPPORTED.start.0 * 1000..=WallTime::SUPPORTED.end.0 * 1000)
    }

    pub fn wall(&mut self) -> Result<WallTime> {
        Ok(WallTime(self.wall_ms()?.div_euclid(1000)))
    }

    pub fn optional<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        if self.flag()? { read(self).map(Some) } else { Ok(None) }
    }

    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let length = self.integer(0..=self.0.len() as i64)? as usize;
        let mut items = Vec::with_capacity(length);
        for _ in 0..length {
            items.push(read(self)?);
        }
        Ok(items)
    }
}

#[cold]
fn malformed() -> Error {
    Error::InvalidArgument("the engine was given a value outside its range".into())
}
