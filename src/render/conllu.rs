//! CoNLL-U.

use super::escape::printable;
use crate::enhanced::{Edge, Enhanced, heads_of};
use crate::morph::Reading;
use crate::text::Sentence;
use crate::text::conllu::{Columns, Writer};
use crate::tree::{Link, Parse, Proof, Tree, base_relation};

/// What the DEPS column gets.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Deps {
    /// The tree, if the sentence came with DEPS.
    AsRead,
    /// The tree in any case, since other sentences of the file have DEPS.
    Always,
    Enhanced,
}

/// Whether a sentence was read with an enhanced graph.
pub(crate) fn has_deps(sentence: &Sentence) -> bool {
    sentence.block.as_ref().is_some_and(|block| block.rows.iter().any(|row| row.deps != "_"))
}

fn write_deps(edges: &[Edge<'_>], out: &mut String) {
    for (index, edge) in edges.iter().enumerate() {
        let mut head = itoa::Buffer::new();
        let head = head.format(edge.head.map_or(0, |head| head + 1));
        out.extend([if index > 0 { "|" } else { "" }, head, ":", &edge.relation]);
    }
}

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
        self.write_conllu(Deps::AsRead, &mut out);
        out
    }

    pub(crate) fn write_conllu(&self, deps: Deps, out: &mut String) {
        self.write_trees(deps, |rank| format!("-{rank}"), out);
    }

    /// The kept readings of a token that the first tree did not choose, as `lemma/UPOS/Name:Value+Name:Value/0.25;...`.
    fn other_readings(&self, token: usize) -> String {
        let escaped = |text: &str| {
            let escape = |sign: char| {
                if "%/;|= ".contains(sign) { format!("%{:02X}", sign as u32) } else { sign.to_string() }
            };
            text.chars().map(escape).collect::<String>()
        };
        let others = self
            .readings(token)
            .filter(|(reading, _)| !std::ptr::eq(*reading, self.tree().link(token).reading));
        let write = |(reading, probability): (&Reading, f32)| {
            let feats = escaped(&reading.feats().replace('=', ":").replace('|', "+"));
            format!(
                "{}/{}/{}/{probability:.3}",
                escaped(reading.lemma()),
                reading.upos(),
                if feats.is_empty() { "_" } else { &feats }
            )
        };
        others.map(write).collect::<Vec<_>>().join(";")
    }

    /// `suffix` gives what follows the `sent_id` of each tree after the first.
    pub(super) fn write_trees(&self, deps: Deps, mut suffix: impl FnMut(usize) -> String, out: &mut String) {
        let (mut feats, mut own_deps) = (String::new(), String::new());
        for (rank, tree) in (1..).zip(&self.trees) {
            let mut writer =
                Writer::new(out, &self.sentence, &if rank > 1 { suffix(rank) } else { String::new() });
            if self.ranked {
                writer.comment("tree_rank", rank);
                writer.comment("tree_weight", format_args!("{:.4}", tree.weight));
            }
            if rank > 1 {
                let differences = self.describe(tree);
                if !differences.is_empty() {
                    writer.comment("tree_differs", printable(&differences));
                }
                if tree.outweighs(self.tree()) {
                    writer.comment("tree_heavier", "yes");
                }
            }
            if let Some(count) = self.count {
                writer.comment("tree_count", format_count(count));
            }
            if tree.proof == Proof::Failed {
                writer.comment("search", "beam");
            }
            tree.prefetch();
            let fixed = fixed_heads(tree);
            let graph = match deps {
                Deps::Enhanced => Some(tree.enhanced()),
                Deps::Always if !has_deps(&self.sentence) => {
                    let links = tree.links().enumerate();
                    Some(
                        links
                            .map(|(dependent, link)| Edge {
                                dependent,
                                head: link.head,
                                relation: link.relation.into(),
                            })
                            .collect(),
                    )
                }
                _ => None,
            };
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
                let others = if rank == 1 { self.other_readings(index) } else { String::new() };
                let with_others =
                    (!others.is_empty()).then(|| [misc, &[("OtherReadings", &*others)]].concat());
                let misc = with_others.as_deref().unwrap_or(misc);
                let corrected = link.correct_form.map(|form| [misc, &[("CorrectForm", form)]].concat());
                let misc = corrected.as_deref().unwrap_or(misc);
                own_deps.clear();
                graph.iter().for_each(|graph| write_deps(heads_of(graph, index), &mut own_deps));
                let columns = Columns {
                    lemma: link.reading.lemma(),
                    upos: link.reading.upos(),
                    feats: &feats,
                    head: Some(link.head.map_or(0, |head| head + 1)),
                    relation: link.relation,
                    same_tree: false,
                    misc,
                };
                writer.word_with_deps(&columns, graph.as_ref().map(|_| &*own_deps));
            }
            writer.finish();
        }
    }
}

impl Enhanced<'_> {
    /// [`Parse::to_conllu`], with the enhanced graph in DEPS.
    pub fn to_conllu(&self) -> String {
        let mut out = String::new();
        self.0.write_conllu(Deps::Enhanced, &mut out);
        out
    }
}
