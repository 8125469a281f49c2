//! Where variables and temporaries live.

use std::cell::{Cell, OnceCell, RefCell};

use super::list::View;
use super::mixed::Mixed;
use super::operand::{Absence, Operand, Ref};
use crate::value::{Number, Value};

/// A variable that several assignments may reach. Reading gives a copy, so no read gets in the way of a write.
pub struct Slot<O>(RefCell<O>);

impl<O: Operand> Slot<O> {
    /// An unset variable.
    #[inline]
    pub fn new() -> Self {
        Self::holding(O::absent(Absence::Undefined))
    }

    /// A variable with this value.
    #[inline]
    pub fn holding(value: O) -> Self {
        Self(RefCell::new(value))
    }

    /// Its value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self) -> O {
        self.0.borrow().clone()
    }

    /// Its value, leaving it unset, so that a list can be changed without a copy.
    #[inline]
    pub fn take(&self) -> O {
        self.0.replace(O::absent(Absence::Undefined))
    }

    /// Assigns it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set(&self, value: O) {
        self.0.replace(value);
    }
}

/// The slot of a variable that is a number whenever it is set. Each kind has a cell of its own, as the optimiser would
/// copy a whole `Number` through memory in every round.
#[derive(Default)]
pub struct Counter {
    kind: Cell<Kind>,
    int: Cell<i64>,
    float: Cell<f64>,
    wide: Cell<(bool, u128)>,
}

#[derive(Clone, Copy, Default)]
enum Kind {
    #[default]
    Unset,
    Int,
    Float,
    Wide,
}

impl Counter {
    /// Its value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self) -> Value<'static> {
        match self.kind.get() {
            Kind::Int => Value::int(self.int.get()),
            Kind::Float => Value::float(self.float.get()),
            Kind::Wide => {
                std::hint::cold_path();
                let (negative, magnitude) = self.wide.get();
                Value::Number(Number::integer(negative, magnitude))
            }
            Kind::Unset => Value::Undefined,
        }
    }

    /// Assigns it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set(&self, value: Value<'_>) {
        self.kind.set(match value {
            Value::Number(Number::Int(int)) => {
                self.int.set(int);
                Kind::Int
            }
            Value::Number(Number::Float(float)) => {
                self.float.set(float);
                Kind::Float
            }
            Value::Number(Number::Wide(wide)) => {
                std::hint::cold_path();
                self.wide.set((wide.is_negative(), wide.magnitude()));
                Kind::Wide
            }
            _ => Kind::Unset,
        });
    }
}

/// The type of a variable that is a number whenever it is set, or else of a user's type.
pub trait Tallied: Sized {
    /// Its best slot.
    type Slot: Default;
}

impl Tallied for Value<'_> {
    type Slot = Counter;
}

macro_rules! in_plain_slots {
    ($($type:ty),*) => {$(
        impl<T> Tallied for $type {
            type Slot = Slot<Self>;
        }
    )*};
}

in_plain_slots!(Mixed<'_, T>, Ref<'_, T>, View<'_, T>);

impl<O: Operand> Default for Slot<O> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

/// The best slot in place of an empty one.
#[inline]
pub fn tally<O: Tallied>(_: Slot<O>) -> O::Slot {
    O::Slot::default()
}

/// A value that a way has made, or its absence.
pub struct Made<T>(pub(super) Result<T, Absence>);

impl<T> Made<T> {
    /// It as an operand.
    #[inline]
    pub fn kept(self, keep: &Keep<T>) -> Ref<'_, T> {
        self.0.map_or_else(Ref::Missing, |made| Ref::Found(keep.keep(made)))
    }
}

/// An operand that a way has left as it was.
pub struct Same<O>(pub(super) O);

impl<O> Same<O> {
    /// The operand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kept(self, _: &Keep<()>) -> O {
        self.0
    }
}

/// Keeps values alive while operands borrow them. The first needs no allocation, and most places hold no more.
pub struct Keep<T> {
    first: OnceCell<T>,
    /// The outer box keeps the drop of this field apart from the chunks' own, which is recursive and never inlined.
    more: OnceCell<Box<OnceCell<Box<Chunk<T>>>>>,
}

/// Each chunk is twice as long as the one before.
struct Chunk<T> {
    cells: Box<[OnceCell<T>]>,
    used: Cell<usize>,
    next: OnceCell<Box<Chunk<T>>>,
}

impl<T> Chunk<T> {
    fn new(len: usize) -> Box<Self> {
        Box::new(Self { cells: (0..len).map(|_| OnceCell::new()).collect(), used: Cell::new(0), next: OnceCell::new() })
    }
}

impl<T> Keep<T> {
    /// An empty place.
    #[inline]
    #[expect(clippy::new_without_default, reason = "only generated code makes one")]
    pub fn new() -> Self {
        Self { first: OnceCell::new(), more: OnceCell::new() }
    }

    /// Stores `value` for as long as this place lasts.
    #[inline]
    pub fn keep(&self, value: T) -> &T {
        let cell = if self.first.get().is_none() { &self.first } else { self.free_cell() };
        cell.get_or_init(|| value)
    }

    #[cold]
    fn free_cell(&self) -> &OnceCell<T> {
        let mut chunk = self.more.get_or_init(Box::default).get_or_init(|| Chunk::new(4));
        while chunk.used.get() == chunk.cells.len() {
            chunk = chunk.next.get_or_init(|| Chunk::new(chunk.cells.len() * 2));
        }
        &chunk.cells[chunk.used.replace(chunk.used.get() + 1)]
    }
}
