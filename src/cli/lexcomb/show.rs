//! `hurma lexcomb show`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::cli::common::emit;
use crate::error::{Error, Result, suggest};
use crate::find::Relations;
use crate::lexcomb::{Lexcomb, Partner};
use crate::morph::{Reading, Word};
use crate::parser::embedded_table;
use crate::query::{Cell, Sheet};
use crate::render::file_name::format_for;
use crate::render::table::{align, row};
use crate::text::Encoding;

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// Columns lined up, and the interchangeable words
    Text,
    /// A row for each partner
    Tsv,
    /// The same as CSV that Excel opens
    Csv,
    /// The same for Excel under Russian settings, with semicolons and decimal commas
    CsvRu,
}

/// List a word's partners by relation, with counts and scores
#[derive(Args)]
#[command(after_help = "Examples:
  hurma lexcomb show чай
  hurma lexcomb show принять --relation obj,obl --format csv -o принять.csv
  hurma lexcomb show --lexcomb counts.tsv.gz --top 30 пить")]
pub(in crate::cli) struct Show {
    /// A lemma, or any form of it
    word: String,
    /// The table [default: the built-in one]
    #[arg(long, value_name = "FILE")]
    lexcomb: Option<PathBuf>,
    /// Partners to list for each relation
    #[arg(long, value_name = "N", default_value_t = 10)]
    top: usize,
    /// Only these relations. In a table from `build`, nsubj:pass is the passive subject, and nsubj:* either
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    relation: Vec<String>,
    /// What to write [default: what the name of --output says, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The encoding of a TSV table [default: guessed]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
}

/// The head and the dependent.
fn pair<'a>(word: &'a str, partner: &Partner<'a>) -> (&'a str, &'a str) {
    if partner.governs { (word, partner.lemma) } else { (partner.lemma, word) }
}

fn as_text(word: &str, partners: &[&Partner<'_>], similar: &[(&str, f32)]) -> String {
    let mut rows = vec![row!["relation", "head", "dependent", "count", "score"]];
    rows.extend(partners.iter().map(|partner| {
        let (head, dependent) = pair(word, partner);
        let dependent = partner
            .preposition
            .map_or(dependent.to_owned(), |preposition| format!("{preposition} {dependent}"));
        row![partner.relation, head, dependent, partner.count, format!("{:.2}", partner.score)]
    }));
    let similar: Vec<String> =
        similar.iter().map(|(other, similarity)| format!("{other} {similarity:.2}")).collect();
    if similar.is_empty() {
        return align(&rows);
    }
    format!("{}\ninterchangeable with: {}\n", align(&rows), similar.join(", "))
}

fn as_sheet(word: &str, partners: &[&Partner<'_>], sheet: Sheet) -> String {
    let mut out = sheet.header(["relation", "head", "preposition", "dependent", "count", "score"]);
    for partner in partners {
        let (head, dependent) = pair(word, partner);
        let words = [partner.relation, head, partner.preposition.unwrap_or(""), dependent].map(Cell::text);
        let numbers = [Cell::Count(partner.count.into()), Cell::Score(partner.score.into())];
        sheet.row(words.into_iter().chain(numbers), &mut out);
    }
    out
}

impl Show {
    /// The relations asked for, with a warning for each that none of the word's partners has.
    fn relations(&self, partners: &[Partner<'_>]) -> Relations {
        let names = self.relation.iter().flat_map(|names| names.split('|'));
        let names: Vec<String> = names.map(|name| name.trim().to_lowercase()).collect();
        let known: std::collections::BTreeSet<&str> =
            partners.iter().map(|partner| partner.relation).collect();
        for name in &names {
            if !known.iter().any(|relation| Relations(vec![name.clone()]).allows(relation)) {
                log::warn!(
                    "`{}` has no partner by `{name}`; {}",
                    self.word,
                    suggest(name, known.iter().copied())
                );
            }
        }
        Relations(names)
    }

    pub(super) fn run(self) -> Result<()> {
        let (word, path) = (&*self.word, self.lexcomb.as_deref());
        let table = path.map_or_else(
            || Ok(embedded_table()),
            |path| Lexcomb::read(path, self.encoding.into()).map(Into::into),
        )?;
        let readings = Word::analyse_plainly(word).readings;
        let mut spellings = std::iter::once(word).chain(readings.iter().map(Reading::lemma));
        let Some((word, lemma)) = spellings.find_map(|word| Some((word, table.lemma(word)?))) else {
            return Err(Error::file(
                path.map_or("ru.lexcomb".into(), Path::to_string_lossy),
                format!("the table has no word `{word}`"),
            ));
        };
        let partners = table.partners(lemma);
        let relations = self.relations(&partners);
        let groups =
            partners.chunk_by(|one, other| (one.governs, one.relation) == (other.governs, other.relation));
        let shown: Vec<&Partner<'_>> = groups
            .filter(|group| relations.allows(group[0].relation))
            .flat_map(|group| group.iter().take(self.top))
            .collect();
        let format =
            format_for(self.output.as_deref(), self.format, &[("csv", Format::Csv), ("tsv", Format::Tsv)])?;
        let text = match format.unwrap_or(Format::Text) {
            Format::Text => as_text(word, &shown, &table.similar(lemma)),
            Format::Tsv => as_sheet(word, &shown, Sheet::Tsv),
            Format::Csv => as_sheet(word, &shown, Sheet::Csv),
            Format::CsvRu => as_sheet(word, &shown, Sheet::RussianCsv),
        };
        emit(self.output.as_deref(), &text)
    }
}
