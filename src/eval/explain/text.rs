//! An explanation for people.

use std::fmt;

use super::question::Answer;
use super::{Explanation, Rival, faults};
use crate::criterion::Criterion;
use crate::render::escape::printable;
use crate::render::format_count;
use crate::render::table::{align, row};

/// The constituents shown of each cell.
const SHOWN: usize = 6;
/// A reading that weighs this much less than the best of its word is only counted.
const UNLIKELY: f64 = 3.0;
const MOST_READINGS: usize = 4;

impl fmt::Display for Rival {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts: Vec<_> =
            self.by_criterion.iter().filter(|(_, margin)| margin.abs() >= 0.005).collect();
        parts.sort_by(|one, other| other.1.total_cmp(&one.1));
        let margins: Vec<String> =
            parts.iter().map(|(criterion, margin)| format!("{} {margin:+.2}", criterion.name())).collect();
        match parts.first() {
            _ if self.lost_by < -0.005 => {
                writeln!(out, "is heavier by {:.2}, but the search did not reach it", -self.lost_by)?
            }
            Some((worst, _)) => writeln!(
                out,
                "lost by {:.2}, most of all on {} ({})",
                self.lost_by,
                worst.name(),
                margins.join(", ")
            )?,
            None => writeln!(out, "weighs the same, and lost the tie")?,
        }
        self.links
            .iter()
            .chain(&self.readings)
            .chain(&self.faults)
            .try_for_each(|link| writeln!(out, "  {}", printable(link)))
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.verdicts.is_empty() {
            writeln!(out, "The gold tree won.")?;
        }
        for verdict in &self.verdicts {
            let relaxed = if verdict.relaxed { "the relaxed rule " } else { "" };
            let fate = match &verdict.rule {
                Some(rule) if verdict.won => format!("is in the best tree, by {relaxed}{rule}"),
                Some(rule) if verdict.relaxed => format!("is allowed only by {relaxed}{rule}"),
                Some(rule) => format!("is allowed by {rule}"),
                None => "is refused".to_owned(),
            };
            writeln!(out, "{} {fate}", printable(&verdict.link))?;
            verdict
                .strict_rule
                .iter()
                .try_for_each(|rule| writeln!(out, "  {} makes it in another tree", printable(rule)))?;
            verdict.refusals.iter().try_for_each(|refusal| writeln!(out, "  {}", printable(refusal)))?;
        }
        self.rival
            .iter()
            .try_for_each(|rival| write!(out, "The best tree that has what was asked for {rival}"))
    }
}

impl Explanation {
    fn readings_table(&self) -> String {
        let mut rows = vec![row!["", "word", "", "reading", "probability", "weight"]];
        let mut hidden = 0;
        for (word, readings) in self.readings.iter().enumerate() {
            let mut shown: Vec<_> = readings.iter().collect();
            shown.sort_by(|one, other| {
                other.chosen.cmp(&one.chosen).then(other.weight.total_cmp(&one.weight))
            });
            let best = readings.iter().map(|one| one.weight).fold(f64::MIN, f64::max);
            shown.retain(|one| one.chosen || one.weight >= best - UNLIKELY);
            shown.truncate(MOST_READINGS);
            hidden += readings.len() - shown.len();
            rows.extend(shown.iter().enumerate().map(|(index, one)| {
                let (number, form) = if index == 0 {
                    ((word + 1).to_string(), self.parse.sentence.form(word))
                } else {
                    (String::new(), "")
                };
                row![
                    number,
                    form,
                    if one.chosen { "*" } else { "" },
                    one.reading,
                    format!("{:.3}", one.probability),
                    format!("{:.2}", one.weight)
                ]
            }));
        }
        let rest = (hidden > 0).then(|| format!("Unlikely readings, which only JSON lists: {hidden}\n"));
        align(&rows) + &rest.unwrap_or_default()
    }

    fn links_table(&self) -> String {
        let sentence = &self.parse.sentence;
        let active: Vec<Criterion> =
            self.k.iter().filter(|(_, k)| *k != 0.0).map(|(criterion, _)| criterion).collect();
        let mut rows = vec![
            [
                row!["", "word", "head", "relation", "rule"],
                active.iter().map(|criterion| criterion.name().to_owned()).collect(),
                row!["total", if self.k.get(Criterion::Context) == 0.0 { "" } else { "confidence" }],
            ]
            .concat(),
        ];
        rows.extend(self.parse.tree().links().enumerate().map(|(word, link)| {
            let rule = format!(
                "{}{}",
                link.rule.unwrap_or("(fragment)"),
                if link.fault.is_some() {
                    " (fault)"
                } else if link.relaxed {
                    " (relaxed)"
                } else {
                    ""
                }
            );
            let parts = active
                .iter()
                .map(|&criterion| link.weights.get(criterion))
                .chain([link.weights.total()])
                .chain(link.confidence)
                .map(|weight| format!("{weight:.2}"));
            row![
                word + 1,
                sentence.form(word),
                link.head.map_or("", |head| sentence.form(head)),
                link.relation,
                rule
            ]
            .into_iter()
            .chain(parts)
            .collect()
        }));
        align(&rows)
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", self.parse)?;
        self.answer.iter().try_for_each(|answer| writeln!(out, "{answer}"))?;
        self.idle_rules.iter().try_for_each(|rule| writeln!(out, "{rule}"))?;
        writeln!(
            out,
            "Readings (* is chosen)\n{}\nLinks, with k {}\n{}",
            self.readings_table(),
            self.k,
            self.links_table()
        )?;
        let tree = self.parse.tree();
        faults(&self.parse.sentence, tree)
            .iter()
            .try_for_each(|fault| writeln!(out, "{}.", printable(fault)))?;
        writeln!(
            out,
            "The tree weighs {:.2}{}.",
            tree.weight(),
            if tree.is_exact() { " and is proved the best" } else { "; a beam found it" }
        )?;
        writeln!(
            out,
            "Trees, counting each choice of readings: {}; by strict rules: {}.",
            format_count(self.trees),
            format_count(self.strict_trees)
        )?;
        match &self.runner_up {
            Some(rival) => write!(out, "The runner-up {rival}")?,
            None => writeln!(out, "There is no runner-up.")?,
        }
        if let Some(cells) = &self.chart {
            let mut rows = vec![row!["words", "constituent", "head", "weight"]];
            for cell in cells {
                let span = format!("{}-{}", cell.first, cell.last);
                rows.extend(cell.constituents.iter().take(SHOWN).map(|one| {
                    row![
                        span,
                        one.category,
                        self.parse.sentence.form(one.head - 1),
                        format!("{:.2}", one.weight)
                    ]
                }));
                rows.extend(
                    (cell.constituents.len() > SHOWN)
                        .then(|| row![span, format!("and {} more", cell.constituents.len() - SHOWN)]),
                );
            }
            write!(out, "\nChart, less what pruning left out\n{}", align(&rows))?;
        }
        Ok(())
    }
}
