//! One recurrence rule, as wall times: from any point, in either direction. It knows nothing of zones.

mod day_filter;
mod day_set;
mod direction;
mod frames;
mod parts;
mod pattern;
pub mod text;
mod times;

pub use direction::Direction;
pub use parts::{Frequency, MissingDays, NthWeekday, Rule, Until};
pub use pattern::{Pattern, Scanner};
