//! What is told about a list as a whole.

use super::options::ListOptions;
use crate::problem::Problem;

#[derive(Clone, Default)]
pub(super) struct Findings {
    pub guesses: Vec<String>,
    pub problems: Vec<Problem>,
    pub is_currency_assumed: bool,
    /// The options, with each guess written into them.
    pub settled: ListOptions,
}

impl Findings {
    /// `text` ends with the flag that overrides the guess.
    pub fn guess(&mut self, text: String) {
        self.guesses.push(text);
    }

    pub fn warn(&mut self, code: &'static str, message: String) {
        self.problems.push(Problem::warning(code, message));
    }
}
