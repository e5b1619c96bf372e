//! Where a grammar came from, for those who write another on top of it.

use std::path::Path;

use crate::grammar::compiled::Grammar;
use crate::grammar::rules::masks::mask_of;
use crate::grammar::rules::rule::Force;
use crate::grammar::source::files::Sources;
use crate::grammar::source::outline::Outline;

impl Grammar {
    /// The file that it was read from, if that still holds it. A grammar given as text may have any name.
    pub(crate) fn own_file(&self) -> Option<&Path> {
        let holds_it = |path: &&Path| {
            path.is_file()
                && Self::read(path, self.sources.decoding)
                    .is_ok_and(|read| read.to_string() == self.to_string())
        };
        self.files().next().filter(holds_it)
    }

    /// The keys of each binary rule as its file has them.
    pub(crate) fn written_rules(&self) -> Vec<serde_json::Value> {
        let outline = Outline::new(&self.sources).expect("the grammar was loaded from these");
        let nodes = outline.rules.kept.iter().map(|rule| rule.fields.owner.node);
        nodes.map(|node| serde_json::to_value(node).expect("a node has only text keys")).collect()
    }

    /// The rules that insist or forbid and do not stand so in the built-in grammar, as a bit mask. It may be empty.
    pub(crate) fn own_deciding(&self) -> Vec<u64> {
        if self.sources.main().is_built_in() || self.deciding.is_empty() {
            return Vec::new();
        }
        let built_in = Sources::russian().expect("the built-in grammar is tested");
        let [own, built_in] = [&*self.sources, &built_in]
            .map(|sources| Outline::new(sources).expect("a grammar was loaded from these").rules.kept);
        let rules: Vec<_> = self.rules.iter().zip(own).collect();
        mask_of(&rules, |(rule, written)| {
            rule.force != Force::Allow
                && built_in.iter().all(|other| other.fields.owner.node != written.fields.owner.node)
        })
    }

    /// What stands after `extends:` in a grammar that starts from this one and needs no other file.
    pub(crate) fn as_base(&self) -> String {
        if self.sources.main().is_built_in() {
            return " ru".to_owned();
        }
        let text = self.to_string();
        text.lines()
            .filter(|line| !matches!(line.trim_end(), "---" | "..."))
            .flat_map(|line| ["\n  ", line])
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::rules::masks::members;

    #[test]
    fn a_users_insisting_rule_is_told_by_its_content() {
        let own = |yaml: &str| {
            let grammar = Grammar::from_yaml(yaml, "my").unwrap();
            members(&grammar.own_deciding()).map(|rule| grammar.rules[rule].name.clone()).collect::<Vec<_>>()
        };
        assert!(own("extends: ru").is_empty());
        assert!(own(&Grammar::russian().to_string()).is_empty());
        let replaced = "{name: hardly, rule: NP -> AP NP, head: right, relation: nmod, insist: true}";
        assert_eq!(own(&format!("extends: ru\nrules: [{replaced}]")), ["hardly"]);
    }
}
