//! Hash maps for hot loops. `fxhash` is frozen upstream, so it is named here only.

pub(crate) type FastMap<K, V> = fxhash::FxHashMap<K, V>;
pub(crate) type FastSet<T> = fxhash::FxHashSet<T>;
