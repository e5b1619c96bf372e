//! The phrases of one sentence in each format.

use serde_json::json;

use crate::query::{Cell, Sheet};
use crate::render::escape::printable;
use crate::render::has_deps;
use crate::render::json::versioned;
use crate::shallow::chunks::{Chunk, Phrase, labels};
use crate::text::Sentence;
use crate::text::conllu::{Columns, Writer};

pub(super) const COLUMNS: [&str; 9] =
    ["term", "phrase", "head", "file", "line", "sent_id", "start", "end", "doc_id"];

/// A row of [`COLUMNS`] for each phrase.
pub(super) fn write_rows(sentence: &Sentence, chunks: &[Chunk], sheet: Sheet, out: &mut String) {
    for chunk in chunks {
        let (origin, offsets) = (&sentence.origin, sentence.offsets(chunk.tokens.clone()));
        let cells = [
            Cell::text(&chunk.term),
            Cell::text(sentence.slice(chunk.tokens.clone())),
            Cell::text(sentence.form(chunk.head)),
            Cell::text(&*origin.file),
            Cell::Count(origin.line as u64),
            Cell::text(sentence.id()),
            Cell::Count(offsets.start as u64),
            Cell::Count(offsets.end as u64),
            Cell::text(sentence.document().unwrap_or("")),
        ];
        sheet.row(cells, out);
    }
}

pub(super) fn write_brackets(sentence: &Sentence, chunks: &[Chunk], out: &mut String) {
    let (text, start, mut written) = (sentence.text(), out.len(), 0);
    for chunk in chunks {
        let (whole, head) =
            (sentence.bytes(chunk.tokens.clone()), sentence.bytes(chunk.head..chunk.head + 1));
        out.extend([
            &text[written..whole.start],
            "[",
            &text[whole.start..head.start],
            "*",
            &text[head.clone()],
            "*",
            &text[head.end..whole.end],
        ]);
        if chunk.term != text[whole.clone()] {
            out.extend([" | ", &chunk.term]);
        }
        out.push(']');
        written = whole.end;
    }
    out.push_str(&text[written..]);
    if text.contains(char::is_control) {
        let line = out.split_off(start);
        out.push_str(&printable(&line));
    }
    out.push('\n');
}

pub(super) fn write_json(sentence: &Sentence, chunks: &[Chunk], out: &mut String) {
    let record = |chunk: &Chunk| {
        let (whole, head) = (sentence.offsets(chunk.tokens.clone()), sentence.token(chunk.head));
        json!({
            "text": sentence.slice(chunk.tokens.clone()), "term": chunk.term,
            "start": whole.start, "end": whole.end, "first": chunk.tokens.start + 1, "last": chunk.tokens.end,
            "head": {
                "id": chunk.head + 1, "form": head.form, "start": head.offsets.start, "end": head.offsets.end,
            },
        })
    };
    let (whole, chunks) = (sentence.offsets(0..sentence.len()), chunks.iter().map(record));
    let mut line = json!({
        "sent_id": sentence.id(), "text": sentence.text(), "start": whole.start, "end": whole.end,
        "chunks": chunks.collect::<Vec<_>>(),
    });
    if let Some(id) = sentence.document() {
        line["doc_id"] = id.into();
    }
    out.extend([&versioned(&line), "\n"]);
}

/// With `needs_deps`, a tree that came without DEPS is repeated there, since other sentences have them.
pub(super) fn write_conllu(sentence: &Sentence, chunks: &[Chunk], needs_deps: bool, out: &mut String) {
    let mut terms = vec![""; sentence.len()];
    chunks.iter().for_each(|chunk| terms[chunk.head] = &chunk.term);
    let (mut writer, lacks_deps) = (Writer::new(out, sentence, ""), needs_deps && !has_deps(sentence));
    for (word, (label, term)) in labels(&phrases(chunks), sentence.len()).into_iter().zip(terms).enumerate() {
        let columns =
            Columns { misc: &[("Chunk", label), ("Term", term)], ..Columns::as_read(sentence, word) };
        let deps = columns.head.filter(|_| lacks_deps).map(|head| format!("{head}:{}", columns.relation));
        writer.word_with_deps(&columns, deps.as_deref());
    }
    writer.finish();
}

pub(super) fn phrases(chunks: &[Chunk]) -> Vec<Phrase> {
    chunks.iter().map(Chunk::phrase).collect()
}
