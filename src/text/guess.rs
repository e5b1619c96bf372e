//! Telling a document or a table by its name and first bytes, and the encoding that it declares.

use super::conllu::looks_like_row;
use super::encoding::{Decoding, Encoding, wide};
use super::format::InputFormat;
use super::markup::{cue_times, is_html_element};

/// The start of a file as text, in which at least ASCII is right.
fn sample(start: &[u8]) -> String {
    wide(start).unwrap_or(encoding_rs::UTF_8).decode(start).0.into_owned()
}

/// The format of a file that is no archive. `None` leaves it to the reader of plain lines.
pub(super) fn format(name: &str, start: &[u8], wants_table: bool) -> Option<InputFormat> {
    let (name, sample) = (name.to_lowercase(), sample(start));
    let text = sample.trim_start();
    let first = text.split(['\n', '\r']).next().unwrap_or("");
    let is_conllu = || text.lines().find(|line| !line.starts_with('#')).is_some_and(looks_like_row);
    let extension = name.trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, extension)| extension);
    Some(match extension {
        "jsonl" | "ndjson" if wants_table || first.starts_with('{') && !holds_readings(first) => {
            InputFormat::Jsonl
        }
        _ if wants_table && first.starts_with('{') => InputFormat::Jsonl,
        // Its reader says how to convert it.
        _ if (wants_table || extension == "json") && is_json_list(text) => InputFormat::Jsonl,
        "tsv" | "tab" if wants_table || !is_conllu() => InputFormat::Tsv,
        "csv" if wants_table || !is_conllu() => InputFormat::Csv,
        "html" | "htm" | "xhtml" | "shtml" => InputFormat::Html,
        "md" | "markdown" => InputFormat::Markdown,
        "fb2" => InputFormat::Fb2,
        "srt" => InputFormat::Srt,
        "vtt" => InputFormat::Vtt,
        "xml" | "tei" => markup(text).unwrap_or(InputFormat::Xml),
        _ if first.starts_with('<') && !wants_table => return markup(text),
        _ if first.starts_with("WEBVTT") => InputFormat::Vtt,
        _ if wants_table => InputFormat::Csv,
        "conllu" | "conll" | "jsonl" => return None,
        _ if is_srt(text) => InputFormat::Srt,
        _ if is_json_object(first) && holds_readings(first) => InputFormat::Readings,
        _ if is_json_object(first) => InputFormat::Jsonl,
        // What follows is only likely, and the name says otherwise.
        "txt" => return None,
        _ if is_header(first) => InputFormat::Csv,
        _ if is_markdown(text) && !is_conllu() => InputFormat::Markdown,
        _ => return None,
    })
}

fn is_json_object(line: &str) -> bool {
    line.starts_with("{\"") && serde_json::from_str::<serde::de::IgnoredAny>(line).is_ok()
}

fn is_json_list(text: &str) -> bool {
    text.strip_prefix('[').is_some_and(|members| members.trim_start().starts_with('{'))
}

/// Whether a line of JSON has `tokens` that are objects.
fn holds_readings(line: &str) -> bool {
    line.split("\"tokens\"")
        .skip(1)
        .any(|rest| rest.trim_start_matches([':', ' ', '[']).starts_with(['{', ']']))
}

/// Whether a line is such as `id,text`.
fn is_header(line: &str) -> bool {
    let names = || line.split([',', ';', '\t']).map(|name| name.trim_matches('"'));
    names().count() > 1
        && names().all(|name| name.chars().all(|letter| letter.is_alphanumeric() || letter == '_'))
        && names().any(|name| name.eq_ignore_ascii_case("id") || name.eq_ignore_ascii_case("text"))
}

fn is_srt(text: &str) -> bool {
    let mut lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    lines.next().is_some_and(|number| number.parse::<u32>().is_ok())
        && lines.next().and_then(cue_times).is_some()
}

/// Plain text may open with `#` too, so a second sign is needed.
fn is_markdown(text: &str) -> bool {
    let opens =
        text.starts_with('#') && text.trim_start_matches('#').starts_with(' ') || text.starts_with("---");
    opens && ["\n## ", "\n```", "](", " **"].iter().any(|sign| text.contains(sign))
}

/// HTML or XML, by the first element.
fn markup(text: &str) -> Option<InputFormat> {
    let text = text.to_ascii_lowercase();
    let (mut rest, is_declared) = (text.as_str(), text.starts_with("<?xml") || text.starts_with("<!doctype"));
    while let Some(end) = [("<?", "?>"), ("<!--", "-->")].iter().find(|pair| rest.starts_with(pair.0)) {
        rest = rest.split_once(end.1).map_or("", |(_, rest)| rest.trim_start());
    }
    let tag = rest.strip_prefix("<!doctype").map(str::trim_start).or(rest.strip_prefix('<')).unwrap_or("");
    let name = tag.split(|sign: char| sign.is_whitespace() || "/>[".contains(sign)).next().unwrap_or("");
    let has_namespace = tag.split('>').next().is_some_and(|tag| tag.contains("xmlns"));
    // A chat's `<name>` is never closed.
    let has_ends = text.contains("</") && name.starts_with(char::is_alphabetic);
    match name {
        "html" => Some(InputFormat::Html),
        _ if is_declared || has_namespace => Some(InputFormat::Xml),
        _ if is_html_element(name) && (has_ends || name == "p") => Some(InputFormat::Html),
        _ => has_ends.then_some(InputFormat::Xml),
    }
}

/// How to decode a file: as the user says, or as its XML declaration or its `<meta>` does, or by a guess.
pub(super) fn decoding(start: &[u8], format: Option<InputFormat>, named: Option<Encoding>) -> Decoding {
    let may_declare =
        matches!(format, Some(InputFormat::Html | InputFormat::Xml | InputFormat::Fb2 | InputFormat::Tei));
    if named.is_some() || !may_declare {
        return named.into();
    }
    let text = String::from_utf8_lossy(start).to_ascii_lowercase();
    let tags = text.split('<').filter_map(|tag| tag.split('>').next());
    let mut declared = tags.filter_map(|tag| {
        let key =
            [("?xml ", "encoding"), ("meta ", "charset")].into_iter().find(|key| tag.starts_with(key.0))?;
        let value =
            tag.split_once(key.1)?.1.trim_start().strip_prefix('=')?.trim_start_matches([' ', '"', '\'']);
        value.split([' ', '"', '\'', ';', '/', '?']).next()?.parse::<Encoding>().ok()
    });
    // What can be read as ASCII is not UTF-16, whatever it says.
    declared.find(|encoding| !encoding.is_wide()).map_or(Decoding::Guess, Decoding::Declared)
}
