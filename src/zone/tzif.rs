//! Reads TZif files (RFC 8536), the form in which tzdata is installed.

use super::last_rule::{clock_of, finish_with};
use super::{History, Zone};
use crate::civil::Instant;
use crate::error::{Error, Result};
use tz::TimeZone;
use tz::timezone::TransitionRule;

pub fn read(bytes: &[u8]) -> Result<Zone> {
    let file = parse(bytes)?;
    let file = file.as_ref();
    if !file.leap_seconds().is_empty() {
        return Err(Error::InvalidTimeZone("it counts leap seconds, which JavaScript time does not".into()));
    }
    // `tz-rs` takes the newline that opens the footer for the one that closes it, which would lose the last rule.
    let has_footer = bytes[4] != 0;
    if has_footer && file.extra_rule().is_none() && !bytes.ends_with(b"\n\n") {
        return Err(Error::InvalidTimeZone("it is cut short before its last rule".into()));
    }
    let clocks: Vec<_> = file.local_time_types().iter().take(256).map(clock_of).collect();
    let mut history = History::starting_with(&clocks[0]);
    let mut recorded_until = Instant::MIN;
    for transition in file.transitions() {
        recorded_until = Instant(transition.unix_leap_time()).clamp(Instant::MIN, Instant::MAX);
        history.change(recorded_until, &clocks[transition.local_time_type_index()]);
    }
    finish_with(history, recorded_until, file.extra_rule().as_ref())
}

/// Reads a POSIX TZ string. `tz-rs` takes tzdata's extensions to it only in a file's footer, so it gets a file.
pub fn read_footer(rule: &str) -> Result<Option<TransitionRule>> {
    let mut block = [0; 51];
    block[..5].copy_from_slice(b"TZif3");
    (block[39], block[43]) = (1, 1); // One local time type, and one byte for its name.
    Ok(*parse(&[&block[..], &block, b"\n", rule.as_bytes(), b"\n"].concat())?.as_ref().extra_rule())
}

fn parse(bytes: &[u8]) -> Result<TimeZone> {
    TimeZone::from_tz_data(bytes).map_err(|cause| Error::InvalidTimeZone(format!("it is no valid TZif file ({cause})")))
}
