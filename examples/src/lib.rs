//! Layouts that the desktop programs and every firmware example share.

#![no_std]

pub mod bakery;
pub mod cyrillic;
pub mod shelf;
