//! Free time, bookings and slots. Nothing here expands a whole window: each set of time is asked, moment by moment,
//! how long it stays as it is, and the search jumps that far.

mod bookings;
mod conflict;
mod cover;
mod grid;
mod request;
mod resource;
mod runs;
mod slots;

pub use conflict::conflicts;
pub use grid::Duration;
pub use request::Request;
pub use resource::{Availability, Reason, Refusal};
pub use slots::SlotQuery;
