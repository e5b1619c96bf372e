//! Measuring a parser against gold trees, explaining its choices, and fitting its weights.

mod ablation;
mod alignment;
mod annotated;
mod checks;
mod comparison;
mod confusions;
mod coverage;
mod errors;
mod explain;
mod files;
mod gold;
mod measures;
mod network;
mod readings;
mod report;
mod run;
mod scores;
mod statistics;
pub(crate) mod tune;

pub(crate) use ablation::{ablate, passes_paper_filter};
pub(crate) use alignment::Scoring;
pub(crate) use annotated::Annotated;
pub(crate) use checks::check_grammar;
pub(crate) use comparison::Comparison;
pub(crate) use confusions::Confusions;
pub(crate) use coverage::Coverage;
pub(crate) use errors::ErrorKinds;
pub use explain::Explanation;
pub(crate) use explain::{Question, chart_cells, explain, one_sentence, why_not};
pub(crate) use files::ByFile;
pub(crate) use gold::{Gold, Method};
pub(crate) use measures::percent;
pub(crate) use readings::OwnReadings;
pub(crate) use report::{Side, html_report};
pub(crate) use run::Run;
pub use scores::{RelationScores, Scores};
