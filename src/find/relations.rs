//! The relations that a link may have: `obj|iobj`, `nsubj:*`.

use crate::tree::base_relation;

/// Alternatives in lower case, each exact or ending in `:*`. With none, every relation fits.
#[derive(Clone, Debug, Default)]
pub(crate) struct Relations(pub Vec<String>);

impl Relations {
    pub(crate) fn allows(&self, relation: &str) -> bool {
        let fits = |wanted: &String| match wanted.strip_suffix(":*") {
            Some(stem) => relation
                .split_at_checked(stem.len())
                .is_some_and(|(own, rest)| same(stem, own) && (rest.is_empty() || rest.starts_with(':'))),
            None => same(wanted, relation),
        };
        self.0.is_empty() || self.0.iter().any(fits)
    }

    /// The names without their subtypes.
    pub(crate) fn bases(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|name| base_relation(name))
    }
}

fn same(lower: &str, other: &str) -> bool {
    lower.eq_ignore_ascii_case(other) || !other.is_ascii() && lower == other.to_lowercase()
}
