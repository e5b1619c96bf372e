//! The dictionary's tags as grammemes.

use std::sync::{LazyLock, OnceLock};

use rumorph::Analysis;

use super::grammemes::{Grammemes, grammemes};
use crate::dictionary::dictionary;

/// OpenCorpora's labels that grammars can use.
const LABELS: [(&str, Grammemes); 6] = [
    ("tran", grammemes!("Valency=Tran")),
    ("intr", grammemes!("Valency=Intr")),
    ("Prnt", grammemes!("Use=Parenthetic")),
    ("Prdx", grammemes!("Use=Predicative")),
    ("Impe", grammemes!("Use=Impersonal")),
    ("Subx", grammemes!("Use=Substantive")),
];

pub(crate) fn grammemes_of(analysis: &Analysis) -> Grammemes {
    static TAGS: LazyLock<Vec<OnceLock<Grammemes>>> =
        LazyLock::new(|| dictionary().ud_tags().map(|_| OnceLock::new()).collect());
    let Some(tag) = dictionary().ud_tag(analysis.ud) else { return grammemes!("POS=X") };
    *TAGS[usize::from(analysis.ud)].get_or_init(|| {
        let labels = LABELS.iter().filter(|(label, _)| tag.has_label(label));
        labels.fold(Grammemes::parse(tag.pos(), &tag.feats_string()).0, |set, (_, label)| set | *label)
    })
}
