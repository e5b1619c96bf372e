//! Gold and parsed sentences in one shape.

use crate::error::{Error, Result};
use crate::render::escape::printable;
use crate::text::Sentence;
use crate::text::spelling::is_listed;
use crate::tree::{Link, Parse, annotated_rows, base_relation};

const CONTENT_RELATIONS: &str = "nmod amod obl nsubj root advmod conj obj iobj csubj ccomp xcomp vocative expl \
    dislocated advcl discourse appos nummod acl fixed flat compound list parataxis orphan goeswith reparandum dep";

#[derive(Clone)]
pub(crate) struct Annotated {
    pub words: Vec<Labelled>,
    pub full: bool,
    pub exact: bool,
}

#[derive(Clone)]
pub(crate) struct Labelled {
    pub form: String,
    pub lemma: String,
    pub upos: String,
    pub feats: String,
    pub head: Option<usize>,
    /// Without its subtype.
    pub relation: String,
    /// With it.
    pub deprel: String,
    pub confidence: Option<f32>,
}

impl Labelled {
    /// As the official scorer has it. Punctuation and relations outside UD make neither kind of word.
    pub(super) fn is_content_word(&self) -> bool {
        is_listed(CONTENT_RELATIONS, &self.relation)
    }

    pub(super) fn is_function_word(&self) -> bool {
        matches!(&*self.relation, "aux" | "cop" | "mark" | "det" | "clf" | "case" | "cc")
    }

    pub(super) fn case(&self) -> Option<&str> {
        self.feats.split('|').find(|feature| feature.starts_with("Case="))
    }

    /// Whether `other` has this part of speech, and this case if there is one.
    pub(super) fn is_read_like(&self, other: &Self) -> bool {
        self.upos == other.upos && (self.case().is_none() || self.case() == other.case())
    }
}

pub(super) fn is_gold(link: &Link<'_>, gold: &Labelled) -> bool {
    link.head == gold.head && base_relation(link.relation) == gold.relation
}

/// Whether a link of the oracle's tree is the gold one, and made by a strict rule.
pub(super) fn is_strictly_gold(link: &Link<'_>, gold: &Labelled) -> bool {
    is_gold(link, gold) && link.rule.is_some() && !link.relaxed
}

pub(super) fn describe_link(relation: &str, head: Option<&Labelled>) -> String {
    head.map_or(relation.to_owned(), |head| format!("{relation} of {}", head.form))
}

impl Annotated {
    pub(crate) fn of_rows(sentence: &Sentence) -> Result<Self> {
        let rows = annotated_rows(sentence)?;
        let words = sentence.tokens().zip(rows).map(|(token, row)| Labelled {
            form: token.form.to_owned(),
            lemma: row.lemma.clone(),
            upos: row.upos.clone(),
            feats: row.feats.clone(),
            head: row.head.and_then(|head| head.checked_sub(1)),
            relation: base_relation(&row.relation).to_owned(),
            deprel: row.relation.clone(),
            confidence: None,
        });
        let block = sentence.block.as_deref();
        Ok(Self {
            words: words.collect(),
            full: !block.is_some_and(|block| block.had_fragments),
            exact: !block.is_some_and(|block| block.had_beam),
        })
    }

    pub(crate) fn of_parse(parse: &Parse) -> Self {
        let words = parse.sentence.tokens().zip(parse.tree().links()).map(|(token, link)| Labelled {
            form: token.form.to_owned(),
            lemma: link.reading.lemma().to_owned(),
            upos: link.reading.upos().to_owned(),
            feats: link.reading.feats(),
            head: link.head,
            relation: base_relation(link.relation).to_owned(),
            deprel: link.relation.to_owned(),
            confidence: link.confidence,
        });
        Self { words: words.collect(), full: parse.tree().is_full(), exact: parse.tree().is_exact() }
    }
}

/// A word of a file.
#[derive(Clone, Copy)]
struct Spot<'a> {
    sentence: &'a Sentence,
    word: usize,
}

impl Spot<'_> {
    fn line(self) -> usize {
        self.sentence.block.as_ref().map_or(self.sentence.origin.line, |block| block.rows[self.word].line)
    }

    /// The word in brackets, between its neighbours.
    fn excerpt(self) -> String {
        const AROUND: usize = 3;
        let Self { sentence, word } = self;
        let shown = (word.saturating_sub(AROUND)..sentence.len().min(word + AROUND + 1)).map(|at| {
            let form: String = printable(sentence.form(at)).chars().take(60).collect();
            if at == word { format!("[{form}]") } else { form }
        });
        shown.collect::<Vec<_>>().join(" ")
    }
}

/// Refuses a system file whose characters are not the gold file's.
pub(super) fn require_same_text(gold: &[Sentence], system: &[Sentence], name: &str) -> Result<()> {
    fn letters(sentences: &[Sentence]) -> impl Iterator<Item = (char, Spot<'_>)> {
        let spots = sentences
            .iter()
            .flat_map(|sentence| (0..sentence.len()).map(move |word| Spot { sentence, word }));
        spots.flat_map(|spot| {
            let letters = spot.sentence.form(spot.word).chars();
            letters.filter(|letter| !letter.is_whitespace()).map(move |letter| (letter, spot))
        })
    }
    let mut expected = letters(gold);
    for (letter, spot) in letters(system) {
        let cause = match expected.next() {
            Some((same, _)) if same == letter => continue,
            Some((other, gold)) => format!(
                "the text differs from the gold file's at {}:{}: {letter:?} (U+{:04X}) stands for {other:?} (U+{:04X})\n  \
                 here: {}\n  gold: {}",
                gold.sentence.origin.file,
                gold.line(),
                u32::from(letter),
                u32::from(other),
                spot.excerpt(),
                gold.excerpt()
            ),
            None => format!("the gold text ends before this word: {}", spot.excerpt()),
        };
        return Err(Error::line(&spot.sentence.origin.file, spot.line(), cause));
    }
    expected.next().map_or(Ok(()), |(_, gold)| {
        let file = &gold.sentence.origin.file;
        Err(Error::file(
            name,
            format!("it ends before the gold word at {file}:{}: {}", gold.line(), gold.excerpt()),
        ))
    })
}
