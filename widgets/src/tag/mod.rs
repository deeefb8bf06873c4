//! A whole shelf label: the loop that listens, saves, draws, updates the panel and replies.
//!
//! Every board runs this one loop, and so does the simulator's desktop tag. A firmware only wires
//! it up:
//!
//! | It gives | As |
//! |---|---|
//! | A link | `embedded-io-async`'s `Read` and `Write` |
//! | A flash | A [`Store`], on `embedded-storage-async`'s `NorFlash` |
//! | A clock, and memory that outlives a reset | A [`Board`] |
//! | An id | An [`Id`], from the chip's serial number |
//! | The driver, blocking or async | An [`Epaper`] |
//!
//! A blocking port or flash goes into [`AsAsync`]. A board without an executor runs the loop under
//! a `block_on`, such as that of `embassy-futures`.
//!
//! ```
//! # use embedded_io_async::{Read, Write};
//! # use embedded_storage::nor_flash::NorFlash;
//! # use shelfink_widgets::tag::Screen;
//! use shelfink_driver::panels::EPD_2IN66B as PANEL;
//! use shelfink_widgets::message::{Abilities, Refusal};
//! use shelfink_widgets::tag::{self, AsAsync, Board, Id, ShelfTag, Store};
//! use shelfink_widgets::Design;
//!
//! const ABILITIES: Abilities = Abilities::LATIN.with_designs(&[Design::STANDARD]);
//!
//! async fn serve(
//!     mut screen: impl Screen, mut uart: impl Read + Write, mut board: impl Board, flash: impl NorFlash,
//! ) -> Result<(), Refusal> {
//!     let id = Id::of(b"the chip's serial number");
//!     let store = Store::new(AsAsync(flash), 0x1_0000..0x1_2000);
//!     let mut inbox = [0; tag::inbox_bytes(0x2000)];
//!     let mut tag = ShelfTag::new(tag::profile(id.as_str(), PANEL), &ABILITIES, store, &mut inbox)?;
//!     tag.run(&mut screen, &mut uart, &mut board).await
//! }
//! ```

#![allow(async_fn_in_trait, reason = "a tag runs on one thread")]

mod as_async;
mod board;
mod id;
mod pause;
mod screen;
mod shelf_tag;
mod store;

pub use as_async::AsAsync;
pub use board::{Board, Boot, Event, RETAINED_BYTES};
pub use id::Id;
pub use screen::{Epaper, Screen, profile};
pub use shelf_tag::ShelfTag;
pub use store::{Store, inbox_bytes};
