//! `hurma parse`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::common::{Input, Output, Parts, files_in};
use super::morphology::Morphology;
use crate::error::{Error, Result};
use crate::parser::ParserBuilder;
use crate::render::file_name::format_for;
use crate::render::treebank::{RankedIds, any_has_deps};
use crate::render::{Deps, Picture};
use crate::shallow::LinkPatterns;
use crate::text::Sentence;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// CoNLL-U
    Conllu,
    /// JSON Lines, with offsets, constituents, and each link's rule and weights
    Json,
    /// A drawing for the terminal
    Tree,
    /// One SVG picture of all the sentences
    Svg,
    /// A Graphviz graph for each tree
    Dot,
    /// LaTeX for the tikz-dependency package
    Tikz,
}

const ENDINGS: [(&str, Format); 5] = [
    ("conllu", Format::Conllu),
    ("json", Format::Json),
    ("svg", Format::Svg),
    ("dot", Format::Dot),
    ("tex", Format::Tikz),
];

/// Parse text into dependency trees
#[derive(Args)]
#[command(after_help = "Examples:
  echo \"Эти типы стали есть в цехе.\" | hurma parse --analyses 3 --format tree
  hurma parse corpus.txt.gz -o corpus.conllu
  echo \"Сосед решил продать дом.\" | hurma parse --enhanced
  hurma parse --input lines --kbest 3 --format json sentences.txt
  hurma parse --grammar my.yaml --k context=0,distance=2 text.txt")]
pub(super) struct Parse {
    /// Files or folders [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to write [default: what the name of --output says, or else conllu]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Add UD's enhanced graph: shared subjects and objects, relative pronouns' nouns, prepositions and cases
    #[arg(long)]
    enhanced: bool,
    /// Write the N best distinct trees of each sentence, with their weights
    #[arg(long, value_name = "N")]
    kbest: Option<usize>,
    /// Write up to N analyses of each sentence that differ in a lemma, a part of speech, a case or a head
    #[arg(long, value_name = "N", conflicts_with = "kbest")]
    analyses: Option<usize>,
    /// Add each word's readings that syntax leaves possible; =P keeps those at least so probable [default: 0.05]
    #[arg(long, value_name = "P", num_args = 0..=1, require_equals = true)]
    keep_readings: Option<Option<f32>>,
    /// Count each sentence's trees. Slow, unless the sentence is short or --strict is on
    #[arg(long)]
    count_trees: bool,
    /// Fix the links that n-gram patterns give before parsing; =FILE names your own patterns
    #[arg(long, value_name = "FILE", num_args = 0..=1, require_equals = true)]
    fix_links: Option<Option<PathBuf>>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
    #[command(flatten)]
    morphology: Morphology,
}

impl Parse {
    fn format(&self) -> Result<Format> {
        let format = format_for(self.output.as_deref(), self.format, &ENDINGS)?.unwrap_or(Format::Conllu);
        if self.enhanced && matches!(format, Format::Tree | Format::Svg | Format::Dot) {
            return Err(Error::Argument("--enhanced needs the format conllu, json or tikz".to_owned()));
        }
        if self.keep_readings.is_some() && !matches!(format, Format::Conllu | Format::Json | Format::Tree) {
            return Err(Error::Argument("--keep-readings needs the format conllu, json or tree".to_owned()));
        }
        Ok(format)
    }

    pub(super) fn run(self) -> Result<()> {
        let (format, enhanced) = (self.format()?, self.enhanced);
        let mut builder = self.parts.builder(&self.input)?.count_trees(self.count_trees);
        if let Some(count) = self.kbest {
            builder = builder.kbest(count);
        }
        if let Some(count) = self.analyses {
            builder = builder.analyses(count);
        }
        if let Some(least) = self.keep_readings {
            builder = builder.keep_readings(least.unwrap_or(ParserBuilder::LEAST_PROBABILITY));
        }
        if let Some(path) = &self.fix_links {
            builder =
                builder.fixed_links(LinkPatterns::load(path.as_deref(), self.input.decoding_of_others())?);
        }
        let mut parser = builder.build()?;
        parser.terse = format != Format::Json;
        let files = files_in(&self.files)?;
        let deps = match format {
            _ if enhanced => Deps::Enhanced,
            Format::Conllu if any_has_deps(&files) => Deps::Always,
            _ => Deps::AsRead,
        };
        let readings = &self.morphology.open(self.input.encoding)?;
        let worker = || {
            let mut worker = parser.worker();
            move |mut batch: Vec<Sentence>| {
                readings.supply(&worker.parser, &mut batch)?;
                let room = batch.iter().map(Sentence::len).sum::<usize>()
                    * if format == Format::Json { 600 } else { 130 };
                let (mut text, mut picture, mut ranked) =
                    (String::with_capacity(room), Picture::default(), Vec::new());
                for parse in worker.parse_batch(batch) {
                    match format {
                        // Their ids are settled in order.
                        Format::Conllu if parse.ranked => ranked.push(parse),
                        Format::Conllu => parse.write_conllu(deps, &mut text),
                        Format::Json if enhanced => text.extend([&parse.enhanced().to_json(), "\n"]),
                        Format::Json => text.extend([&parse.to_json(), "\n"]),
                        Format::Tree => text.extend([&parse.to_string(), "\n"]),
                        Format::Dot => text += &parse.to_dot(),
                        Format::Tikz if enhanced => text += &parse.enhanced().to_tikz(),
                        Format::Tikz => text += &parse.to_tikz(),
                        Format::Svg => picture.add(&parse),
                    }
                }
                Ok((text, picture, ranked))
            }
        };
        let (mut output, mut whole) = (Output::open(self.output.as_deref())?, Picture::default());
        let mut ids = None;
        self.input.stream(&self.files, output.is_terminal(), worker, |(mut text, picture, ranked)| {
            if !ranked.is_empty() {
                ids.get_or_insert_with(|| RankedIds::new(&files)).write(ranked, deps, &mut text);
            }
            whole.append(&picture);
            output.put(&text)
        })?;
        if !whole.is_empty() {
            output.put(&whole.finish())?;
        }
        // Freeing the cache of word forms would only delay the exit.
        std::mem::forget(parser);
        output.finish()
    }
}
