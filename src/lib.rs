//! Ostinato's engine. Imports point one way: `node → availability → schedule → rule → zone → civil`.

mod agenda;
mod availability;
mod civil;
mod error;
mod node;
mod rule;
mod schedule;
mod zone;
