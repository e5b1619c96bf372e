//! Subjects and objects that a predicate has by way of another: a conjunct, or the head of an `xcomp`.

use super::Arc;
use super::basic::Basic;
use super::lists::LISTS;
use crate::morph::{Grammemes, grammemes};

const AGREEMENT: [Grammemes; 3] = [grammemes!("Number="), grammemes!("Gender="), grammemes!("Person=")];
const SUBJECTS: &[&str] = &["nsubj", "csubj"];
/// With any of these, a verb has no room for another object.
const COMPLEMENTS: &[&str] = &["obj", "ccomp", "xcomp"];

/// The subject and the object of each word, its own or shared.
struct Arguments<'t, 'a> {
    tree: &'t Basic<'a>,
    subjects: Vec<Option<usize>>,
    objects: Vec<Option<usize>>,
    /// The head of an `xcomp`, which its conjuncts have too.
    governors: Vec<Option<usize>>,
    arcs: &'t mut Vec<Arc<'a>>,
}

pub(super) fn share<'a>(tree: &Basic<'a>, arcs: &mut Vec<Arc<'a>>) {
    if !tree.words.iter().any(|word| matches!(word.base, "conj" | "xcomp")) {
        return;
    }
    let own = |base: &str| (0..tree.words.len()).map(|word| tree.with(word, &[base]).next()).collect();
    let governors = tree.words.iter().map(|word| word.head.filter(|_| word.base == "xcomp")).collect();
    let mut arguments = Arguments { tree, subjects: own("nsubj"), objects: own("obj"), governors, arcs };
    let mut row = Vec::new();
    for &word in &tree.top_down {
        arguments.control(word);
        row.clear();
        row.extend(std::iter::once(word).chain(tree.with(word, &["conj"])));
        for pair in row.windows(2) {
            arguments.share_forward(pair[0], pair[1]);
        }
        for pair in row.windows(2).rev() {
            arguments.share_backward(pair[0], pair[1]);
        }
    }
}

fn agree(one: Grammemes, other: Grammemes) -> bool {
    AGREEMENT
        .iter()
        .all(|&feature| !one.has_any(feature) || !other.has_any(feature) || (one & other).has_any(feature))
}

impl Arguments<'_, '_> {
    /// The features in which a predicate shows its subject, with those of its auxiliary.
    fn inflection(&self, word: usize) -> Grammemes {
        let (tree, own) = (self.tree, self.tree.words[word].grammemes);
        let agrees = own.has_any(grammemes!("POS=VERB", "POS=AUX", "POS=ADJ"));
        let auxiliaries = tree.with(word, &["aux", "cop"]).map(|auxiliary| tree.words[auxiliary].grammemes);
        auxiliaries.fold(if agrees { own } else { Grammemes::EMPTY }, |all, auxiliary| all | auxiliary)
    }

    /// Whether `word`, which is conjoined with `other`, can have that one's subject.
    fn takes_subject(&self, word: usize, other: usize, subject: usize) -> bool {
        let (tree, own, others) = (self.tree, self.inflection(word), self.inflection(other));
        let (predicate, noun) = (&tree.words[word], &tree.words[subject]);
        let is_verb = |word: usize| tree.words[word].has(grammemes!("POS=VERB", "POS=AUX"));
        let is_predicate = own.has_any(grammemes!("VerbForm=Fin", "Variant=Short"))
            || !is_verb(word) && !is_verb(other) && !predicate.has(grammemes!("POS=PART", "POS=INTJ"))
            || predicate.has(grammemes!("VerbForm=Inf")) && tree.words[other].has(grammemes!("VerbForm=Inf"));
        let imperative = grammemes!("Mood=Imp");
        // A counted or conjoined subject has another number than its noun, which only `other` shows.
        let is_plain = !tree.has(subject, &["conj", "nummod"]) && agree(noun.grammemes, others);
        let person = if noun.has(grammemes!("Person=")) { Grammemes::EMPTY } else { grammemes!("Person=3") };
        let is_impersonal = || {
            !agree(own, grammemes!("Number=Plur"))
                && agree(own, grammemes!("Gender=Neut", "Person=3"))
                && predicate.is_known_as(grammemes!("Use=Impersonal"))
                || predicate.has(grammemes!("POS=ADV")) && !tree.words[other].has(grammemes!("POS=ADV"))
        };
        is_predicate
            && !tree.has(word, &["nsubj", "csubj", "orphan", "expl"])
            && own & imperative == others & imperative
            && agree(own, others)
            && agree(own, if is_plain { noun.grammemes | person } else { person })
            && (tree.case(subject) - grammemes!("Case=Nom")).is_empty()
            && !is_impersonal()
    }

    /// Whether `word` is an active transitive verb that lacks an object, and `object` could be it.
    fn takes_object(&self, word: usize, object: usize) -> bool {
        let (tree, verb) = (self.tree, &self.tree.words[word]);
        verb.has(grammemes!("POS=VERB"))
            && !verb.has(grammemes!("Voice=Pass", "Voice=Mid"))
            && self.objects[word].is_none()
            && !tree.has(word, COMPLEMENTS)
            && (tree.case(object) - grammemes!("Case=Acc", "Case=Par")).is_empty()
            && verb.is_known_as(grammemes!("Valency=Tran"))
    }

    fn needs_object(&self, word: usize, object: usize) -> bool {
        self.takes_object(word, object)
            && !LISTS.objectless.contains(&*self.tree.words[word].lemma())
            && !self.tree.has(word, &["parataxis"])
    }

    fn give_subject(&mut self, word: usize, subject: usize, [active, passive]: [&'static str; 2]) {
        self.subjects[word] = Some(subject);
        let relation = if self.tree.is_passive(word) { passive } else { active };
        self.arcs.push(Arc { head: word, dependent: subject, relation });
    }

    fn give_object(&mut self, word: usize, object: usize) {
        self.objects[word] = Some(object);
        self.arcs.push(Arc { head: word, dependent: object, relation: "obj" });
    }

    /// From one conjunct to the next: *Иван купил дом и продал*.
    fn share_forward(&mut self, first: usize, next: usize) {
        let tree = self.tree;
        let is_finite = self.inflection(next).has_any(grammemes!("VerbForm=Fin"));
        if self.governors[first].is_some() && !is_finite && !tree.has(next, &["orphan"]) {
            self.governors[next] = self.governors[first];
        } else if let Some(subject) = self.subjects[first]
            && self.takes_subject(next, first, subject)
        {
            self.give_subject(next, subject, ["nsubj", "nsubj:pass"]);
        }
        let Some(object) = self.objects[first] else { return };
        let is_alike = |feature| (tree.words[first].grammemes & tree.words[next].grammemes).has_any(feature);
        let shares = if object > next {
            self.takes_object(next, object)
        } else {
            self.needs_object(next, object) && !tree.has(next, SUBJECTS) && is_alike(grammemes!("VerbForm="))
        };
        if shares {
            self.give_object(next, object);
        }
    }

    /// From a conjunct to the one before it, when nothing of that one's stands between: *купил и продал дом*.
    fn share_backward(&mut self, first: usize, next: usize) {
        let tree = self.tree;
        let is_between = |word: usize| first < word && word < next && tree.words[word].base != "conj";
        if tree.dependents(first).any(|word| is_between(word) && tree.words[word].base != "punct") {
            return;
        }
        let follows = |argument: &usize| *argument > next;
        if let Some(subject) = self.subjects[next].filter(follows)
            && self.subjects[first].is_none()
            && self.governors[first].is_none()
            && tree.has(next, &["cc"])
            && self.takes_subject(first, next, subject)
        {
            self.give_subject(first, subject, ["nsubj", "nsubj:pass"]);
        }
        if let Some(object) = self.objects[next].filter(follows)
            && self.needs_object(first, object)
            && tree
                .dependents(next)
                .all(|word| word > next || matches!(tree.words[word].base, "cc" | "punct" | "advmod" | "aux"))
        {
            self.give_object(first, object);
        }
    }

    /// Gives an `xcomp` its subject.
    fn control(&mut self, word: usize) {
        if let Some(governor) = self.governors[word]
            && !self.tree.has(word, SUBJECTS)
            && let Some(subject) = self.controller(governor, word)
        {
            self.give_subject(word, subject, ["nsubj:xsubj", "nsubj:pass:xsubj"]);
        }
    }

    fn controller(&self, governor: usize, complement: usize) -> Option<usize> {
        let (tree, lemma) = (self.tree, self.tree.words[governor].lemma());
        let dative = || {
            let bare =
                tree.with(governor, &["iobj", "obj", "obl"]).filter(|&word| !tree.has(word, &["case"]));
            bare.into_iter().find(|&word| tree.case(word) == grammemes!("Case=Dat"))
        };
        let object = self.objects[governor].filter(|&word| tree.case(word) != grammemes!("Case=Ins"));
        let is_active = !tree.is_passive(governor) && !tree.words[governor].has(grammemes!("Variant=Short"));
        if !self.inflection(complement).has_any(grammemes!("VerbForm=Inf")) {
            let names_object = is_active && (object.is_some() || LISTS.naming.contains(&*lemma));
            return if names_object { object } else { self.understood_subject(governor) };
        }
        match LISTS.control.get(&*lemma) {
            Some(&case) if case == grammemes!("Case=Dat") => dative(),
            Some(_) if is_active => object,
            // With no subject, a dative is the one who acts: *ему пришлось уйти*.
            _ => self.understood_subject(governor).or_else(|| {
                let is_impersonal =
                    agree(self.inflection(governor), grammemes!("Number=Sing", "Gender=Neut", "Person=3"));
                dative().filter(|_| is_impersonal)
            }),
        }
    }

    /// A predicate's subject; for a participle its noun, and for a gerund the subject of its clause.
    fn understood_subject(&self, predicate: usize) -> Option<usize> {
        let word = &self.tree.words[predicate];
        self.subjects[predicate].or_else(|| match word.relation {
            "acl" | "amod"
                if word.has(grammemes!("VerbForm=Part", "POS=ADJ")) && word.has(grammemes!("Case=")) =>
            {
                word.head
            }
            "advcl" if word.has(grammemes!("VerbForm=Conv")) => self.subjects[word.head?],
            _ => None,
        })
    }
}
