//! Readings that treebanks use and the dictionary lacks.
//!
//! They are marked as added, so the context model's input and the pattern search do not see them.

use std::sync::LazyLock;

use super::grammemes::{Grammemes, grammemes};
use super::reading::{Derivation, Reading};
use super::word::{CASES, Word};
use crate::hash::FastMap;
use crate::text::spelling::{is_listed, match_case};

const POS: Grammemes = grammemes!("POS=");
const NOMINAL: Grammemes = grammemes!("Case=", "Number=", "Gender=", "Animacy=");

/// Uninflected words that treebanks also put in another class.
const FUNCTION_WORDS: [(Grammemes, &str); 8] = [
    (grammemes!("POS=CCONJ"), "также однако только зато причем притом ни да либо как так тоже"),
    (grammemes!("POS=SCONJ"), "так потому поскольку пусть ведь раз пока едва ли тем где коли"),
    (
        grammemes!("POS=ADV", "Degree=Pos"),
        "все тоже также только уж лишь даже то именно просто несколько максимум минимум \
         вон можно надо нельзя порядка больше около вокруг",
    ),
    (grammemes!("POS=PART"), "просто почти хоть а ну да прямо точно разве якобы словно вроде ровно таки"),
    (grammemes!("POS=ADP"), "как включая спустя вроде типа относительно вблизи внутри начиная порядка"),
    (grammemes!("POS=INTJ"), "увы боже господи о ну спасибо привет пожалуйста ура ок"),
    (grammemes!("POS=VERB"), "пора жаль лень охота некогда нечего"),
    (grammemes!("POS=NUM", "NumType=Card"), "больше меньше более менее мало немало немного"),
];

/// Pronominal adjectives, which one treebank calls DET and another ADJ or PRON.
const LIKE_ADJECTIVES: &str =
    "другой сам самый иной остальной прочий один многий данный любой некоторый всякий каждый такой";
const LIKE_PRONOUNS: &str =
    "который тот этот весь каждый многий другой некоторый свой сам один такой какой любой";

/// The classes that [`FUNCTION_WORDS`] adds to each of its words.
static FUNCTION_CLASSES: LazyLock<FastMap<&str, Vec<Grammemes>>> = LazyLock::new(|| {
    let mut classes: FastMap<&str, Vec<Grammemes>> = FastMap::default();
    for (class, words) in FUNCTION_WORDS {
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
            self.added.push(Reading::new(lemma.to_owned(), grammemes, probability, Derivation::Added));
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
                    .unwrap_or_else(|| lemma.clone());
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
                if is_listed(LIKE_PRONOUNS, lemma) {
                    self.add(
                        lemma,
                        retagged(grammemes!("POS=PRON")),
                        probability * if lemma == "который" { 0.8 } else { 0.05 },
                    );
                }
                if is_listed(LIKE_ADJECTIVES, lemma) {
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
        } else if capital && !self.any(grammemes!("Source=Dictionary")) {
            self.add_in_every_case(form, grammemes!("POS=PROPN"), 0.1);
        } else if capital
            && form.chars().count() > 2
            && !self.any(grammemes!("POS=PRON", "POS=DET", "POS=ADP", "POS=SCONJ", "POS=PART", "POS=ADV"))
        {
            self.add(form, grammemes!("POS=PROPN", "Case=Nom", "Number=Sing"), 0.002);
            self.add(form, grammemes!("POS=PROPN", "Case=Gen", "Number=Sing"), 0.001);
        }
    }
}

/// The nominative singular of a form that declines as an adjective, in `gender`.
fn adjective_lemma(form: &str, gender: Grammemes) -> Option<String> {
    const ENDINGS: &str =
        "ыми ими ого его ому ему ый ий ой ей ая яя ое ее ые ие ую юю ым им ом ем ых их ою ею";
    let (form, reflexive) = form.strip_suffix("ся").map_or((form, ""), |form| (form, "ся"));
    let ending = ENDINGS.split(' ').find(|ending| form.ends_with(ending))?;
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

pub(super) fn extend(word: &mut Word, form: &str) {
    let mut additions = Additions { own: &word.readings, added: Vec::new() };
    for reading in &word.readings {
        additions.convert(reading, word, form);
        if reading.has(grammemes!("Source=Guess")) {
            additions.complete_guess(reading, word);
        }
    }
    additions.unknown(word, form);
    for class in FUNCTION_CLASSES.get(word.spelling.as_str()).into_iter().flatten() {
        additions.add(&word.spelling, *class, 0.05);
    }
    let added = additions.added;
    word.readings.extend(added);
}
