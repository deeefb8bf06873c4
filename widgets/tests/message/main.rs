//! Messages, from the sender's product to the pixels of the tag.

mod link;
mod pictures;
mod products;
mod receiver;
mod rig;
