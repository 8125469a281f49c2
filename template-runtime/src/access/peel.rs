//! Takes pointers and `Option`s off a value, up to four deep.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use super::ladder::{Held, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6, above};
use super::operand::{Absence, IntoValue, Ref};
use super::{Probe, levels};
use crate::value::Value;

/// A type that a path goes straight through. Pointers to text, slices and trait objects stay on.
pub trait Wrapper {
    /// What is inside.
    type Inner;

    /// Borrows it.
    fn inner(&self) -> Ref<'_, Self::Inner>;
}

macro_rules! pointers {
    ($($type:ty $(: $bound:path)?),*) => {$(
        impl<T $(: $bound)?> Wrapper for $type {
            type Inner = T;

            #[inline]
            fn inner(&self) -> Ref<'_, T> {
                Ref::Found(self)
            }
        }
    )*};
}

pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>, Cow<'_, T>: Clone);

impl<T> Wrapper for Option<T> {
    type Inner = T;

    #[inline]
    fn inner(&self) -> Ref<'_, T> {
        Ref::or(self.as_ref(), Absence::Null)
    }
}

/// The probe.
pub trait Peel<O> {
    /// The operand without its wrappers.
    fn __peel(&self) -> O;
}

/// The probe that starts a conversion.
pub trait Reach<O> {
    /// The operand's value, if the runtime knows its type through and through. Otherwise the operand without its
    /// wrappers, on the ladder that finds how else it converts.
    fn __reach(&self) -> O;
}

impl<'a, O: IntoValue<'a>> Reach<Value<'a>> for Rung6<Probe<'_, O>> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __reach(&self) -> Value<'a> {
        self.0.to_value()
    }
}

/// `[generics] (references) Rung: Operand => Peeled, |operand| body;`
macro_rules! depths {
    ($([$($generics:tt)*] ($($references:tt)*) $rung:ident: $operand:ty => $peeled:ty, |$this:ident| $body:expr;)*) => {$(
        levels! { Peel::__peel; [$($generics)*] $($references)* Probe<'_, $operand> => $peeled, |$this| $body; }
        levels! { Reach::__reach; [$($generics)*] $rung<Probe<'_, $operand>> => Rung6<Held<$peeled>>, |$this| above(Held($body)); }
    )*};
}

depths! {
    ['a, A: Wrapper<Inner = B>, B: Wrapper<Inner = C> + 'a, C: Wrapper<Inner = D> + 'a, D: Wrapper<Inner = E> + 'a, E]
    (&&&&) Rung5: Ref<'a, A> => Ref<'a, E>, |this| this.0.then(A::inner).then(B::inner).then(C::inner).then(D::inner);
    ['a, A: Wrapper<Inner = B>, B: Wrapper<Inner = C> + 'a, C: Wrapper<Inner = D> + 'a, D]
    (&&&) Rung4: Ref<'a, A> => Ref<'a, D>, |this| this.0.then(A::inner).then(B::inner).then(C::inner);
    ['a, A: Wrapper<Inner = B>, B: Wrapper<Inner = C> + 'a, C]
    (&&) Rung3: Ref<'a, A> => Ref<'a, C>, |this| this.0.then(A::inner).then(B::inner);
    ['a, A: Wrapper<Inner = B>, B] (&) Rung2: Ref<'a, A> => Ref<'a, B>, |this| this.0.then(A::inner);
    [O: Clone] () Rung1: O => O, |this| this.0.clone();
}
