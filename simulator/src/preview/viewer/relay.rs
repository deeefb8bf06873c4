//! A preview that runs in another process, so that a newly built program can draw in the old window.
//!
//! The window writes a line for each input, and `picture` to ask for one. The answer is a line that
//! starts with a zero byte. It has a bookmark if there is a new picture, whose pixels then follow.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use embedded_graphics::prelude::Point;
use image::RgbImage;

use super::bookmark;
use super::live::{Input, Live, Scene};
use super::screen::SIZE;

/// Set for a program that is to draw for another's window, to the bookmark at which it starts.
const BOOKMARK_VARIABLE: &str = "SHELFINK_PREVIEW_BOOKMARK";
/// Tells an answer from what a layout prints.
const ANSWER: char = '\0';

/// The bookmark, if this program has been started to draw for another's window.
pub(super) fn requested() -> Option<String> {
    std::env::var(BOOKMARK_VARIABLE).ok()
}

/// Answers until the window is closed.
pub(super) fn serve(live: &mut Live<'_>) -> io::Result<()> {
    for line in io::stdin().lines() {
        let line = line?;
        if let Some(input) = read_input(&line) {
            live.take(input);
            continue;
        }
        let picture = live.picture();
        let mut output = io::stdout().lock();
        match picture {
            Some(picture) => {
                writeln!(output, "\n{ANSWER}{}", bookmark::write(&live.session))?;
                output.write_all(&picture)?;
            }
            None => writeln!(output, "\n{ANSWER}")?,
        }
        output.flush()?;
    }
    Ok(())
}

fn read_input(line: &str) -> Option<Input> {
    match line.split_once(' ')? {
        ("key", name) => Some(Input::Key(name.into())),
        (_, point) => {
            let (x, y) = point.split_once(' ')?;
            Some(Input::Pointer(Point::new(x.parse().ok()?, y.parse().ok()?)))
        }
    }
}

/// The window's end.
pub(super) struct Relay {
    program: Child,
    requests: ChildStdin,
    answers: BufReader<ChildStdout>,
}

impl Relay {
    /// Runs `program` with this process's own arguments.
    pub fn start(program: &Path, bookmark: &str) -> io::Result<Self> {
        let mut program = Command::new(program)
            .args(std::env::args_os().skip(1))
            .env(BOOKMARK_VARIABLE, bookmark)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let pipes = program.stdin.take().zip(program.stdout.take());
        let (requests, answers) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        Ok(Self {
            program,
            requests,
            answers: BufReader::new(answers),
        })
    }

    pub fn send(&mut self, input: &Input) -> io::Result<()> {
        match input {
            Input::Key(name) => writeln!(self.requests, "key {name}"),
            Input::Pointer(Point { x, y }) => writeln!(self.requests, "pointer {x} {y}"),
        }
    }

    /// The new picture and its bookmark, if there is one.
    pub fn picture(&mut self) -> io::Result<Option<(RgbImage, String)>> {
        writeln!(self.requests, "picture")?;
        let bookmark = self.answer()?;
        if bookmark.is_empty() {
            return Ok(None);
        }
        let mut picture = RgbImage::new(SIZE.width, SIZE.height);
        self.answers.read_exact(&mut picture)?;
        Ok(Some((picture, bookmark)))
    }

    fn answer(&mut self) -> io::Result<String> {
        for line in self.answers.by_ref().lines() {
            let line = line?;
            match line.strip_prefix(ANSWER) {
                Some(answer) => return Ok(answer.into()),
                None if line.is_empty() => {}
                None => writeln!(io::stdout(), "{line}")?,
            }
        }
        Err(io::ErrorKind::UnexpectedEof.into())
    }
}

impl Drop for Relay {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.program.kill().and_then(|()| self.program.wait());
    }
}
