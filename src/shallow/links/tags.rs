//! The symbols of n-grams: a part of speech, with its case and agreement if wanted.

use std::fmt;

use crate::error::suggest;
use crate::morph::{Grammemes, Reading, Word, grammemes};
use crate::text::conllu::PARTS_OF_SPEECH;

pub(crate) const LONGEST_NGRAM: usize = 6;

const POS: Grammemes = grammemes!("POS=");
const CASE: Grammemes = grammemes!("Case=");
/// Out of context, a word gets a tag only if that has this share of its probability.
const SURE: f32 = 0.85;

/// What is added to the parts of speech.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Detail {
    /// Whether an attribute agrees with the next word in case, number and gender.
    pub agreement: bool,
    pub case: bool,
}

/// Five bits of part of speech, counted from 1; four of case, counted from 1; one of agreement.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Tag(u16);

const AGREES: u16 = 1 << 9;
const TAG_BITS: usize = 10;

fn number(set: Grammemes, feature: Grammemes) -> u16 {
    feature.members().position(|value| set.has_any(value)).map_or(0, |at| at as u16 + 1)
}

fn agree(attribute: Grammemes, next: Grammemes) -> bool {
    let compatible = |feature: Grammemes| {
        !attribute.has_any(feature) || !next.has_any(feature) || (attribute & next).has_any(feature)
    };
    let declines = attribute.has_any(grammemes!("POS=ADJ", "POS=DET", "POS=NUM", "VerbForm=Part"))
        && (attribute & next).has_any(CASE);
    declines && compatible(grammemes!("Number=")) && compatible(grammemes!("Gender="))
}

/// The value of a feature that nearly all of a word's readings share, if there is one.
fn sure_value(word: &Word, feature: Grammemes) -> Option<Grammemes> {
    let share = |value: Grammemes| {
        word.own_readings()
            .filter(|reading| reading.grammemes & feature == value)
            .map(Reading::probability)
            .sum::<f32>()
    };
    word.own_readings().take(3).map(|reading| reading.grammemes & feature).find(|&value| share(value) >= SURE)
}

impl Tag {
    /// Before the first word and after the last.
    pub(super) const BOUNDARY: Self = Self(18);
    /// A word that is too ambiguous to tag. No pattern has it.
    const UNSURE: Self = Self(19);

    /// The tags of a sentence between two boundaries. Words with one reading get its tag.
    pub(super) fn of_words(words: &[&Word], detail: Detail) -> Vec<Self> {
        let classes: Vec<_> = words.iter().map(|word| sure_value(word, POS)).collect();
        let of_class = |at: usize| {
            let class = classes[at];
            words[at]
                .own_readings()
                .map(|reading| reading.grammemes)
                .filter(move |reading| class.is_none_or(|class| reading.has_any(class)))
        };
        let tag = |at: usize| {
            let case = if detail.case { sure_value(words[at], CASE)? } else { Grammemes::EMPTY };
            let agrees = detail.agreement
                && at + 1 < words.len()
                && of_class(at).any(|own| of_class(at + 1).any(|next| agree(own, next)));
            Some(Self(number(classes[at]?, POS) | number(case, CASE) << 5 | if agrees { AGREES } else { 0 }))
        };
        let tags = (0..words.len()).map(|at| tag(at).unwrap_or(Self::UNSURE));
        [Self::BOUNDARY].into_iter().chain(tags).chain([Self::BOUNDARY]).collect()
    }

    /// The paper leaves foreign words out.
    pub(super) fn is_foreign(self) -> bool {
        self.0 & 31 == number(grammemes!("POS=X"), POS)
    }

    /// Reads `#`, `NOUN`, `NOUN:Gen` or `ADJ+`; the error is advice.
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let (text, agrees) = text.strip_suffix('+').map_or((text, 0), |text| (text, AGREES));
        let (pos, case) = text
            .split_once(':')
            .map_or((text, None), |(pos, case)| (pos, Some(Grammemes::select(&format!("Case={case}")))));
        match (PARTS_OF_SPEECH.iter().position(|known| *known == pos), case) {
            _ if text == "#" => Ok(Self::BOUNDARY),
            (None, _) => Err(format!("unknown tag `{pos}`; {}", suggest(pos, PARTS_OF_SPEECH))),
            (_, Some(case)) if case.indices().count() != 1 => {
                Err(format!("unknown case in `{text}`; write it as in NOUN:Gen"))
            }
            (Some(pos), case) => {
                Ok(Self((pos as u16 + 1) | number(case.unwrap_or_default(), CASE) << 5 | agrees))
            }
        }
    }

    pub(super) fn detail(self) -> Detail {
        Detail { agreement: self.0 & AGREES != 0, case: self.0 >> 5 & 15 != 0 }
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(PARTS_OF_SPEECH.get(usize::from(self.0 & 31).wrapping_sub(1)).unwrap_or(&"#"))?;
        if let Some(case) = CASE.names().nth(usize::from(self.0 >> 5 & 15).wrapping_sub(1)) {
            write!(out, ":{}", &case["Case=".len()..])?;
        }
        out.write_str(if self.0 & AGREES != 0 { "+" } else { "" })
    }
}

/// Up to [`LONGEST_NGRAM`] tags in one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Ngram(u64);

impl Ngram {
    /// The last tag loses its agreement, which is with a word outside.
    pub(super) fn new(tags: &[Tag]) -> Self {
        let all = tags.iter().rfold(0, |all, tag| all << TAG_BITS | u64::from(tag.0));
        Self(all & !(u64::from(AGREES) << (TAG_BITS * (tags.len() - 1))))
    }

    pub(super) fn tags(self) -> Vec<Tag> {
        (0..LONGEST_NGRAM)
            .map(|at| Tag((self.0 >> (TAG_BITS * at)) as u16 & 1023))
            .take_while(|tag| tag.0 != 0)
            .collect()
    }
}

impl fmt::Display for Ngram {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.tags().iter().map(Tag::to_string).collect::<Vec<_>>().join(" "))
    }
}
