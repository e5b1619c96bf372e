//! Documents that are archives: which of their parts hold the text, and in what order.

use super::html::Html;
use super::vocabulary::Vocabulary;
use super::walk::Walk;
use super::xml::Xml;
use crate::error::{Error, Result};
use crate::hash::{FastMap, FastSet};
use crate::text::archive::{Archive, resolve};
use crate::text::encoding::Encoding;
use crate::text::format::InputFormat;
use crate::text::passage::{Container, Passage, Passages};

struct Package {
    archive: Archive,
    format: InputFormat,
    encoding: Option<Encoding>,
    waiting: std::vec::IntoIter<String>,
    current: Option<Walk>,
    /// The blocks read so far. Their numbers stand for lines, of which the parts may have only one.
    blocks: usize,
}

/// The chapters of an EPUB in reading order.
fn spine(archive: &Archive) -> Result<Vec<String>> {
    let container = Xml::new(archive.lines("META-INF/container.xml", None)?).tags()?;
    let root = container.iter().find_map(|tag| tag.get("full-path"));
    let root =
        resolve("", root.ok_or_else(|| Error::file(&archive.name, "the EPUB names no list of chapters"))?);
    let tags = Xml::new(archive.lines(&root, None)?).tags()?;
    let pages = tags.iter().filter(|tag| {
        let is_page = tag.get("media-type").is_none_or(|kind| kind.contains("html"));
        tag.name == "item" && is_page && !tag.has("properties", &["nav"])
    });
    let pages: FastMap<_, _> = pages.filter_map(|tag| tag.get("id").zip(tag.get("href"))).collect();
    let chapters = tags.iter().filter_map(|tag| Some(resolve(&root, pages.get(tag.get("idref")?)?)));
    let mut seen = FastSet::default();
    Ok(chapters.filter(|chapter| seen.insert(chapter.clone())).collect())
}

pub(in crate::text) fn of_archive(
    archive: Archive,
    format: InputFormat,
    encoding: Option<Encoding>,
) -> Result<Box<dyn Passages>> {
    let parts = match format {
        InputFormat::Docx => ["word/document", "word/footnotes", "word/endnotes"]
            .map(|start| archive.find(start, ".xml"))
            .concat(),
        InputFormat::Odt => vec!["content.xml".to_owned()],
        InputFormat::Epub => spine(&archive)?,
        _ => archive.find("", ".fb2"),
    };
    // The others are written by programs, in Unicode.
    let encoding = encoding.filter(|_| format == InputFormat::Fb2);
    Ok(Box::new(Package { archive, format, encoding, waiting: parts.into_iter(), current: None, blocks: 0 }))
}

impl Passages for Package {
    fn next(&mut self) -> Result<Option<Passage>> {
        loop {
            if let Some(Passage { text, .. }) = self.current.as_mut().map(Walk::next).transpose()?.flatten() {
                self.blocks += 1;
                return Ok(Some(Passage {
                    text,
                    line: self.blocks,
                    container: Container::Block { lines: Vec::new() },
                }));
            }
            let Some(part) = self.waiting.next() else { return Ok(None) };
            let lines = self.archive.lines(&part, self.encoding)?;
            self.current = Some(match self.format {
                InputFormat::Epub => Walk::new(Box::new(Html::new(lines)), Vocabulary::Html),
                _ => Walk::new(Box::new(Xml::new(lines)), Vocabulary::Unknown),
            });
        }
    }
}
