//! Half-open spans of milliseconds, and sorted sets of them.

use super::Occurrence;
use std::ops::Range;

/// Milliseconds since 1970-01-01T00:00Z.
pub type Span = Range<i64>;

/// Spans in order, none empty and no two touching.
#[derive(Debug, Clone, Default)]
pub struct SpanSet(Vec<Span>);

impl SpanSet {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The spans that end after `at`.
    pub fn ending_after(&self, at: i64) -> &[Span] {
        &self.0[self.0.partition_point(|span| span.end <= at)..]
    }

    pub fn overlapping(&self, window: &Span) -> &[Span] {
        let later = self.ending_after(window.start);
        &later[..later.partition_point(|span| span.start < window.end)]
    }

    pub fn contains(&self, at: i64) -> bool {
        self.ending_after(at).first().is_some_and(|span| span.start <= at)
    }

    /// Drops from ascending `found` those that `is_hit` by the first span that ends after their start. It is asked only
    /// about those that start less than `reach` before that span, and the rest are passed in bulk.
    #[inline]
    pub fn remove_from(&self, found: &mut Vec<Occurrence>, reach: i64, is_hit: impl Fn(&Occurrence, &Span) -> bool) {
        if self.is_empty() {
            return;
        }
        let (mut ahead, mut read, mut kept) = (self.0.as_slice(), 0, 0);
        while let Some(next) = found.get(read) {
            ahead = &ahead[leading(ahead, |span| span.end <= next.start_ms)..];
            let Some(span) = ahead.first() else { break };
            let clear = leading(&found[read..], |occurrence| occurrence.start_ms + reach <= span.start);
            if kept < read {
                found.copy_within(read..read + clear, kept);
            }
            (read, kept) = (read + clear, kept + clear);
            while let Some(&occurrence) = found.get(read).filter(|occurrence| occurrence.start_ms < span.end) {
                found[kept] = occurrence;
                kept += usize::from(!is_hit(&occurrence, span));
                read += 1;
            }
        }
        found.drain(kept..read);
    }
}

/// As `partition_point`, but in time that grows with the answer, not with the list.
fn leading<T>(items: &[T], holds: impl Fn(&T) -> bool) -> usize {
    let (mut known, mut end) = (0, 1);
    while items.get(end - 1).is_some_and(&holds) {
        (known, end) = (end, end * 8);
    }
    known + items[known..(end - 1).min(items.len())].partition_point(holds)
}

impl From<SpanSet> for Vec<Span> {
    fn from(set: SpanSet) -> Self {
        set.0
    }
}

impl FromIterator<Span> for SpanSet {
    fn from_iter<I: IntoIterator<Item = Span>>(spans: I) -> Self {
        let mut spans: Vec<Span> = spans.into_iter().filter(|span| !span.is_empty()).collect();
        spans.sort_unstable_by_key(|span| span.start);
        spans.dedup_by(|next, joined| {
            let touches = next.start <= joined.end;
            if touches {
                joined.end = joined.end.max(next.end);
            }
            touches
        });
        Self(spans)
    }
}
