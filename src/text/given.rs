//! The `readings` input: JSON Lines with the user's own readings of each token.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::block::{GivenReading, PARTS_OF_SPEECH, check_features};
use super::sentence::Sentence;
use crate::error::{newer_version, suggest};

const VERSION: u32 = 1;
const MOST_READINGS: usize = 200;
const EXAMPLE: &str = r#"{"tokens": [{"form": "дом", "readings": [{"upos": "NOUN", "feats": "Case=Nom"}]}]}"#;

#[derive(Deserialize)]
struct Record {
    version: Option<u32>,
    #[serde(alias = "sent_id")]
    id: Option<serde_json::Value>,
    tokens: Vec<TokenRecord>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct TokenRecord {
    form: String,
    space_after: Option<bool>,
    #[serde(default)]
    readings: Vec<ReadingRecord>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ReadingRecord {
    lemma: Option<String>,
    upos: String,
    feats: Option<Features>,
    probability: Option<f32>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "feats as \"Case=Nom|Number=Sing\" or {\"Case\": \"Nom\"}")]
enum Features {
    Text(String),
    Map(BTreeMap<String, String>),
}

fn reading(record: ReadingRecord, form: &str, count: usize) -> Result<GivenReading, String> {
    let ReadingRecord { lemma, upos, feats, probability } = record;
    if !PARTS_OF_SPEECH.contains(&upos.as_str()) {
        return Err(format!("unknown upos `{upos}`; {}", suggest(&upos, PARTS_OF_SPEECH)));
    }
    let feats = match feats {
        Some(Features::Text(text)) => text,
        Some(Features::Map(map)) => {
            map.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join("|")
        }
        None => String::new(),
    };
    check_features(&feats)?;
    let lemma = lemma.unwrap_or_else(|| form.to_lowercase());
    if lemma.trim().is_empty() || lemma.contains(['\t', '\n', '\r']) {
        return Err(format!("the lemma {lemma:?} is blank, or holds a tab or a line break"));
    }
    let probability = probability.unwrap_or(1.0 / count as f32);
    if !(0.0..=1.0).contains(&probability) {
        return Err(format!("the probability {probability} is not between 0 and 1"));
    }
    Ok(GivenReading { lemma, upos, feats, probability })
}

pub(super) fn parse(line: &str) -> Result<Sentence, String> {
    let record: Record = serde_json::from_str(line).map_err(|error| {
        format!("{}; a line looks like {EXAMPLE}", error.to_string().replace("line 1 ", ""))
    })?;
    if let Some(version) = record.version.filter(|&version| version != VERSION) {
        return Err(newer_version("line of readings", version, VERSION));
    }
    if record.tokens.is_empty() {
        return Err("a sentence needs at least one token".to_owned());
    }
    let id = record.id.map(|id| id.as_str().map_or_else(|| id.to_string(), str::to_owned));
    let mut sentence =
        Sentence { id: id.map(|id| id.replace(char::is_whitespace, "_")), ..Sentence::default() };
    let mut space_before = false;
    for TokenRecord { form, space_after, readings } in record.tokens {
        sentence.push(&form, space_before)?;
        space_before = space_after.unwrap_or(true);
        let count = readings.len();
        if count > MOST_READINGS {
            return Err(format!("`{form}` has {count} readings; the limit is {MOST_READINGS}"));
        }
        let readings: Result<_, _> =
            readings.into_iter().map(|record| reading(record, &form, count)).collect();
        sentence.given.push(readings.map_err(|cause| format!("`{form}`: {cause}"))?);
    }
    sentence.is_glued_to_next = !space_before;
    Ok(sentence)
}
