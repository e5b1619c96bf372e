//! Wrong endings. Some are random, and the kinds that people really make are likelier: an ending that
//! sounds like the right one, agreement with the nearest noun, and a whole group in the genitive.
//!
//! A form is written only if no reading of it fits, either in its own place or under another word.

use fastrand::Rng;

use super::usage::{CASE, NOUN, Usage, governor};
use super::{Draft, Token, choose, dependents, has_dependent};
use crate::morph::{Grammemes, INFLECTED, Word, grammemes};

const NUMBER: Grammemes = grammemes!("Number=");
const GENDER: Grammemes = grammemes!("Gender=");
const PERSON: Grammemes = grammemes!("Person=");
const ANIMACY: Grammemes = grammemes!("Animacy=");
const VERB_FORM: Grammemes = grammemes!("VerbForm=");
const NOMINATIVE: Grammemes = grammemes!("Case=Nom");
const PLURAL: Grammemes = grammemes!("Number=Plur");
const TRIES: usize = 6;
/// How far back a clause or a participle may look for its noun.
const REACH: usize = 10;

/// What a word's ending is bound by.
#[derive(Clone, Copy)]
enum Bond {
    /// It agrees with this noun.
    Attribute(usize),
    /// It agrees with this subject.
    Predicate(usize),
    /// It is a relative pronoun that stands for this noun.
    Relative(usize),
    /// It is in a case that this word takes.
    Governed(usize),
    /// It is the noun that this attribute or predicate agrees with.
    Controller(usize),
    /// It is a noun after a numeral.
    Counted,
    /// It must be an infinitive.
    Infinitive,
}

/// Whether two sets have the same value of each of these features that both have. The plural has no gender.
fn agree(one: Grammemes, other: Grammemes, features: &[Grammemes]) -> bool {
    features.iter().all(|&feature| {
        !one.has_any(feature)
            || !other.has_any(feature)
            || one.has_any(other & feature)
            || feature == GENDER && (one | other).has_any(PLURAL)
    })
}

fn readings(word: &Word) -> impl Iterator<Item = Grammemes> {
    word.readings.iter().map(|reading| reading.grammemes)
}

fn can_modify(attribute: &Word, noun: Grammemes) -> bool {
    readings(attribute).any(|own| own.has_any(CASE) && agree(own, noun, &[CASE, NUMBER, GENDER, ANIMACY]))
}

fn can_be_subject(noun: &Word, predicate: &Word) -> bool {
    readings(noun).filter(|own| own.has_any(NOMINATIVE) || !own.has_any(CASE)).any(|own| {
        let own = if own.has_any(PERSON) { own } else { own | grammemes!("Person=3") };
        readings(predicate).any(|other| other.has_any(NUMBER) && agree(own, other, &[NUMBER, GENDER, PERSON]))
    })
}

fn is_predicate(token: &Token<'_>) -> bool {
    token.tags.has_any(grammemes!("POS=VERB", "POS=AUX", "POS=ADJ"))
        && token.tags.has_any(NUMBER)
        && !token.tags.has_any(CASE)
}

/// Each word's bonds, with the feature to change and how often people get that wrong.
fn sites(tokens: &[Token<'_>]) -> Vec<((usize, Bond, Grammemes), f32)> {
    let mut sites = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let mut add = |bond: Bond, features: &[(Grammemes, f32)]| {
            sites.extend(features.iter().map(|&(feature, weight)| ((at, bond, feature), weight)));
        };
        let (head, is_declined) = (&tokens[token.head], token.tags.has_any(CASE));
        let is_counted = |noun: usize| has_dependent(tokens, noun, &["nummod"]);
        if is_declined && matches!(token.relation, "amod" | "det" | "acl") && head.tags.has_any(CASE) {
            let weight = if is_counted(token.head) {
                0.0
            } else if token.relation == "acl" {
                2.0
            } else {
                1.0
            };
            add(
                Bond::Attribute(token.head),
                &[(CASE, 0.5 * weight), (NUMBER, 0.3 * weight), (GENDER, 0.4 * weight)],
            );
        } else if is_declined && token.relation == "nummod" && agree(token.tags, head.tags, &[CASE]) {
            add(Bond::Attribute(token.head), &[(CASE, 0.5), (GENDER, 0.3)]);
        } else if is_declined && is_counted(at) {
            add(Bond::Counted, &[(NUMBER, 0.5), (CASE, 0.2)]);
        } else if is_declined {
            if let Some(governor) = governor(tokens, at) {
                add(
                    Bond::Governed(governor),
                    &[(CASE, if tokens[governor].relation == "case" { 0.9 } else { 0.6 })],
                );
            }
            if token.relation == "nsubj" && is_predicate(head) && token.tags.has_any(NOMINATIVE) {
                add(Bond::Controller(token.head), &[(NUMBER, 0.15)]);
            } else if let Some(attribute) = dependents(tokens, at, &["amod", "det"]).last() {
                add(Bond::Controller(attribute), &[(NUMBER, 0.15)]);
            }
        }
        if readings(token.word).any(|own| own.has_all(grammemes!("PronType=Rel", "Use=Substantive"))) {
            let above = std::iter::successors(Some(at), |&word| Some(tokens[word].head)).take(4);
            if let Some(clause) = above.into_iter().find(|&word| tokens[word].relation == "acl") {
                add(Bond::Relative(tokens[clause].head), &[(NUMBER, 1.0), (GENDER, 1.0)]);
            }
        }
        let clause = if matches!(token.relation, "aux" | "cop") { token.head } else { at };
        let subject = dependents(tokens, clause, &["nsubj", "csubj"]).next();
        if let Some(subject) = subject.filter(|_| is_predicate(token)) {
            add(Bond::Predicate(subject), &[(NUMBER, 0.8), (GENDER, 0.8), (PERSON, 0.5), (VERB_FORM, 0.3)]);
        } else if token.tags.has_any(grammemes!("VerbForm=Inf"))
            && matches!(token.relation, "xcomp" | "csubj")
        {
            add(Bond::Infinitive, &[(VERB_FORM, 0.3)]);
        }
    }
    sites
}

/// A sentence, and a word of it that is to be spoiled.
struct Site<'a> {
    tokens: &'a [Token<'a>],
    usage: &'a Usage,
    at: usize,
}

impl Site<'_> {
    fn own(&self) -> &Token<'_> {
        &self.tokens[self.at]
    }

    /// The readings of the nouns among these words.
    fn nouns(&self, places: std::ops::Range<usize>) -> impl Iterator<Item = Grammemes> {
        let nouns = self.tokens[places].iter().filter(|token| token.tags.has_any(NOUN));
        nouns.flat_map(|token| readings(token.word)).filter(|set| set.has_any(CASE))
    }

    fn is_bare(&self, word: usize) -> bool {
        !has_dependent(self.tokens, word, &["case"])
    }

    /// Whether the sentence is surely wrong with `written` in the word's place.
    fn is_broken(&self, bond: Bond, written: &Word) -> bool {
        let (tokens, at) = (self.tokens, self.at);
        match bond {
            Bond::Attribute(noun) => !self.fits_as_attribute(noun, written),
            Bond::Predicate(subject) => !self.fits_as_predicate(subject, written),
            Bond::Relative(noun) => {
                !has_dependent(tokens, noun, &["conj", "nummod"])
                    && tokens[noun].relation != "conj"
                    && !self.nouns(noun.min(at.saturating_sub(REACH))..at).any(|other| {
                        readings(written).any(|own| {
                            agree(own, self.own().tags, &[CASE]) && agree(own, other, &[NUMBER, GENDER])
                        })
                    })
            }
            Bond::Governed(governor) => self
                .cases(governor)
                .is_some_and(|cases| readings(written).all(|own| !own.has_any(cases) && own.has_any(CASE))),
            Bond::Controller(other) if self.own().head == other => {
                !has_dependent(tokens, at, &["conj", "appos", "flat"])
                    && !self.usage.is_collective(self.own())
                    && !can_be_subject(written, tokens[other].word)
                    && (self.has_object(other) || !self.can_be_object(written, other))
            }
            Bond::Controller(attribute) => {
                !has_dependent(tokens, at, &["conj"])
                    && !has_dependent(tokens, attribute, &["conj"])
                    && !readings(written).any(|own| can_modify(tokens[attribute].word, own))
            }
            Bond::Counted => {
                let is_spelled =
                    |numeral: usize| !tokens[numeral].word.traits.has_any(grammemes!("Shape=Digits"));
                dependents(tokens, at, &["nummod"]).all(is_spelled)
                    && readings(written).all(|own| !agree(own, self.own().tags, &[CASE, NUMBER]))
            }
            Bond::Infinitive => readings(written).all(|own| !own.has_any(grammemes!("VerbForm=Inf"))),
        }
    }

    fn has_object(&self, verb: usize) -> bool {
        has_dependent(self.tokens, verb, &["obj"])
    }

    fn can_be_object(&self, noun: &Word, verb: usize) -> bool {
        readings(self.tokens[verb].word).any(|own| own.has_all(grammemes!("Valency=Tran", "Voice=Act")))
            && readings(noun).any(|own| own.has_any(grammemes!("Case=Acc")))
    }

    /// The cases in which the word could stand by its governor.
    fn cases(&self, governor: usize) -> Option<Grammemes> {
        let (tokens, own) = (self.tokens, self.own());
        let cases = self.usage.cases(&tokens[governor])? | own.tags & CASE;
        if tokens[governor].relation == "case" {
            return Some(cases);
        }
        let is_negated = dependents(tokens, governor, &["advmod"])
            .any(|other| readings(tokens[other].word).any(|set| set.has_any(grammemes!("Polarity=Neg"))));
        let lacks_subject = is_predicate(&tokens[governor]) && !has_dependent(tokens, governor, &["nsubj"]);
        // A name may be an apposition, and a noun after another may be its genitive.
        let is_name = !own.word.traits.has_any(grammemes!("Shape=Lower"));
        let follows_noun = self.at > 0 && tokens[self.at - 1].tags.has_any(grammemes!("POS=NOUN"));
        let could_swap = dependents(tokens, governor, &["nsubj"])
            .any(|subject| self.can_be_object(tokens[subject].word, governor));
        let only = |holds: bool, case: Grammemes| if holds { case } else { Grammemes::EMPTY };
        Some(
            cases
                | only(is_negated || follows_noun, grammemes!("Case=Gen"))
                | only(lacks_subject || is_name || could_swap, NOMINATIVE),
        )
    }

    fn fits_as_attribute(&self, noun: usize, written: &Word) -> bool {
        let (tokens, at) = (self.tokens, self.at);
        let is_joined = [at, noun].into_iter().any(|word| has_dependent(tokens, word, &["conj"]));
        if is_joined && readings(written).any(|own| agree(own, tokens[noun].tags, &[CASE, GENDER])) {
            return true;
        }
        // The group may be read in another case, unless its preposition is known not to take that.
        let cases =
            dependents(tokens, noun, &["case"]).last().and_then(|word| self.usage.cases(&tokens[word]));
        let cases = cases.unwrap_or(CASE) | tokens[noun].tags & CASE;
        let rivals = if at < noun { at + 1..noun } else { noun.min(at.saturating_sub(REACH))..at };
        let next = at + 1..(at + 2).min(tokens.len());
        readings(tokens[noun].word)
            .filter(|set| set.has_any(cases))
            .chain(self.nouns(rivals))
            .chain(self.nouns(next).filter(|_| at > noun))
            .chain([tokens[noun].tags])
            .any(|other| can_modify(written, other))
    }

    fn fits_as_predicate(&self, subject: usize, written: &Word) -> bool {
        let (tokens, own) = (self.tokens, &self.tokens[subject]);
        let can_be = |all: Grammemes| readings(written).any(|set| set.has_all(all));
        if can_be(grammemes!("VerbForm=Inf")) {
            return false;
        }
        let is_rival = |other: usize| self.is_bare(other) && can_be_subject(tokens[other].word, written);
        let has_rival = dependents(tokens, own.head, &["obj", "iobj", "obl", "xcomp"]).any(is_rival);
        if own.relation == "csubj" || own.tags.has_any(grammemes!("Case=Gen")) {
            return has_rival
                || has_dependent(tokens, subject, &["nummod"])
                || own.relation != "csubj" && can_be_subject(own.word, written);
        }
        // Agreement by sense, or with the noun that a copula joins to the subject.
        let is_group = has_dependent(tokens, subject, &["conj", "nummod", "appos", "flat"])
            || !own.tags.has_any(NOUN)
            || can_be(PLURAL) && self.usage.is_collective(own);
        let may_be_woman = own.tags.has_all(grammemes!("POS=NOUN", "Animacy=Anim", "Gender=Masc"))
            && can_be(grammemes!("Gender=Fem"));
        let keeps_person = !readings(written).all(|set| set.has_any(grammemes!("Person=1", "Person=2")));
        is_group && keeps_person
            || may_be_woman
            || can_be_subject(own.word, written)
            || has_rival && readings(own.word).any(|set| set.has_any(grammemes!("Case=Acc")))
            || self.own().relation == "cop" && tokens[own.head].tags.has_any(NOUN) && is_rival(own.head)
    }

    /// The word's forms that differ from it in this feature alone, each with how likely people are to write it.
    fn forms(&self, feature: Grammemes) -> Vec<((String, Grammemes), f32)> {
        let own = self.own();
        let features = [CASE, NUMBER, GENDER, PERSON];
        let is_meant = |set: Grammemes| {
            agree(set, own.tags, &[CASE, NUMBER, GENDER, VERB_FORM])
                && set.has_any(CASE) == own.tags.has_any(CASE)
        };
        let Some(meant) = readings(own.word).find(|&set| is_meant(set)) else { return Vec::new() };
        let nearest = self.tokens[..self.at].iter().rfind(|token| token.tags.has_any(NOUN));
        let mut found = Vec::new();
        for other in own
            .word
            .other_forms(|set| set - INFLECTED == meant - INFLECTED - grammemes!("Source=") && is_meant(set))
        {
            let set = other.reading.grammemes;
            let changed = features.iter().filter(|&&one| !agree(set, meant, &[one])).count();
            if agree(set, meant, &[feature]) || other.needs_preposition && self.is_bare(self.at) {
                continue;
            }
            let sounds_alike = strsim::levenshtein(&other.form, &own.word.spelling) == 1;
            let is_attracted = nearest.is_some_and(|noun| agree(set, noun.tags, &features));
            let is_default = feature == CASE && set.has_any(grammemes!("Case=Gen", "Case=Nom"));
            let weight = [(sounds_alike, 2.0), (is_attracted, 2.0), (is_default, 1.5), (changed > 1, 0.08)]
                .iter()
                .map(|&(holds, factor)| if holds { factor } else { 1.0 })
                .product();
            found.push(((other.form, set), weight));
        }
        found
    }

    /// The noun's attributes in the case and number of `cell`, where that changes them.
    fn attributes(&self, cell: Grammemes) -> Vec<(usize, Word)> {
        let reinflect = |at: usize| {
            let Token { word, tags, .. } = &self.tokens[at];
            let forms = word.other_forms(|set| set.has_any(CASE) && agree(set, *tags, &[CASE, NUMBER]));
            let fits = |set: Grammemes| agree(set, cell, &[CASE, NUMBER, GENDER, ANIMACY]);
            let other =
                forms.iter().find(|other| fits(other.reading.grammemes) && !can_modify(word, cell))?;
            Some((at, Word::analyse_plainly(&word.cased(&other.form))))
        };
        dependents(self.tokens, self.at, &["amod", "det"]).filter_map(reinflect).collect()
    }
}

/// Gives one word a wrong ending, or a noun with its attributes, if it finds a way to.
pub(super) fn make(draft: &mut Draft<'_>, usage: &Usage, random: &mut Rng) {
    let Draft { tokens, targets, written, .. } = draft;
    let mut sites = sites(tokens);
    // Two slips in one link could make it right again.
    let is_near_slip = |at: usize| {
        (0..tokens.len()).any(|other| {
            written[other].is_some()
                && (tokens[other].head == at || [other, tokens[other].head].contains(&tokens[at].head))
        })
    };
    sites.retain(|((at, ..), _)| !is_near_slip(*at));
    for _ in 0..TRIES {
        let Some((at, bond, feature)) = choose(sites.clone(), random) else { return };
        let site = Site { tokens, usage, at };
        let Some((form, cell)) = choose(site.forms(feature), random) else { continue };
        let word = Word::analyse_plainly(&tokens[at].word.cased(&form));
        if site.is_broken(bond, &word) {
            let is_whole = matches!(bond, Bond::Governed(_)) && random.bool();
            let attributes = if is_whole { site.attributes(cell) } else { Vec::new() };
            for (at, word) in attributes.into_iter().chain([(at, word)]) {
                (written[at], targets[at].slip) = (Some(word), Some(true));
            }
            return;
        }
    }
}
