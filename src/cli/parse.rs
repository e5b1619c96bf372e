//! `hurma parse`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::common::{Input, Output, Parts};
use crate::error::Result;
use crate::render::Picture;
use crate::shallow::LinkPatterns;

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
}

/// Parse text into dependency trees
#[derive(Args)]
#[command(after_help = "Examples:
  echo \"Эти типы стали есть в нашем цехе.\" | hurma parse --format tree
  hurma parse corpus.txt.gz -o corpus.conllu
  hurma parse --input lines --kbest 3 --format json sentences.txt
  hurma parse --grammar my.yaml --k context=0,distance=2 text.txt")]
pub(super) struct Parse {
    /// Files or folders [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to write
    #[arg(long, value_enum, default_value_t = Format::Conllu)]
    format: Format,
    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the N best distinct trees of each sentence, with their weights
    #[arg(long, value_name = "N")]
    kbest: Option<usize>,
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
}

impl Parse {
    pub(super) fn run(self) -> Result<()> {
        let mut builder = self.parts.builder(&self.input)?.count_trees(self.count_trees);
        if let Some(count) = self.kbest {
            builder = builder.kbest(count);
        }
        if let Some(path) = &self.fix_links {
            builder =
                builder.fixed_links(LinkPatterns::load(path.as_deref(), self.input.decoding_of_others())?);
        }
        let (mut parser, format) = (builder.build()?, self.format);
        parser.terse = format != Format::Json;
        let worker = || {
            let mut worker = parser.worker();
            move |batch| {
                let (mut text, mut picture) = (String::new(), Picture::default());
                for parse in worker.parse_batch(batch) {
                    match format {
                        Format::Conllu => parse.write_conllu(&mut text),
                        Format::Json => text.extend([&parse.to_json(), "\n"]),
                        Format::Tree => text.extend([&parse.to_string(), "\n"]),
                        Format::Dot => text += &parse.to_dot(),
                        Format::Svg => {
                            parse.trees().iter().for_each(|tree| picture.add(parse.sentence(), tree))
                        }
                    }
                }
                Ok((text, picture))
            }
        };
        let (mut output, mut whole) = (Output::open(self.output.as_deref())?, Picture::default());
        self.input.stream(&self.files, output.is_terminal(), worker, |(text, picture)| {
            whole.append(&picture);
            output.put(&text)
        })?;
        if !whole.is_empty() {
            output.put(&whole.finish())?;
        }
        output.finish()
    }
}
