//! What is told about a list as a whole.

use crate::problem::Problem;

#[derive(Default)]
pub(super) struct Findings {
    pub guesses: Vec<String>,
    pub problems: Vec<Problem>,
    pub is_currency_assumed: bool,
}

impl Findings {
    /// `text` ends with the flag that overrides the guess.
    pub fn guess(&mut self, text: String) {
        self.guesses.push(text);
    }

    pub fn warn(&mut self, code: &'static str, message: String) {
        self.problems.push(Problem::warning(code, message));
    }

    pub fn append(&mut self, later: Self) {
        self.guesses.extend(later.guesses);
        self.problems.extend(later.problems);
        self.is_currency_assumed |= later.is_currency_assumed;
    }
}
