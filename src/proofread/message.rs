//! Saying what is wrong with a word, and which other word makes it so.

use crate::morph::{Grammemes, differences, grammemes};
use crate::tree::{Link, Parse, base_relation, plain_name};

const CASE: Grammemes = grammemes!("Case=");
const INFINITIVE: Grammemes = grammemes!("VerbForm=Inf");

pub(super) struct Objection {
    pub text: String,
    /// The rule that is broken.
    pub rule: String,
}

/// Why a word must be in the form that it was meant in.
enum Demand {
    /// It agrees with this word, which may have a name: "its subject".
    Agreement(usize, &'static str),
    /// This word governs its case.
    Government(usize),
    /// It is the subject of this word.
    Subject(usize),
    /// It is counted by this numeral.
    Count(usize),
}

/// What `set` has in the features in which it differs from `other`.
fn terms(set: Grammemes, other: Grammemes) -> String {
    differences(set, other)
        .flat_map(|feature| (set & feature).names())
        .map(plain_name)
        .collect::<Vec<_>>()
        .join(" ")
}

/// A word as a message names it: without the capital that it has for opening the sentence.
fn cited(parse: &Parse, word: usize) -> String {
    let (form, link) = (parse.sentence().form(word), parse.tree().link(word));
    let is_name = link.reading.lemma().starts_with(char::is_uppercase);
    if is_name || form.chars().skip(1).any(char::is_uppercase) {
        form.to_owned()
    } else {
        form.to_lowercase()
    }
}

/// The tree that was meant.
struct Links<'a>(Vec<Link<'a>>);

impl Links<'_> {
    fn relation(&self, word: usize) -> &str {
        base_relation(self.0[word].relation)
    }

    fn dependent(&self, head: usize, relations: &[&str]) -> Option<usize> {
        (0..self.0.len())
            .rfind(|&word| self.0[word].head == Some(head) && relations.contains(&self.relation(word)))
    }

    /// The word and the words above it.
    fn above(&self, word: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(word), |&word| self.0[word].head)
    }

    fn demand(&self, word: usize, changed: Grammemes) -> Demand {
        let (link, relation) = (&self.0[word], self.relation(word));
        let (head, meant) = (link.head.unwrap_or(word), link.reading.grammemes);
        let neighbour = if word == 0 { self.0.len().min(2) - 1 } else { word - 1 };
        let any_other =
            link.head.or(self.dependent(word, &["nsubj", "cop", "amod", "det"])).unwrap_or(neighbour);
        let clause = if matches!(relation, "aux" | "cop") { head } else { word };
        let subject = self.dependent(clause, &["nsubj", "csubj"]);
        let clause_above = self.above(word).find(|&other| self.0[other].relation == "acl:relcl");
        let antecedent = clause_above.and_then(|clause| self.0[clause].head);
        let is_noun = meant.has_any(grammemes!("POS=NOUN", "POS=PROPN", "POS=PRON"));
        if let Some(noun) =
            antecedent.filter(|_| meant.has_any(grammemes!("PronType=Rel")) && !changed.has_any(CASE))
        {
            return Demand::Agreement(noun, "");
        }
        if let Some(subject) = subject.filter(|_| !is_noun) {
            return Demand::Agreement(subject, "its subject ");
        }
        if !meant.has_any(CASE) || matches!(relation, "amod" | "det" | "acl" | "nummod") {
            // A whole group in the wrong case has one cause.
            if changed.has_any(CASE) && head != word && self.0[head].correct_form.is_some() {
                return self.demand(head, changed);
            }
            return Demand::Agreement(any_other, "");
        }
        let (preposition, numeral) = (self.dependent(word, &["case"]), self.dependent(word, &["nummod"]));
        match (numeral, preposition) {
            (Some(numeral), _) => Demand::Count(numeral),
            _ if !changed.has_any(CASE) && relation == "nsubj" => Demand::Agreement(head, ""),
            _ if !changed.has_any(CASE) => {
                Demand::Agreement(self.dependent(word, &["amod", "det", "acl"]).unwrap_or(any_other), "")
            }
            (_, Some(preposition)) => Demand::Government(preposition),
            _ if relation == "nsubj" => Demand::Subject(head),
            _ if matches!(relation, "conj" | "appos" | "flat") || link.head.is_none() => {
                Demand::Agreement(any_other, "")
            }
            _ => Demand::Government(head),
        }
    }

    /// The rule that the link between two words breaks, or that of the first word's link if they have none.
    fn rule(&self, word: usize, other: usize) -> &str {
        let dependent = if self.0[other].head == Some(word) { other } else { word };
        let is_near = |at: usize| {
            [Some(at), self.0[at].head].iter().any(|&end| end == Some(word) || end == Some(other))
        };
        let links = std::iter::once(dependent).chain((0..self.0.len()).filter(|&at| is_near(at)));
        let fault = links.into_iter().find_map(|at| self.0[at].fault);
        fault.map(|fault| fault.rule.as_str()).or(self.0[dependent].rule).unwrap_or("")
    }
}

impl Objection {
    /// To a word of a parse that was written with one of the readings `written`.
    pub(super) fn to(parse: &Parse, word: usize, written: &[Grammemes]) -> Self {
        let links = Links(parse.tree().links().collect());
        let meant = links.0[word].reading.grammemes;
        // A reader takes the word for the form that is nearest to the right one.
        let distance = |set: &&Grammemes| {
            let is_alike =
                set.has_any(CASE) == meant.has_any(CASE) && set.has_any(meant & grammemes!("POS="));
            let count = differences(**set, meant).count();
            // `нового` is the accusative only before an animate noun, and `завод` after a verb is no nominative.
            let is_narrow = set.has_any(grammemes!("Animacy=")) && !meant.has_any(grammemes!("Animacy="));
            (!is_alike, count == 0, count, is_narrow, set.has_any(grammemes!("Case=Nom")))
        };
        let written = written.iter().min_by_key(distance).copied().unwrap_or(meant);
        let changed = differences(written, meant).fold(Grammemes::EMPTY, |all, feature| all | feature);
        let demand = links.demand(word, changed);
        let (Demand::Agreement(other, _)
        | Demand::Government(other)
        | Demand::Subject(other)
        | Demand::Count(other)) = demand;
        let (form, partner) = (parse.sentence().form(word), cited(parse, other));
        let (is, wanted) = (terms(written, meant), terms(meant, written));
        let partners = links.0[other].reading.grammemes | grammemes!("Person=3");
        let text = match demand {
            _ if written.has_any(INFINITIVE) && !meant.has_any(INFINITIVE) => {
                format!("{form} is an infinitive, but {partner} needs a finite verb")
            }
            _ if meant.has_any(INFINITIVE) => {
                format!("{form} is a finite verb, but {partner} takes an infinitive")
            }
            _ if changed.is_empty() => format!("{form} does not go with {partner}"),
            // A partner that is wrong itself is not what its reading says.
            Demand::Agreement(_, name)
                if partners.has_all(meant & changed) && links.0[other].correct_form.is_none() =>
            {
                format!("{form} is {is}, but {name}{partner} is {wanted}")
            }
            Demand::Agreement(_, name) => {
                format!("{form} is {is}, but with {name}{partner} it must be {wanted}")
            }
            Demand::Government(_) => format!("{form} is {is}, but {partner} takes the {wanted}"),
            Demand::Subject(_) => format!("{form} is {is}, but the subject of {partner} must be {wanted}"),
            Demand::Count(_) => format!("{form} is {is}, but after {partner} it must be {wanted}"),
        };
        Self { text, rule: links.rule(word, other).to_owned() }
    }
}
