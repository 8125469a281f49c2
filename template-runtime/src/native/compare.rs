//! Comparisons, through references and between number types.

use super::ladder::{One, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6, Rung7, Two, rungs};
use super::number::{Numeric, order};
use crate::rules::Comparison;

/// The rungs of a comparison by `$trait`, where `$a` and `$b` are references to the two sides.
macro_rules! comparison {
    ($method:ident($($name:ident: $type:ty),*), $trait:ident, |$a:ident, $b:ident| $body:expr, |$order:ident| $ordered:expr) => {
        rungs! {
            $method($($name: $type),*);
            [A: $trait<B> + ?Sized, B: ?Sized] Rung7<Two<'_, '_, A, B>> => bool,
                |this| { let ($a, $b): (&A, &B) = (this.a, this.b); $body };
            [A: $trait<B> + ?Sized, B: ?Sized] Rung6<Two<'_, '_, &A, B>> => bool,
                |this| { let ($a, $b): (&A, &B) = (this.a, this.b); $body };
            [A: $trait<B> + ?Sized, B: ?Sized] Rung5<Two<'_, '_, A, &B>> => bool,
                |this| { let ($a, $b): (&A, &B) = (this.a, this.b); $body };
            [A: $trait<B> + ?Sized, B: ?Sized] Rung4<Two<'_, '_, &&A, B>> => bool,
                |this| { let ($a, $b): (&A, &B) = (this.a, this.b); $body };
            [A: $trait<B> + ?Sized, B: ?Sized] Rung3<Two<'_, '_, A, &&B>> => bool,
                |this| { let ($a, $b): (&A, &B) = (this.a, this.b); $body };
            [A: Numeric + ?Sized, B: Numeric + ?Sized] Rung2<Two<'_, '_, A, B>> => bool,
                |this| { let $order = order(this.a.number(), this.b.number()); $ordered };
            [A: AsRef<str> + ?Sized, B: AsRef<str> + ?Sized] Rung1<Two<'_, '_, A, B>> => bool,
                |this| { let ($a, $b): (&str, &str) = (this.a.as_ref(), this.b.as_ref()); $body };
        }

        impl<A: ?Sized, B: ?Sized> Two<'_, '_, A, B> {
            /// Never compiles: it has rustc say which types cannot be compared.
            pub fn $method(&self $(, $name: $type)*) -> bool
            where
                A: $trait<B>,
            {
                let ($a, $b) = (self.a, self.b);
                $body
            }
        }
    };
}

comparison!(equal(), PartialEq, |a, b| a == b, |order| Comparison::Equal.holds(order));
comparison!(holds(op: Comparison), PartialOrd, |a, b| ordered(op, a, b), |order| op.holds(order));

impl<T: Numeric + ?Sized> Rung4<One<'_, T>> {
    /// An integer literal to compare a number with. It need not fit that number's type.
    #[inline]
    pub fn literal(&self, wide: i128, _: i128) -> i128 {
        wide
    }
}

impl<T: ?Sized> One<'_, T> {
    /// An integer literal to compare anything else with, in the type that that asks for.
    #[inline]
    pub fn literal<L>(&self, _: i128, literal: L) -> L {
        literal
    }
}

#[inline]
fn ordered<A: PartialOrd<B> + ?Sized, B: ?Sized>(op: Comparison, a: &A, b: &B) -> bool {
    match op {
        Comparison::Equal | Comparison::Identical => a == b,
        Comparison::Less => a < b,
        Comparison::LessOrEqual => a <= b,
        Comparison::Greater => a > b,
        Comparison::GreaterOrEqual => a >= b,
    }
}
