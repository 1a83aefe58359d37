//! Ostinato's engine. Imports point one way: `node → agenda, availability → schedule → rule, zone → civil, error`.

mod agenda;
mod availability;
mod civil;
mod error;
mod node;
mod rule;
mod schedule;
mod zone;
