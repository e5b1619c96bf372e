//! The trained files that `hurma` embeds. They have a crate of their own because a published crate may
//! not be over 10 MiB. Use them through `hurma`.

#![no_std]

/// The context network.
pub static NETWORK: &[u8] = include_bytes!("ru.model");
/// The chunker of base noun phrases.
pub static BASE_CHUNKER: &[u8] = include_bytes!("np-base.crf");
/// The chunker of recursive noun phrases.
pub static RECURSIVE_CHUNKER: &[u8] = include_bytes!("np-recursive.crf");
/// The letter trigrams of Russian words.
pub static LETTERS: &str = include_str!("ru.letters");
/// The n-gram link patterns.
pub static LINKS: &str = include_str!("ru.links");
