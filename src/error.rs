//! The one error type of the library.

use std::fmt::Display;
use std::io;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// What went wrong, where, and when it can be told, what to do about it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system refused to read or write a file.
    #[error("{file}: {source}")]
    #[non_exhaustive]
    Io {
        /// The file's name.
        file: String,
        /// The system's reason.
        source: io::Error,
    },
    /// A file cannot be used as a whole: it is binary, damaged or too large.
    #[error("{file}: {cause}")]
    #[non_exhaustive]
    File {
        /// The file's name.
        file: String,
        /// What is wrong with it.
        cause: String,
    },
    /// A line of a file is wrong.
    #[error("{file}:{line}: {cause}{excerpt}")]
    #[non_exhaustive]
    Line {
        /// The file's name.
        file: String,
        /// The line, counted from 1.
        line: usize,
        /// What is wrong with it.
        cause: String,
        /// The line with the fault marked, after a line break; may be empty.
        excerpt: String,
    },
    /// An argument makes no sense.
    #[error("{0}")]
    Argument(String),
}

/// A result with the library's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn io(file: impl ToString, source: io::Error) -> Self {
        Self::Io { file: file.to_string(), source }
    }

    pub(crate) fn file(file: impl ToString, cause: impl ToString) -> Self {
        Self::File { file: file.to_string(), cause: cause.to_string() }
    }

    pub(crate) fn line(file: impl ToString, line: usize, cause: impl ToString) -> Self {
        Self::Line { file: file.to_string(), line, cause: cause.to_string(), excerpt: String::new() }
    }

    /// An error that quotes `text`, the faulty line, with carets and `fix` under the bytes `fault`.
    pub(crate) fn marked(
        file: &str,
        line: usize,
        text: &str,
        fault: Range<usize>,
        cause: &str,
        fix: &str,
    ) -> Self {
        let boundary = |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let start = boundary(fault.start).unwrap_or(0);
        let end = boundary(fault.end).unwrap_or(0).max(start);
        let mark = AnnotationKind::Primary.span(start..end).label(fix);
        let snippet = Snippet::source(text).line_start(line).annotation(mark);
        let drawn = Renderer::plain().render(&[Level::ERROR.primary_title("").element(snippet)]);
        let excerpt = drawn.lines().skip(1).flat_map(|row| ["\n", row]).collect();
        Self::Line { file: file.to_owned(), line, cause: cause.to_owned(), excerpt }
    }
}

/// The cause to give for a file of a format version that this release does not know.
pub(crate) fn newer_version(noun: &str, version: impl Display, newest: impl Display) -> String {
    format!("the {noun} has format version {version}, from a newer hurma; this one reads up to {newest}")
}

/// Advice for an unknown name: the closest known one, or else the first few of them.
pub(crate) fn suggest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const LISTED: usize = 20;
    let known: Vec<&str> = known.into_iter().collect();
    let typed: String = name.to_lowercase().chars().take(64).collect();
    let distance = |other: &str| {
        let other = other.to_lowercase();
        let shortened = other.len() > 2 && typed.starts_with(&other);
        strsim::osa_distance(&typed, &other).min(if shortened { 1 } else { usize::MAX })
    };
    match known.iter().min_by_key(|other| distance(other)) {
        Some(best) if distance(best) <= (typed.chars().count() / 3).max(1) => {
            format!("did you mean `{best}`?")
        }
        Some(_) if known.len() > LISTED => format!("expected one of {}, ...", known[..LISTED].join(", ")),
        Some(_) => format!("expected one of {}", known.join(", ")),
        None => "none is declared".to_owned(),
    }
}
