//! What syntax leaves open in a sentence: the analyses that a linguist would call different, and the readings that stay
//! possible. Both are read off a forest of the trees near the best.

mod analyses;
mod choice;
mod readings;
#[cfg(test)]
mod tests;

pub(crate) use analyses::analyses;
pub(crate) use readings::kept_readings;
