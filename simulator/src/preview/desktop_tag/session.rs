//! The desktop tag at work: it hands frames to the boards' loop, and tells of each update.

use embassy_futures::block_on;
use shelfink_widgets::tag::{Board, ShelfTag};

use super::board::{DesktopBoard, Exchange};
use super::flash::Flash;
use crate::hardware::tag::{Tag, TagScreen, Update};
use crate::problem::Error;

type OnUpdate<'a> = &'a mut dyn FnMut(&Tag, &Result<Update, Error>) -> Result<(), Error>;

pub(super) struct Session<'a> {
    pub shelf_tag: ShelfTag<'a, Flash>,
    pub screen: TagScreen<'a>,
    pub board: DesktopBoard,
    pub on_update: OnUpdate<'a>,
}

impl Session<'_> {
    /// Makes any update that is due, and acts on `frame`, which may be empty. Gives the reply.
    pub fn serve(&mut self, frame: &[u8]) -> Result<Vec<u8>, Error> {
        let mut link = Exchange {
            unread: frame,
            reply: Vec::new(),
        };
        while !link.unread.is_empty() || self.board.now_ms() >= self.shelf_tag.due_ms() {
            block_on(
                self.shelf_tag
                    .step(&mut self.screen, &mut link, &mut self.board, u64::MAX),
            );
            if let Some(update) = self.screen.update.take() {
                (self.on_update)(&self.screen.tag, &update)?;
            }
        }
        Ok(link.reply)
    }
}
