//! The text of documents: web pages, Markdown, XML, e-books, office documents and subtitles.
//!
//! [`html`], [`xml`] and [`markdown`] give a stream of [`event`]s. A vocabulary says what role each
//! element has, and [`flow`] makes passages of the text by those roles. [`package`] finds the files that
//! hold the text of an archive.

mod entities;
mod event;
mod feed;
mod flow;
mod html;
mod markdown;
mod package;
mod remains;
mod subtitles;
mod vocabulary;
mod walk;
mod xml;

pub(super) use event::{Event, Events, Tag};
pub(super) use package::of_archive;
pub(super) use remains::strip_remains;
pub(super) use subtitles::cue_times;
pub(super) use vocabulary::is_html_element;
pub(super) use xml::Xml;

use self::vocabulary::Vocabulary;
use self::walk::Walk;
use super::format::InputFormat;
use super::lines::Lines;
use super::passage::Passages;
use crate::error::{Error, Result};

/// Reads a document that is one file of text.
pub(super) fn of_lines(lines: Lines, format: InputFormat) -> Result<Box<dyn Passages>> {
    let (events, vocabulary): (Box<dyn Events>, _) = match format {
        InputFormat::Html => (Box::new(html::Html::new(lines)), Vocabulary::Html),
        InputFormat::Markdown => (Box::new(markdown::Markdown::new(lines)), Vocabulary::Html),
        InputFormat::Srt | InputFormat::Vtt => (Box::new(subtitles::Subtitles::new(lines)), Vocabulary::Html),
        InputFormat::Xml | InputFormat::Tei | InputFormat::Fb2 => {
            (Box::new(Xml::new(lines)), Vocabulary::Unknown)
        }
        _ => return Err(Error::file(lines.name(), format!("this is not {format}, which is a ZIP archive"))),
    };
    Ok(Box::new(Walk::new(events, vocabulary)))
}
