//! Where one of our tags is.

use std::net::ToSocketAddrs;

use crate::problem::quoted;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Address {
    /// `HOST:PORT`
    Tcp(String),
    Serial(String),
}

impl Address {
    /// Takes anything that is no URL for a serial port's name.
    pub fn parse(text: &str) -> Result<Self, String> {
        let wrong = || {
            format!(
                "{} is no address; write it like tcp://192.168.1.20:7070, /dev/ttyUSB0 or COM3",
                quoted(text)
            )
        };
        let Some((scheme, rest)) = text.split_once("://") else {
            let is_name = !text.is_empty() && !has_port(text);
            return is_name.then(|| Self::Serial(text.into())).ok_or_else(wrong);
        };
        let place = rest.strip_suffix('/').unwrap_or(rest);
        if scheme.eq_ignore_ascii_case("tcp") && has_port(place) {
            Ok(Self::Tcp(place.to_ascii_lowercase()))
        } else {
            Err(wrong())
        }
    }

    /// Whether a list's cell is meant as an address, and not as a tag's id.
    pub fn is_meant(cell: &str) -> bool {
        let digits = cell.strip_prefix("COM").or(cell.strip_prefix("com"));
        let is_com_port = digits.is_some_and(|digits| digits.parse::<u8>().is_ok());
        is_com_port || cell.contains(['/', '\\']) || has_port(cell)
    }

    /// One spelling for all the names of a port or a host, as far as the system knows them.
    pub fn identity(&self) -> String {
        match self {
            Self::Tcp(place) => {
                let first = place.to_socket_addrs().ok().and_then(Iterator::min);
                first.map_or_else(|| place.clone(), |socket| socket.to_string())
            }
            Self::Serial(name) => match std::fs::canonicalize(name) {
                Ok(path) if cfg!(unix) => path.display().to_string(),
                _ => name.to_ascii_uppercase(),
            },
        }
    }
}

fn has_port(text: &str) -> bool {
    text.rsplit_once(':').is_some_and(|(host, port)| {
        let is_host = !host.is_empty() && !host.contains(['/', '\\', ' ']);
        is_host && port.parse::<u16>().is_ok_and(|port| port != 0)
    })
}
