//! Web addresses that carry a trade item number, for QR codes.

use super::error::CodeError;
use super::gs1;

/// Builds a GS1 Digital Link: a web address that tills can also read as product data.
///
/// ```
/// use shelfink_widgets::{Code, DigitalLink, Symbology};
///
/// let mut buffer = [0; 100];
/// let link = DigitalLink::new("https://example.com", "4006381333931").with_batch("A/1").with_expiry("271231");
/// let uri = link.write(&mut buffer)?;
/// assert_eq!(uri, "https://example.com/01/04006381333931/10/A%2F1?17=271231");
/// let symbol = Code::new(Symbology::QR, uri).encode()?;
/// # Ok::<(), shelfink_widgets::CodeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DigitalLink<'a> {
    domain: &'a str,
    gtin: &'a str,
    variant: Option<&'a str>,
    batch: Option<&'a str>,
    serial: Option<&'a str>,
    expiry: Option<&'a str>,
}

impl<'a> DigitalLink<'a> {
    /// A link to a GTIN of 8, 12, 13 or 14 digits, under a domain such as `https://example.com`.
    pub const fn new(domain: &'a str, gtin: &'a str) -> Self {
        Self {
            domain,
            gtin,
            variant: None,
            batch: None,
            serial: None,
            expiry: None,
        }
    }

    /// Adds the consumer product variant, identifier 22.
    #[must_use]
    pub const fn with_variant(self, variant: &'a str) -> Self {
        Self {
            variant: Some(variant),
            ..self
        }
    }

    /// Adds the batch, identifier 10.
    #[must_use]
    pub const fn with_batch(self, batch: &'a str) -> Self {
        Self {
            batch: Some(batch),
            ..self
        }
    }

    /// Adds the serial number, identifier 21.
    #[must_use]
    pub const fn with_serial(self, serial: &'a str) -> Self {
        Self {
            serial: Some(serial),
            ..self
        }
    }

    /// Adds the expiry date as YYMMDD, identifier 17.
    #[must_use]
    pub const fn with_expiry(self, yymmdd: &'a str) -> Self {
        Self {
            expiry: Some(yymmdd),
            ..self
        }
    }

    /// Writes the address into `buffer`.
    ///
    /// # Errors
    /// If a part is invalid, or the buffer is too short.
    pub fn write<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b str, CodeError> {
        let domain = self.domain.trim_end_matches('/');
        let host = domain
            .strip_prefix("https://")
            .or_else(|| domain.strip_prefix("http://"));
        let plain = |byte: u8| byte.is_ascii_graphic() && !matches!(byte, b'?' | b'#');
        if !host.is_some_and(|host| host.bytes().all(plain)) {
            return Err(CodeError::Domain);
        }
        let mut length = 0;
        let mut put = |bytes: &[u8]| {
            buffer
                .get_mut(length..length + bytes.len())
                .ok_or(CodeError::TooLong)?
                .copy_from_slice(bytes);
            length += bytes.len();
            Ok(())
        };
        [domain.as_bytes(), b"/01/", &gs1::gtin14(self.gtin)?]
            .into_iter()
            .try_for_each(&mut put)?;
        for (before, identifier, after, value) in [
            ("/", "22", "/", self.variant),
            ("/", "10", "/", self.batch),
            ("/", "21", "/", self.serial),
            ("?", "17", "=", self.expiry),
        ] {
            let Some(value) = value else { continue };
            gs1::check_value(identifier, value)?;
            [before, identifier, after]
                .map(str::as_bytes)
                .into_iter()
                .try_for_each(&mut put)?;
            for byte in value.bytes() {
                let hex = |nibble: u8| {
                    if nibble < 10 {
                        b'0' + nibble
                    } else {
                        b'A' + nibble - 10
                    }
                };
                if byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_') {
                    put(&[byte])?;
                } else {
                    put(&[b'%', hex(byte >> 4), hex(byte & 0x0F)])?;
                }
            }
        }
        buffer
            .get(..length)
            .and_then(|uri| core::str::from_utf8(uri).ok())
            .ok_or(CodeError::TooLong)
    }
}
