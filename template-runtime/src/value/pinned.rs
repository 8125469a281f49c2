//! What a loop learns about the user's texts and sets, which it cannot read by position in constant time.
//!
//! Borrowed data has no place for a note, and its address alone proves nothing: a temporary may be dropped and another
//! made in its place. So generated code holds a [`Pinned`] around the loop, whose borrow keeps the data as it is:
//!
//! ```text
//! {{#each(range(0, n))}}{{../word[this]}}{{/each}}    { let __pinned = pin(<word>); while let .. { .. } }
//! ```
//!
//! Only speed depends on it. A read of what is not pinned gives the same result.

use std::cell::RefCell;
use std::collections::HashMap;
use std::marker::PhantomData;
use std::ops::Range;

use super::list::{Repr, Sequence};
use super::ruler::{LONG, Ruler};
use super::{List, Number, Scalar, Value};

/// A set with fewer items is just walked.
const MANY: usize = 32;

/// How often a set is walked before it is worth a copy.
const WALKS: usize = 8;

thread_local! {
    /// The outermost loop's first.
    static NOTES: RefCell<Vec<Note>> = const { RefCell::new(Vec::new()) };
}

enum Note {
    Text { addresses: Range<usize>, ruler: Ruler },
    Set { address: usize, walks: usize, copy: Option<SetCopy> },
}

/// The items of a set of integers, or of one of texts.
struct SetCopy {
    items: List<'static>,
    /// By the text of each item. Empty if there are equal items, as a linked list may have.
    positions: HashMap<Box<str>, usize>,
}

/// Keeps notes on borrowed data for as long as it lives. It holds the index of its note, if it has one.
pub struct Pinned<'a>(Option<usize>, PhantomData<Value<'a>>);

/// Pins a long borrowed text or a large set. For any other type it compiles to nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pin(value: Value<'_>) -> Pinned<'_> {
    let note = match (&value, value.scalar()) {
        (_, Scalar::Text(text)) if text.len() >= LONG => note_text(text),
        (Value::List(List { repr: Repr::Sequence(set), .. }), _) if set.len() >= MANY => note_set(*set),
        _ => None,
    };
    Pinned(note, PhantomData)
}

impl Drop for Pinned<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        if let Some(index) = self.0 {
            forget_from(index);
        }
    }
}

/// Gives nothing while the thread ends, or if the user's code has started a render in the middle of this.
fn with_notes<T>(work: impl FnOnce(&mut Vec<Note>) -> Option<T>) -> Option<T> {
    NOTES.try_with(|notes| work(&mut *notes.try_borrow_mut().ok()?)).ok()?
}

fn add(note: Note) -> Option<usize> {
    with_notes(|notes| {
        notes.push(note);
        Some(notes.len() - 1)
    })
}

fn note_text(text: &str) -> Option<usize> {
    let start = text.as_ptr().addr();
    add(Note::Text { addresses: start..start + text.len(), ruler: Ruler::default() })
}

fn note_set(set: &dyn Sequence) -> Option<usize> {
    add(Note::Set { address: std::ptr::from_ref(set).addr(), walks: 0, copy: None })
}

fn forget_from(index: usize) {
    with_notes(|notes| {
        notes.truncate(index);
        Some(())
    });
}

/// Asks the ruler of the pinned text that `text` is a part of, if there is one.
pub(super) fn with_ruler<T>(text: &str, ask: impl FnOnce(&mut Ruler) -> T) -> Option<T> {
    let start = text.as_ptr().addr();
    with_notes(|notes| {
        let ruler = notes.iter_mut().find_map(|note| match note {
            Note::Text { addresses, ruler } if addresses.start <= start && start + text.len() <= addresses.end => {
                Some(ruler)
            }
            _ => None,
        });
        ruler.map(ask)
    })
}

fn with_copy<T>(set: &dyn Sequence, ask: impl FnOnce(&SetCopy) -> Option<T>) -> Option<T> {
    if set.len() < MANY {
        return None;
    }
    with_notes(|notes| {
        let (walks, copy) = notes.iter_mut().find_map(|note| match note {
            Note::Set { address, walks, copy } if *address == std::ptr::from_ref(set).addr() => Some((walks, copy)),
            _ => None,
        })?;
        *walks += 1;
        if *walks == WALKS {
            *copy = SetCopy::new(set);
        }
        ask(copy.as_ref()?)
    })
}

/// The items of a set, if it is pinned and has been copied.
pub(super) fn items(set: &dyn Sequence) -> Option<List<'static>> {
    with_copy(set, |copy| Some(copy.items.clone()))
}

/// As [`List::locate`].
#[inline]
pub(super) fn locate(set: &dyn Sequence, sought: &Value<'_>) -> Option<Option<usize>> {
    with_copy(set, |copy| {
        if copy.positions.is_empty() || !are_alike(&copy.items.get(0)?, sought) {
            return None;
        }
        Some(copy.positions.get(&*sought.key_text()?).copied())
    })
}

fn are_alike(a: &Value<'_>, b: &Value<'_>) -> bool {
    matches!((a, b), (Value::Text(_), Value::Text(_)) | (Value::Number(Number::Int(_)), Value::Number(Number::Int(_))))
}

impl SetCopy {
    /// A copy of any other item would not act quite as the item does.
    fn new(set: &dyn Sequence) -> Option<Self> {
        let items = set.collect()?;
        let (mut copies, mut positions) = (Vec::with_capacity(items.len()), HashMap::with_capacity(items.len()));
        for (position, item) in items.iter().enumerate() {
            if !are_alike(&items[0], item) {
                return None;
            }
            positions.insert(item.key_text()?.as_str().into(), position);
            copies.push(item.detach().ok()?);
        }
        if positions.len() < items.len() {
            positions.clear();
        }
        Some(Self { items: List::owned(copies).ok()?, positions })
    }
}

impl List<'_> {
    /// Where the one item that is `sought` stands, or that there is none, if that can be told without a search. It can
    /// only if `sought` and all the items are integers, or all are text.
    #[inline]
    pub(crate) fn locate(&self, sought: &Value<'_>) -> Option<Option<usize>> {
        let (start, step) = match self.repr {
            Repr::Range { start, step, .. } => (start, step),
            Repr::Sequence(range) if let Some(start) = range.counts_from() => (start, 1),
            Repr::Sequence(set) => return locate(set, sought),
            _ => return None,
        };
        let Value::Number(Number::Int(sought)) = *sought else { return None };
        // A step may have wrapped round, but not in a range of many items.
        if step == 0 || self.len() < MANY {
            return None;
        }
        let (distance, step) = (i128::from(sought) - i128::from(start), i128::from(step));
        Some(usize::try_from(distance / step).ok().filter(|index| distance % step == 0 && *index < self.len()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ruler_serves_a_text_and_its_parts_only_while_it_is_pinned() {
        let whole = "x".repeat(4 * LONG);
        let has_ruler = |text| with_ruler(text, |_| ()).is_some();
        let pinned = pin(Value::text(&whole[1..3 * LONG]));
        assert!(has_ruler(&whole[1..3 * LONG]) && has_ruler(&whole[LONG..2 * LONG]));
        assert!(!has_ruler(&whole[..2 * LONG]) && !has_ruler(&whole[LONG..]));
        drop(pinned);
        assert!(!has_ruler(&whole[1..3 * LONG]));
    }
}
