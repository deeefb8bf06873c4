//! From bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::problem::{Error, quoted};

/// Enough to tell code pages apart, and quick on a large file.
const DETECTION_BYTES: usize = 1 << 20;

/// Returns the text, with every line ending in `\n`, and the name of its encoding.
pub(super) fn decode(bytes: &[u8], label: Option<&str>) -> Result<(String, &'static str), Error> {
    let (marked, bytes) = Encoding::for_bom(bytes).map_or((None, bytes), |(encoding, bom)| {
        (Some(encoding), &bytes[bom..])
    });
    let encoding = match label {
        Some(label) => Encoding::for_label(label.as_bytes()).ok_or_else(|| {
            Error::Input(format!(
                "the encoding {} is unknown; give --encoding a name like windows-1250",
                quoted(label)
            ))
        })?,
        None => marked.map_or_else(|| guess(bytes), Ok)?,
    };
    let name = encoding.name();
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(|| {
        Error::Input(format!("it is cut short or not valid {name}; save it as UTF-8, or name its encoding with --encoding"))
    })?;
    // Some old programs end a file with padding or a Ctrl-Z.
    let text = text.trim_end_matches(['\0', '\u{1A}']);
    if text.contains('\0') {
        return Err(Error::Input(
            "it is not text; save the list as CSV or XLSX".into(),
        ));
    }
    Ok((text.replace("\r\n", "\n").replace('\r', "\n"), name))
}

pub(super) fn is_unicode(bytes: &[u8]) -> bool {
    Encoding::for_bom(bytes).is_some() || (!bytes.is_ascii() && str::from_utf8(bytes).is_ok())
}

fn guess(bytes: &[u8]) -> Result<&'static Encoding, Error> {
    let start = &bytes[..bytes.len().min(1024)];
    let zeros = |offset: usize| {
        start
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    if zeros(0).abs_diff(zeros(1)) * 8 > start.len() {
        return Ok(if zeros(1) > zeros(0) {
            UTF_16LE
        } else {
            UTF_16BE
        });
    }
    let Err(fault) = std::str::from_utf8(bytes) else {
        return Ok(UTF_8);
    };
    let (valid, invalid) = bytes.utf8_chunks().fold((0, 0), |(valid, invalid), chunk| {
        (
            valid + chunk.valid().chars().filter(|c| !c.is_ascii()).count(),
            invalid + chunk.invalid().len(),
        )
    });
    if valid > invalid {
        let line = bytes[..fault.valid_up_to()]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count()
            + 1;
        return Err(Error::Input(format!(
            "it is UTF-8 but for some bytes, the first on line {line}; retype those, or give --encoding"
        )));
    }
    let from = fault.valid_up_to().saturating_sub(16);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[from..bytes.len().min(from + DETECTION_BYTES)], false);
    Ok(detector.guess(None, Utf8Detection::Deny))
}
