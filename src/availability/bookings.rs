//! How many bookings are under way at each moment.
//!
//! The moments at which that number changes are kept in a treap, and each node knows how far the number rises and
//! falls within its subtree. Every operation is logarithmic, however many bookings overlap.

use super::runs::{NEVER, Run};
use crate::schedule::Span;
use std::hash::{BuildHasher, RandomState};

type Tree = Option<Box<Node>>;

#[derive(Debug)]
struct Node {
    at: i64,
    /// Bookings that start then, less those that end. Never zero.
    change: i32,
    priority: u32,
    /// The earlier changes, and the later ones.
    children: [Tree; 2],
    /// The subtree's sum, and the least and greatest of its running sums.
    sum: i32,
    lowest: i32,
    highest: i32,
}

#[derive(Debug, Default)]
pub struct Bookings {
    root: Tree,
    /// Gives priorities that no order or choice of times can unbalance.
    hasher: RandomState,
}

impl Bookings {
    pub fn add(&mut self, span: &Span) {
        self.add_many(span, 1);
    }

    /// A `count` below zero removes them.
    pub fn add_many(&mut self, span: &Span, count: i32) {
        self.change(span.start, count);
        self.change(span.end, -count);
    }

    /// The same as `add_many` for each. An empty tree is built in one go, without a search for each change.
    pub fn add_all(&mut self, spans: &[(Span, i32)]) {
        if self.root.is_some() {
            return spans.iter().for_each(|(span, count)| self.add_many(span, *count));
        }
        let mut changes: Vec<_> = spans.iter().flat_map(|(span, by)| [(span.start, *by), (span.end, -by)]).collect();
        // Stable, so that each running sum is a number of bookings that there once was, and cannot overflow.
        changes.sort_by_key(|&(at, _)| at);
        changes.dedup_by(|(at, by), (kept_at, kept)| {
            *kept += if at == kept_at { *by } else { 0 };
            at == kept_at
        });
        changes.retain(|&(_, by)| by != 0);
        self.root = self.balanced(&changes);
    }

    pub fn remove(&mut self, span: &Span) {
        self.add_many(span, -1);
    }

    /// The run at `at` of the time in which `capacity` bookings or more are under way.
    pub fn full_run(&self, at: i64, capacity: i32) -> Run {
        let holds = self.count_at(at) >= capacity;
        let ends_run = |lowest, highest| if holds { lowest < capacity } else { highest >= capacity };
        Run { holds, until: first_after(&self.root, at, 0, &ends_run).unwrap_or(NEVER) }
    }

    /// A node takes the highest priority in its subtree, as it would have if the changes had come one by one.
    fn balanced(&self, changes: &[(i64, i32)]) -> Tree {
        let middle = changes.len() / 2;
        let &(at, change) = changes.get(middle)?;
        let children = [self.balanced(&changes[..middle]), self.balanced(&changes[middle + 1..])];
        let priority = children.iter().flatten().map(|child| child.priority).fold(self.priority_of(at), u32::max);
        Box::new(Node { at, change, priority, children, sum: 0, lowest: 0, highest: 0 }).summed()
    }

    fn priority_of(&self, at: i64) -> u32 {
        self.hasher.hash_one(at) as u32
    }

    fn count_at(&self, at: i64) -> i32 {
        let (mut tree, mut count) = (&self.root, 0);
        while let Some(node) = tree {
            let has_passed = node.at <= at;
            if has_passed {
                count += node.sum_up_to_itself();
            }
            tree = &node.children[usize::from(has_passed)];
        }
        count
    }

    fn change(&mut self, at: i64, by: i32) {
        self.root = changed(self.root.take(), at, by, self.priority_of(at));
    }
}

impl Node {
    fn sum_up_to_itself(&self) -> i32 {
        self.children[0].as_ref().map_or(0, |earlier| earlier.sum) + self.change
    }

    fn summed(mut self: Box<Self>) -> Tree {
        let own = self.sum_up_to_itself();
        (self.sum, self.lowest, self.highest) = (own, own, own);
        for (child, base) in self.children.iter().zip([0, own]) {
            let Some(child) = child else { continue };
            self.lowest = self.lowest.min(base + child.lowest);
            self.highest = self.highest.max(base + child.highest);
        }
        self.sum += self.children[1].as_ref().map_or(0, |later| later.sum);
        Some(self)
    }
}

fn changed(tree: Tree, at: i64, by: i32, priority: u32) -> Tree {
    let Some(mut node) = tree else {
        return Some(Box::new(Node {
            at,
            change: by,
            priority,
            children: [None, None],
            sum: by,
            lowest: by,
            highest: by,
        }));
    };
    if at == node.at {
        node.change += by;
        return if node.change == 0 { joined(node.children) } else { node.summed() };
    }
    let side = usize::from(at > node.at);
    match changed(node.children[side].take(), at, by, priority) {
        Some(mut child) if child.priority > node.priority => {
            node.children[side] = child.children[1 - side].take();
            child.children[1 - side] = node.summed();
            child.summed()
        }
        child => {
            node.children[side] = child;
            node.summed()
        }
    }
}

fn joined(trees: [Tree; 2]) -> Tree {
    match trees {
        [None, only] | [only, None] => only,
        [Some(mut earlier), Some(later)] if earlier.priority > later.priority => {
            earlier.children[1] = joined([earlier.children[1].take(), Some(later)]);
            earlier.summed()
        }
        [earlier, Some(mut later)] => {
            later.children[0] = joined([earlier, later.children[0].take()]);
            later.summed()
        }
    }
}

/// The first change after `at` that leaves a wanted count. `is_wanted` says if a range of counts holds one, and
/// `base` is the count before the tree.
fn first_after(tree: &Tree, at: i64, base: i32, is_wanted: &impl Fn(i32, i32) -> bool) -> Option<i64> {
    let node = tree.as_ref().filter(|node| is_wanted(base + node.lowest, base + node.highest))?;
    let count = base + node.sum_up_to_itself();
    let later = || first_after(&node.children[1], at, count, is_wanted);
    if node.at <= at {
        return later();
    }
    first_after(&node.children[0], at, base, is_wanted).or(is_wanted(count, count).then_some(node.at)).or_else(later)
}
