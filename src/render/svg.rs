//! A tree as a picture: arcs over a line of words, or beside a column of them.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use super::escape::xml;
use super::levels::stack;
use crate::text::Sentence;
use crate::tree::{Parse, Tree};

/// Generous widths of a letter in a word and in a label.
const WORD_LETTER: f32 = 9.2;
const LABEL_LETTER: f32 = 7.0;
/// How much wider a capital is, or a letter such as `ж`.
const WIDE: f32 = 0.4;
/// How many times wider a word is in bold.
const BOLD: f32 = 1.12;
const MARGIN: f32 = 10.0;
/// The height of one level of arcs over a line, and its width beside a column.
const LEVEL: f32 = 24.0;
const LANE: f32 = 10.0;
/// The height of a word in a column, and of a gold link under it.
const ROW: f32 = 27.0;
const GOLD_ROW: f32 = 17.0;
/// The height of a line of the caption over a tree.
const CAPTION: f32 = 16.0;
/// The style of a word at which the trees part.
const PARTING: &str = "fill=\"#7b1fa2\" font-weight=\"bold\"";

/// Drawn trees, one under another.
#[derive(Default)]
pub(crate) struct Picture {
    body: String,
    width: f32,
    height: f32,
}

/// A gold link that the tree lacks.
pub(crate) struct Difference<'a> {
    pub token: usize,
    pub head: Option<usize>,
    pub relation: &'a str,
}

/// One link to draw: first those of the tree, then the gold ones.
struct Stroke<'a> {
    token: usize,
    head: Option<usize>,
    relation: &'a str,
    level: usize,
    is_gold: bool,
    colour: &'static str,
    dashed: bool,
}

struct Drawing<'a> {
    sentence: &'a Sentence,
    tree: &'a Tree,
    /// What stands under each word, and whether the trees part there.
    tags: Vec<(String, bool)>,
    strokes: Vec<Stroke<'a>>,
    /// The level of the root's arrow.
    top: usize,
}

/// Where the parts of a stroke go.
struct Shape {
    path: String,
    arrow: String,
    label: (f32, f32),
    form: (f32, f32),
    upos: (f32, f32),
}

/// The width of a text, in ordinary letters.
fn letters(text: &str) -> f32 {
    let wide = text.chars().filter(|&letter| letter.is_uppercase() || "mwжмфшщыю%@—".contains(letter));
    text.width() as f32 + WIDE * wide.count() as f32
}

fn label_width(label: &str) -> f32 {
    letters(label) * LABEL_LETTER
}

impl<'a> Drawing<'a> {
    fn new(parse: &'a Parse, rank: usize, differences: &[Difference<'a>]) -> Self {
        let (sentence, tree) = (&parse.sentence, &parse.trees[rank]);
        let own = tree.links().enumerate().map(|(token, link)| {
            let dashed = link.relaxed || link.rule.is_none();
            let usual = if dashed { "#b4530a" } else { "#33506e" };
            let colour = if differences.iter().any(|gold| gold.token == token) { "#c0261c" } else { usual };
            Stroke {
                token,
                head: link.head,
                relation: link.relation,
                level: 0,
                is_gold: false,
                colour,
                dashed,
            }
        });
        let gold = differences.iter().map(|&Difference { token, head, relation }| Stroke {
            token,
            head,
            relation,
            level: 0,
            is_gold: true,
            colour: "#0b7a3b",
            dashed: true,
        });
        let mut strokes: Vec<_> = own.chain(gold).collect();
        let levels =
            stack(&strokes.iter().map(|one| (one.token, one.head)).collect::<Vec<_>>(), sentence.len());
        let top = levels.iter().max().unwrap_or(&0) + 1;
        for (stroke, level) in strokes.iter_mut().zip(levels) {
            stroke.level = if stroke.head.is_some() { level } else { top };
        }
        let tags = (0..sentence.len()).map(|token| parse.tag(rank, token)).zip(parse.partings(rank));
        Self { sentence, tree, tags: tags.collect(), strokes, top }
    }

    fn form_width(&self, token: usize) -> f32 {
        letters(self.sentence.form(token)) * WORD_LETTER * if self.tags[token].1 { BOLD } else { 1.0 }
    }

    fn upos_width(&self, token: usize) -> f32 {
        self.tags[token].0.width() as f32 * LABEL_LETTER * 1.1
    }

    /// The middle of each word in a line, with room for the labels of links between neighbours; then the width.
    fn middles(&self) -> (Vec<f32>, f32) {
        let mut gaps = vec![0.0; self.sentence.len()];
        for Stroke { token, head, relation, .. } in &self.strokes {
            if let Some(head) = head.filter(|head| head.abs_diff(*token) == 1) {
                gaps[head.max(*token)] = label_width(relation).max(gaps[head.max(*token)]);
            }
        }
        let (mut middles, mut edge) = (Vec::<f32>::new(), MARGIN);
        for (token, gap) in gaps.into_iter().enumerate() {
            let half = self.form_width(token).max(self.upos_width(token)) / 2.0;
            let middle = (edge + half).max(middles.last().map_or(0.0, |last| last + gap + 22.0));
            middles.push(middle);
            edge = middle + half + 12.0;
        }
        (middles, edge)
    }

    /// The shape of each stroke over a line that starts at the height `start`, and the corner of the whole.
    fn line(&self, start: f32) -> (Vec<Shape>, (f32, f32)) {
        let ((middles, width), base) = (self.middles(), start + MARGIN + 8.0 + self.top as f32 * LEVEL);
        let shape = |stroke: &Stroke<'_>| {
            let (middle, level) = (middles[stroke.token], stroke.level as f32);
            let aside = if stroke.head.is_some_and(|head| head < stroke.token) { -8.0 } else { 8.0 };
            let (x, y, tip) =
                (middle + if stroke.is_gold { aside } else { 0.0 }, base - level * LEVEL, base - 5.0);
            // Longer arcs leave nearer the middle of their head, so that they do not cross shorter ones.
            let from =
                stroke.head.map(|head| middles[head] + (x - middles[head]).signum() * (4.0 + 8.0 / level));
            let path = from.map_or(format!("M{x:.1} {y}V{tip}"), |from| {
                let bend = 7f32.copysign(x - from);
                format!(
                    "M{from:.1} {base}V{}q0 -7 {bend} -7H{:.1}q{bend} 0 {bend} 7V{tip}",
                    y + 7.0,
                    x - bend
                )
            });
            Shape {
                path,
                arrow: format!("M{x:.1} {base}l-3.5 -7h7z"),
                label: ((x + from.unwrap_or(x)) / 2.0, y - 4.0),
                form: (middle, base + 17.0),
                upos: (middle, base + 32.0),
            }
        };
        (self.strokes.iter().map(shape).collect(), (width, base + 32.0 + MARGIN))
    }

    /// The same beside a column.
    fn column(&self) -> (Vec<Shape>, (f32, f32)) {
        let (own, gold) = self.strokes.split_at(self.sentence.len());
        let (mut rows, mut height) = (Vec::new(), MARGIN / 2.0);
        for token in 0..own.len() {
            rows.push(height + ROW / 2.0);
            height += ROW + if gold.iter().any(|stroke| stroke.token == token) { GOLD_ROW } else { 0.0 };
        }
        let base = 10.0 + self.top as f32 * LANE;
        let forms =
            base + 10.0 + self.strokes.iter().map(|stroke| label_width(stroke.relation)).fold(0.0, f32::max);
        let upos = |token: usize| forms + self.form_width(token) + 8.0;
        let shape = |stroke: &Stroke<'_>| {
            let (y, level) =
                (rows[stroke.token] + if stroke.is_gold { GOLD_ROW } else { 0.0 }, stroke.level as f32);
            let (x, tip) = (base - 8.0 - level * LANE, base - 5.0);
            let path = stroke.head.map_or(format!("M{x} {y}H{tip}"), |head| {
                let from = rows[head] + (y - rows[head]).signum() * (4.0 + 6.0 / level);
                let bend = 5f32.copysign(y - from);
                format!(
                    "M{base} {from:.1}H{}q-5 0 -5 {bend}V{:.1}q0 {bend} 5 {bend}H{tip}",
                    x + 5.0,
                    y - bend
                )
            });
            Shape {
                path,
                arrow: format!("M{base} {y}l-7 -3.5v7z"),
                label: (base + 4.0, y + 4.0),
                form: (forms, y + 5.0),
                upos: (upos(stroke.token), y + 4.0),
            }
        };
        let width = (0..own.len()).map(|token| upos(token) + self.upos_width(token)).fold(0.0, f32::max);
        (self.strokes.iter().map(shape).collect(), (width + 4.0, height + MARGIN / 2.0))
    }

    fn write(&self, shapes: Vec<Shape>, out: &mut String) {
        let text = |(x, y): (f32, f32), style: &str, text: &str| {
            format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>", xml(text))
        };
        for (stroke, Shape { path, arrow, label, form, upos }) in self.strokes.iter().zip(shapes) {
            let (Stroke { token, colour, .. }, link) = (stroke, self.tree.link(stroke.token));
            let (class, title, word) = if stroke.is_gold {
                let head =
                    stroke.head.map_or(String::new(), |head| format!(" of {}", self.sentence.form(head)));
                ("gold", format!("gold: {}{head}", stroke.relation), String::new())
            } else {
                let (tag, parts) = &self.tags[*token];
                let [ink, faint] = if *parts { [PARTING; 2] } else { ["fill=\"#111\"", "fill=\"#666\""] };
                let word =
                    text(form, &format!("class=\"word\" font-size=\"15\" {ink}"), self.sentence.form(*token))
                        + &text(upos, &format!("font-size=\"10\" {faint}"), tag);
                ("link", format!("{}; {}", link.reading, link.rule.unwrap_or("fragment")), word)
            };
            let _ = writeln!(
                out,
                "<g class=\"{class}\" data-token=\"{}\" fill=\"{colour}\"><title>{}</title>\
                 <path d=\"{path}\" fill=\"none\" stroke=\"{colour}\"{}/><path d=\"{arrow}\"/>{}{word}</g>",
                token + 1,
                xml(&title),
                if stroke.dashed { " stroke-dasharray=\"4 3\"" } else { "" },
                text(label, "font-size=\"12\"", stroke.relation),
            );
        }
    }
}

impl Picture {
    /// Each difference after the first gets a line of its own.
    fn add_caption(&mut self, caption: &str) {
        const STYLE: &str = "class=\"caption\" text-anchor=\"start\" font-size=\"12\" fill=\"#111\"";
        self.height += MARGIN;
        for line in caption.split_inclusive("; ") {
            self.height += CAPTION;
            self.width = self.width.max((1.1 * label_width(line) + 2.0 * MARGIN).ceil());
            let _ = writeln!(
                self.body,
                "<text x=\"{MARGIN}\" y=\"{}\" {STYLE}>{}</text>",
                self.height,
                xml(line)
            );
        }
    }

    /// Adds each of a sentence's trees.
    pub(crate) fn add(&mut self, parse: &Parse) {
        for rank in 0..parse.trees.len() {
            if parse.ranked {
                self.add_caption(&parse.caption(rank));
            }
            let drawing = Drawing::new(parse, rank, &[]);
            let (shapes, (width, bottom)) = drawing.line(self.height);
            drawing.write(shapes, &mut self.body);
            (self.width, self.height) = (self.width.max(width.ceil()), bottom);
        }
    }

    /// One tree with the gold links that it lacks: in a line if that is no wider than `room`, and else in a column.
    pub(crate) fn within(room: f32, parse: &Parse, rank: usize, differences: &[Difference<'_>]) -> Self {
        let drawing = Drawing::new(parse, rank, differences);
        let line = Some(drawing.line(0.0)).filter(|(_, (width, _))| *width <= room);
        let mut body =
            format!("<g{}>\n", if line.is_some() { "" } else { " class=\"column\" text-anchor=\"start\"" });
        let (shapes, (width, height)) = line.unwrap_or_else(|| drawing.column());
        drawing.write(shapes, &mut body);
        Self { body: body + "</g>\n", width: width.ceil(), height }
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
    /// One SVG picture of the sentence's trees. Relaxed links and fragments are dashed. Of several trees,
    /// each has its rank and weight, the lemmas and cases that differ, and in colour the words where they
    /// part.
    pub fn to_svg(&self) -> String {
        let mut picture = Picture::default();
        picture.add(self);
        picture.finish()
    }
}
