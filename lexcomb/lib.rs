//! The collocation data that `hurma` embeds. It has a crate of its own because a published crate may not
//! be over 10 MiB. Use it through `hurma`.

#![no_std]

/// The packed table of links between lemmas.
pub static TABLE: &[u8] = include_bytes!("ru.lexcomb");
/// The search patterns that extract collocations from raw text.
pub const PATTERNS: [&str; 4] = [
    include_str!("adjective-noun.patterns"),
    include_str!("verb-preposition-noun.patterns"),
    include_str!("verb-adverb.patterns"),
    include_str!("noun-genitive.patterns"),
];
