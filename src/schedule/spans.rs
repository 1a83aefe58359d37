//! Half-open spans of milliseconds, and sorted sets of them.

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

    pub fn as_slice(&self) -> &[Span] {
        &self.0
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
