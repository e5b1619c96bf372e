//! CoNLL-U.

use crate::text::conllu::{Columns, Writer};
use crate::tree::Parse;

/// A count of trees: whole while it is exact, and in powers of ten beyond that.
pub(crate) fn format_count(count: Option<f64>) -> String {
    match count {
        Some(count) if count < 9e15 => format!("{count}"),
        Some(count) => format!("{count:.3e}"),
        None => "too many to count".to_owned(),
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
            for link in tree.links() {
                feats.clear();
                link.reading.write_feats(&mut feats);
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
