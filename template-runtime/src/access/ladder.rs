//! Levels for a probe whose first level is by far the most common.
//!
//! Each `&` of an ordinary probe is a borrow that rustc must check and compile at every use. A ladder is one call, and
//! method lookup goes down it by `Deref`, so only a use that needs a lower rung pays for that.

use std::ops::Deref;

use super::Probe;

/// The rung above `Below`.
pub struct Above<Below> {
    below: Below,
}

impl<Below> Deref for Above<Below> {
    type Target = Below;

    #[inline]
    fn deref(&self) -> &Below {
        &self.below
    }
}

pub(super) type Rung1<B> = Above<B>;
pub(super) type Rung2<B> = Above<Rung1<B>>;
pub(super) type Rung3<B> = Above<Rung2<B>>;
pub(super) type Rung4<B> = Above<Rung3<B>>;
pub(super) type Rung5<B> = Above<Rung4<B>>;
pub(super) type Rung6<B> = Above<Rung5<B>>;

/// The bottom of a ladder that owns its operand.
pub struct Held<O>(pub(super) O);

#[inline(always)]
pub(super) fn above<B>(bottom: B) -> Rung6<B> {
    let third = Above { below: Above { below: Above { below: bottom } } };
    Above { below: Above { below: Above { below: third } } }
}

/// The top of a ladder for `operand`.
#[inline]
pub fn ladder<O>(operand: &O) -> Rung6<Probe<'_, O>> {
    above(Probe(operand))
}
