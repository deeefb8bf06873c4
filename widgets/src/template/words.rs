//! The fixed words of the templates, in each built-in language.

use crate::money::{Amount, Digits, Locale, PackSize, Unit};

/// The fixed words of the templates.
///
/// The built-in ones were translated by a language model: have a native speaker read a label
/// before it goes on a shelf. A firmware holds only those it names. Arabic, Chinese, Hebrew, Japanese,
/// Korean and Thai need fonts beyond the built-in ones.
///
/// ```
/// use shelfink_widgets::Words;
///
/// const OURS: Words<'static> = {
///     let mut words = *Words::ENGLISH;
///     words.loyalty_price = "MEMBERS PAY";
///     words
/// };
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Words<'a> {
    /// Before the basis of a unit price: "per".
    pub per: &'a str,
    /// After `per`: "litre".
    pub litre: &'a str,
    /// After `per`, or a count of one: "piece".
    pub piece: &'a str,
    /// After a count: "pcs".
    pub pieces: &'a str,
    /// After the single price of a multibuy: "each".
    pub each: &'a str,
    /// After the count of a multibuy: "FOR".
    pub count_for: &'a str,
    /// After the deposit: "deposit".
    pub deposit: &'a str,
    /// Before the last day of an offer: "until".
    pub until: &'a str,
    /// Above a loyalty price: "CLUB PRICE".
    pub loyalty_price: &'a str,
    /// After the price for others: "without card".
    pub without_card: &'a str,
    /// "SOLD OUT".
    pub sold_out: &'a str,
    /// Below a struck price, such as "lowest in 30 days". It is a claim that only the shop can make,
    /// so every language leaves it empty.
    pub prior_price: &'a str,
}

macro_rules! languages {
    ($fields:tt $($name:ident = $tag:literal: $words:tt;)+) => {
        impl Words<'static> {
            $(#[doc = concat!("The words for `", $tag, "`.")] pub const $name: &'static Self = &languages!($fields = $words);)+

            /// Every built-in language: its ISO 639 code, and its words.
            pub const ALL: &'static [(&'static str, &'static Self)] = &[$(($tag, Self::$name)),+];
        }
    };
    ([$($field:ident),+] = [$($word:literal),+]) => { Self { $($field: $word,)+ prior_price: "" } };
}

languages! {
    [per, litre, piece, pieces, each, count_for, deposit, until, loyalty_price, without_card, sold_out]
    ENGLISH = "en": ["per", "litre", "piece", "pcs", "each", "FOR", "deposit", "until", "CLUB PRICE", "without card", "SOLD OUT"];
    GERMAN = "de": ["je", "Liter", "Stück", "Stück", "einzeln", "FÜR", "Pfand", "bis", "KARTENPREIS", "ohne Karte", "AUSVERKAUFT"];
    FRENCH = "fr": ["par", "litre", "pièce", "pièces", "l’unité", "POUR", "consigne", "jusqu’au", "PRIX CARTE", "sans carte", "ÉPUISÉ"];
    DUTCH = "nl": ["per", "liter", "stuk", "stuks", "per stuk", "VOOR", "statiegeld", "t/m", "KAARTPRIJS", "zonder kaart", "UITVERKOCHT"];
    SWEDISH = "sv": ["per", "liter", "styck", "st", "styck", "FÖR", "pant", "t.o.m.", "MEDLEMSPRIS", "utan kort", "SLUTSÅLD"];
    POLISH = "pl": ["za", "litr", "szt.", "szt.", "za sztukę", "ZA", "kaucja", "do", "CENA Z KARTĄ", "bez karty", "WYPRZEDANE"];
    BULGARIAN = "bg": ["за", "литър", "брой", "бр.", "за брой", "ЗА", "депозит", "до", "ЦЕНА С КАРТА", "без карта", "ИЗЧЕРПАНО"];
    CROATIAN = "hr": ["po", "litri", "kom.", "kom.", "po komadu", "ZA", "pov. naknada", "do", "CIJENA S KARTICOM", "bez kartice", "RASPRODANO"];
    CZECH = "cs": ["za", "litr", "kus", "ks", "za kus", "ZA", "záloha", "do", "CENA S KARTOU", "bez karty", "VYPRODÁNO"];
    DANISH = "da": ["pr.", "liter", "stk.", "stk.", "pr. stk.", "FOR", "pant", "t.o.m.", "MEDLEMSPRIS", "uden kort", "UDSOLGT"];
    ESTONIAN = "et": ["/", "liiter", "tk", "tk", "üksikult", "HINNAGA", "pant", "kuni", "KLIENDIHIND", "kaardita", "LÄBI MÜÜDUD"];
    FINNISH = "fi": ["/", "litra", "kpl", "kpl", "yksittäin", "HINTAAN", "pantti", "päättyy", "KORTTIHINTA", "ilman korttia", "LOPPUUNMYYTY"];
    GREEK = "el": ["ανά", "λίτρο", "τεμ.", "τεμ.", "το ένα", "ΜΕ", "εγγύηση", "έως", "ΤΙΜΗ ΜΕ ΚΑΡΤΑ", "χωρίς κάρτα", "ΕΞΑΝΤΛΗΘΗΚΕ"];
    HUNGARIAN = "hu": ["/", "liter", "db", "db", "darabja", "DB ÁRA", "betétdíj", "vége:", "KÁRTYÁS ÁR", "kártya nélkül", "ELFOGYOTT"];
    IRISH = "ga": ["/", "lítear", "píosa", "píosa", "an ceann", "AR", "éarlais", "go dtí", "PRAGHAS CLUB", "gan chárta", "DÍOLTA AMACH"];
    ITALIAN = "it": ["per", "litro", "pezzo", "pz", "l’uno", "A", "cauzione", "fino al", "PREZZO CARTA", "senza carta", "ESAURITO"];
    LATVIAN = "lv": ["par", "litru", "gab.", "gab.", "par gab.", "PAR", "depozīts", "līdz", "CENA AR KARTI", "bez kartes", "IZPĀRDOTS"];
    LITHUANIAN = "lt": ["už", "litrą", "vnt.", "vnt.", "už vnt.", "UŽ", "užstatas", "iki", "SU KORTELE", "be kortelės", "IŠPARDUOTA"];
    MALTESE = "mt": ["kull", "litru", "biċċa", "biċċiet", "il-wieħed", "GĦAL", "depożitu", "sa", "PREZZ BIL-KARD", "bla kard", "MIBJUGĦ KOLLU"];
    NORWEGIAN = "nb": ["pr.", "liter", "stk.", "stk.", "pr. stk.", "FOR", "pant", "t.o.m.", "MEDLEMSPRIS", "uten kort", "UTSOLGT"];
    PORTUGUESE = "pt": ["por", "litro", "unidade", "un.", "cada", "POR", "depósito", "até", "PREÇO CARTÃO", "sem cartão", "ESGOTADO"];
    ROMANIAN = "ro": ["pe", "litru", "buc.", "buc.", "bucata", "LA", "garanție", "până la", "PREȚ CU CARD", "fără card", "STOC EPUIZAT"];
    RUSSIAN = "ru": ["за", "литр", "шт.", "шт.", "за шт.", "ЗА", "залог", "до", "ЦЕНА ПО КАРТЕ", "без карты", "РАСПРОДАНО"];
    SLOVAK = "sk": ["za", "liter", "kus", "ks", "za kus", "ZA", "záloha", "do", "CENA S KARTOU", "bez karty", "VYPREDANÉ"];
    SLOVENE = "sl": ["za", "liter", "kos", "kos.", "za kos", "ZA", "kavcija", "do", "CENA S KARTICO", "brez kartice", "RAZPRODANO"];
    SPANISH = "es": ["por", "litro", "unidad", "uds.", "la unidad", "POR", "depósito", "hasta el", "PRECIO SOCIO", "sin tarjeta", "AGOTADO"];
    TURKISH = "tr": ["/", "litre", "adet", "adet", "tanesi", "ADET", "depozito", "son gün", "KARTLI FİYAT", "kartsız", "TÜKENDİ"];
    UKRAINIAN = "uk": ["за", "літр", "шт.", "шт.", "за шт.", "ЗА", "застава", "до", "ЦІНА З КАРТКОЮ", "без картки", "РОЗПРОДАНО"];
    ARABIC = "ar": ["لكل", "لتر", "قطعة", "قطعة", "للواحدة", "بسعر", "تأمين", "حتى", "سعر الأعضاء", "بدون بطاقة", "نفدت الكمية"];
    CHINESE = "zh": ["每", "升", "件", "件", "单件", "件共", "押金", "截至", "会员价", "非会员", "已售罄"];
    CHINESE_TRADITIONAL = "zh-Hant": ["每", "公升", "件", "件", "單件", "件共", "押金", "截至", "會員價", "非會員", "已售完"];
    HEBREW = "he": ["עבור", "ליטר", "יח׳", "יח׳", "ליחידה", "במחיר", "פיקדון", "עד", "מחיר מועדון", "ללא כרטיס", "אזל מהמלאי"];
    JAPANESE = "ja": ["/", "L", "個", "個", "単品", "点で", "容器代", "期限", "会員価格", "通常価格", "売り切れ"];
    KOREAN = "ko": ["/", "L", "개", "개", "개당", "개에", "보증금", "기한", "회원가", "비회원가", "품절"];
    THAI = "th": ["ต่อ", "ลิตร", "ชิ้น", "ชิ้น", "ต่อชิ้น", "ชิ้น ราคา", "ค่ามัดจำ", "ถึง", "ราคาสมาชิก", "ราคาปกติ", "สินค้าหมด"];
}

impl Words<'static> {
    /// The built-in words for a language such as `de`, or for a locale such as `de-CH`. This links
    /// all of them.
    pub fn find(tag: &str) -> Option<&'static Self> {
        let mut subtags = tag.split(['-', '_']);
        let language = subtags.next()?;
        let is_traditional = |subtag: &str| {
            let names = ["Hant", "TW", "HK", "MO"];
            names.iter().any(|name| name.eq_ignore_ascii_case(subtag))
        };
        if language.eq_ignore_ascii_case("zh") && subtags.next().is_some_and(is_traditional) {
            return Some(Self::CHINESE_TRADITIONAL);
        }
        if language.eq_ignore_ascii_case("no") {
            return Some(Self::NORWEGIAN);
        }
        let is_wanted = |(code, _): &&(&str, _)| code.eq_ignore_ascii_case(language);
        Self::ALL.iter().find(is_wanted).map(|&(_, words)| words)
    }
}

impl<'a> Words<'a> {
    /// Every word, such as for choosing fonts that can draw them.
    pub fn iter(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        [
            self.per,
            self.litre,
            self.piece,
            self.pieces,
            self.each,
            self.count_for,
            self.deposit,
            self.until,
            self.loyalty_price,
            self.without_card,
            self.sold_out,
            self.prior_price,
        ]
        .into_iter()
    }

    /// What follows [`per`](Self::per) in a unit price: "kg", "litre" or "100 g".
    pub fn basis(&self, basis: PackSize, locale: &Locale) -> Amount {
        Amount::from_text(self.basis_digits(basis, locale))
    }

    pub(super) fn basis_digits(&self, basis: PackSize, locale: &Locale) -> Digits {
        let word = match basis.unit() {
            Unit::Litre => self.litre,
            Unit::Piece => self.piece,
            unit => unit.symbol(),
        };
        let single = Digits::try_from(word).ok().filter(|_| basis.is_one_unit());
        single.unwrap_or_else(|| basis.to_digits(locale, self.pieces))
    }
}
