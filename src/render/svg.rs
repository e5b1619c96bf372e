//! Arcs over a line of words.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::escape::xml;
use super::levels::levels;
use crate::text::Sentence;
use crate::tree::{Parse, Tree};

/// The height of one level of arcs, and generous widths of a letter in a word and in a label.
const LEVEL: f32 = 24.0;
const WORD_LETTER: f32 = 9.2;
const LABEL_LETTER: f32 = 6.6;
const MARGIN: f32 = 10.0;

/// Drawn trees, one under another.
#[derive(Default)]
pub(crate) struct Picture {
    body: String,
    width: f32,
    height: f32,
}

/// The middle of each word, with room for the labels of links between neighbours; then the whole width.
fn places(sentence: &Sentence, tree: &Tree) -> (Vec<f32>, f32) {
    let (mut middles, mut edge) = (Vec::<f32>::new(), MARGIN);
    for (token, link) in tree.links().enumerate() {
        let half = (sentence.form(token).width() as f32 * WORD_LETTER)
            .max(link.reading.upos().len() as f32 * LABEL_LETTER * 1.1)
            / 2.0;
        let label = |dependent: usize, head: usize| {
            (tree.nodes[dependent].head == Some(head)).then(|| tree.link(dependent).relation.len())
        };
        let label = token
            .checked_sub(1)
            .and_then(|before| label(token, before).or(label(before, token)))
            .unwrap_or(0);
        let middle =
            (edge + half).max(middles.last().map_or(0.0, |last| last + label as f32 * LABEL_LETTER + 22.0));
        middles.push(middle);
        edge = middle + half + 12.0;
    }
    (middles, edge)
}

impl Picture {
    pub(crate) fn add(&mut self, sentence: &Sentence, tree: &Tree) {
        let (levels, (middles, width)) = (levels(tree), places(sentence, tree));
        let top = levels.iter().max().unwrap_or(&0) + 1;
        let base = self.height + MARGIN + 8.0 + top as f32 * LEVEL;
        for (token, link) in tree.links().enumerate() {
            let (x, level) = (middles[token], if link.head.is_some() { levels[token] } else { top });
            let y = base - level as f32 * LEVEL;
            // Longer arcs leave nearer the middle of their head, so that they do not cross shorter ones.
            let from = link
                .head
                .map(|head| middles[head] + (x - middles[head]).signum() * (4.0 + 8.0 / level as f32));
            let path = match from {
                Some(from) => {
                    let bend = 7f32.copysign(x - from);
                    format!(
                        "M{from:.1} {base}V{}q0 -7 {bend} -7H{:.1}q{bend} 0 {bend} 7V{}",
                        y + 7.0,
                        x - bend,
                        base - 5.0
                    )
                }
                None => format!("M{x:.1} {y}V{}", base - 5.0),
            };
            let (colour, dashes) = if link.relaxed || link.rule.is_none() {
                ("#b4530a", " stroke-dasharray=\"4 3\"")
            } else {
                ("#33506e", "")
            };
            let _ = writeln!(
                self.body,
                "<g class=\"link\" data-token=\"{}\" fill=\"{colour}\"><title>{}</title>\
                 <path d=\"{path}\" fill=\"none\" stroke=\"{colour}\"{dashes}/><path d=\"M{x:.1} {base}l-3.5 -7h7z\"/>\
                 <text x=\"{:.1}\" y=\"{}\" font-size=\"11\">{}</text>\
                 <text x=\"{x:.1}\" y=\"{}\" font-size=\"15\" fill=\"#111\">{}</text>\
                 <text x=\"{x:.1}\" y=\"{}\" font-size=\"10\" fill=\"#666\">{}</text></g>",
                token + 1,
                xml(&format!("{}; {}", link.reading, link.rule.unwrap_or("fragment"))),
                (x + from.unwrap_or(x)) / 2.0,
                y - 4.0,
                xml(link.relation),
                base + 17.0,
                xml(sentence.form(token)),
                base + 32.0,
                link.reading.upos(),
            );
        }
        (self.width, self.height) = (self.width.max(width.ceil()), base + 32.0 + MARGIN);
    }

    pub(crate) fn append(&mut self, below: &Self) {
        if below.is_empty() {
            return;
        }
        let _ = writeln!(self.body, "<g transform=\"translate(0 {})\">\n{}</g>", self.height, below.body);
        (self.width, self.height) = (self.width.max(below.width), self.height + below.height);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.body.is_empty()
    }

    pub(crate) fn finish(&self) -> String {
        let Self { body, width, height } = self;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" text-anchor=\"middle\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{body}</svg>\n"
        )
    }
}

impl Parse {
    /// One SVG picture of the sentence's trees. Relaxed links and fragments are dashed.
    pub fn to_svg(&self) -> String {
        let mut picture = Picture::default();
        self.trees.iter().for_each(|tree| picture.add(&self.sentence, tree));
        picture.finish()
    }
}
