//! What the call of a function that does not exist needs, in order to cause no error but the one that says so.

use std::ops::Deref;

use super::call::Returned;
use super::{Keep, Probe, levels};
use crate::value::Value;

/// The result of such a call.
pub struct NoFunction;

levels! {
    Returned::__returned;
    [] &&Probe<'_, NoFunction> => NoFunction, |_| NoFunction;
}

impl NoFunction {
    /// A `Value`, with which a template can do anything.
    pub fn adopt(self, _: Self, _: &Keep<()>) -> Value<'static> {
        Value::Undefined
    }
}

/// The probe for whether a template's type hands the methods that it lacks on to a `Deref` target.
pub trait Forwards<K> {
    /// A value whose `choose` picks the arm of a call.
    fn __forwards(&self) -> K;
}

/// It does.
pub struct Forwarding;
/// It does not.
pub struct Final;

levels! {
    Forwards::__forwards;
    [T: Deref] &Probe<'_, T> => Forwarding, |_| Forwarding;
    [T] Probe<'_, T> => Final, |_| Final;
}

impl Forwarding {
    /// The second arm. The first must compile too, on a stand-in.
    #[inline]
    pub fn choose<H, S>(self, holder: H, _: S) -> Result<S, H> {
        Err(holder)
    }
}

impl Final {
    /// The first arm.
    #[inline]
    pub fn choose<H, S>(self, holder: H, _: S) -> Result<H, S> {
        Ok(holder)
    }
}
