//! What is known about single characters: what may stand for one that a font lacks, and which
//! ones a bitmap font cannot set.

/// A sign and what it is spelt out as, each ended by `|`. A leading space is used after a digit
/// only, where "1⅓" must not become "11/3".
const SPELLINGS: &str = "℃°C|℉°F|№No.|™TM|℠SM|…...|‼!!|⁉!?|≤<=|≥>=|ĲIJ|ĳij|ﬀff|ﬁfi|ﬂfl|\
    ⅓ 1/3|⅔ 2/3|⅕ 1/5|⅙ 1/6|⅛ 1/8|⅜ 3/8|⅝ 5/8|⅞ 7/8|ⅠI|ⅡII|ⅢIII|ⅣIV|ⅤV|\
    ㎍µg|㎎mg|㎏kg|㎖ml|㎗dl|㏄cc|㎜mm|㎝cm|㎞km|㎠cm²|㎡m²|㎤cm³|㎥m³|㎉kcal|";

/// Pairs of a character and a plainer one that means the same. The last three are the Greek
/// semicolon and the signs for ohm and ångström.
const PLAIN_FORMS: &str = "‘'’'‛'′'ʼ'ʻ'‚,“\"”\"„\"″\"‐-‑-‒-–-—-―-−-⁄/μµℓl℮e⌀Ø★*✕×✖×•·∙·\
    ￠¢￡£￥¥￦₩\u{387}·\u{2126}Ω\u{212B}Å";

/// Emoji, their modifiers, and the pictographs that share their blocks.
const EMOJI: &[[char; 2]] = &[
    ['\u{20E3}', '\u{20E3}'],
    ['\u{2139}', '\u{2139}'],
    ['\u{2194}', '\u{21AA}'],
    ['\u{231A}', '\u{23FA}'],
    ['\u{24C2}', '\u{24C2}'],
    ['\u{25AA}', '\u{25AB}'],
    ['\u{25B6}', '\u{25B6}'],
    ['\u{25C0}', '\u{25C0}'],
    ['\u{25FB}', '\u{2775}'],
    ['\u{2794}', '\u{27BF}'],
    ['\u{2934}', '\u{2935}'],
    ['\u{2B05}', '\u{2B55}'],
    ['\u{3030}', '\u{3030}'],
    ['\u{303D}', '\u{303D}'],
    ['\u{3297}', '\u{3297}'],
    ['\u{3299}', '\u{3299}'],
    ['\u{1F000}', '\u{1FAFF}'],
    ['\u{E0020}', '\u{E007F}'],
];

/// No letter that needs shaping, and no emoji, comes before this.
pub(super) const FIRST_SHAPED: char = '\u{590}';
const SHAPED: &[[char; 2]] = &[
    // From Hebrew and Arabic over the scripts of India to Thai, Tibetan and Burmese.
    [FIRST_SHAPED, '\u{109F}'],
    // Korean in single jamo.
    ['\u{1100}', '\u{11FF}'],
    // Khmer and Mongolian.
    ['\u{1780}', '\u{18AF}'],
    // The joined forms of Hebrew and Arabic.
    ['\u{FB1D}', '\u{FDFF}'],
    ['\u{FE70}', '\u{FEFC}'],
];

/// The ranges are sorted, and hold both their ends.
#[inline(never)]
fn is_within(ranges: &[[char; 2]], letter: char) -> bool {
    let nearest = ranges.iter().find(|&&[_, last]| letter <= last);
    nearest.is_some_and(|&[first, _]| first <= letter)
}

/// The character after `wanted`, in a text of pairs.
#[inline(never)]
pub(super) fn partner(pairs: &str, wanted: char) -> Option<char> {
    let mut is_next = false;
    for (index, letter) in pairs.chars().enumerate() {
        if is_next {
            return Some(letter);
        }
        is_next = index % 2 == 0 && letter == wanted;
    }
    None
}

/// A quick test for the common characters that have no [`spelling`] and are no emoji.
pub(super) fn is_never_replaced(letter: char) -> bool {
    letter < 'Ĳ' || ('Ĵ'..'…').contains(&letter) || ('₠'..='₿').contains(&letter)
}

/// One character that means the same.
pub(super) fn plain_form(letter: char) -> Option<char> {
    let shifted = |from: char, to: char| char::from_u32(letter as u32 - from as u32 + to as u32);
    match letter {
        '\u{A0}' => Some(' '),
        '₀'..='₉' => shifted('₀', '0'),
        '！'..='～' => shifted('！', '!'),
        _ => partner(PLAIN_FORMS, letter),
    }
}

/// Several characters that mean the same.
pub(super) fn spelling(sign: char) -> Option<&'static str> {
    let mut rest = SPELLINGS;
    loop {
        let end = rest.bytes().position(|byte| byte == b'|')?;
        let mut entry = rest.get(..end)?.chars();
        if entry.next() == Some(sign) {
            return Some(entry.as_str());
        }
        rest = rest.get(end + 1..)?;
    }
}

pub(super) fn is_emoji(letter: char) -> bool {
    is_within(EMOJI, letter)
}

/// Whether the letter runs from right to left, joins, stacks or changes places with its neighbours.
/// A tag's font cannot set such letters.
pub fn needs_shaping(letter: char) -> bool {
    // The currency signs of those scripts stand alone.
    is_within(SHAPED, letter) && !matches!(letter, '؋' | '৳' | '฿' | '៛' | '﷼')
}

/// Chinese and Japanese have no spaces, and break between most characters.
pub(super) fn breaks_between_ideographs(before: char, after: char) -> bool {
    const NEVER_FIRST: &str = "、。々」』】・ーぁぃぅぇぉっゃゅょァィゥェォッャュョ";
    let is_ideographic = |letter| ('\u{3001}'..='\u{9FFF}').contains(&letter);
    is_ideographic(before)
        && is_ideographic(after)
        && !matches!(before, '「' | '『' | '【')
        && !NEVER_FIRST.chars().any(|letter| letter == after)
}
