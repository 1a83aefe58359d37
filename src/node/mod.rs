//! The bindings: the only module that knows napi. Data arrives and leaves as numbers in an array that JavaScript
//! owns, and compiled things stay here behind handles. An export calls a `Handle` an `i64`, as napi-rs cannot see
//! through the alias when it writes the declarations.

// The functions are exported to Node by a macro that does nothing in a test build.
#![cfg_attr(test, allow(dead_code))]

mod agenda;
mod availability;
mod availability_messages;
mod book;
mod book_messages;
mod echo;
#[cfg(test)]
mod fuzz;
mod handles;
mod message;
mod output;
mod owners;
mod rule;
mod schedule;
mod state;
mod time;
mod working_days;
mod zone;

use crate::error::Error;

/// Thrown as an `Error` whose `code` is that of the `ScheduleError` to be made of it.
type Thrown = napi::Error<&'static str>;

impl From<Error> for Thrown {
    fn from(error: Error) -> Self {
        match error {
            Error::InvalidArgument(message) => Self::new("INVALID_ARGUMENT", message),
            Error::InvalidTimeZone(message) => Self::new("INVALID_TIME_ZONE", message),
            Error::InvalidRule(message) => Self::new("INVALID_RULE", message),
            Error::LimitExceeded(message) => Self::new("LIMIT_EXCEEDED", message),
            Error::Unsupported(message) => Self::new("UNSUPPORTED", message),
        }
    }
}
