//! The cursor that generated code writes through.
//!
//! Every write is a small inline test and a few stores. Whatever does not fit goes to the [`Sink`], in a function
//! that takes the cursor and returns it by value, so that it never has to leave its register.
#![allow(unsafe_code)]

use std::mem;

use super::copy::{BLOCK, EITHER, PADDING, change_ascii, put, put_either, put_exactly};
use super::sink::{Mark, Sink};
use crate::error::{Error, Fault, Site};
use crate::number::{self, FloatStyle, NUMBER_ROOM};
use crate::vector::{self, OVERSHOOT, Set};

/// Writes to a [`Sink`]. What it wrote counts once it is [finished](Self::finish).
pub struct Out<'s, 'w> {
    /// A cursor of the sink's buffer, with only whole characters before it.
    cursor: *mut u8,
    sink: &'s mut Sink<'w>,
}

impl<'s, 'w> Out<'s, 'w> {
    /// Starts writing at the end of `sink`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(sink: &'s mut Sink<'w>) -> Self {
        Self { cursor: sink.buffer.cursor(), sink }
    }

    /// Ends the writing. The sink keeps any failure, for whoever started the render.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(self) -> Result<(), Error> {
        // SAFETY: the invariant of `cursor`.
        unsafe { self.sink.buffer.commit(self.cursor) };
        Ok(())
    }

    /// Whether the render has failed, so that loops should stop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn failed(&self) -> bool {
        self.sink.failed()
    }

    /// Runs `action` on the sink, with everything so far written to it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with<T>(&mut self, action: impl FnOnce(&mut Sink<'w>) -> T) -> T {
        // SAFETY: the invariant of `cursor`, which the result restores.
        let (cursor, result) = unsafe { lend(self.sink, self.cursor, action) };
        self.cursor = cursor;
        result
    }

    /// Like [`with`](Self::with), out of line, for an action that can fail the render at `site`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt(&mut self, site: Site, action: impl FnOnce(&mut Sink<'w>) -> Result<(), Fault>) {
        // SAFETY: the invariant of `cursor`, which the result restores.
        self.cursor = unsafe { attempt(self.sink, self.cursor, site, action) };
    }

    /// Like [`attempt`](Self::attempt), where the optimiser sees the action. That makes direct calls of the calls through
    /// a trait object whose type is known here, as a nested template's is.
    #[inline(always)]
    pub(crate) fn attempt_inline(&mut self, site: Site, action: impl FnOnce(&mut Sink<'w>) -> Result<(), Fault>) {
        self.with(
            #[inline(always)]
            |sink| {
                if let Err(fault) = action(sink) {
                    sink.fail(fault.at(site))
                }
            },
        );
    }

    /// Writes `text` as it is. Meant for constants, which become a few stores.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        // SAFETY: the room is checked, and `cursor` keeps its invariant on both branches.
        self.cursor = unsafe {
            if self.has_room(text.len() + PADDING) {
                put(self.cursor, text)
            } else {
                spill(self.sink, self.cursor, text)
            }
        };
    }

    /// Writes three constants with one test for room.
    #[cfg(all(feature = "askama", feature = "json"))]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn joined(&mut self, first: &str, second: &str, third: &str) {
        // SAFETY: the room is checked for all three, and `cursor` keeps its invariant on both branches.
        self.cursor = unsafe {
            if self.has_room(first.len() + second.len() + third.len() + PADDING) {
                put(put(put(self.cursor, first), second), third)
            } else {
                [first, second, third].into_iter().fold(self.cursor, |cursor, text| spill(self.sink, cursor, text))
            }
        };
    }

    /// Writes a `text` that is not a constant, as it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn raw(&mut self, text: &str) {
        // SAFETY: the room is checked, and `cursor` keeps its invariant on both branches.
        self.cursor = unsafe {
            if self.sink.buffer.has_room(self.cursor, 0, text.len() as u64) {
                put_exactly(self.cursor, text)
            } else {
                spill(self.sink, self.cursor, text)
            }
        };
    }

    /// Writes `text`, with the characters of `set` replaced, between two constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn escaped(&mut self, before: &str, set: Set, text: &str, after: &str) {
        // SAFETY: the room is checked for all three, and `cursor` keeps its invariant on both branches.
        self.cursor = unsafe {
            if self.sink.buffer.has_room(
                self.cursor,
                before.len() + OVERSHOOT + after.len() + PADDING,
                vector::longest(text),
            ) {
                put(vector::put(put(self.cursor, before), set, text), after)
            } else {
                spill_escaped(self.sink, self.cursor, before, set, text, after)
            }
        };
    }

    /// As [`escaped`](Self::escaped), if `text` has no character of `set` and fits. If not, it writes nothing and gives false.
    #[cfg(all(feature = "askama", feature = "json"))]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_kept(&mut self, before: &str, set: Set, text: &str, after: &str) -> bool {
        let constants = before.len() + OVERSHOOT + after.len() + PADDING;
        if !self.sink.buffer.has_room(self.cursor, constants, vector::longest(text)) {
            return false;
        }
        // SAFETY: the room is checked for all three, and the cursor moves only over all of them.
        unsafe {
            let start = put(self.cursor, before);
            let end = vector::put(start, set, text);
            let is_kept = end == start.add(text.len());
            if is_kept {
                self.cursor = put(end, after);
            }
            is_kept
        }
    }

    /// Writes one of two constants of at most 32 bytes. It takes no branch on `test`, which data decides at random.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn either(&mut self, test: bool, yes: &str, no: &str) {
        // SAFETY: the room is checked, as are the lengths, and `cursor` keeps its invariant on both branches.
        self.cursor = unsafe {
            if yes.len().max(no.len()) <= EITHER && self.has_room(EITHER) {
                put_either(self.cursor, test, yes, no)
            } else {
                spill(self.sink, self.cursor, if test { yes } else { no })
            }
        };
    }

    /// Writes `text` with `change` applied to each byte, if it is ASCII, has no character of `set`, and fits. If not, it writes
    /// nothing and gives false.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_changed(&mut self, set: Option<Set>, text: &str, change: impl Fn(u8) -> u8) -> bool {
        if !self.sink.buffer.has_room(self.cursor, OVERSHOOT + BLOCK, vector::longest(text)) {
            return false;
        }
        // SAFETY: there is room for the longest result, and for a block after the text. The cursor moves only over
        // ASCII that has been written.
        unsafe {
            // An escaper copies short text with fewer branches than `memcpy`. It replaced nothing if the text has not grown.
            let end = set.map_or_else(|| put_exactly(self.cursor, text), |set| vector::put(self.cursor, set, text));
            let is_done = end == self.cursor.add(text.len()) && change_ascii(self.cursor, text.len(), change);
            if is_done {
                self.cursor = end;
            }
            is_done
        }
    }

    /// Writes an integer between two constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn int(&mut self, before: &str, n: i64, after: &str) {
        // SAFETY: the room is checked for all three, and `cursor` keeps its invariant on both branches.
        self.cursor = unsafe {
            if self.has_room(before.len() + NUMBER_ROOM + after.len() + PADDING) {
                put(self.cursor, before);
                let len = number::put_int(self.cursor, before.len(), n);
                put(self.cursor.add(len).add(before.len()), after);
                self.cursor.add(len + (before.len() + after.len()))
            } else {
                spill_int(self.sink, self.cursor, before, n, after)
            }
        };
    }

    /// Writes a float.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn float(&mut self, x: f64, style: FloatStyle) {
        // SAFETY: the room is checked, and `cursor` keeps its invariant on both branches.
        self.cursor = unsafe {
            if self.has_room(NUMBER_ROOM)
                && let len @ 1.. = number::put_short_float(self.cursor, x)
            {
                self.cursor.add(len)
            } else {
                spill_float(self.sink, self.cursor, x, style)
            }
        };
    }

    /// Starts to render aside.
    #[inline]
    pub fn begin_capture(&mut self) -> Mark {
        self.with(Sink::mark)
    }

    /// Takes out what was rendered since `mark`.
    #[inline]
    pub fn end_capture(&mut self, mark: Mark) -> String {
        self.with(|sink| sink.cut(mark))
    }

    /// Runs `body` one level of recursion deeper, unless that is too deep or the render has failed.
    #[inline]
    pub fn nest(&mut self, site: Site, body: impl FnOnce(&mut Sink<'w>) -> Result<(), Error>) -> Result<(), Error> {
        self.with(|sink| sink.nest(site, body))
    }

    /// Runs a part of a long template, which stays a function of its own.
    #[inline]
    pub fn part(&mut self, body: &mut dyn FnMut(&mut Sink<'w>) -> Result<(), Error>) -> Result<(), Error> {
        self.with(std::hint::black_box(body))
    }

    #[inline(always)]
    fn has_room(&self, bytes: usize) -> bool {
        self.sink.buffer.has_room(self.cursor, bytes, 0)
    }
}

/// Commits `cursor`, runs `action`, and returns the cursor that replaces it.
///
/// # Safety
/// `cursor` has the invariant of [`Out::cursor`] for `sink`. The same holds for every function below.
#[inline(always)]
unsafe fn lend<'w, T>(sink: &mut Sink<'w>, cursor: *mut u8, action: impl FnOnce(&mut Sink<'w>) -> T) -> (*mut u8, T) {
    /// If `action` panics, the old cursor stays in an `Out` that safe code could go on using.
    struct AbandonOnPanic<'s, 'w>(&'s mut Sink<'w>);

    impl Drop for AbandonOnPanic<'_, '_> {
        fn drop(&mut self) {
            self.0.buffer.abandon();
        }
    }

    // SAFETY: `cursor` is a cursor of this sink's buffer, with only whole characters before it.
    unsafe { sink.buffer.commit(cursor) };
    let guard = AbandonOnPanic(sink);
    let result = action(guard.0);
    mem::forget(guard);
    (sink.buffer.cursor(), result)
}

#[inline(never)]
unsafe fn attempt<'w>(
    sink: &mut Sink<'w>,
    cursor: *mut u8,
    site: Site,
    action: impl FnOnce(&mut Sink<'w>) -> Result<(), Fault>,
) -> *mut u8 {
    let action = |sink: &mut Sink<'w>| action(sink).unwrap_or_else(|fault| sink.fail(fault.at(site)));
    // SAFETY: `cursor` is a cursor of this sink's buffer, with only whole characters before it.
    unsafe { lend(sink, cursor, action).0 }
}

#[cold]
#[inline(never)]
unsafe fn spill(sink: &mut Sink<'_>, cursor: *mut u8, text: &str) -> *mut u8 {
    // SAFETY: `cursor` is a cursor of this sink's buffer, with only whole characters before it.
    unsafe { lend(sink, cursor, |sink| sink.push(text)).0 }
}

#[cold]
#[inline(never)]
unsafe fn spill_escaped(
    sink: &mut Sink<'_>,
    cursor: *mut u8,
    before: &str,
    set: Set,
    text: &str,
    after: &str,
) -> *mut u8 {
    let write = |sink: &mut Sink<'_>| {
        sink.push(before);
        sink.push_escaped(set, text);
        sink.push(after);
    };
    // SAFETY: `cursor` is a cursor of this sink's buffer, with only whole characters before it.
    unsafe { lend(sink, cursor, write).0 }
}

#[cold]
#[inline(never)]
unsafe fn spill_int(sink: &mut Sink<'_>, cursor: *mut u8, before: &str, n: i64, after: &str) -> *mut u8 {
    let mut digits = [0; NUMBER_ROOM];
    // SAFETY: the array is the room that `put_int` asks for, and digits are ASCII. `cursor` is still a cursor of
    // the sink's buffer, as nothing here has changed that.
    unsafe {
        let len = number::put_int(digits.as_mut_ptr(), 0, n);
        let texts = [before, str::from_utf8_unchecked(&digits[..len]), after];
        lend(sink, cursor, |sink| texts.into_iter().for_each(|text| sink.push(text))).0
    }
}

#[inline(never)]
unsafe fn spill_float(sink: &mut Sink<'_>, cursor: *mut u8, x: f64, style: FloatStyle) -> *mut u8 {
    if style.is_shortest() && sink.buffer.has_room(cursor, NUMBER_ROOM, 0) {
        // SAFETY: the room is checked, and the length counts only ASCII that is written.
        unsafe {
            if let len @ 1.. = number::put_longer_float(cursor, x) {
                return cursor.add(len);
            }
        }
    }
    // The result of the write can be dropped, as it only repeats that the sink has failed.
    // SAFETY: `cursor` is a cursor of this sink's buffer, with only whole characters before it.
    unsafe { lend(sink, cursor, |sink| number::write_float(x, style, sink)).0 }
}
