//! Looks through pointers, `Option`s and the user's own `Deref`.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::{Arc, OnceLock};

use super::ladder::{Itself, Probe, Way, ladder, ways};
use super::operand::{Absence, Ref};
use super::primitive::Innermost;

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

/// A type that stands for what it holds, unless it has a meaning of its own. `How` keeps the implementations apart.
pub trait Layer<How: 'static> {
    /// What it holds.
    type Inner: ?Sized;

    /// Borrows that.
    fn below(&self) -> Ref<'_, Self::Inner>;
}

/// It always holds a value.
pub struct Always;
/// It may be empty.
pub struct Maybe;

impl<T: Deref + ?Sized> Layer<Always> for T {
    type Inner = T::Target;

    #[inline]
    fn below(&self) -> Ref<'_, T::Target> {
        Ref::Found(self)
    }
}

macro_rules! maybe {
    ($($type:ident::$get:ident),*) => {$(
        impl<T> Layer<Maybe> for $type<T> {
            type Inner = T;

            #[inline]
            fn below(&self) -> Ref<'_, T> {
                Ref::or(self.$get(), Absence::Null)
            }
        }
    )*};
}

maybe!(Option::as_ref, OnceCell::get, OnceLock::get);

/// The depth of the type itself.
pub struct Here;
/// One [`Layer`] down, and then as deep as `D`.
pub struct In<D = Here>(PhantomData<D>);
/// One [`Wrapper`] down, and then as deep as `D`.
pub struct Off<D = Here>(PhantomData<D>);
/// As deep as it takes to reach one of Rust's own numbers, texts or collections.
pub struct Inmost;

/// Two layers down.
pub type In2 = In<In>;
/// Three layers down.
pub type In3 = In<In2>;

/// A type that has something at the depth `D`. `Path` says how each layer on the way holds the next.
pub trait Within<D: 'static, Path: 'static> {
    /// What is there.
    type Target: ?Sized;

    /// Borrows it.
    fn within(&self) -> Ref<'_, Self::Target>;
}

impl<T: ?Sized> Within<Here, ()> for T {
    type Target = T;

    #[inline]
    fn within(&self) -> Ref<'_, T> {
        Ref::Found(self)
    }
}

impl<T: Innermost + ?Sized> Within<Inmost, ()> for T {
    type Target = T;

    #[inline]
    fn within(&self) -> Ref<'_, T> {
        Ref::Found(self)
    }
}

impl<T: Wrapper<Inner: Within<D, Path>>, D: 'static, Path: 'static> Within<Off<D>, Path> for T {
    type Target = <T::Inner as Within<D, Path>>::Target;

    #[inline]
    fn within(&self) -> Ref<'_, Self::Target> {
        self.inner().then(Within::within)
    }
}

/// `[generics] Depth => the depth that is left below one layer`
macro_rules! descents {
    ($([$($generics:tt)*] $depth:ty => $left:ty;)*) => {$(
        impl<T, How: 'static, Path: 'static, $($generics)*> Within<$depth, (How, Path)> for T
        where
            T: Layer<How, Inner: Within<$left, Path>> + ?Sized,
        {
            type Target = <T::Inner as Within<$left, Path>>::Target;

            #[inline]
            fn within(&self) -> Ref<'_, Self::Target> {
                self.below().then(<T::Inner as Within<$left, Path>>::within)
            }
        }
    )*};
}

descents! {
    [D: 'static] In<D> => D;
    [] Inmost => Inmost;
}

ways! {
    /// The way `W` for what lies at the depth `D`.
    At<D, W>: ['a, T: Within<D, Path, Target = U> + ?Sized, U: ?Sized + 'a, D: 'static, Path: 'static, W: Way<Ref<'a, U>, P>, P]
        Ref<'a, T> => W::Output, by (Path, P), |operand| W::go(&operand.then(T::within));
    /// The same, for an operand with something beside it.
    FirstAt<D, W>:
        ['a, T: Within<D, Path, Target = U> + ?Sized, U: ?Sized + 'a, X: Clone, D: 'static, Path: 'static, W: Way<(Ref<'a, U>, X), P>, P]
        (Ref<'a, T>, X) => W::Output, by (Path, P), |(operand, beside)| W::go(&(operand.then(T::within), beside.clone()));
    /// Fits a layer that may be empty.
    IsOptional: ['a, T: Layer<Maybe> + ?Sized] Ref<'a, T> => (), |_| ();
}

ladder! {
    /// The way `W` for what is inside up to four wrappers.
    PeelingOr<W, Rest> = At<Off<Off<Off<Off>>>, W>, At<Off<Off<Off>>, W>, At<Off<Off>, W>, At<Off, W>, W; Rest
}

/// The same, for a way that fits everything.
pub type Peeling<W> = PeelingOr<W, ()>;

/// The probe that takes wrappers off, for an operand that has some.
pub trait PeelWrapped: Clone {
    /// Its `__pick` gives the operand without them.
    #[inline]
    fn __peel(&self) -> Probe<Peeling<Itself>, Self> {
        Probe::new(self.clone(), ())
    }
}

impl<T: Wrapper> PeelWrapped for Ref<'_, T> {}

/// The same probe, for an operand that has none.
pub trait PeelBare<O> {
    /// Its `__pick` gives the operand.
    fn __peel(&self) -> Bare<O>;
}

impl<O: Clone> PeelBare<O> for &O {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __peel(&self) -> Bare<O> {
        Bare(O::clone(self))
    }
}

/// An operand without wrappers.
pub struct Bare<O>(O);

impl<O> Bare<O> {
    /// The operand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __pick(self) -> O {
        self.0
    }
}
