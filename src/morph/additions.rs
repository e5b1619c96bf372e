//! Readings that treebanks use and the dictionary lacks.
//!
//! They are marked as added, so the context model's input and the pattern search do not see them.
//! One that is made from another reading keeps its case, number and gender, and so is no way round agreement.

use std::sync::LazyLock;

use super::grammemes::{Grammemes, grammemes};
use super::people::A_SURNAME;
use super::reading::{CASES, Derivation, Reading};
use super::setting::Setting;
use super::word::Word;
use crate::hash::FastMap;
use crate::text::lists::{LISTS, rows};
use crate::text::spelling::match_case;

const POS: Grammemes = grammemes!("POS=");
const NOMINAL: Grammemes = grammemes!("Case=", "Number=", "Gender=", "Animacy=");

/// The classes that treebanks add to uninflected words.
static FUNCTION_CLASSES: LazyLock<FastMap<&str, Vec<Grammemes>>> = LazyLock::new(|| {
    let mut classes: FastMap<&str, Vec<Grammemes>> = FastMap::default();
    for [upos, feats, words] in rows(include_str!("../../grammars/lexicon/classes.tsv")) {
        let class = Grammemes::parse(upos, feats).0;
        words.split(' ').for_each(|word| classes.entry(word).or_default().push(class));
    }
    classes
});

struct Additions<'a> {
    own: &'a [Reading],
    added: Vec<Reading>,
}

impl Additions<'_> {
    /// Adds a reading, unless one with this part of speech, case and number is there already.
    fn add(&mut self, lemma: &str, grammemes: Grammemes, probability: f32) {
        let compared = POS | (grammemes & grammemes!("Case=", "Number=", "Gender="));
        let covers = |other: &Reading| other.grammemes & compared == grammemes & compared;
        if !self.own.iter().chain(&self.added).any(covers) {
            self.added.push(Reading::new(lemma, grammemes, probability, Derivation::Added));
        }
    }

    fn add_in_every_case(&mut self, lemma: &str, grammemes: Grammemes, probability: f32) {
        for (case, share) in CASES {
            self.add(lemma, grammemes | case, probability * share);
        }
    }

    fn any(&self, grammemes: Grammemes) -> bool {
        self.own.iter().any(|reading| reading.has(grammemes))
    }

    /// The same form under another part of speech.
    fn convert(&mut self, reading: &Reading, word: &Word, form: &str) {
        let Reading { lemma, grammemes, probability, .. } = reading;
        let capital = word.traits.has_any(grammemes!("Shape=Title", "Shape=Upper", "Shape=Mixed"))
            && form.starts_with(char::is_uppercase);
        let retagged = |pos: Grammemes| grammemes.with(POS, pos);
        let nominal = |pos: Grammemes| (*grammemes & NOMINAL) | pos;
        let (declined, short) = (reading.has(grammemes!("Case=")), reading.has(grammemes!("Variant=Short")));
        match reading.grammemes.upos() {
            "NOUN" if capital && declined => self.add(
                &match_case(lemma, form, true),
                retagged(grammemes!("POS=PROPN")),
                probability * 0.05,
            ),
            "PROPN"
                if !capital
                    || !reading.has(grammemes!("Source=Dictionary"))
                    || reading.has(grammemes!("Abbr=Yes")) =>
            {
                let lemma =
                    if reading.has(grammemes!("Abbr=Yes")) { lemma.clone() } else { lemma.to_lowercase() };
                self.add(
                    &lemma,
                    retagged(grammemes!("POS=NOUN")) - grammemes!("NameType="),
                    probability * 0.05,
                );
            }
            "ADJ" if declined && !reading.has(grammemes!("NumType=Ord")) => {
                let noun = adjective_lemma(&word.spelling, *grammemes & grammemes!("Gender="))
                    .map_or_else(|| lemma.clone(), Into::into);
                let noun = if reading.has(grammemes!("Gender=Masc", "Number=Plur")) { lemma } else { &noun };
                self.add(noun, nominal(grammemes!("POS=NOUN")), probability * 0.005);
                if capital {
                    self.add(
                        &match_case(noun, form, true),
                        nominal(grammemes!("POS=PROPN")),
                        probability * 0.01,
                    );
                }
            }
            "ADJ" if short && reading.has(grammemes!("Gender=Neut")) => {
                self.add(&word.spelling, grammemes!("POS=ADV", "Degree=Pos"), probability * 0.3)
            }
            "VERB" if reading.has(grammemes!("VerbForm=Part")) => {
                let masculine = adjective_lemma(&word.spelling, grammemes!("Gender=Masc"));
                if let Some(lemma) = masculine.filter(|_| declined) {
                    self.add(&lemma, nominal(grammemes!("POS=ADJ", "Degree=Pos")), probability * 0.05);
                    self.add(&lemma, nominal(grammemes!("POS=NOUN")), probability * 0.01);
                }
            }
            "DET" if declined => {
                let mostly = LISTS.mostly_pronouns.contains(&**lemma);
                if mostly || LISTS.like_pronouns.contains(&**lemma) {
                    self.add(
                        lemma,
                        retagged(grammemes!("POS=PRON")),
                        probability * if mostly { 0.8 } else { 0.05 },
                    );
                }
                if LISTS.like_adjectives.contains(&**lemma) {
                    self.add(lemma, nominal(grammemes!("POS=ADJ", "Degree=Pos")), probability * 0.2);
                }
            }
            "PUNCT"
                if !matches!(
                    form,
                    "," | "." | "!" | "?" | ";" | ":" | "—" | "–" | "«" | "»" | "\"" | "..." | "…"
                ) =>
            {
                let smile = form.len() > 1 && form.contains(['(', ')']);
                self.add(lemma, grammemes!("POS=SYM"), if smile { 1.0 } else { 0.02 });
            }
            "SYM" => self.add(lemma, grammemes!("POS=PUNCT"), 0.02),
            _ => {}
        }
    }

    /// An ending shows neither animacy nor stress, so a guess may lack the cases that depend on them.
    fn complete_guess(&mut self, reading: &Reading, word: &Word) {
        let Reading { lemma, grammemes, probability, .. } = reading;
        let is = |all: Grammemes| grammemes.has_all(all);
        let masculine = is(grammemes!("Gender=Masc", "Number=Sing")) && !lemma.ends_with(['а', 'я']);
        if reading.has(grammemes!("POS=NOUN", "POS=PROPN")) && (masculine || is(grammemes!("Number=Plur"))) {
            let accusative =
                |animacy| grammemes.with(grammemes!("Case=", "Animacy="), grammemes!("Case=Acc") | animacy);
            if is(grammemes!("Case=Gen")) {
                self.add(lemma, accusative(grammemes!("Animacy=Anim")), probability * 0.1);
            } else if is(grammemes!("Case=Nom")) {
                self.add(lemma, accusative(grammemes!("Animacy=Inan")), probability * 0.1);
            }
        } else if is(grammemes!("POS=ADJ", "Case=Gen")) && word.spelling.ends_with("ой") {
            let stressed = grammemes!("POS=ADJ", "Degree=Pos", "Gender=Masc", "Number=Sing");
            self.add(&word.spelling, stressed | grammemes!("Case=Nom"), probability * 0.3);
            self.add(&word.spelling, stressed | grammemes!("Case=Acc", "Animacy=Inan"), probability * 0.2);
        }
    }

    /// Foreign words, and names that look like Russian words but do not decline.
    fn unknown(&mut self, word: &Word, form: &str) {
        let capital = form.starts_with(|letter: char| letter.is_uppercase() || letter == '@');
        if self.own.iter().all(|reading| reading.has(grammemes!("POS=X"))) {
            if word.traits.has_any(grammemes!("Shape=Sign")) {
                self.add(form, grammemes!("POS=SYM"), 0.5);
                return self.add(form, grammemes!("POS=PUNCT"), 0.5);
            }
            let pos = if capital { grammemes!("POS=PROPN") } else { grammemes!("POS=NOUN") };
            self.add_in_every_case(form, pos, 0.3);
            if form.contains(|letter: char| letter.is_ascii_digit()) {
                self.add(form, grammemes!("POS=NUM", "NumType=Card"), 0.1);
            }
        } else if capital && self.any(grammemes!("Source=Guess")) {
            // No reading is the source of this one: the guess may be wrong that the word declines at all.
            if !LISTS.case_endings.iter().any(|ending| word.spelling.ends_with(ending)) {
                self.add_in_every_case(form, grammemes!("POS=PROPN", "Number=Sing"), 0.1);
            }
        }
    }

    /// Any word may be a surname. A woman's does not decline, and a man's is its own nominative.
    fn surname(&mut self, word: &Word, form: &str, setting: Setting) {
        let is_name = self
            .own
            .iter()
            .any(|reading| reading.grammemes.has_all(grammemes!("NameType=Pat", "Source=Dictionary")));
        let declines =
            word.spelling.ends_with(['а', 'я', 'у', 'ю', 'ы', 'е']) || word.spelling.ends_with("ой");
        if is_name || self.any(grammemes!("Abbr=Yes")) || declines && self.any(grammemes!("NameType=Sur")) {
            return;
        }
        match setting {
            Setting::AfterWoman => self.add_in_every_case(form, A_SURNAME | grammemes!("Gender=Fem"), 0.1),
            Setting::AfterMan => self.add(form, A_SURNAME | grammemes!("Gender=Masc", "Case=Nom"), 0.02),
            _ => {}
        }
    }
}

/// The nominative singular of a form that declines as an adjective, in `gender`.
fn adjective_lemma(form: &str, gender: Grammemes) -> Option<String> {
    let (form, reflexive) = form.strip_suffix("ся").map_or((form, ""), |form| (form, "ся"));
    let ending = LISTS.adjective_endings.iter().find(|&ending| form.ends_with(ending))?;
    let stem = &form[..form.len() - ending.len()];
    let (hushing, velar) = (stem.ends_with(['ш', 'щ', 'ж', 'ч']), stem.ends_with(['к', 'г', 'х']));
    let soft = !hushing && !velar && ending.starts_with(['и', 'е', 'я', 'ю']);
    let (endings, takes_second) = if gender == grammemes!("Gender=Fem") {
        (["ая", "яя"], soft)
    } else if gender == grammemes!("Gender=Neut") {
        (["ое", "ее"], soft || hushing)
    } else {
        (["ый", "ий"], soft || hushing || velar)
    };
    let ending = endings[usize::from(takes_second)];
    Some([stem, ending, reflexive].concat())
}

/// Adds to a word whose first `listed` readings are the lexicon's. A noun there is what its entry says.
pub(super) fn extend(word: &mut Word, form: &str, listed: usize, setting: Option<Setting>) {
    let mut additions = Additions { own: &word.readings, added: Vec::new() };
    for (index, reading) in word.readings.iter().enumerate() {
        if index >= listed || reading.has(grammemes!("POS=ADJ", "POS=VERB")) {
            additions.convert(reading, word, form);
        }
        if reading.has(grammemes!("Source=Guess")) {
            additions.complete_guess(reading, word);
        }
    }
    if listed == 0 {
        additions.unknown(word, form);
        setting.inspect(|&setting| additions.surname(word, form, setting));
        for class in FUNCTION_CLASSES.get(word.spelling.as_str()).into_iter().flatten() {
            additions.add(&word.spelling, *class, 0.05);
        }
    }
    let added = additions.added;
    word.readings.extend(added);
}
