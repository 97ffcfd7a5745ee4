//! The generators that keep a partial component from being redundant.

/// A generator that only one power of a component divides, so that the power cannot be dropped.
/// In a list, the witnesses of one variable stand together, by increasing generator.
#[derive(Clone, Copy, Default)]
pub(super) struct Witness {
    pub generator: u32,
    /// The variable of that power.
    pub variable: u32,
}

/// The witnesses of each variable.
pub(super) fn by_variable(witnesses: &[Witness]) -> impl Iterator<Item = &[Witness]> {
    witnesses.chunk_by(|a, b| a.variable == b.variable)
}

/// Replaces `kept` by the items that pass a test. The tests of a search are too erratic for the
/// processor to predict, so every item is written, and one that fails is overwritten.
#[inline]
pub(super) fn filter_into<T: Copy>(kept: &mut Vec<T>, items: &[T], passes: impl Fn(T) -> bool) {
    kept.clear();
    kept.extend_from_slice(items);
    let mut count = 0;
    for &item in items {
        kept[count] = item;
        count += usize::from(passes(item));
    }
    kept.truncate(count);
}
