//! Chooses an implementation by the types at hand.
//!
//! A ladder's rungs lead down to one another by `Deref`. Method lookup goes down it, and stops at the first rung that
//! has the method and whose bounds can hold. So `two(&a, &b).equal()` is `PartialEq` where there is one, and else
//! whatever the rungs below make of it.

use std::ops::Deref;

/// The rung above `Below`.
pub struct Rung<Below>(pub(super) Below);

impl<Below> Deref for Rung<Below> {
    type Target = Below;

    #[inline(always)]
    fn deref(&self) -> &Below {
        &self.0
    }
}

pub type Rung1<B> = Rung<B>;
pub type Rung2<B> = Rung<Rung1<B>>;
pub type Rung3<B> = Rung<Rung2<B>>;
pub type Rung4<B> = Rung<Rung3<B>>;
pub type Rung5<B> = Rung<Rung4<B>>;
pub type Rung6<B> = Rung<Rung5<B>>;
pub type Rung7<B> = Rung<Rung6<B>>;

#[inline(always)]
pub fn short<B>(bottom: B) -> Rung4<B> {
    Rung(Rung(Rung(Rung(bottom))))
}

#[inline(always)]
pub fn tall<B>(bottom: B) -> Rung7<B> {
    Rung(Rung(Rung(short(bottom))))
}

/// The foot of a ladder for one operand.
pub struct One<'a, T: ?Sized> {
    pub(super) it: &'a T,
}

/// The foot of a ladder for two operands.
pub struct Two<'a, 'b, A: ?Sized, B: ?Sized> {
    pub(super) a: &'a A,
    pub(super) b: &'b B,
}

/// The ladder for an operation on one operand.
#[inline(always)]
pub fn one<T: ?Sized>(it: &T) -> Rung4<One<'_, T>> {
    short(One { it })
}

/// The ladder for an operation on two operands.
#[inline(always)]
pub fn two<'a, 'b, A: ?Sized, B: ?Sized>(a: &'a A, b: &'b B) -> Rung7<Two<'a, 'b, A, B>> {
    tall(Two { a, b })
}

/// Gives rungs a method: `[generics] Rung => Output, where [bounds], |this| body;`
macro_rules! rungs {
    ($method:ident $parameters:tt; $([$($generics:tt)*] $rung:ty => $output:ty, $(where [$($bounds:tt)*],)? |$this:pat_param| $body:expr;)*) => {$(
        $crate::native::ladder::rungs!(@one $method $parameters [$($generics)*] $rung, $output, [$($($bounds)*)?], $this, $body);
    )*};
    (@one $method:ident ($($name:ident: $type:ty),*) [$($generics:tt)*] $rung:ty, $output:ty, [$($bounds:tt)*], $this:pat_param, $body:expr) => {
        impl<$($generics)*> $rung where $($bounds)* {
            /// The operation, for the types of this rung.
            #[inline]
            pub fn $method(&self $(, $name: $type)*) -> $output {
                let $this = self;
                $body
            }
        }
    };
}
pub(super) use rungs;
