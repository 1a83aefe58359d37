//! Failures that reach JavaScript as a `ScheduleError`.

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Error {
    InvalidArgument(String),
    InvalidTimeZone(String),
    InvalidRule(String),
    LimitExceeded(String),
    Unsupported(String),
}

pub type Result<T> = std::result::Result<T, Error>;
