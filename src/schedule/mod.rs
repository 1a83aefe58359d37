//! Series merged, less exceptions and exclusions, and the queries on them.

mod candidates;
mod compiled;
mod count;
mod definition;
mod length;
mod merge;
pub mod observances;
mod occurrence;
mod offset_range;
mod removals;
mod series;
mod spans;
mod sweep;
#[cfg(test)]
mod tests;

pub use compiled::Schedule;
pub use definition::{Definition, Entry, Exception, LocalTime, Recurrence, Timing};
pub use length::Length;
pub use occurrence::Occurrence;
pub use spans::{Span, SpanSet};
pub use sweep::{BUDGET, Match, Query, Sweep};
