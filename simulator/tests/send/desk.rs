//! A folder in which commands and desktop tags run.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::Value;
use shelfink_simulator::Picture;
use tempfile::TempDir;

pub const MILK: &str = "--name Whole_milk --size 750_ml --barcode 2001234000017";

pub struct Desk(TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub lines: Vec<Value>,
    pub messages: String,
}

impl Run {
    pub fn values(&self, key: &str) -> String {
        let values = self.lines.iter().map(|line| line[key].to_string());
        values.collect::<Vec<_>>().join(" ").replace('"', "")
    }

    /// The exit status, and each tag's result.
    pub fn results(&self) -> String {
        format!("{}: {}", self.status, self.values("result"))
    }

    pub fn has_problem(&self, line: usize, code: &str) -> bool {
        let problems = self.lines[line]["problems"].as_array().unwrap();
        problems.iter().any(|problem| problem["code"] == code)
    }
}

impl Desk {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    /// Arguments are split at spaces, and `_` stands for a space within one.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_shelfink"));
        let arguments = arguments.split_whitespace();
        command.args(arguments.map(|argument| argument.replace('_', " ")));
        command.arg("--json").current_dir(&self.0);
        command.env("XDG_STATE_HOME", self.path("state"));
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        let output = self.command(arguments).output().unwrap();
        let lines = String::from_utf8(output.stdout).unwrap();
        let lines = lines
            .lines()
            .map(|line| serde_json::from_str(line).unwrap());
        Run {
            status: output.status.code().unwrap(),
            lines: lines.collect(),
            messages: String::from_utf8(output.stderr).unwrap(),
        }
    }

    pub fn render(&self, panel: &str, product: &str) -> Picture {
        let run = self.run(&format!(
            "render --panel {panel} {product} --out render.png"
        ));
        assert_eq!(run.status, 0, "{run:?}");
        Picture::open(self.path("render.png")).unwrap()
    }

    /// Starts a headless tag. `arguments` begin with its panel.
    pub fn tag(&self, arguments: &str) -> DeskTag {
        let glass = TempDir::new().unwrap();
        let mut command = self.command(&format!("tag --listen 127.0.0.1:0 --panel {arguments}"));
        command.arg("--out").arg(glass.path().join("glass.png"));
        DeskTag::start(command, glass)
    }
}

pub struct DeskTag {
    child: Child,
    lines: BufReader<ChildStdout>,
    folder: TempDir,
    pub address: String,
}

impl DeskTag {
    pub fn start(mut command: Command, folder: TempDir) -> Self {
        let command = command.stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        let mut tag = Self {
            lines: BufReader::new(child.stdout.take().unwrap()),
            child,
            folder,
            address: String::new(),
        };
        tag.address = tag.next_line()["address"].as_str().unwrap().to_owned();
        tag
    }

    pub fn next_line(&mut self) -> Value {
        let mut line = String::new();
        self.lines.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }

    pub fn place(&self) -> &str {
        self.address.strip_prefix("tcp://").unwrap()
    }

    pub fn glass(&self) -> Picture {
        Picture::open(self.folder.path().join("glass.png")).unwrap()
    }

    pub fn send(&self, desk: &Desk, product: &str) -> Run {
        desk.run(&format!("send --to {} {product}", self.address))
    }
}

impl Drop for DeskTag {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
