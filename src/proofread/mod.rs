//! Slips of agreement and government, told in a reader's terms.

mod finding;
mod message;

pub use finding::Finding;

use crate::error::{Error, Result};
use crate::parser::Parser;
use crate::tree::Parse;

impl Parse {
    /// The words that the best tree takes for slips, in order, however doubtful.
    pub fn findings(&self) -> Vec<Finding> {
        (0..self.sentence().len()).filter_map(|token| Finding::of(self, token)).collect()
    }
}

impl Parser {
    /// The slips of agreement and government in a text that are at least this likely.
    /// [`Finding::MIN_CONFIDENCE`] is the usual choice. For files, see [`Parse::findings`].
    ///
    /// ```
    /// use hurma::{Finding, Parser};
    ///
    /// let findings = Parser::new().proofread("Вопреки прогнозов дождь кончился.", Finding::MIN_CONFIDENCE)?;
    /// assert_eq!(findings[0].message, "прогнозов is genitive, but вопреки takes the dative: прогнозам");
    /// # Ok::<(), hurma::Error>(())
    /// ```
    ///
    /// # Errors
    /// If this parser [cannot find slips](Self::check_proofreading), if `min_confidence` is not from 0 to 1, or
    /// if a token is over the limit of 64 KiB.
    pub fn proofread(&self, text: &str, min_confidence: f32) -> Result<Vec<Finding>> {
        self.check_proofreading()?;
        if !(0.0..=1.0).contains(&min_confidence) {
            return Err(Error::Argument("the least confidence must be from 0 to 1".to_owned()));
        }
        let findings = self.parse(text)?.into_iter().flat_map(|parse| parse.findings());
        Ok(findings.filter(|finding| finding.confidence >= min_confidence).collect())
    }

    /// Makes sure that this parser can find slips, so that having no findings means something.
    ///
    /// # Errors
    /// If it reads words as written, is strict, or has `context` at 0, a model that has not learned slips, or a
    /// grammar in which no rule has `breaks`.
    pub fn check_proofreading(&self) -> Result<()> {
        self.obstacle_to_slips()
            .map_or(Ok(()), |cause| Err(Error::Argument(format!("no slip can be found: {cause}"))))
    }
}
