//! Ostinato's engine. Imports point one way: `node → schedule → rule → zone → civil`.

mod civil;
mod error;
mod node;
mod rule;
mod schedule;
mod zone;
