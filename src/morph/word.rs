//! A word form with all its readings.

use std::sync::{LazyLock, OnceLock};

use rumorph::{Analysis, Source};

use super::additions;
use super::grammemes::{Grammemes, grammemes};
use super::key::unglue;
use super::reading::{Derivation, Reading};
use crate::dictionary::dictionary;
use crate::text::GivenReading;
use crate::text::spelling::{clean, fold, is_cyrillic, match_case};

/// No Russian word has more bytes; a longer token is not analysed.
const LONGEST_WORD: usize = 160;

/// OpenCorpora's labels that grammars can use.
const LABELS: [(&str, Grammemes); 6] = [
    ("tran", grammemes!("Valency=Tran")),
    ("intr", grammemes!("Valency=Intr")),
    ("Prnt", grammemes!("Use=Parenthetic")),
    ("Prdx", grammemes!("Use=Predicative")),
    ("Impe", grammemes!("Use=Impersonal")),
    ("Subx", grammemes!("Use=Substantive")),
];

#[derive(Debug)]
pub(crate) struct Word {
    /// The clean spelling, folded.
    pub spelling: String,
    /// `Shape`, `Script` and `Glued`: true of the token, whatever its reading.
    pub traits: Grammemes,
    /// At least one; the dictionary's come first, likeliest first.
    pub readings: Vec<Reading>,
}

impl Word {
    fn new(form: &str, glue: Grammemes, readings: Vec<Reading>) -> Self {
        Self { spelling: fold(form), traits: glue | shape(form), readings }
    }

    pub(super) fn given(key: &str, given: &[GivenReading]) -> Self {
        let (form, glue) = unglue(key);
        Self::new(&clean(form), glue, given.iter().map(Reading::given).collect())
    }

    /// The dictionary's readings of a [key](super::keys), and those that treebanks add to them.
    pub(crate) fn analyse(key: &str) -> Self {
        let (form, glue) = unglue(key);
        let form = clean(form);
        let mut word = Self::new(&form, glue, dictionary_readings(&form));
        additions::extend(&mut word, &form);
        word
    }

    /// The dictionary's readings alone.
    pub(crate) fn analyse_plainly(key: &str) -> Self {
        let (form, glue) = unglue(key);
        let form = clean(form);
        Self::new(&form, glue, dictionary_readings(&form))
    }

    /// The readings that were not added for the treebanks' sake.
    pub(crate) fn own_readings(&self) -> impl Iterator<Item = &Reading> {
        self.readings.iter().filter(|reading| !reading.is_added())
    }
}

fn shape(form: &str) -> Grammemes {
    let (mut small, mut capitals, mut digits, mut russian) = (0, 0, 0, false);
    for letter in form.chars() {
        match letter {
            'а'..='я' => small += 1,
            _ if letter.is_uppercase() => capitals += 1,
            _ if letter.is_alphabetic() => small += 1,
            _ => digits += usize::from(letter.is_numeric()),
        }
        russian |= is_cyrillic(letter);
    }
    let script = if russian { grammemes!("Script=Cyrillic") } else { grammemes!("Script=Other") };
    match (small, capitals, digits) {
        (0, 0, 0) => grammemes!("Shape=Sign"),
        (0, 0, _) => grammemes!("Shape=Digits"),
        (_, _, 1..) => script | grammemes!("Shape=Mixed"),
        (0, 2.., _) => script | grammemes!("Shape=Upper"),
        _ if form.starts_with(char::is_uppercase) => script | grammemes!("Shape=Title"),
        _ => script | grammemes!("Shape=Lower"),
    }
}

pub(crate) fn grammemes_of(analysis: &Analysis) -> Grammemes {
    static TAGS: LazyLock<Vec<OnceLock<Grammemes>>> =
        LazyLock::new(|| dictionary().ud_tags().map(|_| OnceLock::new()).collect());
    let Some(tag) = dictionary().ud_tag(analysis.ud) else { return grammemes!("POS=X") };
    *TAGS[usize::from(analysis.ud)].get_or_init(|| {
        let labels = LABELS.iter().filter(|(label, _)| tag.has_label(label));
        labels.fold(Grammemes::parse(tag.pos(), &tag.feats_string()).0, |set, (_, label)| set | *label)
    })
}

fn dictionary_readings(form: &str) -> Vec<Reading> {
    let analyse =
        |form: &str| if form.len() <= LONGEST_WORD { dictionary().analyze(form) } else { Vec::new() };
    let mut analyses = analyse(form);
    // A word that was hyphenated at the end of a line.
    if form.contains('-') && analyses.first().is_some_and(|first| first.source == Source::Guess) {
        let joined = form.replacen('-', "", 1);
        if joined.chars().count() > 4 && dictionary().is_known(&joined) {
            analyses = analyse(&joined);
        }
    }
    let mut readings: Vec<Reading> = Vec::with_capacity(analyses.len());
    for analysis in analyses {
        let derivation = match analysis.source {
            Source::Dictionary => Derivation::Dictionary,
            Source::Guess => Derivation::Guess,
            _ => Derivation::Rule,
        };
        let (grammemes, probability) = (grammemes_of(&analysis), analysis.prob as f32);
        let reading =
            Reading::new(spell_lemma(analysis.lemma, form, grammemes), grammemes, probability, derivation);
        let twin =
            |other: &&mut Reading| other.grammemes == reading.grammemes && other.lemma == reading.lemma;
        match readings.iter_mut().find(twin) {
            Some(twin) => twin.probability += probability,
            None => push_with_cases(&mut readings, reading),
        }
    }
    if readings.is_empty() {
        readings.push(Reading::new(form.trim().to_owned(), grammemes!("POS=X"), 1.0, Derivation::Rule));
    }
    readings
}

/// The six main cases, each with its share among nouns.
pub(super) const CASES: [(Grammemes, f32); 6] = [
    (grammemes!("Case=Nom"), 0.32),
    (grammemes!("Case=Gen"), 0.28),
    (grammemes!("Case=Acc"), 0.18),
    (grammemes!("Case=Loc"), 0.1),
    (grammemes!("Case=Ins"), 0.07),
    (grammemes!("Case=Dat"), 0.05),
];

/// Numbers and abbreviations do not show their case, but they stand in one.
fn push_with_cases(readings: &mut Vec<Reading>, reading: Reading) {
    let declinable = reading.has(grammemes!("POS=NOUN", "POS=PROPN", "POS=NUM", "POS=ADJ"));
    let unmarked = reading.has(grammemes!("Abbr=Yes", "NumForm=Digit", "NumForm=Roman"))
        && !reading.has(grammemes!("Case="));
    if !(declinable && unmarked) {
        return readings.push(reading);
    }
    for (case, share) in CASES {
        readings.push(Reading {
            grammemes: reading.grammemes | case,
            probability: reading.probability * share,
            ..reading.clone()
        });
    }
}

/// The dictionary's lemma as treebanks spell it.
fn spell_lemma(lemma: String, form: &str, grammemes: Grammemes) -> String {
    if grammemes.has_any(grammemes!("POS=PROPN", "POS=X", "Abbr=Yes")) {
        return match_case(&lemma, form, grammemes.has_any(grammemes!("POS=PROPN")));
    }
    // The dictionary files `печенья` and `сиянья` under `печение` and `сияние`.
    if grammemes.has_any(grammemes!("POS=NOUN"))
        && let Some(stem) = lemma.strip_suffix("ие")
    {
        let (stem_letters, folded) = (fold(stem), fold(form));
        if folded.strip_prefix(&stem_letters).is_some_and(|ending| ending.starts_with('ь')) {
            return format!("{stem}ье");
        }
    }
    lemma
}
