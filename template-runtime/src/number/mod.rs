//! Numbers as text, without `fmt`.

mod digits;
mod float;

pub(crate) use digits::{NUMBER_ROOM, last_digits, put_int, put_longer_float, put_short_float};
pub use float::{FloatStyle, write_float};
