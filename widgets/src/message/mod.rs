//! Labels as messages: what a sender writes, and what a tag makes of it. Nothing here does I/O.
//! The module `tag` is a whole tag that is built on it.
//!
//! ```text
//! PriceTag -> write_product -> Request -> any link of bytes -> Receiver -> Content, a widget
//! pixels   -> write_picture -^            Frames, Reply     <-'
//! ```
//!
//! Messages are not authenticated: use them on a wire or a link that is already trusted. The
//! repository's `docs/messages.md` gives every byte.
//!
//! ```
//! use embedded_graphics::prelude::*;
//! use shelfink_widgets::message::{self, Abilities, Action, Glass, Profile, Receiver, Request};
//! use shelfink_widgets::{Currency, Money, PriceTag, Product};
//!
//! // The sender.
//! let milk = Product::new("Whole milk", Money::new(149, Currency::EUR));
//! let mut label = [0; 200];
//! let label = message::write_product(&PriceTag::new(&milk), false, &mut label)?;
//! let mut frame = [0; 200];
//! let frame = Request::Show { sequence: 1, label }.write(&mut frame)?;
//!
//! // The tag.
//! let profile = Profile::new("0000000042", "2in66b", Size::new(296, 152));
//! let mut buffer = [0; 1024];
//! let mut receiver = Receiver::new(profile, &Abilities::LATIN, &mut buffer)?;
//! let save_to_flash = |_: &[u8]| true;
//! let action = frame.iter().find_map(|&byte| receiver.push(byte, save_to_flash));
//! assert_eq!(action, Some(Action::Update));
//! let widget = receiver.content(); // Draw it, update the panel, and then:
//! receiver.record(Glass::Refreshed);
//! let answer: &[u8] = receiver.reply(0);
//! # Ok::<(), message::Refusal>(())
//! ```

mod abilities;
mod content;
mod frame;
mod id_screen;
pub(crate) mod ledger;
mod picture;
mod product;
mod profile;
mod receiver;
mod refusal;
mod remark;
mod reply;
mod request;
mod sent_product;
mod values;

pub use abilities::Abilities;
pub use content::Content;
pub use frame::{Frames, Packet};
pub use ledger::Glass;
pub use picture::write_picture;
pub use product::{write_product, write_product_for};
pub use profile::{Description, Profile};
pub use receiver::{Action, Receiver};
pub use refusal::{Fault, Refusal};
pub use reply::{Reply, Verdict};
pub use request::{Request, digest};
pub(crate) use values::{Reader, Writer};

/// The version of the format that this crate writes.
pub const VERSION: u8 = 1;
