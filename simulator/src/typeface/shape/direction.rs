//! Which way a text runs, and the marks that keep its numbers in one piece.

use std::ops::Range;

use shelfink_widgets::typeface::LineRequest;
use unicode_bidi::format_chars::{LRI, LRM, PDI, RLI, RLM};
use unicode_bidi::{BidiClass, bidi_class};

/// Stands at both ends of an emphasised span while marks of direction are added. It is invisible to
/// the rules of direction, and a cleaned text never has it.
const SPAN_EDGE: char = '\u{2063}';

/// A text that is ready for the Unicode bidirectional algorithm.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Directed {
    pub text: String,
    pub right_to_left: bool,
    /// In bytes of `text`.
    pub emphasised: Vec<Range<usize>>,
}

pub(super) fn direct(request: &LineRequest<'_>) -> Directed {
    let parts = request.parts.iter().filter(|part| !part.is_empty());
    let parts: Vec<String> = parts.map(|part| clean(request, part)).collect();
    let isolated: Vec<String> = parts
        .iter()
        .map(|part| isolate(part, request.is_amount))
        .collect();
    let mut directed = Directed {
        text: String::new(),
        right_to_left: parts.iter().any(|part| runs_right_to_left(part)),
        emphasised: Vec::new(),
    };
    // The edges go again, or letters would not join across them.
    let separator: String = request.separator.replace(SPAN_EDGE, "");
    for (number, span) in isolated.join(&separator).split(SPAN_EDGE).enumerate() {
        let start = directed.text.len();
        directed.text += span;
        if number % 2 == 1 {
            directed.emphasised.push(start..directed.text.len());
        }
    }
    directed
}

fn clean<'a>(request: &LineRequest<'a>, part: &'a str) -> String {
    let mut text = String::new();
    for (span, is_emphasised) in request.spans(part) {
        let edge = is_emphasised.then_some(SPAN_EDGE);
        text.extend(edge);
        text.extend(request.clean(span));
        text.extend(edge);
    }
    text
}

/// `Some(true)` for a letter that runs from right to left, and `None` for what is no letter.
fn is_right_to_left(letter: char) -> Option<bool> {
    match bidi_class(letter) {
        BidiClass::R | BidiClass::AL => Some(true),
        BidiClass::L => Some(false),
        _ => None,
    }
}

/// Unicode goes by the first letter. A product's name often starts with a brand in Latin letters,
/// so here it is also enough that most of its words run that way.
fn runs_right_to_left(text: &str) -> bool {
    let first_letter = |word: &str| word.chars().find_map(is_right_to_left);
    let words: Vec<bool> = text.split_whitespace().filter_map(first_letter).collect();
    let right_to_left = words.iter().filter(|&&word| word).count();
    words.first() == Some(&true) || 2 * right_to_left > words.len()
}

/// Keeps a part from changing the order of its neighbours: "500 g" stays so after a Hebrew brand.
fn isolate(part: &str, is_amount: bool) -> String {
    if !part
        .chars()
        .any(|letter| is_right_to_left(letter) == Some(true))
    {
        return wrap(LRI, part);
    }
    if is_amount && part.contains(|letter: char| letter.is_ascii_digit()) {
        // The symbol stays on the side where the locale put it, and keeps its own full stops.
        let isolate_word =
            |word: &str| wrap(if runs_right_to_left(word) { RLI } else { LRI }, word);
        let words: Vec<_> = part.split('\u{A0}').map(isolate_word).collect();
        return wrap(LRI, &words.join("\u{A0}"));
    }
    let opener = if runs_right_to_left(part) { RLI } else { LRI };
    wrap(opener, &keep_numbers_whole(part))
}

/// An isolate ends with its paragraph, so each line gets its own.
fn wrap(opener: char, text: &str) -> String {
    let lines: Vec<_> = text
        .split('\n')
        .map(|line| format!("{opener}{line}{PDI}"))
        .collect();
    lines.join("\n")
}

/// Puts a mark before each number that Unicode's own rules would take apart.
fn keep_numbers_whole(text: &str) -> String {
    let mut marked = String::new();
    let mut after_right_to_left = None;
    for (index, letter) in text.char_indices() {
        if letter.is_ascii_digit() && after_right_to_left != Some(false) {
            let next_letter = text[index..].chars().find_map(is_right_to_left);
            if next_letter == Some(false) {
                // "6 x 330 ml" would come out as "x 330 ml 6".
                marked.push(LRM);
            } else if after_right_to_left == Some(true) {
                // Straight after Arabic letters, "2+1" would come out as "1+2".
                marked.push(RLM);
            }
            after_right_to_left = Some(false);
        }
        after_right_to_left = is_right_to_left(letter).or(after_right_to_left);
        marked.push(letter);
    }
    marked
}
