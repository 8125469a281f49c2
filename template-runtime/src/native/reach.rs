//! Gets at a value through the references and pointers around it.

use std::cell::{Cell, Ref};
use std::ops::Deref;
use std::rc::Rc;
use std::sync::{Arc, LazyLock, MutexGuard, RwLockReadGuard};

use super::ladder::{One, Rung1, Rung2, Rung3, Rung4, rungs};

// One reference, however many there are.
rungs! {
    bare();
    ['a, T: ?Sized] Rung4<One<'_, &&&&'a T>> => &'a T, |this| this.it;
    ['a, T: ?Sized] Rung3<One<'_, &&&'a T>> => &'a T, |this| this.it;
    ['a, T: ?Sized] Rung2<One<'_, &&'a T>> => &'a T, |this| this.it;
    ['a, T: ?Sized] Rung1<One<'_, &'a T>> => &'a T, |this| this.it;
    ['a, T: ?Sized] One<'a, T> => &'a T, |this| this.it;
}

// What `*` gives. A value that is no pointer stays as it is.
rungs! {
    pointee();
    ['a, T: ?Sized] Rung4<One<'_, &'a T>> => &'a T, |this| this.it;
    ['a, T: Deref + ?Sized] Rung3<One<'a, T>> => &'a T::Target, |this| this.it;
    ['a, T: ?Sized] One<'a, T> => &'a T, |this| this.it;
}

rungs! {
    unboxed();
    ['a, T: Pointer] Rung4<One<'a, T>> => &'a T::Target, |this| this.it;
    ['a, T: ?Sized] One<'a, T> => &'a T, |this| this.it;
}

// A place as a value, which moves nothing.
rungs! {
    item();
    [T: Copy] Rung4<One<'_, T>> => T, |this| *this.it;
    ['a, T: ?Sized] One<'a, T> => &'a T, |this| this.it;
}

// What to loop over, for a variable that is read again.
rungs! {
    items();
    [T: Iterator + Clone] Rung4<One<'_, T>> => T, |this| this.it.clone();
    ['a, T: ?Sized] One<'a, T> => &'a T, |this| this.it;
}

// What a constant in a pattern is compared with, after a `*`.
rungs! {
    subject();
    ['a] Rung4<One<'a, str>> => Text<'a>, |this| Text(this.it);
    ['a] Rung3<One<'a, String>> => Text<'a>, |this| Text(this.it);
    ['a, T: ?Sized] One<'a, T> => &'a T, |this| this.it;
}

/// Leads to a `&str`, which is what a constant text is.
pub struct Text<'a>(&'a str);

impl<'a> Deref for Text<'a> {
    type Target = &'a str;

    #[inline]
    fn deref(&self) -> &&'a str {
        &self.0
    }
}

/// A pointer that is nothing but the value that it leads to.
pub trait Pointer: Deref {}

impl<T: ?Sized> Pointer for &T {}
impl<T: ?Sized> Pointer for Box<T> {}
impl<T: ?Sized> Pointer for Rc<T> {}
impl<T: ?Sized> Pointer for Arc<T> {}

/// A `bool`, perhaps behind pointers.
#[diagnostic::on_unimplemented(
    message = "a condition must be a `bool`, and this is a `{Self}`",
    note = "say what to test, as in `!name.is_empty()`, `count > 0` or `if let Some(user) = user`"
)]
pub trait Truth {
    /// Whether it is true.
    fn holds(&self) -> bool;
}

impl Truth for bool {
    #[inline(always)]
    fn holds(&self) -> bool {
        *self
    }
}

impl Truth for Cell<bool> {
    #[inline]
    fn holds(&self) -> bool {
        self.get()
    }
}

macro_rules! through {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Truth> Truth for $pointer {
            #[inline]
            fn holds(&self) -> bool {
                T::holds(self)
            }
        }
    )*};
}

through!(&T, &mut T, Box<T>, Rc<T>, Arc<T>, Ref<'_, T>, MutexGuard<'_, T>, RwLockReadGuard<'_, T>, LazyLock<T>);
