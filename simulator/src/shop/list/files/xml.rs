//! Walking through XML. No entity is ever expanded, and nothing outside the file is read.

use std::borrow::Cow;
use std::fmt::Display;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::problem::{Error, quoted};

const MAX_DEPTH: usize = 100;
/// A declaration stands at the very start, and is short.
const DECLARATION_BYTES: usize = 200;

/// An element's name and attributes, without their namespaces.
pub(super) struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
}

impl Element {
    pub fn get(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|(key, _)| key == name);
        found.map(|(_, value)| value.as_str())
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.get(name)?.parse().ok()
    }
}

pub(super) enum Step<'a> {
    Open(Element),
    Text(Cow<'a, str>),
    Close(String),
}

pub(super) struct Walker<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    depth: usize,
    /// How far the lines have been counted, and how many there were.
    counted_bytes: usize,
    line: u64,
}

impl<'a> Walker<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self {
            text,
            reader,
            depth: 0,
            counted_bytes: 0,
            line: 1,
        }
    }

    pub fn line(&mut self) -> u64 {
        let position = self.reader.buffer_position() as usize;
        let passed = self.text.as_bytes().get(self.counted_bytes..position);
        let line_ends = passed.into_iter().flatten().filter(|&&byte| byte == b'\n');
        self.line += line_ends.count() as u64;
        self.counted_bytes = position;
        self.line
    }

    fn damaged(&mut self, cause: impl Display) -> Error {
        let line = self.line();
        Error::Input(format!(
            "its XML is unreadable on line {line} ({cause}); export it again, or as CSV"
        ))
    }

    pub fn step(&mut self) -> Result<Option<Step<'a>>, Error> {
        loop {
            let event = self.reader.read_event();
            let step = match event.map_err(|error| self.damaged(error))? {
                Event::Start(_) if self.depth == MAX_DEPTH => {
                    return Err(self.damaged(format!("more than {MAX_DEPTH} levels")));
                }
                Event::Start(start) => {
                    self.depth += 1;
                    Step::Open(element(&start).map_err(|error| self.damaged(error))?)
                }
                Event::End(end) => {
                    self.depth = self.depth.saturating_sub(1);
                    Step::Close(end.local_name().as_ref().to_owned())
                }
                Event::Text(text) => Step::Text(text.into_inner()),
                Event::CData(text) => Step::Text(text.into_inner()),
                Event::GeneralRef(name) => match name.resolve_char_ref() {
                    Ok(Some(letter)) => Step::Text(letter.to_string().into()),
                    _ => Step::Text(self.predefined(&name)?.into()),
                },
                // A price in a file that was cut off may have lost its last digits.
                Event::Eof if self.depth > 0 => return Err(self.damaged("it ends too soon")),
                Event::Eof => return Ok(None),
                _ => continue,
            };
            return Ok(Some(step));
        }
    }

    fn predefined(&mut self, name: &str) -> Result<&'static str, Error> {
        resolve_xml_entity(name).ok_or_else(|| {
            self.damaged(format!(
                "entities such as {} are not expanded",
                quoted(name)
            ))
        })
    }
}

fn element(start: &BytesStart<'_>) -> Result<Element, quick_xml::Error> {
    let mut attributes = Vec::new();
    // Looking for repeated attributes would take quadratic time.
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute?;
        if attribute.key.as_namespace_binding().is_none() {
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            let name = attribute.key.local_name().as_ref().to_owned();
            attributes.push((name, value.into_owned()));
        }
    }
    let name = start.local_name().as_ref().to_owned();
    Ok(Element { name, attributes })
}

/// The outermost element's name, if the text is XML.
pub(super) fn root_name(text: &str) -> Option<String> {
    let text = text.trim();
    // A CSV file may start with `<` too.
    let is_xml = text.starts_with("<?xml") || (text.starts_with('<') && text.contains("</"));
    if !is_xml {
        return None;
    }
    let mut walker = Walker::new(text);
    loop {
        match walker.step() {
            Ok(Some(Step::Open(element))) => return Some(element.name),
            Ok(Some(_)) => {}
            // The reader for flat XML will say what is wrong.
            Ok(None) | Err(_) => return Some(String::new()),
        }
    }
}

/// The encoding that an XML declaration names. UTF-16 cannot be meant if it is readable as ASCII.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let start = bytes.strip_prefix(b"<?xml")?;
    let end = start
        .iter()
        .take(DECLARATION_BYTES)
        .position(|&byte| byte == b'>')?;
    let declaration = std::str::from_utf8(&start[..end]).ok()?;
    let (_, rest) = declaration.split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    (!label.to_lowercase().starts_with("utf-16")).then_some(label)
}
