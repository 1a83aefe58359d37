//! Seeded property tests of the engine. `SEED` and `RUNS` in the environment explore further.

mod edits;
mod generate;
mod model;
mod properties;
mod reference;
mod vacated;
mod working_days;

use super::{Occurrence, Query, Schedule, Sweep};
use proptest::test_runner::{Config, RngSeed};
use std::ops::ControlFlow;

fn seeded(cases: u32) -> Config {
    let setting = |name| std::env::var(name).ok().and_then(|value| value.parse::<u32>().ok());
    Config {
        cases: setting("RUNS").unwrap_or(cases),
        rng_seed: RngSeed::Fixed(setting("SEED").unwrap_or(1).into()),
        failure_persistence: None,
        ..Config::default()
    }
}

fn list(schedule: &Schedule, query: &Query) -> Vec<Occurrence> {
    let mut found = Vec::new();
    let keep = |batch: &[Occurrence]| {
        found.extend_from_slice(batch);
        ControlFlow::Continue(())
    };
    Sweep::default().run(schedule, query, keep).expect("the query is within the budget");
    found
}
