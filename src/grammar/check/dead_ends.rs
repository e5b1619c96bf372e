//! Categories and rules that no sentence can use.

use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, Reversed, Walker};

use crate::grammar::compiled::Grammar;
use crate::grammar::index::reach::Reach;
use crate::grammar::rules::flags::Flags;
use crate::grammar::rules::rule::{Force, Part, Rule};
use crate::grammar::rules::symbols::WORD;
use crate::morph::grammemes;
use crate::text::conllu::PARTS_OF_SPEECH;

impl Grammar {
    /// What each word rule, and each part of speech that no word rule always takes, can grow into.
    fn seeds(&self) -> Vec<Reach> {
        let pos = Flags::from(grammemes!("POS="));
        let lexical = (0..Flags::CAPACITY)
            .fold(Flags::one(WORD), |all, bit| all | (Flags::one(bit) - self.symbols.marks))
            - pos;
        let mut seeds = Vec::new();
        for part_of_speech in 0..PARTS_OF_SPEECH.len() {
            let must = Flags::one(part_of_speech);
            let (may, mut taken) = (lexical | must, false);
            for rule in self.words.iter().filter(|rule| rule.condition.can_hold(&may, &must)) {
                let (cleared, set) = (rule.effect.cleared, rule.effect.set);
                seeds.push(Reach {
                    categories: Flags::one(rule.category.into()),
                    may: (may - cleared) | rule.effect.gives(),
                    must: (must - cleared) | set,
                });
                // With the bounds swapped, a condition holds only if it holds of every such reading.
                taken = rule.condition.can_hold(&must, &may);
                if taken {
                    break;
                }
            }
            if !taken {
                seeds.push(Reach { categories: must, may, must });
            }
        }
        seeds
    }

    /// Categories that nothing makes or that reach no root, and rules that can never apply.
    pub(crate) fn dead_ends(&self) -> Vec<String> {
        let seeds = self.seeds();
        let possible = |reaches: &[Reach], part: &Part| {
            let fits =
                |reach: &Reach| Reach { may: reach.may - part.condition.forbids(), ..*reach }.may_be(part);
            reaches.iter().any(fits)
        };
        // A rule comes alive once both of its parts can be built by rules that are alive.
        let (mut alive, mut reaches) = (Vec::new(), seeds.clone());
        loop {
            let applies =
                |rule: &&Rule| possible(&reaches, &rule.head) && possible(&reaches, &rule.dependent);
            let next: Vec<Rule> = self.rules.iter().filter(applies).cloned().collect();
            if next.len() <= alive.len() {
                break;
            }
            reaches = seeds.iter().map(|seed| seed.grow(&next)).collect();
            alive = next;
        }
        let mut found = self.unreachable_categories(&reaches, &alive);
        for (index, rule) in self.rules.iter().enumerate() {
            let impossible = [("head", &rule.head), ("dependent", &rule.dependent)]
                .into_iter()
                .find(|part| !possible(&reaches, part.1));
            if let Some((role, _)) = impossible {
                found.push(format!("rule {} can never apply: nothing can be its {role}", rule.name));
            } else if let Some(earlier) = self.rules[..index].iter().find(|earlier| shadows(earlier, rule)) {
                found.push(format!(
                    "rule {} can never apply: {} comes first and fits whenever it does",
                    rule.name, earlier.name
                ));
            }
        }
        found
    }

    fn unreachable_categories(&self, reaches: &[Reach], alive: &[Rule]) -> Vec<String> {
        // An edge leads from a part to what it becomes part of; the last node is the sentence.
        let mut graph = DiGraph::<(), ()>::new();
        let sentence = (0..=self.categories.len()).map(|_| graph.add_node(())).last().unwrap_or_default();
        for rule in alive {
            for head in rule.head.categories.bits() {
                let result = NodeIndex::new(rule.result.map_or(head, usize::from));
                for part in rule.dependent.categories.bits().chain([head]) {
                    graph.update_edge(NodeIndex::new(part), result, ());
                }
            }
        }
        for category in self.roots.iter().flat_map(|root| root.part.categories.bits()) {
            graph.update_edge(NodeIndex::new(category), sentence, ());
        }
        let useful: Vec<NodeIndex> = Dfs::new(Reversed(&graph), sentence).iter(Reversed(&graph)).collect();
        let problem = |(category, name): (usize, &String)| match reaches
            .iter()
            .any(|reach| reach.categories.has(category))
        {
            false => Some(format!("category {name} is unreachable: no word and no rule can make it")),
            true if !useful.contains(&NodeIndex::new(category)) => {
                Some(format!("category {name} is unreachable: it is part of no sentence"))
            }
            true => None,
        };
        self.categories.iter().enumerate().skip(PARTS_OF_SPEECH.len()).filter_map(problem).collect()
    }
}

/// Whether `earlier` gives the same relation and asks nothing that `rule` does not.
fn shadows(earlier: &Rule, rule: &Rule) -> bool {
    let wider = |wide: &Part, narrow: &Part| {
        (narrow.categories - wide.categories) == Flags::default()
            && wide.condition.tests().iter().all(|test| {
                narrow
                    .condition
                    .tests()
                    .iter()
                    .any(|other| other.demand == test.demand && !test.demand.ends_with("..."))
            })
    };
    let wins = match (earlier.force, rule.force) {
        (Force::Insist, Force::Allow | Force::Insist) => true,
        (Force::Allow, Force::Allow) | (Force::Forbid, _) => earlier.relation == rule.relation,
        _ => false,
    };
    wins && earlier.lowering.is_none()
        && rule.lowering.is_none()
        && (earlier.either_order || !rule.either_order && earlier.side == rule.side)
        && (earlier.layer.is_none() || rule.layer.is_some() && earlier.layer >= rule.layer)
        && earlier.agree.iter().all(|pair| {
            rule.agree
                .iter()
                .any(|other| other.head.name == pair.head.name && other.dependent.name == pair.dependent.name)
        })
        && wider(&earlier.head, &rule.head)
        && wider(&earlier.dependent, &rule.dependent)
}
