//! Parsing around links and readings that the user has settled.

use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use crate::error::{Error, Result, suggest};
use crate::grammar::is_relation;
use crate::morph::Reading;
use crate::parser::{LONGEST_SENTENCE, Worker};
use crate::rewrite::Draft;
use crate::text::conllu::{PARTS_OF_SPEECH, check_features};
use crate::text::spelling::fold;
use crate::text::{GivenReading, Sentence};
use crate::tree::{Parse, Tree, base_relation};
use crate::weight::{Entry, Steering, Wish};

/// The rule of a link that no rule made, but a pin.
pub(crate) const PINNED: &str = "pinned";
/// When the grammar cannot bear all the pins, this many are tried one by one, at up to two parses each.
const MOST_TRIED: usize = 12;

/// What is settled about one word: its head, its relation, its reading, or several of these.
/// Words count from 0, as in [`Link::head`](crate::Link::head).
///
/// ```
/// use hurma::{Parser, Pin, Sentence};
///
/// let sentence = Sentence::from_tokens(["Мать", "любит", "дочь"])?;
/// let parse = Parser::new().worker().parse_pinned(sentence, &[Pin::word(0).relation("obj")])?;
/// let relations: Vec<_> = parse.tree().links().map(|link| link.relation).collect();
/// assert_eq!(relations, ["obj", "root", "nsubj"]);
/// # Ok::<(), hurma::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Pin {
    pub(crate) word: usize,
    head: Option<Option<usize>>,
    relation: Option<String>,
    lemma: Option<String>,
    upos: Option<String>,
    feats: Option<String>,
}

impl Pin {
    /// A pin on this word that settles nothing yet.
    pub fn word(word: usize) -> Self {
        Self { word, ..Self::default() }
    }

    /// Settles its head; `None` makes it the root.
    pub fn head(self, head: impl Into<Option<usize>>) -> Self {
        Self { head: Some(head.into()), ..self }
    }

    /// Settles its relation, which need not be one of the grammar's.
    pub fn relation(self, relation: &str) -> Self {
        if relation == "root" && self.head.is_none() {
            return self.head(None);
        }
        Self { relation: Some(relation.to_owned()), ..self }
    }

    /// Keeps only its readings with this lemma. Spaces round it do not count.
    pub fn lemma(self, lemma: &str) -> Self {
        // CoNLL-U allows neither those, nor two spaces in a row, nor a letter in two parts.
        let words: Vec<&str> = lemma.trim().split(' ').filter(|word| !word.is_empty()).collect();
        Self { lemma: Some(words.join(" ").nfc().collect()), ..self }
    }

    /// Keeps only its readings of this part of speech. If it has no such reading, it gets one.
    pub fn upos(self, upos: &str) -> Self {
        Self { upos: Some(upos.to_owned()), ..self }
    }

    /// Keeps only its readings that have all these features, written as `Case=Gen|Number=Sing`.
    pub fn feats(self, feats: &str) -> Self {
        Self { feats: Some(feats.to_owned()), ..self }
    }

    fn allows(&self, reading: &Reading) -> bool {
        let (own, wanted) = (reading.feats(), self.feats.as_deref().unwrap_or(""));
        self.lemma
            .as_ref()
            .is_none_or(|lemma| [reading.lemma(), &reading.lemma].iter().any(|own| fold(lemma) == fold(own)))
            && self.upos.as_ref().is_none_or(|upos| upos == reading.upos())
            && wanted.split('|').all(|pair| matches!(pair, "" | "_") || own.split('|').any(|own| own == pair))
    }

    fn has_head(&self, tree: &Tree) -> bool {
        let head = tree.link(self.word).head;
        self.head.map_or(self.relation.is_none() || head.is_some(), |pinned| pinned == head)
    }

    fn holds(&self, tree: &Tree) -> bool {
        self.has_head(tree)
            && self.relation.as_ref().is_none_or(|relation| relation == tree.link(self.word).relation)
    }

    fn fault(&self, words: usize) -> Option<String> {
        let is_root = self.head == Some(None);
        match (self.head.flatten(), self.relation.as_deref(), self.upos.as_deref(), self.lemma.as_deref()) {
            (Some(head), ..) if head >= words => {
                Some(format!("its head is past the sentence's {words} words"))
            }
            (_, Some(name), ..) if !is_relation(name) => Some(format!("{name:?} cannot be a relation")),
            (_, Some(name), ..) if (name == "root") != is_root || words == 1 && !is_root => {
                Some("the root, and no other word, has the relation `root`".to_owned())
            }
            (_, _, Some(upos), _) if !PARTS_OF_SPEECH.contains(&upos) => {
                Some(format!("unknown upos `{upos}`; {}", suggest(upos, PARTS_OF_SPEECH)))
            }
            (.., Some(lemma)) if lemma.trim().is_empty() || lemma.contains(char::is_control) => {
                Some(format!("{lemma:?} cannot be a lemma"))
            }
            _ => self.feats.as_deref().and_then(|feats| check_features(feats).err()),
        }
    }
}

/// Refuses pins that no tree can satisfy.
fn check(sentence: &Sentence, pins: &[Pin]) -> Result<()> {
    let words = sentence.len();
    if words > LONGEST_SENTENCE {
        return Err(Error::Argument(format!(
            "the sentence has {words} tokens; the limit for pins is {LONGEST_SENTENCE}"
        )));
    }
    let head_of = |&word: &usize| pins.iter().find(|pin| pin.word == word)?.head?;
    for (index, pin) in pins.iter().enumerate() {
        if pin.word >= words {
            return Err(Error::Argument(format!("a pin is past the sentence's {words} words")));
        }
        let earlier = &pins[..index];
        let fault = if earlier.iter().any(|other| other.word == pin.word) {
            Some("the word has two pins".to_owned())
        } else if pin.head == Some(None) && earlier.iter().any(|other| other.head == Some(None)) {
            Some("another word is pinned as the root".to_owned())
        } else if std::iter::successors(head_of(&pin.word), head_of)
            .take(words)
            .any(|above| above == pin.word)
        {
            Some("the pinned heads form a cycle".to_owned())
        } else {
            pin.fault(words)
        };
        if let Some(fault) = fault {
            return Err(Error::Argument(format!("the pin on `{}`: {fault}", sentence.form(pin.word))));
        }
    }
    let attached = |pin: &&Pin| pin.head.map_or(pin.relation.is_some(), |head| head.is_some());
    if pins.iter().filter(attached).count() == words {
        return Err(Error::Argument("the pins leave no word to be the root".to_owned()));
    }
    Ok(())
}

/// Makes the pins true of a tree that the grammar could not bend to them, changing as little else as it can.
fn impose(pins: &[Pin], tree: &mut Tree) {
    let mut draft = Draft::new(tree);
    let pin_of = |word: usize| pins.iter().find(|pin| pin.word == word);
    // A word whose own pin is still to come may be moved meanwhile.
    let is_free =
        |draft: &Draft, word: usize| pin_of(word).is_none_or(|pin| pin.head != Some(draft.head(word)));
    for (word, head) in pins.iter().filter_map(|pin| Some((pin.word, pin.head?))) {
        // The word's old place goes to a word above its new head, or its new place is taken from the root.
        let line = |from: usize| std::iter::once(from).chain(draft.ancestors(from)).collect::<Vec<_>>();
        match head {
            Some(head) if draft.is_within(head, word) => {
                let free = line(head)
                    .into_iter()
                    .take_while(|&above| above != word)
                    .filter(|&above| is_free(&draft, above))
                    .last();
                let heir = free.expect("the pins have no cycle");
                draft.ties[heir].head = draft.head(word);
            }
            Some(_) => {}
            None => {
                let root = *line(word).last().expect("the line starts with the word");
                draft.ties[root].head = Some(word);
            }
        }
        draft.ties[word].head = head;
    }
    let has_relation =
        |word: usize| pin_of(word).is_some_and(|pin| pin.relation.is_some() && pin.head != Some(None));
    if let Some(root) = (0..draft.len()).find(|&word| draft.head(word).is_none() && has_relation(word)) {
        let may_be_root = (0..draft.len()).filter(|word| is_free(&draft, *word) && !has_relation(*word));
        let heir =
            may_be_root.min_by_key(|&word| draft.ancestors(word).count()).expect("the pins leave a root");
        (draft.ties[heir].head, draft.ties[root].head) = (None, Some(heir));
    }
    for (word, tie) in draft.ties.into_iter().enumerate() {
        let relation = match (tie.head, pin_of(word).and_then(|pin| pin.relation.as_deref())) {
            (None, _) => "root",
            (_, Some(pinned)) => pinned,
            _ if &*tie.relation == "root" => "dep",
            _ => &tie.relation,
        };
        let link = tree.link(word);
        if (link.head, link.relation) != (tie.head, relation) {
            tree.edit(word, tie.head, relation.into(), PINNED.into());
        }
    }
}

impl Worker {
    /// The words' entries with only the readings that the pins allow. The network then sees those alone.
    fn pinned_entries(&self, sentence: &Sentence, pins: &[Pin]) -> Result<Vec<Arc<Entry>>> {
        let (mut entries, criteria) = (self.parser.entries(sentence), &self.parser.criteria);
        for pin in pins {
            let mut word = (*entries[pin.word].word).clone();
            word.readings.retain(|reading| pin.allows(reading));
            if word.readings.is_empty() {
                let (form, mut own) = (sentence.form(pin.word), sentence.clone());
                let upos = pin.upos.clone().ok_or_else(|| {
                    Error::Argument(format!(
                        "the pin on `{form}`: it has no such reading; give `upos` to make one"
                    ))
                })?;
                let lemma = pin.lemma.clone().unwrap_or_else(|| form.to_lowercase());
                own.given = vec![Vec::new(); sentence.len()];
                own.given[pin.word] = vec![GivenReading {
                    lemma,
                    upos,
                    feats: pin.feats.clone().unwrap_or_default(),
                    probability: 1.0,
                }];
                entries[pin.word] = self.parser.entries(&own).swap_remove(pin.word);
            } else if pin.lemma.is_some() || pin.upos.is_some() || pin.feats.is_some() {
                word.is_pinned = true;
                entries[pin.word] = Arc::new(Entry::new(word, &criteria.table));
            }
        }
        Ok(entries)
    }

    /// The chart's part in a pin: the head, and the relation if some rule gives it or its like.
    fn wish(&self, pin: &Pin, with_relation: bool) -> Wish {
        let grammar = self.parser.grammar();
        let given = || grammar.rules.iter().map(|rule| grammar.relations[rule.relation].as_str());
        let model = self.parser.criteria.active_model();
        let is_renamed = |old, new| model.is_some_and(|model| model.conventions.renames(old, new));
        let relation = pin.relation.as_deref().filter(|_| with_relation).and_then(|pinned| {
            given()
                .find(|&name| name == pinned)
                .or_else(|| given().find(|&name| is_renamed(name, pinned)))
                .or_else(|| given().find(|&name| name == base_relation(pinned)))
        });
        Wish {
            head: pin.head.map(|head| head.unwrap_or(pin.word)),
            relation: relation.map(str::to_owned),
            ..Wish::default()
        }
    }

    /// The best tree in which all the pins hold, and the next best if the parser is asked for several.
    ///
    /// A pin that the grammar cannot satisfy, such as a relation that no rule gives there, is put into the
    /// best tree that has the others. Its link then has the rule `pinned`.
    ///
    /// # Errors
    /// If a pin names no word or reading, the pins cannot all hold of one tree, or the sentence is over 300 tokens.
    pub fn parse_pinned(&mut self, sentence: Sentence, pins: &[Pin]) -> Result<Parse> {
        if pins.is_empty() {
            return Ok(self.parse(sentence));
        }
        check(&sentence, pins)?;
        let entries = self.pinned_entries(&sentence, pins)?;
        let attempt = |worker: &mut Self, wishes: &[Wish]| {
            let steering = [Steering::Pinned(wishes.to_vec())];
            worker
                .parse_entries(vec![sentence.clone()], std::slice::from_ref(&entries), &steering)
                .swap_remove(0)
        };
        let holding = |parse: &Parse| pins.iter().filter(|pin| pin.holds(parse.tree())).count();
        let mut wishes = vec![Wish::default(); sentence.len()];
        // The chart knows nothing of rewrites, so a pin that one of them satisfies must not be asked of it.
        let rewritten = (!self.parser.grammar().rewrites.is_empty()).then(|| attempt(self, &wishes));
        let is_rewritten = |pin: &&Pin| {
            rewritten
                .as_ref()
                .is_some_and(|parse| pin.holds(parse.tree()) && parse.tree().nodes[pin.word].edit.is_some())
        };
        let asked: Vec<&Pin> = pins.iter().filter(|pin| !is_rewritten(pin)).collect();
        let mut all = wishes.clone();
        asked.iter().for_each(|pin| all[pin.word] = self.wish(pin, true));
        let mut parse = attempt(self, &all);
        if !parse.tree().is_full() || holding(&parse) < pins.len() {
            // Take as many as the grammar can bear, in their order.
            parse = rewritten.unwrap_or_else(|| attempt(self, &wishes));
            let fragments = |parse: &Parse| parse.tree().links().filter(|link| link.rule.is_none()).count();
            for pin in asked.into_iter().take(MOST_TRIED) {
                for wish in [self.wish(pin, true), self.wish(pin, false)] {
                    let before = std::mem::replace(&mut wishes[pin.word], wish);
                    let next = attempt(self, &wishes);
                    if fragments(&next) <= fragments(&parse)
                        && pin.has_head(next.tree())
                        && holding(&next) >= holding(&parse)
                    {
                        parse = next;
                        break;
                    }
                    wishes[pin.word] = before;
                }
            }
        }
        parse.trees.iter_mut().for_each(|tree| impose(pins, tree));
        parse.drop_repeats(self.parser.analyses.is_some());
        Ok(parse)
    }
}
