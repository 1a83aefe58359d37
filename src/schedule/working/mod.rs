//! Working days, and the series that depend on them.

mod days;
mod nth;
mod placing;
mod roll;
mod rolled;

pub use days::WorkingDays;
pub use nth::{NthSeries, NthWorkingDay};
pub use roll::Roll;
pub use rolled::RolledSeries;
