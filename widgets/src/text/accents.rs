//! Joining a letter and a combining accent into the one character that fonts have.

use super::signs::partner;

/// In UTF-8, each mark in the tables below starts with this.
pub(super) const FIRST_BYTE: u8 = 0xCC;

/// For each combining mark, pairs of a letter and the letter with that mark.
pub(super) type Compositions = &'static [(char, &'static str)];

const LATIN: Compositions = &[
    ('\u{300}', "AÀEÈIÌOÒUÙaàeèiìoòuù"),
    (
        '\u{301}',
        "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzź",
    ),
    ('\u{302}', "AÂEÊIÎOÔUÛaâeêiîoôuûWŴwŵYŶyŷ"),
    ('\u{303}', "AÃNÑOÕaãnñoõ"),
    ('\u{304}', "AĀaāEĒeēIĪiīOŌoōUŪuū"),
    ('\u{306}', "AĂaăGĞgğ"),
    ('\u{307}', "CĊcċEĖeėGĠgġIİZŻzż"),
    ('\u{308}', "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸ"),
    ('\u{30A}', "AÅaåUŮuů"),
    ('\u{30B}', "OŐoőUŰuű"),
    ('\u{30C}', "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž"),
    ('\u{326}', "SȘsșTȚtț"),
    ('\u{327}', "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ"),
    ('\u{328}', "AĄaąEĘeęIĮiįUŲuų"),
];

/// Greek, Cyrillic and Vietnamese, whose two accents may come in either order. A font names this
/// table only if it may have those letters, so that other firmware does not link it.
pub(super) const OTHER_ALPHABETS: Compositions = &[
    ('\u{300}', "ЕЀИЍеѐиѝÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ"),
    (
        '\u{301}',
        "ΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώГЃКЌгѓкќÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớƯỨưứ",
    ),
    ('\u{302}', "ẠẬạậẸỆẹệỌỘọộ"),
    ('\u{303}', "IĨiĩUŨuũÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ"),
    ('\u{306}', "УЎИЙийуўẠẶạặ"),
    ('\u{308}', "ΙΪΥΫιϊυϋЕЁІЇеёії"),
    (
        '\u{309}',
        "AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ",
    ),
    (
        '\u{31B}',
        "OƠoơUƯuưÓỚóớÒỜòờỎỞỏởÕỠõỡỌỢọợÚỨúứÙỪùừỦỬủửŨỮũữỤỰụự",
    ),
    (
        '\u{323}',
        "AẠaạÂẬâậĂẶăặEẸeẹÊỆêệIỊiịOỌoọÔỘôộƠỢơợUỤuụƯỰưựYỴyỵ",
    ),
];

pub(super) fn compose(letter: char, mark: char, more: Compositions) -> Option<char> {
    look_up(LATIN, letter, mark).or_else(|| look_up(more, letter, mark))
}

fn look_up(table: Compositions, letter: char, mark: char) -> Option<char> {
    let (_, pairs) = table.iter().find(|(known, _)| *known == mark)?;
    partner(pairs, letter)
}
