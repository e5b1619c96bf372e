//! The relations that a link may have: `obj|iobj`, `nsubj:*`.

use crate::enhanced::without_extensions;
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

    /// The same for a relation of the enhanced graph, which a name may give without its last parts:
    /// `obl` and `obl:в` both fit `obl:в:loc`.
    pub(super) fn allows_enhanced(&self, relation: &str) -> bool {
        let shortest = without_extensions(relation).len();
        let ends = relation.match_indices(':').map(|(at, _)| at).filter(|&at| at >= shortest);
        ends.chain([relation.len()]).any(|end| self.allows(&relation[..end]))
    }

    /// The first name that only the enhanced graph has.
    pub(super) fn first_enhanced(&self) -> Option<&str> {
        self.0.iter().map(String::as_str).find(|&name| name == "ref" || without_extensions(name) != name)
    }

    /// The names without their subtypes.
    pub(crate) fn bases(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|name| base_relation(name))
    }
}

fn same(lower: &str, other: &str) -> bool {
    lower.eq_ignore_ascii_case(other) || !other.is_ascii() && lower == other.to_lowercase()
}
