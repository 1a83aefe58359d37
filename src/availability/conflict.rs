//! Whether two schedules overlap, and whether one covers the other.

use super::cover::Cover;
use super::runs::{Budget, Runs};
use crate::error::Result;
use crate::schedule::{Schedule, Span, Sweep};
use std::rc::Rc;
use std::slice;

/// Each schedule seeks to the other's next occurrence, so the sparser one sets the cost. `other` is only ever read
/// near an occurrence of `leader`, which should be the one that ends.
pub fn conflicts(leader: &Rc<Schedule>, other: &Rc<Schedule>, window: Span, sweep: &mut Sweep) -> Result<bool> {
    let budget = &mut Budget::new(sweep);
    let [mut leader, mut other] = [leader, other].map(|one| Cover::overlapped(slice::from_ref(one), window.end));
    let mut at = window.start;
    while at < window.end {
        let mut run = leader.run_at(at, budget)?;
        if run.holds {
            run = other.run_at(at, budget)?;
            if run.holds {
                return Ok(true);
            }
        }
        at = run.until;
    }
    Ok(false)
}

/// Whether all of `inner` that is in `window` lies within `outer`. Each jumps to where the other changes.
pub fn covers(outer: &Rc<Schedule>, inner: &Rc<Schedule>, window: Span, sweep: &mut Sweep) -> Result<bool> {
    let budget = &mut Budget::new(sweep);
    let mut outer = Cover::taken(slice::from_ref(outer), window.end);
    let mut inner = Cover::overlapped(slice::from_ref(inner), window.end);
    let mut at = window.start;
    while at < window.end {
        let mut run = inner.run_at(at, budget)?;
        if run.holds {
            run = outer.run_at(at, budget)?;
            if !run.holds {
                return Ok(false);
            }
        }
        at = run.until;
    }
    Ok(true)
}

pub fn covers_span(outer: &Rc<Schedule>, span: Span, sweep: &mut Sweep) -> Result<bool> {
    Ok(Cover::taken(slice::from_ref(outer), span.end).stays(true, &span, &mut Budget::new(sweep))? >= span.end)
}
