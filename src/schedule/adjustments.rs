//! What few schedules have, as plain data: working days, series that are made up, and exclusions that are schedules.

use super::LocalTime;
use super::timetable::Timetable;
use super::working::{NthWorkingDay, Roll, WorkingDays};
use crate::civil::WallTime;
use std::rc::Rc;

/// `Days` and `Other` are handles while a message is only being described.
#[derive(Debug, Clone)]
pub struct Adjustments<Days = Rc<WorkingDays>, Other = Rc<dyn Timetable>> {
    /// By ascending source.
    pub series: Vec<Adjustment<Days>>,
    pub excluded: Vec<Other>,
}

#[derive(Debug, Clone)]
pub struct Adjustment<Days = Rc<WorkingDays>> {
    /// The recurring entry that it is for.
    pub source: u32,
    pub placement: Option<(Days, Placement)>,
    /// The series runs on until its COUNT of occurrences have taken place.
    pub make_up: bool,
    /// Bounds on the starts after rolling, for a cut that no bound before rolling can make.
    pub shown_from: Option<LocalTime>,
    pub shown_until: Option<LocalTime>,
    /// One for each of the entry's vacated starts.
    pub edits: Vec<EditedStart>,
}

#[derive(Debug, Clone, Copy)]
pub enum Placement {
    Rolled(Roll),
    Nth(NthWorkingDay),
}

#[derive(Debug, Clone, Copy)]
pub struct EditedStart {
    /// The wall time that the rule gave, before rolling.
    pub nominal: WallTime,
    /// The entry that the occurrence has become, unless it is cancelled.
    pub source: Option<u32>,
}
