//! Measuring a parser against gold trees, explaining its choices, and fitting its weights.

mod ablation;
mod annotated;
mod checks;
mod coverage;
mod errors;
mod explain;
mod files;
mod gold;
mod network;
mod readings;
mod run;
mod scores;
pub(crate) mod tune;

pub(crate) use ablation::{ablate, passes_paper_filter};
pub(crate) use annotated::Annotated;
pub(crate) use checks::check_grammar;
pub(crate) use coverage::Coverage;
pub(crate) use errors::ErrorKinds;
pub use explain::Explanation;
pub(crate) use explain::{Question, chart_cells, explain, one_sentence, why_not};
pub(crate) use files::ByFile;
pub(crate) use gold::{Gold, Method};
pub(crate) use readings::OwnReadings;
pub(crate) use run::{Comparison, Run};
pub(crate) use scores::percent;
pub use scores::{RelationScores, Scores};
