//! The seeking engine against a plain enumeration, and against itself.

use super::edits::edited;
use super::generate::{Case, case, case_starting_at_change, case_with_extended_rules};
use super::model::{Model, matches, zone};
use super::{list, seeded};
use crate::rule::Direction;
use crate::schedule::{Match, Query, Schedule, Sweep};
use proptest::prelude::*;

/// The case's schedule, and each way to ask about each of its windows.
fn compile(case: &Case) -> (Schedule, Vec<Query>) {
    let ways = [Match::Starting, Match::Overlapping, Match::Contained];
    let queries = case.windows.iter().flat_map(|window| ways.map(|matching| Query::all(window.clone(), matching)));
    (Schedule::compile(case.definition.clone(), zone(case.zone)).expect("a small schedule"), queries.collect())
}

fn check_against_the_model(case: &Case) -> Result<(), TestCaseError> {
    let all = Model { zone: &zone(case.zone), policy: case.definition.policy }.occurrences(&case.definition);
    let (schedule, queries) = compile(case);
    for query in queries {
        let expected: Vec<_> = all.iter().filter(|found| matches(found, &query.window, query.matching)).collect();
        let found = list(&schedule, &query);
        // The first difference says more than two long lists.
        for index in 0..found.len().max(expected.len()) {
            prop_assert_eq!(found.get(index), expected.get(index).copied(), "at {} of {:?}", index, query);
        }
    }
    Ok(())
}

fn check_directions(case: &Case, limit: usize) -> Result<(), TestCaseError> {
    let (schedule, queries) = compile(case);
    for query in queries {
        let mut expected = list(&schedule, &query);
        for direction in [Direction::Forward, Direction::Backward] {
            for limit in [1, limit, usize::MAX] {
                let query = Query { direction, limit, ..query.clone() };
                prop_assert!(list(&schedule, &query).iter().eq(expected.iter().take(limit)), "{:?}", query);
            }
            expected.reverse();
        }
    }
    Ok(())
}

fn check_counts(case: &Case) -> Result<(), TestCaseError> {
    let (schedule, queries) = compile(case);
    for query in queries {
        let count = Sweep::default().count(&schedule, query.window.clone(), query.matching);
        prop_assert_eq!(count, Ok(list(&schedule, &query).len() as i64), "{:?}", query);
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_window_is_that_slice_of_a_plain_enumeration(case in case(1, 0)) {
        check_against_the_model(&case)?;
    }

    #[test]
    fn merging_and_removals_agree_with_a_naive_filter(case in case(3, 4)) {
        check_against_the_model(&case)?;
    }

    #[test]
    fn vacated_starts_and_moved_entries_agree_with_a_naive_filter(case in edited(case(2, 2))) {
        check_against_the_model(&case)?;
    }

    #[test]
    fn backward_is_forward_reversed_and_a_limit_takes_the_nearest(case in edited(case(3, 2)), limit in 1..40usize) {
        check_directions(&case, limit)?;
    }

    #[test]
    fn a_count_is_the_length_of_the_list(case in edited(case(2, 2))) {
        check_counts(&case)?;
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_series_that_starts_at_a_clock_change_has_its_early_times(case in case_starting_at_change(1), limit in 2..5usize) {
        check_against_the_model(&case)?;
        check_directions(&case, limit)?;
        check_counts(&case)?;
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn other_calendars_and_easter_agree_with_a_plain_enumeration(case in case_with_extended_rules(1), limit in 2..9usize) {
        check_against_the_model(&case)?;
        check_directions(&case, limit)?;
        check_counts(&case)?;
    }
}
