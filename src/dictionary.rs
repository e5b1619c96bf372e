//! The dictionary that segmentation and morphology share.

use std::sync::LazyLock;

use rumorph::Dictionary;

/// `rumorph`'s embedded dictionary, checked on first use.
pub(crate) fn dictionary() -> &'static Dictionary {
    static DICTIONARY: LazyLock<Dictionary> =
        LazyLock::new(|| Dictionary::bundled().expect("the dictionary is part of the binary"));
    &DICTIONARY
}
