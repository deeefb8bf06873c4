//! Finding a font for a character: among the user's files, and then the system's.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex};

use fontdb::{Database, FaceInfo, ID, Stretch, Style};
use skrifa::{FontRef, MetadataProvider};

use crate::typeface::face::{Face, lock};

/// Names folders that take the place of the system's fonts, so that all computers draw alike.
const FOLDERS_VARIABLE: &str = "SHELFINK_FONT_PATH";
const REGULAR: u16 = 400;
const BOLD: u16 = 700;

/// Tried first, in this order. The Noto fonts come before those of macOS and Windows.
const FAMILIES: [&str; 5] = [
    "Noto Sans Hebrew",
    "Noto Sans Arabic",
    "Noto Sans Thai",
    "Noto Sans Devanagari",
    "Noto Sans",
];

/// The same Han character is written differently from country to country.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum HanForms {
    Simplified,
    Traditional,
    Japanese,
    Korean,
}

impl HanForms {
    /// A name in Han characters alone does not tell its language, but the shop's country does.
    pub fn for_locale(tag: &str) -> Self {
        match tag.rsplit('-').next() {
            Some("JP") => Self::Japanese,
            Some("KR" | "KP") => Self::Korean,
            Some("TW" | "HK" | "MO") => Self::Traditional,
            _ => Self::Simplified,
        }
    }

    fn families(self) -> [&'static str; 4] {
        match self {
            Self::Simplified => [
                "Noto Sans CJK SC",
                "Noto Sans SC",
                "PingFang SC",
                "Microsoft YaHei",
            ],
            Self::Traditional => [
                "Noto Sans CJK TC",
                "Noto Sans TC",
                "PingFang TC",
                "Microsoft JhengHei",
            ],
            Self::Japanese => [
                "Noto Sans CJK JP",
                "Noto Sans JP",
                "Hiragino Sans",
                "Yu Gothic",
            ],
            Self::Korean => [
                "Noto Sans CJK KR",
                "Noto Sans KR",
                "Apple SD Gothic Neo",
                "Malgun Gothic",
            ],
        }
    }
}

/// What is asked of a font, beyond having the character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Wish {
    pub bold: bool,
    pub han_forms: HanForms,
}

impl Wish {
    fn weight(self) -> u16 {
        if self.bold { BOLD } else { REGULAR }
    }

    /// Lower is better. The name settles ties, so the choice does not hang on the order of files.
    fn rank(self, face: &FaceInfo) -> impl Ord + use<> {
        let family = face.families.first().map_or("", |(name, _)| name);
        let mut preferred = FAMILIES.into_iter().chain(self.han_forms.families());
        (
            preferred
                .position(|name| name == family)
                .unwrap_or(usize::MAX),
            !family.starts_with("Noto Sans"),
            !family.contains("Sans"),
            face.style != Style::Normal,
            face.stretch != Stretch::Normal,
            face.weight.0.abs_diff(self.weight()),
            face.post_script_name.clone(),
        )
    }
}

/// The fonts that the user named. Behind them stand the system's.
#[derive(Debug, Default)]
pub(super) struct Library {
    /// Each file as regular and as bold, which differ only for a variable font.
    own: Vec<[Arc<Face>; 2]>,
}

impl Library {
    pub fn new(faces: &[Face]) -> Self {
        let weights =
            |face: &Face| [REGULAR, BOLD].map(|weight| Arc::new(face.with_weight(weight)));
        Self {
            own: faces.iter().map(weights).collect(),
        }
    }

    /// Of the user's fonts that have the character, the first of those nearest in weight.
    pub fn own(&self, letter: char, wish: Wish) -> Option<Arc<Face>> {
        let faces = self
            .own
            .iter()
            .map(|weights| &weights[usize::from(wish.bold)]);
        let is_bold = |face: &Face| {
            face.font.default_attributes().weight.value() > f32::from(REGULAR + BOLD) / 2.0
        };
        let with_letter = faces.filter(|face| face.glyph(letter).is_some());
        with_letter
            .min_by_key(|face| is_bold(face) != wish.bold)
            .cloned()
    }

    pub fn system(letter: char, wish: Wish) -> Option<Arc<Face>> {
        static SYSTEM: LazyLock<Mutex<System>> = LazyLock::new(|| Mutex::new(System::scan()));
        lock(&SYSTEM).find(letter, wish)
    }
}

#[derive(Default)]
struct System {
    database: Database,
    ranked: HashMap<Wish, Arc<[ID]>>,
    /// The characters of each font that has been looked at, in order.
    coverage: HashMap<ID, Vec<u32>>,
    loaded: HashMap<(ID, bool), Option<Arc<Face>>>,
    found: HashMap<(char, Wish), Option<Arc<Face>>>,
}

impl System {
    fn scan() -> Self {
        let mut system = Self::default();
        match std::env::var_os(FOLDERS_VARIABLE) {
            Some(folders) => std::env::split_paths(&folders)
                .for_each(|folder| system.database.load_fonts_dir(folder)),
            None => system.database.load_system_fonts(),
        }
        system
    }

    fn find(&mut self, letter: char, wish: Wish) -> Option<Arc<Face>> {
        if let Some(found) = self.found.get(&(letter, wish)) {
            return found.clone();
        }
        // What some font draws for these is not what the list's author meant.
        let is_meaningless =
            letter.is_control() || matches!(letter, '\u{E000}'..='\u{F8FF}' | '\u{FFFD}');
        if is_meaningless {
            return None;
        }
        let ranked = self.ranked(wish);
        let found = ranked
            .iter()
            .find_map(|&id| self.has(id, letter).then(|| self.load(id, wish))?);
        self.found.insert((letter, wish), found.clone());
        found
    }

    fn ranked(&mut self, wish: Wish) -> Arc<[ID]> {
        let ranked = self.ranked.entry(wish).or_insert_with(|| {
            // That font has a box for every character.
            let is_real = |face: &&FaceInfo| !face.post_script_name.contains("LastResort");
            let mut faces: Vec<_> = self.database.faces().filter(is_real).collect();
            faces.sort_by_cached_key(|face| wish.rank(face));
            faces.iter().map(|face| face.id).collect()
        });
        ranked.clone()
    }

    /// A list may hold thousands of characters, and a system hundreds of fonts: each is opened once.
    fn has(&mut self, id: ID, letter: char) -> bool {
        let codes = self.coverage.entry(id).or_insert_with(|| {
            let codes = self.database.with_face_data(id, mapped_codes);
            codes.unwrap_or_default()
        });
        codes.binary_search(&letter.into()).is_ok()
    }

    fn load(&mut self, id: ID, wish: Wish) -> Option<Arc<Face>> {
        let face = self.loaded.entry((id, wish.bold)).or_insert_with(|| {
            let read = |bytes: &[u8], index| skrifa::Font::new(bytes.to_vec(), index);
            let face = Face::new(self.database.with_face_data(id, read)??)?;
            Some(Arc::new(face.with_weight(wish.weight())))
        });
        face.clone()
    }
}

fn mapped_codes(bytes: &[u8], index: u32) -> Vec<u32> {
    let Ok(font) = FontRef::from_index(bytes, index) else {
        return Vec::new();
    };
    let mappings = font.charmap().mappings();
    let drawn = mappings.filter(|&(_, glyph)| glyph != skrifa::GlyphId::NOTDEF);
    let mut codes: Vec<u32> = drawn.map(|(code, _)| code).collect();
    codes.sort_unstable();
    codes
}
