//! An access point's HTTP interface. It is a small computer, so it gets one request at a time.

use std::collections::HashMap;
use std::time::Duration;

use serde_json::Value;
use ureq::Agent;
use ureq::http::{Response, StatusCode};

use super::listing::Listing;
use crate::problem::quoted;
use crate::shop::send::delivery::{Failure, Progress};
use crate::shop::send::mac::Mac;

/// The pauses between tries double from this, and add up to about 8 s.
const FIRST_PAUSE: Duration = Duration::from_millis(250);
const MAX_TRIES: u32 = 6;
/// A try that ran out of time has taken long already.
const MAX_TIMEOUTS: u32 = 3;
/// Many times the whole list of the largest access point.
const MAX_ANSWER_BYTES: u64 = 20_000_000;
/// The access point keeps a page's position in 8 bits, so past this the pages start over.
const LAST_POSITION: u64 = 255;
/// For this many tags or fewer, asking for each is no slower than reading the pages.
const FEW_TAGS: usize = 24;
/// The whole list in one piece costs the access point a write to its flash.
const WORTH_A_BACKUP_TAGS: usize = 100;

/// Why one try failed.
pub(super) struct Trouble {
    cause: String,
    is_timeout: bool,
}

impl Trouble {
    pub fn new(cause: impl ToString) -> Self {
        Self {
            cause: cause.to_string(),
            is_timeout: false,
        }
    }
}

impl From<ureq::Error> for Trouble {
    fn from(error: ureq::Error) -> Self {
        Self {
            cause: error.to_string(),
            is_timeout: matches!(error, ureq::Error::Timeout(_)),
        }
    }
}

/// Counts the tries of one request, and pauses between them.
#[derive(Default)]
pub(super) struct Tries {
    failed: u32,
    timeouts: u32,
}

impl Tries {
    /// Returns once it is time for the next try, if there is to be one.
    pub fn pause_after(&mut self, trouble: Trouble) -> Result<(), Failure> {
        self.failed += 1;
        self.timeouts += u32::from(trouble.is_timeout);
        if self.failed >= MAX_TRIES || self.timeouts >= MAX_TIMEOUTS {
            let message = format!(
                "the access point failed {} times ({}), so the tag may show an old price; check the URL, restart the access point, and send again",
                self.failed, trouble.cause
            );
            return Err(Failure::new(Progress::NoAnswer, "ap-failed", message));
        }
        std::thread::sleep(FIRST_PAUSE * 2_u32.pow(self.failed - 1));
        Ok(())
    }
}

pub(super) struct Client {
    agent: Agent,
    url: String,
}

impl Client {
    pub fn new(url: &str, timeout: Duration) -> Self {
        // With no proxy and no redirects, it talks only to the host that the user named.
        let config = Agent::config_builder()
            .proxy(None)
            .max_redirects(0)
            .max_idle_connections(0)
            .http_status_as_error(false)
            .timeout_global(Some(timeout));
        Self {
            agent: config.build().into(),
            url: url.to_owned(),
        }
    }

    /// Whether the access point prints the time over a corner of each picture.
    pub fn stamps_pictures(&self) -> Result<bool, Failure> {
        let stamps = |config: &Value| {
            let setting = &config.as_object()?.get("showtimestamp");
            let is_off = |value: &Value| *value == 0 || *value == "0" || *value == false;
            Some(setting.is_some_and(|value| !is_off(value)))
        };
        Ok(self.get("/get_ap_config", stamps)?.unwrap_or(false))
    }

    /// The description of a type of tag, if the access point has it.
    pub fn tag_type(&self, kind: u64) -> Result<Option<Value>, Failure> {
        let object = |value: &Value| value.is_object().then(|| value.clone());
        self.get(&format!("/tagtypes/{kind:02X}.json"), object)
    }

    /// One tag as it is now.
    pub fn listing(&self, mac: Mac) -> Result<Listing, Failure> {
        let find = |page: &Value| {
            let entries = page["tags"].as_array()?.iter().map(Listing::read);
            let entries: Vec<_> = entries.collect::<Option<_>>()?;
            Some(entries.into_iter().find(|listing| listing.mac == mac))
        };
        match self.get(&format!("/get_db?mac={mac}"), find)? {
            Some(Some(listing)) => Ok(listing),
            Some(None) => Err(Failure::new(
                Progress::Refused,
                "tag-unknown",
                "the access point does not know this tag; check its MAC, and that it has joined",
            )),
            None => Err(Failure::new(
                Progress::NoAnswer,
                "ap-failed",
                "this server has no list of tags; check that the URL is an OpenEPaperLink access point's",
            )),
        }
    }

    /// As many of the `wanted` tags as can be had in a few requests. The others must be asked for
    /// one by one, so a failure here only ends the survey.
    pub fn survey(&self, wanted: &[Mac], may_write: bool) -> HashMap<Mac, Listing> {
        let mut found = HashMap::new();
        if wanted.len() <= FEW_TAGS {
            return found;
        }
        let by_mac = |entry| Listing::read(entry).map(|listing| (listing.mac, listing));
        let mut position = 0;
        while position <= LAST_POSITION {
            let path = format!("/get_db?pos={position}");
            let with_tags = |page: &Value| page["tags"].is_array().then(|| page.clone());
            let Ok(Some(page)) = self.get(&path, with_tags) else {
                return found;
            };
            let entries = page["tags"].as_array().into_iter().flatten();
            found.extend(
                entries
                    .filter_map(Listing::read)
                    .map(|listing| (listing.mac, listing)),
            );
            match page["continu"].as_u64() {
                Some(next) if next > position => position = next,
                _ => return found,
            }
        }
        let missing = wanted.iter().filter(|mac| !found.contains_key(mac));
        if may_write
            && missing.count() >= WORTH_A_BACKUP_TAGS
            && let Ok(Some(Value::Array(backup))) = self.try_to_get("/backup_db")
        {
            found.extend(backup.iter().map(|entry| &entry[0]).filter_map(by_mac));
        }
        found
    }

    /// One try. Success means only that nothing was said against it.
    pub fn upload(&self, mac: Mac, jpeg: &[u8]) -> Result<(), Trouble> {
        const BOUNDARY: &str = "shelfink-5f0c1e9b7a3d48e2b6c4";
        let mac = mac.to_string();
        // Left out, `dither` would be on, and the others as they were last set. `lut` 1 is a full refresh.
        let fields = [
            ("mac", mac.as_str()),
            ("dither", "0"),
            ("rotate", "0"),
            ("invert", "0"),
            ("lut", "1"),
        ];
        // A part with a type would count as a file, and the file must come last.
        let mut head = String::new();
        let start = format!("--{BOUNDARY}\r\nContent-Disposition: form-data; name=");
        for (name, value) in fields {
            head += &format!("{start}\"{name}\"\r\n\r\n{value}\r\n");
        }
        head += &format!("{start}\"image\"; filename=\"image.jpg\"\r\n");
        head += "Content-Type: image/jpeg\r\n\r\n";
        let tail = format!("\r\n--{BOUNDARY}--\r\n");
        let body = [head.as_bytes(), jpeg, tail.as_bytes()].concat();
        let response = self
            .agent
            .post(format!("{}/imgupload", self.url))
            .content_type(format!("multipart/form-data; boundary={BOUNDARY}"))
            .send(body.as_slice())?;
        body_of(response).map(drop)
    }

    /// One try at emptying a tag's queue. Only its listing tells whether that worked.
    pub fn clear(&self, mac: Mac) {
        let mac = mac.to_string();
        let request = self.agent.post(format!("{}/tag_cmd", self.url));
        let _ = request.send_form([("mac", mac.as_str()), ("cmd", "clear")]);
    }

    /// `None` is a 404. An answer that `read` cannot use counts as a failed try.
    fn get<T>(&self, path: &str, read: impl Fn(&Value) -> Option<T>) -> Result<Option<T>, Failure> {
        let mut tries = Tries::default();
        loop {
            let trouble = match self.try_to_get(path) {
                Ok(None) => return Ok(None),
                Ok(Some(value)) => match read(&value) {
                    Some(result) => return Ok(Some(result)),
                    None => Trouble::new(format!("its answer to {path} lacks what is needed")),
                },
                Err(trouble) => trouble,
            };
            tries.pause_after(trouble)?;
        }
    }

    fn try_to_get(&self, path: &str) -> Result<Option<Value>, Trouble> {
        let response = self.agent.get(format!("{}{path}", self.url)).call()?;
        if response.status() == StatusCode::NOT_FOUND {
            return Ok(None);
        }
        let value = serde_json::from_slice(&body_of(response)?);
        let no_json = |_| Trouble::new(format!("its answer to {path} is no JSON"));
        value.map(Some).map_err(no_json)
    }
}

fn body_of(mut response: Response<ureq::Body>) -> Result<Vec<u8>, Trouble> {
    let body = response.body_mut().with_config().limit(MAX_ANSWER_BYTES);
    let body = body.read_to_vec()?;
    if response.status() == StatusCode::OK {
        return Ok(body);
    }
    let text = quoted(&String::from_utf8_lossy(&body));
    let status = response.status().as_u16();
    Err(Trouble::new(format!("it answered {status} {text}")))
}
