//! One recurrence rule, as wall times: from any point, in either direction. It knows nothing of zones.

mod calendar;
mod day_filter;
mod day_set;
mod direction;
mod easter;
mod frames;
mod month;
mod parts;
mod pattern;
pub mod text;
mod times;

pub use calendar::{Calendar, ScaledMonth};
pub use direction::Direction;
pub use month::CalendarMonth;
pub use parts::{Frequency, Limits, MissingDays, NthWeekday, Rule, Until};
pub use pattern::{Pattern, Scanner};
