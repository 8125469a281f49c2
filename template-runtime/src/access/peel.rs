//! Takes pointers and `Option`s off a value, up to four deep.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use super::operand::{Absence, Ref};
use super::{Probe, levels};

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

levels! {
    Peel::__peel;
    ['a, A: Wrapper<Inner = B>, B: Wrapper<Inner = C> + 'a, C: Wrapper<Inner = D> + 'a, D: Wrapper<Inner = E> + 'a, E]
    &&&&Probe<'_, Ref<'a, A>> => Ref<'a, E>, |this| this.0.then(A::inner).then(B::inner).then(C::inner).then(D::inner);
    ['a, A: Wrapper<Inner = B>, B: Wrapper<Inner = C> + 'a, C: Wrapper<Inner = D> + 'a, D]
    &&&Probe<'_, Ref<'a, A>> => Ref<'a, D>, |this| this.0.then(A::inner).then(B::inner).then(C::inner);
    ['a, A: Wrapper<Inner = B>, B: Wrapper<Inner = C> + 'a, C]
    &&Probe<'_, Ref<'a, A>> => Ref<'a, C>, |this| this.0.then(A::inner).then(B::inner);
    ['a, A: Wrapper<Inner = B>, B] &Probe<'_, Ref<'a, A>> => Ref<'a, B>, |this| this.0.then(A::inner);
    [O: Clone] Probe<'_, O> => O, |this| this.0.clone();
}
