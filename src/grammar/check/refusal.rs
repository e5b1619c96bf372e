//! Why a rule does not join two constituents, in words.

use crate::grammar::compiled::Grammar;
use crate::grammar::rules::rule::{Part, Rule, Side, State};
use crate::tree::Fault;

/// Everything that one rule has against a pair. No reasons means that it joins them.
pub(crate) struct Refusal {
    pub reasons: Vec<String>,
    /// How far the pair is from what the rule is about; a wrong category or order counts most.
    pub distance: usize,
}

impl Refusal {
    fn add(&mut self, distance: usize, reason: String) {
        self.distance += distance;
        self.reasons.push(reason);
    }
}

impl Grammar {
    pub(crate) fn refusal(&self, rule: &Rule, head: &State, dependent: &State, side: Side) -> Refusal {
        let mut refusal = Refusal { reasons: Vec::new(), distance: 0 };
        if !rule.allows(side) {
            refusal.add(
                20,
                format!(
                    "the dependent must stand {} its head",
                    if side == Side::Left { "after" } else { "before" }
                ),
            );
        } else if !rule.is_in_turn(head, side) {
            let layer =
                self.layers.get(usize::from(head.layer)).filter(|_| side == Side::Right || !head.turned);
            let taken = layer.map_or("a right dependent".to_owned(), |layer| {
                format!("a dependent of the outer layer `{layer}`")
            });
            refusal.add(3, format!("the head has already taken {taken}"));
        }
        self.refuse_part("head", &rule.head, head, &mut refusal);
        self.refuse_part("dependent", &rule.dependent, dependent, &mut refusal);
        for pair in rule.clashes(head, dependent) {
            let [own, other] = [(dependent, &pair.dependent), (head, &pair.head)].map(|(state, feature)| {
                self.symbols.values(&(state.flags & feature.values)).collect::<Vec<_>>().join(",")
            });
            // Another reading often hides a clash of case, so that is the less telling one.
            refusal.add(
                if pair.head.name == "Case" { 3 } else { 2 },
                format!("{} is {own} against {other}", pair.dependent.name),
            );
        }
        refusal
    }

    /// If `rule` is a fault: the nearest of the rules that it stands in for, and what that has against the pair.
    pub(crate) fn fault(&self, rule: usize, head: &State, dependent: &State, side: Side) -> Option<Fault> {
        let own = &self.rules[rule];
        let refusals =
            own.breaks.as_ref()?.iter().map(|&broken| {
                (&self.rules[broken], self.refusal(&self.rules[broken], head, dependent, side))
            });
        let nearest = refusals
            .filter(|(_, refusal)| !refusal.reasons.is_empty())
            .min_by_key(|(_, refusal)| refusal.distance);
        Some(match nearest {
            Some((broken, refusal)) => {
                Fault { rule: broken.name.clone(), reason: refusal.reasons.join("; ") }
            }
            None => Fault {
                rule: own.name.clone(),
                reason: "no other rule gives this pair the relation".to_owned(),
            },
        })
    }

    fn refuse_part(&self, role: &str, part: &Part, state: &State, refusal: &mut Refusal) {
        if !part.categories.has(state.category.into()) {
            let wanted: Vec<&str> =
                part.categories.bits().map(|category| self.categories[category].as_str()).collect();
            refusal.add(
                20,
                format!(
                    "the {role} is {}, not {}",
                    self.categories[usize::from(state.category)],
                    wanted.join(" or ")
                ),
            );
        }
        for demand in part.condition.unmet(&state.flags) {
            refusal.add(
                if demand.contains("lemma") || demand.contains("POS") { 6 } else { 4 },
                format!("the {role} must {demand}"),
            );
        }
    }
}
