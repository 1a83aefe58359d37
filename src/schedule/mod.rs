//! Series merged, less exceptions and exclusions, and the queries on them.

mod candidates;
mod compiled;
mod count;
mod definition;
mod length;
mod merge;
pub mod observances;
mod removals;
mod series;
mod spans;
mod stretch;
mod sweep;
#[cfg(test)]
mod tests;

pub use compiled::Schedule;
pub use definition::{Definition, Entry, Exception, LocalTime, Move, Recurrence, Timing};
pub use length::Length;
pub use spans::{Span, SpanSet};
pub use sweep::{BUDGET, Match, Occurrence, Query, Sweep};
