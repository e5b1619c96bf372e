//! CoNLL-U.

use crate::text::conllu::{Columns, Writer};
use crate::tree::{Link, Parse, Tree, base_relation};

/// A count of trees: whole while it is exact, and in powers of ten beyond that.
pub(crate) fn format_count(count: Option<f64>) -> String {
    match count {
        Some(count) if count < 9e15 => format!("{count}"),
        Some(count) => format!("{count:.3e}"),
        None => "too many to count".to_owned(),
    }
}

/// The part of speech of a fixed expression as a whole, told by what it does in the sentence.
fn external_pos(head: &Link<'_>) -> &'static str {
    match (base_relation(head.relation), head.reading.upos()) {
        ("case", _) => "ADP",
        ("mark", _) => "SCONJ",
        ("cc", _) => "CCONJ",
        ("det", _) => "DET",
        ("amod", _) => "ADJ",
        ("nummod", _) => "NUM",
        ("advmod" | "discourse", _) => "ADV",
        ("conj", "ADV" | "PRON") | (_, "NOUN" | "PROPN" | "X") => "NOUN",
        ("parataxis", _) => "ADV",
        (_, "PRON" | "DET") => "PRON",
        _ => "ADV",
    }
}

/// The words that head a fixed expression.
pub(super) fn fixed_heads(tree: &Tree) -> Vec<usize> {
    tree.links().filter(|link| base_relation(link.relation) == "fixed").filter_map(|link| link.head).collect()
}

/// The reading's features, with `ExtPos` for the head of a fixed expression.
pub(super) fn write_feats(link: &Link<'_>, heads_fixed: bool, out: &mut String) {
    link.reading.write_feats(out);
    if heads_fixed && !out.contains("ExtPos=") {
        let external = format!("ExtPos={}", external_pos(link));
        let mut pairs: Vec<&str> = out.split('|').filter(|pair| !pair.is_empty()).collect();
        pairs.insert(pairs.partition_point(|pair| pair.to_lowercase().as_str() < "extpos"), &external);
        *out = pairs.join("|");
    }
}

impl Parse {
    /// The sentence in CoNLL-U, once for each tree, with the blank line that ends it.
    pub fn to_conllu(&self) -> String {
        let mut out = String::new();
        self.write_conllu(&mut out);
        out
    }

    pub(crate) fn write_conllu(&self, out: &mut String) {
        let mut feats = String::new();
        for (rank, tree) in (1..).zip(&self.trees) {
            let mut writer =
                Writer::new(out, &self.sentence, &if rank > 1 { format!("-{rank}") } else { String::new() });
            if self.ranked {
                writer.comment("tree_rank", rank);
                writer.comment("tree_weight", format_args!("{:.4}", tree.weight));
            }
            if let Some(count) = self.count {
                writer.comment("tree_count", format_count(count));
            }
            if !tree.exact {
                writer.comment("search", "beam");
            }
            let fixed = fixed_heads(tree);
            for (index, link) in tree.links().enumerate() {
                feats.clear();
                write_feats(&link, fixed.contains(&index), &mut feats);
                // `|` and `=` separate the parts of MISC.
                let fault = link.fault.map(|fault| {
                    [&fault.rule, &fault.reason].map(|text| text.replace('|', "/").replace('=', ":"))
                });
                let misc = match &fault {
                    Some([rule, reason]) => &[("Fault", rule.as_str()), ("FaultReason", reason.as_str())][..],
                    None if link.rule.is_none() => &[("Fragment", "Yes")],
                    None => &[],
                };
                writer.word(&Columns {
                    lemma: link.reading.lemma(),
                    upos: link.reading.upos(),
                    feats: &feats,
                    head: Some(link.head.map_or(0, |head| head + 1)),
                    relation: link.relation,
                    same_tree: false,
                    misc,
                });
            }
            writer.finish();
        }
    }
}
