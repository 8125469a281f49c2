//! A macro or a file that calls itself, as a closure whose parameter types are inferred.

use std::marker::PhantomData;

use super::list::View;
use super::mixed::Mixed;
use super::operand::Ref;
use crate::buffer::{Out, Sink};
use crate::error::{Error, Site};
use crate::value::Value;

/// Parameters that borrow for just one call, so that a caller may pass its own temporaries.
/// `Bound` implies that what they borrow from outlives `'call`.
pub trait Lend<'call, Bound = &'call Self> {
    /// Their type in that call.
    type Lent;
}

impl Lend<'_> for () {
    type Lent = ();
}

impl<'call, A: Lend<'call>, B: Lend<'call>> Lend<'call> for (A, B) {
    type Lent = (A::Lent, B::Lent);
}

impl<'call, T: ?Sized> Lend<'call> for Ref<'_, T> {
    type Lent = Ref<'call, T>;
}

impl<'call, T> Lend<'call> for View<'_, T> {
    type Lent = View<'call, T>;
}

impl<'call, T> Lend<'call> for Mixed<'_, T> {
    type Lent = Mixed<'call, T>;
}

impl<'call> Lend<'call> for Value<'_> {
    type Lent = Value<'call>;
}

type Body<'f, P> = dyn for<'call> Fn(Again<'_, P>, <P as Lend<'call>>::Lent, &mut Sink<'_>) -> Result<(), Error> + 'f;

/// A recursive function with the parameters `P`.
pub struct Again<'f, P: for<'call> Lend<'call>>(&'f Body<'f, P>);

impl<P: for<'call> Lend<'call>> Again<'_, P> {
    /// Runs it, one level deeper.
    #[inline]
    pub fn call(&self, out: &mut Out<'_, '_>, arguments: <P as Lend<'_>>::Lent, site: Site) -> Result<(), Error> {
        out.nest(site, |sink| (self.0)(Again(self.0), arguments, sink))
    }
}

/// Gives a closure the parameter types of `_like`.
pub fn function<P, F>(_like: P, body: F) -> Function<P, F>
where
    P: for<'call> Lend<'call>,
    F: for<'call> Fn(Again<'_, P>, <P as Lend<'call>>::Lent, &mut Sink<'_>) -> Result<(), Error>,
{
    Function(body, PhantomData)
}

/// A closure and its parameter types.
pub struct Function<P, F>(F, PhantomData<P>);

impl<P, F> Function<P, F>
where
    P: for<'call> Lend<'call>,
    F: for<'call> Fn(Again<'_, P>, <P as Lend<'call>>::Lent, &mut Sink<'_>) -> Result<(), Error>,
{
    /// Lets it be called.
    pub fn again(&self) -> Again<'_, P> {
        Again(&self.0)
    }
}
