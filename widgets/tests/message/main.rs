//! Messages, from the sender's product to the pixels of the tag.

mod designs;
mod link;
mod pictures;
mod products;
mod receiver;
mod rig;
