//! Availabilities in the layouts of `lib/availability`, and the questions about them. All times are in milliseconds.

use super::message::{MessageReader, clamp_ms};
use super::output::{MAX_RESULTS, Output, check_count};
use super::state::{Resource, with_state};
use crate::availability::{Availability, Duration, Reason, Refusal, Request, SlotQuery, conflicts};
use crate::civil::Instant;
use crate::error::Result;
use crate::schedule::{Span, Sweep};
use napi::bindgen_prelude::Float64ArraySlice;
use napi_derive::napi;
use std::cell::RefCell;
use std::rc::Rc;

/// The most entries that the slots of one answer may have in their lists of participants.
const MAX_LISTED: usize = 10 * MAX_RESULTS;

/// Stands for the number of a slot's participants where they are those of the slot before.
const AS_BEFORE: f64 = -1.0;

#[napi(catch_unwind)]
pub fn create_availability(message: &[f64]) -> napi::Result<u32, &'static str> {
    with_state(|state| {
        let (message, resources) = (&mut MessageReader(message), &state.resources);
        let open = resources.schedule(message.index()?)?.clone();
        let (end, capacity) = (read_ms(message)?, message.integer(1..=i64::MAX)?.min(i32::MAX.into()) as i32);
        let busy_schedules = message.list(|message| resources.schedule(message.index()?).cloned())?;
        let busy_spans = message.list(read_span)?.into_iter().collect();
        let mut booked = message.list(|message| Ok(Request::Schedule(resources.schedule(message.index()?)?)))?;
        booked.extend(message.list(read_span)?.into_iter().map(Request::Span));
        let mut availability = Availability::new(open, end, capacity).with_busy(busy_schedules, busy_spans);
        availability.hold(&booked)?;
        Ok(state.resources.add(Resource::Availability(Rc::new(RefCell::new(availability)))))
    })
}

/// Writes the start and end of each free span.
#[napi(catch_unwind)]
pub fn find_free(
    availability: u32,
    from: f64,
    to: f64,
    mut array: Float64ArraySlice,
) -> napi::Result<u32, &'static str> {
    with_state(|state| {
        let availability = state.resources.availability(availability)?.borrow();
        let mut output = Output::new(&mut array, &mut state.overflow);
        let mut count = 0;
        availability.free_between(clamp_ms(from)..clamp_ms(to), &mut state.sweep, |span| {
            count += 1;
            output.rows(&[span], |span| [span.start as f64, span.end as f64]);
            check_count(count, MAX_RESULTS, "free spans: ask about a shorter window")
        })?;
        Ok(output.finish())
    })
}

/// Gives 0 if the span can be had, and then books it if `books`. Otherwise it gives the reason: 1 closed, 2 full.
#[napi(catch_unwind)]
pub fn request_span(availability: u32, start: f64, end: f64, books: bool) -> napi::Result<u32, &'static str> {
    with_state(|state| {
        let request = Request::Span(clamp_ms(start)..clamp_ms(end));
        let refusal = ask(state.resources.availability(availability)?, request, books, &mut state.sweep)?;
        Ok(refusal.map_or(0, |refusal| code_of(refusal.reason)))
    })
}

/// As `request_span`, but it writes nothing, or the reason and the start and end of the occurrence that is refused.
#[napi(catch_unwind)]
pub fn request_schedule(
    availability: u32,
    schedule: u32,
    books: bool,
    mut array: Float64ArraySlice,
) -> napi::Result<u32, &'static str> {
    with_state(|state| {
        let request = Request::Schedule(state.resources.schedule(schedule)?);
        let refusal = ask(state.resources.availability(availability)?, request, books, &mut state.sweep)?;
        let mut output = Output::new(&mut array, &mut state.overflow);
        output.rows(refusal.as_slice(), |Refusal { reason, at }| {
            [code_of(*reason).into(), at.start as f64, at.end as f64]
        });
        Ok(output.finish())
    })
}

#[napi(catch_unwind)]
pub fn cancel_span(availability: u32, start: f64, end: f64) -> napi::Result<(), &'static str> {
    let request = Request::Span(clamp_ms(start)..clamp_ms(end));
    with_state(|state| state.resources.availability(availability)?.borrow_mut().release(request))
}

#[napi(catch_unwind)]
pub fn cancel_schedule(availability: u32, schedule: u32) -> napi::Result<(), &'static str> {
    with_state(|state| {
        let request = Request::Schedule(state.resources.schedule(schedule)?);
        state.resources.availability(availability)?.borrow_mut().release(request)
    })
}

/// Writes for each slot its start, its end, and the number and indexes of its participants.
#[napi(catch_unwind)]
pub fn find_slots(zone: u32, message: &[f64], mut array: Float64ArraySlice) -> napi::Result<u32, &'static str> {
    with_state(|state| {
        let (message, resources) = (&mut MessageReader(message), &state.resources);
        let borrowed = message.list(|message| Ok(resources.availability(message.index()?)?.borrow()))?;
        let participants: Vec<&Availability> = borrowed.iter().map(|one| &**one).collect();
        let query = SlotQuery {
            zone: resources.zone(zone)?,
            window: read_span(message)?,
            duration: read_duration(message)?,
            step: read_duration(message)?,
            buffer_before: read_duration(message)?,
            buffer_after: read_duration(message)?,
            required: message.integer(1..=participants.len() as i64)? as usize,
            limit: message.integer(0..=i64::MAX)?.min(MAX_RESULTS as i64 + 1) as usize,
        };
        let mut output = Output::new(&mut array, &mut state.overflow);
        let (mut count, mut listed, mut last_free) = (0, 0, Vec::new());
        query.run(&participants, &mut state.sweep, |slot, free| {
            (count, listed) = (count + 1, listed + free.len());
            let is_as_before = free == last_free;
            let size = if is_as_before { AS_BEFORE } else { free.len() as f64 };
            output.rows(&[slot], |slot| [slot.start as f64, slot.end as f64, size]);
            if !is_as_before {
                output.rows(free, |&index| [index.into()]);
                free.clone_into(&mut last_free);
            }
            check_count(count, MAX_RESULTS, "slots: give a limit, or ask about a shorter window")?;
            check_count(
                listed,
                MAX_LISTED,
                "participants in all the slots: give a limit, or ask about a shorter window",
            )
        })?;
        Ok(output.finish())
    })
}

#[napi(catch_unwind)]
pub fn schedules_conflict(leader: u32, other: u32, from: f64, to: f64) -> napi::Result<bool, &'static str> {
    with_state(|state| {
        let (leader, other) = (state.resources.schedule(leader)?, state.resources.schedule(other)?);
        conflicts(leader, other, clamp_ms(from)..clamp_ms(to), &mut state.sweep)
    })
}

fn ask(of: &RefCell<Availability>, request: Request, books: bool, sweep: &mut Sweep) -> Result<Option<Refusal>> {
    let mut availability = of.borrow_mut();
    let refusal = availability.refusal(&request, sweep)?;
    if books && refusal.is_none() {
        availability.hold(&[request])?;
    }
    Ok(refusal)
}

fn code_of(reason: Reason) -> u32 {
    match reason {
        Reason::Closed => 1,
        Reason::Full => 2,
    }
}

fn read_ms(message: &mut MessageReader) -> Result<i64> {
    message.integer(Instant::MIN.ms() / 2..=Instant::MAX.ms() / 2)
}

fn read_span(message: &mut MessageReader) -> Result<Span> {
    Ok(read_ms(message)?..read_ms(message)?)
}

/// Two of the longest, after the latest time, are still short of `Instant::MAX`.
fn read_duration(message: &mut MessageReader) -> Result<Duration> {
    Ok(Duration { days: message.integer(0..=1 << 22)?, ms: message.integer(0..=1 << 49)? })
}
