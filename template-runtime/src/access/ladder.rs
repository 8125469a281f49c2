//! A list of ways to treat an operand, of which rustc takes the first that fits its type.
//!
//! A [`Probe`] has the method `__pick` if the first way of its ladder fits, and it derefs to the probe for the rest of
//! the ladder. So method lookup goes down the ladder until a way fits:
//!
//! ```text
//! ladder!(Showing = Nested, Shown; Unprintable);     Showing::of(&operand).__pick()
//! ```
//!
//! The last way fits everything, or the ladder ends in a [refusal](super::refusal). A way may give the probe of another
//! ladder, for the next `__pick`.
#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::ops::Deref;

/// An input `I` on the ladder `L`. What its way gives is handed to `C`.
#[repr(C)]
pub struct Probe<L, I, C = ()> {
    input: I,
    then: C,
    ladder: PhantomData<fn() -> L>,
}

impl<L, I, C> Probe<L, I, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(input: I, then: C) -> Self {
        Self { input, then, ladder: PhantomData }
    }

    /// The same probe, whose result goes on to `last`.
    #[inline]
    pub(super) fn followed_by<D>(self, last: D) -> Probe<L, I, (C, D)> {
        Probe::new(self.input, (self.then, last))
    }
}

/// A ladder.
pub trait Ladder {
    /// The way to try first.
    type First;
    /// The ladder to go on with.
    type Rest;
}

/// The ladder of one way and then others.
pub struct Or<W, Rest>(PhantomData<(W, Rest)>);

impl<W, Rest> Ladder for Or<W, Rest> {
    type First = W;
    type Rest = Rest;
}

impl<L: Ladder, I, C> Deref for Probe<L, I, C> {
    type Target = Probe<L::Rest, I, C>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deref(&self) -> &Self::Target {
        // SAFETY: the two types are `repr(C)` and differ only in the parameter of a `PhantomData`, so they have one
        // layout and the same valid values.
        unsafe { &*std::ptr::from_ref(self).cast() }
    }
}

/// One way to treat an input. `Proof` holds what rustc must infer to show that it fits.
pub trait Way<I, Proof> {
    /// What it gives.
    type Output;

    /// Treats the input.
    fn go(input: &I) -> Self::Output;
}

/// What becomes of a way's result.
pub trait Then<O> {
    /// The result of the `__pick`.
    type Output;

    /// Makes that.
    fn then(&self, result: O) -> Self::Output;
}

impl<O> Then<O> for () {
    type Output = O;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn then(&self, result: O) -> O {
        result
    }
}

impl<O, A: Then<O>, B: Then<A::Output>> Then<O> for (A, B) {
    type Output = B::Output;

    #[inline]
    fn then(&self, result: O) -> B::Output {
        self.1.then(self.0.then(result))
    }
}

/// The method of a probe whose first way fits.
pub trait Pick<Proof> {
    /// What it gives.
    type Output;

    /// Goes that way.
    fn __pick(&self) -> Self::Output;
}

impl<L: Ladder<First: Way<I, Proof, Output = O>>, I, O, C: Then<O>, Proof> Pick<Proof> for Probe<L, I, C> {
    type Output = C::Output;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __pick(&self) -> C::Output {
        self.then.then(L::First::go(&self.input))
    }
}

/// Stands for a value that cannot be copied onto a ladder.
pub type Type<T> = PhantomData<fn(T) -> T>;

/// The type of a value, as a ladder's input.
#[inline]
pub fn type_of<T>(_: &T) -> Type<T> {
    PhantomData
}

/// Spells a ladder as a type: its ways, and the ladder to go on with.
macro_rules! rungs {
    (; $rest:ty) => { $rest };
    ($first:ty $(, $way:ty)*; $rest:ty) => {
        $crate::access::ladder::Or<$first, $crate::access::ladder::rungs!($($way),*; $rest)>
    };
}
pub(super) use rungs;

/// Defines ladders: `Name = first way, second way; the ladder to go on with`. `()` ends one. Generated code starts on
/// those that are marked `pub`.
macro_rules! ladder {
    ($(#[$doc:meta])* pub $name:ident $(<$($parameter:ident),*>)? = $($rungs:tt)*) => {
        $crate::access::ladder::ladder!($(#[$doc])* $name $(<$($parameter),*>)? = $($rungs)*);

        impl $(<$($parameter),*>)? $name $(<$($parameter),*>)? {
            /// The probe for an input.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn of<I: Clone>(input: &I) -> $crate::access::ladder::Probe<Self, I> {
                $crate::access::ladder::Probe::new(input.clone(), ())
            }
        }
    };
    ($(#[$doc:meta])* $name:ident $(<$($parameter:ident),*>)? = $first:ty $(, $way:ty)*; $rest:ty) => {
        $(#[$doc])*
        pub struct $name $(<$($parameter),*>(std::marker::PhantomData<($($parameter,)*)>))?;

        impl $(<$($parameter),*>)? $crate::access::ladder::Ladder for $name $(<$($parameter),*>)? {
            type First = $first;
            type Rest = $crate::access::ladder::rungs!($($way),*; $rest);
        }
    };
}
pub(super) use ladder;

/// Defines ways: `Name: [generics] Input => Output, by Proof, where [bounds], |input| body;`
macro_rules! ways {
    ($(
        $(#[$doc:meta])* $name:ident $(<$($parameter:ident),*>)?: [$($generics:tt)*] $input:ty => $output:ty,
        $(by $proof:ty,)? $(where [$($bounds:tt)*],)? |$pattern:pat_param| $body:expr;
    )*) => {$(
        $(#[$doc])*
        pub struct $name $(<$($parameter),*>(std::marker::PhantomData<($($parameter,)*)>))?;

        impl<$($generics)*> $crate::access::ladder::Way<$input, ($($proof,)?)> for $name $(<$($parameter),*>)?
        $(where $($bounds)*)?
        {
            type Output = $output;

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(debug_assertions, inline)]
            fn go(input: &$input) -> $output {
                let $pattern = input;
                $body
            }
        }
    )*};
}
pub(super) use ways;

ways! {
    /// The input as it is.
    Itself: [I: Clone] I => I, |input| input.clone();
    /// The probe for the input on the ladder `L`.
    Onward<L>: [L, I: Clone] I => Probe<L, I>, |input| Probe::new(input.clone(), ());
    /// The way `W`, if the way `Test` fits too.
    When<Test, W>: [I, Test: Way<I, P>, W: Way<I, Q>, P, Q] I => W::Output, by (P, Q), |input| W::go(input);
    /// A marker, which says by its type which way fitted.
    Mark<M>: [I, M: Default] I => M, |_| M::default();
}
