//! Orders the starts of several sources.

use crate::civil::Instant;

const SOURCE_BITS: u32 = 24;
pub const MAX_SOURCES: usize = 1 << SOURCE_BITS;

/// A start and its source in one number, which sorts by start and then by source.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(i64);

impl Key {
    pub fn new(start: Instant, source: u32) -> Self {
        Self(start.0 << SOURCE_BITS | i64::from(source))
    }

    pub fn start(self) -> Instant {
        Instant(self.0 >> SOURCE_BITS)
    }

    pub fn source(self) -> u32 {
        self.0 as u32 & (MAX_SOURCES as u32 - 1)
    }
}

/// Collects ascending runs of keys and merges them.
#[derive(Debug, Default)]
pub struct Merger {
    keys: Vec<Key>,
    runs: usize,
}

impl Merger {
    pub fn clear(&mut self) {
        self.keys.clear();
        self.runs = 0;
    }

    pub fn add_run(&mut self, run: impl ExactSizeIterator<Item = Key>) {
        self.runs += usize::from(run.len() > 0);
        self.keys.extend(run);
    }

    pub fn merged(&mut self) -> &[Key] {
        if self.runs > 1 {
            self.keys.sort();
        }
        &self.keys
    }
}

/// The part of ascending `keys` whose starts lie in `range`.
pub fn keys_in<'a>(keys: &'a [Key], range: &std::ops::Range<Instant>) -> &'a [Key] {
    let later = &keys[keys.partition_point(|key| key.start() < range.start)..];
    &later[..later.partition_point(|key| key.start() < range.end)]
}
