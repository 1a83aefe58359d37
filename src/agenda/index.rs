//! For each schedule, a stretch of time in which it is quiet: none of its occurrences starts there.
//!
//! The stretches are the leaves of a binary tree in which every other node holds what its two children share. So the
//! schedules that may not be quiet in a window are found without looking at the rest, whichever way the window moved.

use crate::civil::{Instant, intersect};
use std::ops::Range;

pub type Quiet = Range<Instant>;

pub struct Index {
    /// The root is at 1, the children of `n` at `2n` and `2n + 1`, and the leaves fill the second half.
    nodes: Vec<Quiet>,
}

impl Index {
    /// Covers no window, so the schedule is asked at the next search.
    pub const UNKNOWN: Quiet = Instant::MIN..Instant::MIN;
    /// That of an empty slot.
    pub const ALWAYS: Quiet = Instant::MIN..Instant::MAX;

    pub fn new(leaves: impl ExactSizeIterator<Item = Quiet>) -> Self {
        let width = leaves.len().next_power_of_two();
        let mut nodes = vec![Self::ALWAYS; 2 * width];
        nodes[width..].iter_mut().zip(leaves).for_each(|(node, leaf)| *node = leaf);
        for node in (1..width).rev() {
            nodes[node] = intersect(&nodes[2 * node], &nodes[2 * node + 1]);
        }
        Self { nodes }
    }

    pub fn get(&self, slot: usize) -> &Quiet {
        &self.nodes[self.width() + slot]
    }

    pub fn set(&mut self, slot: usize, mut quiet: Quiet) {
        let width = self.width();
        if slot >= width {
            *self = Self::new((0..slot + 1).map(|at| if at < width { self.get(at).clone() } else { Self::ALWAYS }));
        }
        let mut node = self.width() + slot;
        while node > 0 && self.nodes[node] != quiet {
            let shared = intersect(&quiet, &self.nodes[node ^ 1]);
            self.nodes[node] = std::mem::replace(&mut quiet, shared);
            node /= 2;
        }
    }

    /// Where the first stretch ends.
    pub fn earliest_end(&self) -> Instant {
        self.nodes[1].end
    }

    /// The slots whose stretches do not reach from the start of `window` to its end.
    pub fn not_covering(&self, window: &Range<Instant>) -> Vec<usize> {
        let mut slots = Vec::new();
        self.descend(1, window, &mut slots);
        slots
    }

    fn descend(&self, node: usize, window: &Range<Instant>, slots: &mut Vec<usize>) {
        let quiet = &self.nodes[node];
        if quiet.start <= window.start && window.end <= quiet.end {
            return;
        }
        if node >= self.width() {
            slots.push(node - self.width());
        } else {
            self.descend(2 * node, window, slots);
            self.descend(2 * node + 1, window, slots);
        }
    }

    fn width(&self) -> usize {
        self.nodes.len() / 2
    }
}
