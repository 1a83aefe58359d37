//! Random edits of single occurrences. They aim at starts that a definition really gives, as chance would miss them.

use super::generate::Case;
use super::model::{Model, zone};
use crate::schedule::{Definition, Entry, Exception, Timing};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

#[derive(Debug, Clone, Copy)]
enum Action {
    Vacate,
    /// Another entry gives what this one vacates.
    CopyThenVacate {
        own_group: bool,
    },
    Move {
        to: Index,
        own_group: bool,
        despite_exceptions: bool,
        except_from: bool,
        except_to: bool,
    },
}

#[derive(Debug, Clone, Copy)]
struct Edit {
    entry: Index,
    /// Without one, the start nearest to the clock change.
    start: Option<Index>,
    action: Action,
}

fn edit() -> impl Strategy<Value = Edit> {
    let moving = (any::<(Index, bool, bool, bool)>(), prop::bool::weighted(0.2)).prop_map(
        |((to, own_group, despite_exceptions, except_to), except_from)| Action::Move {
            to,
            own_group,
            despite_exceptions,
            except_from,
            except_to,
        },
    );
    let copying = any::<bool>().prop_map(|own_group| Action::CopyThenVacate { own_group });
    let action = prop_oneof![3 => Just(Action::Vacate), 1 => copying, 2 => moving];
    (any::<Index>(), any::<Option<Index>>(), action).prop_map(|(entry, start, action)| Edit { entry, start, action })
}

pub fn edited(case: impl Strategy<Value = Case>) -> impl Strategy<Value = Case> {
    (case, vec(edit(), 0..5)).prop_map(|(mut case, edits)| {
        edits.into_iter().for_each(|edit| apply(edit, &mut case));
        case
    })
}

fn apply(edit: Edit, case: &mut Case) {
    let model = Model { zone: &zone(case.zone), policy: case.definition.policy };
    let Definition { entries, exceptions, .. } = &mut case.definition;
    let index = edit.entry.index(entries.len());
    let entry = entries[index].clone();
    let starts = Vec::from_iter(model.entry_starts(&entry));
    let change = case.change.at_offset(model.zone.period_at(case.change.at_offset(0)).offset);
    let Some(nearest) = starts.iter().min_by_key(|start| start.0.abs_diff(change.0)) else { return };
    let time_of = |start| model.time_of(start, entry.length.all_day);
    let from = time_of(*edit.start.map_or(nearest, |start| start.get(&starts)));
    entries[index].vacated.push(from);
    // Generated entries are in groups 0 and 1.
    let unused_group = entries.len() as u32 + 1;
    let group = |own_group| if own_group { unused_group } else { entry.group };
    match edit.action {
        Action::Vacate => {}
        Action::CopyThenVacate { own_group } => entries.push(Entry { group: group(own_group), ..entry }),
        Action::Move { to, own_group, despite_exceptions, except_from, except_to } => {
            let to = time_of(*to.get(&starts));
            let timing =
                Timing::Moved { from: (own_group || despite_exceptions).then_some(from), to, despite_exceptions };
            entries.insert(index, Entry { timing, group: group(own_group), vacated: Vec::new(), ..entry });
            exceptions.extend(except_from.then_some(Exception::At(from)));
            exceptions.extend(except_to.then_some(Exception::At(to)));
        }
    }
}
