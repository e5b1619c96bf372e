//! The report's tables: scores with their intervals, over all and by file, length and relation.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rayon::prelude::*;

use super::{Case, Report};
use crate::eval::measures::{Fraction, Measure};
use crate::eval::run::Record;
use crate::eval::statistics::Estimate;
use crate::render::escape::xml;

/// The least length of each group of sentences, in tokens.
const LENGTHS: [usize; 7] = [1, 6, 11, 16, 21, 31, 41];

/// A bootstrap over fewer sentences gives a narrow interval that means nothing.
const FEWEST_SENTENCES: usize = 5;

struct Row {
    name: String,
    /// What the table's second column says of it.
    note: String,
    /// For each side, each sentence's part in the score.
    parts: Vec<Vec<Fraction>>,
}

impl Row {
    /// Each side's score, and their difference. A side that has nothing to be scored here has none.
    fn figures(&self) -> (Vec<Option<Figure>>, Option<Figure>) {
        let count = |parts: &[Fraction]| parts.iter().filter(|part| part.1 > 0).count();
        let figure = |estimate, sentences| (sentences > 0).then_some(Figure { estimate, sentences });
        let score = |parts: &Vec<Fraction>| figure(Estimate::of_score(parts.iter().copied()), count(parts));
        let change = match &self.parts[..] {
            [first, second] => figure(
                Estimate::of_change(first.iter().zip(second).map(|(one, other)| [*one, *other])),
                count(first).min(count(second)),
            ),
            _ => None,
        };
        (self.parts.iter().map(score).collect(), change)
    }
}

#[derive(Clone, Copy)]
struct Figure {
    estimate: Estimate,
    /// Those that it rests on.
    sentences: usize,
}

impl Figure {
    fn interval(self) -> Option<(f64, f64)> {
        (self.sentences >= FEWEST_SENTENCES).then_some((self.estimate.low, self.estimate.high))
    }
}

fn cells(figure: Option<Figure>, is_change: bool) -> String {
    let Some(figure) = figure else { return "<td class=\"score\">–<td>".to_owned() };
    let number = |value: f64, digits: usize| match is_change {
        true => format!("{value:+.digits$}"),
        false => format!("{value:.digits$}"),
    };
    let class = match figure.interval() {
        Some((low, _)) if is_change && low > 0.0 => " gain",
        Some((_, high)) if is_change && high < 0.0 => " loss",
        _ => "",
    };
    let range = figure.interval().map(|(low, high)| format!("{} to {}", number(low, 1), number(high, 1)));
    let (value, range) = (number(figure.estimate.value, 2), range.as_deref().unwrap_or("too few"));
    format!("<td class=\"score{class}\">{value}<td class=\"range\">{range}")
}

/// The intervals as bars on a scale from `least` to 100.
fn bars(scores: &[Option<Figure>], least: f64) -> String {
    let place = |score: f64| 100.0 * (score - least) / (100.0 - least);
    let bar = |(side, score): (usize, &Option<Figure>)| {
        let value = score.as_ref()?.estimate.value;
        let (low, high) = score.as_ref()?.interval().unwrap_or((value, value));
        let [value, low, high] = [value, low, high].map(place);
        Some(format!(
            "<div class=\"bar side{}\"><span style=\"left:{low:.1}%;width:{:.1}%\"></span>\
             <b style=\"left:{value:.1}%\"></b></div>",
            scores.len() - side,
            high - low
        ))
    };
    scores.iter().enumerate().filter_map(bar).collect()
}

impl Report<'_> {
    fn row<'a>(
        &self,
        name: String,
        note: String,
        cases: impl Iterator<Item = &'a Case<'a>> + Clone,
        part: impl Fn(&Record) -> Fraction,
    ) -> Row {
        let side = |side: usize| cases.clone().map(|case| part(case.records[side])).collect();
        Row { name, note, parts: (0..self.names.len()).map(side).collect() }
    }

    /// The LAS of each group of sentences, in the order of `group`'s first value.
    fn grouped(&self, group: impl Fn(&Case<'_>) -> (usize, String)) -> Vec<Row> {
        let mut groups: BTreeMap<_, Vec<&Case<'_>>> = BTreeMap::new();
        self.cases.iter().for_each(|case| groups.entry(group(case)).or_default().push(case));
        let row = |((_, name), cases): (_, Vec<&Case<'_>>)| {
            self.row(name, cases.len().to_string(), cases.into_iter(), |record| record.measure(Measure::Las))
        };
        groups.into_iter().map(row).collect()
    }

    fn by_length(&self) -> Vec<Row> {
        self.grouped(|case| {
            let next = LENGTHS.partition_point(|&least| least <= case.records[0].forms.len()).max(1);
            let most = LENGTHS.get(next).map_or("and more".to_owned(), |next| format!("to {}", next - 1));
            (next, format!("{} {most}", LENGTHS[next - 1]))
        })
    }

    fn by_relation(&self) -> Vec<Row> {
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for Case { index, records } in &self.cases {
            for name in records.iter().flat_map(|record| record.relations.keys()) {
                counts.entry(name).or_default();
            }
            for word in self.gold.trees[*index].words.iter().filter(|word| self.gold.scoring.counts(word)) {
                *counts.entry(self.gold.scoring.relation(word)).or_default() += 1;
            }
        }
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_by_key(|&(_, count)| Reverse(count));
        let row = |(name, count): (&str, usize)| {
            let part = |record: &Record| record.relations.get(name).copied().unwrap_or_default();
            self.row(name.to_owned(), count.to_string(), self.cases.iter(), part)
        };
        counts.into_iter().map(row).collect()
    }

    fn table(&self, id: &str, title: &str, [first, second]: [&str; 2], rows: &[Row]) -> String {
        let estimates: Vec<_> = rows.par_iter().map(Row::figures).collect();
        let lows =
            estimates.iter().flat_map(|(scores, _)| scores.iter().flatten()).map(|one| one.estimate.low);
        let (least, sides) = ((lows.fold(90.0, f64::min) / 10.0).floor() * 10.0, self.names.len());
        let mut html = format!(
            "<section id=\"{id}\"><h2>{title}</h2><div class=\"scroll\"><table class=\"scores\">\n\
             <tr><th>{first}<th class=\"about\">{second}"
        );
        for (side, name) in self.names.iter().enumerate() {
            html += &format!("<th colspan=\"2\" class=\"name side{}\">{}", sides - side, xml(name));
        }
        html += if sides > 1 { "<th colspan=\"2\" class=\"name\">difference" } else { "" };
        html += &format!("<th class=\"scale\"><span>{least}</span><span>100</span>\n");
        for (Row { name, note, .. }, (scores, change)) in rows.iter().zip(estimates) {
            html += &format!("<tr><th>{}<td class=\"about\">{}", xml(name), xml(note));
            html.extend(scores.iter().map(|score| cells(*score, false)));
            html.extend((sides > 1).then(|| cells(change, true)));
            html += &format!("<td class=\"bars\">{}\n", bars(&scores, least));
        }
        html + "</table></div></section>\n"
    }

    pub(super) fn tables(&self) -> String {
        let overall = Measure::ALL.map(|(measure, title, meaning)| {
            self.row(title.to_owned(), meaning.to_owned(), self.cases.iter(), |record| {
                record.measure(measure)
            })
        });
        let files = self.grouped(|case| (0, self.gold.sentences[case.index].origin.file.to_string()));
        [
            self.table("overall", "Scores", ["", ""], &overall),
            self.table("files", "LAS by file", ["file", "sentences"], &files),
            self.table("lengths", "LAS by sentence length", ["tokens", "sentences"], &self.by_length()),
            self.table("relations", "F1 by relation", ["relation", "gold links"], &self.by_relation()),
        ]
        .concat()
    }
}
