//! Time zones: a table of offsets over time, and the step from a wall time to an instant.

pub mod bundled;
mod clock_change;
mod last_rule;
mod table;
pub mod tzif;

pub use clock_change::{ClockChange, NonexistentTime, RepeatedTime};
pub use table::{Clock, History, MAX_OFFSET, Period, Zone};
