//! An explanation for people.

use std::fmt;

use super::Explanation;
use super::question::Answer;
use super::readings::tables;
use super::rival::{Rival, faults};
use crate::criterion::Criterion;
use crate::render::escape::printable;
use crate::render::format_count;
use crate::render::table::{align, row};
use crate::text::Tokens;
use crate::tree::Proof;

/// The constituents shown of each cell.
const SHOWN: usize = 6;

impl Rival {
    fn is_heavier(&self) -> bool {
        self.lost_by < -0.005
    }

    fn fate(&self) -> String {
        let mut parts: Vec<_> =
            self.by_criterion.iter().filter(|(_, margin)| margin.abs() >= 0.005).collect();
        parts.sort_by(|one, other| other.1.total_cmp(&one.1));
        let margins: Vec<String> =
            parts.iter().map(|(criterion, margin)| format!("{} {margin:+.2}", criterion.name())).collect();
        match parts.first() {
            _ if self.is_heavier() => {
                format!("is heavier by {:.2}, but the search did not reach it", -self.lost_by)
            }
            Some((worst, _)) => {
                format!(
                    "lost by {:.2}, most of all on {} ({})",
                    self.lost_by,
                    worst.name(),
                    margins.join(", ")
                )
            }
            None => "weighs the same, and lost the tie".to_owned(),
        }
    }
}

impl fmt::Display for Rival {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", self.fate())?;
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
    /// The sentence with these words, numbered from 1, in brackets.
    fn marked(&self, is_marked: impl Fn(usize) -> bool) -> String {
        let sentence = self.parse.sentence();
        let word = |word: usize| {
            let (space, form) =
                (if word == 0 || sentence.is_glued(word) { "" } else { " " }, sentence.form(word));
            if is_marked(word + 1) { format!("{space}⟦{form}⟧") } else { format!("{space}{form}") }
        };
        printable(&(0..sentence.len()).map(word).collect::<String>())
    }

    fn write_analyses(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.analyses.is_empty() {
            return writeln!(out, "There is no other likely analysis.\n");
        }
        let parts = |word| self.analyses.iter().any(|one| one.differing_tokens.contains(&word));
        writeln!(out, "The analyses part at the marked words: {}", self.marked(parts))?;
        for (rank, analysis) in (2..).zip(&self.analyses) {
            writeln!(out, "Analysis {rank} {}", analysis.rival.fate())?;
            analysis.differs.iter().try_for_each(|line| writeln!(out, "  {}", printable(line)))?;
        }
        writeln!(out)
    }

    fn readings_tables(&self) -> String {
        let asked = self.answer.iter().flat_map(|answer| &answer.rival).map(|rival| &rival.chosen[..]);
        let in_view: Vec<_> = asked.chain(self.idle_rules.iter().map(|rule| &rule.chosen[..])).collect();
        tables(self.parse.sentence(), &self.readings, &in_view)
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
        self.write_analyses(out)?;
        writeln!(out, "{}\nLinks, with k {}\n{}", self.readings_tables(), self.k, self.links_table())?;
        let tree = self.parse.tree();
        faults(&self.parse.sentence, tree)
            .iter()
            .try_for_each(|fault| writeln!(out, "{}.", printable(fault)))?;
        writeln!(
            out,
            "The tree weighs {:.2}{}.",
            tree.weight(),
            match tree.proof {
                Proof::Found => " and is proved the heaviest",
                Proof::Failed => "; the search for a proof that it is the heaviest gave up",
                Proof::Untried => "",
            }
        )?;
        writeln!(
            out,
            "Trees, counting each choice of readings: {}; by strict rules: {}.",
            format_count(self.trees),
            format_count(self.strict_trees)
        )?;
        if let Some(rival) = self.runner_up.as_ref().filter(|rival| rival.is_heavier()) {
            write!(out, "Another tree {rival}")?;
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
