//! Keeping a number with its unit, in a `TextBox`.

use embedded_text::{Token, plugin::Plugin};

use super::pen::offset_in;
use crate::canvas::Role;
use crate::text::LONGEST_UNIT;

/// Hands on "18 %" or "500 g" of this text as one word.
#[derive(Clone)]
pub(super) struct Units<'a>(pub &'a str);

impl<'a> Units<'a> {
    /// The text from the start of `word`, if that is a number and a unit follows.
    fn measure_from(&self, word: &str) -> Option<&'a str> {
        let is_mark = |byte: &u8| matches!(byte, b'*' | b'_');
        let last = word.bytes().rfind(|byte| !is_mark(byte));
        last.filter(u8::is_ascii_digit)?;
        let measure = self.0.get(offset_in(self.0, word)?..)?;
        let unit = measure.get(word.len()..)?.strip_prefix(' ')?;
        // A `TextBox` makes tokens of their own of spaces, soft hyphens and control characters.
        let is_letter = |letter: &char| matches!(letter, '!'..='~' | '°'..='\u{167F}' | '‰' | '€');
        let letters = unit.chars().take(LONGEST_UNIT + 1).take_while(is_letter);
        (1..=LONGEST_UNIT)
            .contains(&letters.count())
            .then_some(measure)
    }
}

impl<'a> Plugin<'a, Role> for Units<'a> {
    fn next_token(
        &mut self,
        mut next_token: impl FnMut() -> Option<Token<'a, Role>>,
    ) -> Option<Token<'a, Role>> {
        let token = next_token()?;
        let Token::Word(number) = token else {
            return Some(token);
        };
        let Some(measure) = self.measure_from(number) else {
            return Some(token);
        };
        let _space = next_token();
        let Some(Token::Word(unit)) = next_token() else {
            return Some(token);
        };
        measure
            .get(..number.len() + 1 + unit.len())
            .map(Token::Word)
    }
}
