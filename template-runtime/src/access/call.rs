//! Calls the user's code: finds the receiver, and makes an operand of the result.

use std::cell::Cell;
use std::fmt::Display;

use super::list::NativeOperand;
use super::operand::Ref;
use super::{Keep, Probe, levels};
use crate::error::Fault;
use crate::value::{Data, Value};

/// Marks the branch of generated code that the types have chosen.
pub struct Taken;

/// Marks a branch that must compile, but cannot run.
pub enum Never {}

impl Taken {
    /// The branch's result.
    #[inline]
    pub fn pass<O>(self, result: O) -> O {
        result
    }

    /// The field that the branch has read.
    #[inline]
    pub fn field<F: ?Sized>(self, field: &F) -> Ref<'_, F> {
        Ref::Found(field)
    }
}

impl Never {
    /// Whatever type the other branch has.
    pub fn pass<T, O>(self, _: T) -> O {
        match self {}
    }

    /// The same, for a field of the stand-in.
    pub fn field<O>(self, _: &()) -> O {
        match self {}
    }
}

/// The two meanings that a call may have.
pub enum Dispatch<N, NK, H, HK> {
    /// A built-in on this operand, or a helper with this result.
    First(N, NK),
    /// A Rust method of this receiver.
    Own(H, HK),
}

/// The failure of a tag that can only fail.
#[cold]
pub fn fail(message: &'static str) -> Result<(), Fault> {
    Err(Fault::new(message))
}

/// An iterator that the user's code returned.
pub struct Once<I>(Cell<Option<I>>);

impl<I> Once<I> {
    #[inline]
    pub(super) fn new(iterator: I) -> Self {
        Self(Cell::new(Some(iterator)))
    }

    #[inline]
    pub(super) fn take(&self) -> Result<I, Fault> {
        self.0
            .take()
            .ok_or_else(|| Fault::new("this iterator has been used up: call its method again, or return a `Vec`"))
    }
}

/// A value that the template has made, as the receiver of a method that is not built in. It has no methods.
pub struct TemplateValue;

#[cold]
fn no_receiver(method: &str) -> Fault {
    Fault::new(format!("`{method}` is called on a value that is null or undefined"))
}

/// The probe for a method that is not built in.
pub trait Receiver<H> {
    /// What to call it on.
    fn __receiver(&self, method: &str) -> Result<H, Fault>;
}

impl<I> Receiver<I> for &&Probe<'_, Ref<'_, Once<I>>> {
    #[inline]
    fn __receiver(&self, method: &str) -> Result<I, Fault> {
        self.0.get().ok_or_else(|| no_receiver(method))?.take()
    }
}

impl<'a, T> Receiver<&'a T> for &Probe<'_, Ref<'a, T>> {
    #[inline]
    fn __receiver(&self, method: &str) -> Result<&'a T, Fault> {
        self.0.get().ok_or_else(|| no_receiver(method))
    }
}

impl<O> Receiver<TemplateValue> for Probe<'_, O> {
    fn __receiver(&self, _: &str) -> Result<TemplateValue, Fault> {
        Ok(TemplateValue)
    }
}

/// The probe for a method that is built in. `S` is a stand-in with a method of that name.
pub trait Dispatcher<S, D> {
    /// The built-in for text, numbers and lists, and the Rust method for anything else.
    fn __dispatch(&self, stand_in: Option<S>, method: &str) -> Result<D, Fault>;
}

impl<S, O: NativeOperand> Dispatcher<S, Dispatch<O, Taken, S, Never>> for &&Probe<'_, O> {
    #[inline]
    fn __dispatch(&self, _: Option<S>, _: &str) -> Result<Dispatch<O, Taken, S, Never>, Fault> {
        Ok(Dispatch::First(self.0.clone(), Taken))
    }
}

type Own<H> = Dispatch<Value<'static>, Never, H, Taken>;

impl<S, I> Dispatcher<S, Own<I>> for &Probe<'_, Ref<'_, Once<I>>> {
    #[inline]
    fn __dispatch(&self, _: Option<S>, method: &str) -> Result<Own<I>, Fault> {
        Ok(Dispatch::Own(<&&Probe<'_, _>>::__receiver(&self, method)?, Taken))
    }
}

impl<'a, S, T> Dispatcher<S, Own<&'a T>> for Probe<'_, Ref<'a, T>> {
    #[inline]
    fn __dispatch(&self, _: Option<S>, method: &str) -> Result<Own<&'a T>, Fault> {
        Ok(Dispatch::Own(self.0.get().ok_or_else(|| no_receiver(method))?, Taken))
    }
}

/// What a call gives if the helpers have no function of its name.
pub struct NoHelper;

/// Marks a result that came from a helper.
pub struct FromHelper;

/// The probe on the result of a call that may have found no helper.
pub trait Helped<K> {
    /// Whether it did.
    fn __helped(&self) -> K;
}

levels! {
    Helped::__helped;
    [] &Probe<'_, NoHelper> => NoHelper, |_| NoHelper;
    [T] Probe<'_, T> => FromHelper, |_| FromHelper;
}

impl NoHelper {
    /// The method of the template's type.
    #[inline]
    pub fn choose<S, T>(self, _: Option<S>, _: NoHelper, own: T) -> Dispatch<(), Never, T, Taken> {
        Dispatch::Own(own, Taken)
    }
}

impl FromHelper {
    /// The helper's result.
    #[inline]
    pub fn choose<S, R, T>(self, _: Option<S>, result: R, _: T) -> Dispatch<R, Taken, S, Never> {
        Dispatch::First(result, Taken)
    }
}

/// The probe for whether a result is a `Result`.
pub trait Outcome<K> {
    /// A value whose `check` takes the result.
    fn __outcome(&self) -> K;
}

/// A `Result` whose error becomes the source of the render's.
pub struct WithCause;
/// A `Result` whose error can only be printed.
pub struct WithMessage;
/// No `Result`.
pub struct Infallible;

levels! {
    Outcome::__outcome;
    [T, E: std::error::Error + Send + Sync + 'static] &&Probe<'_, Result<T, E>> => WithCause, |_| WithCause;
    [T, E: Display] &Probe<'_, Result<T, E>> => WithMessage, |_| WithMessage;
    [T] Probe<'_, T> => Infallible, |_| Infallible;
}

impl WithCause {
    /// The value, or the failure of the render.
    #[inline]
    pub fn check<T, E: std::error::Error + Send + Sync + 'static>(self, result: Result<T, E>) -> Result<T, Fault> {
        result.map_err(|error| Fault::new(error.to_string()).caused_by(error))
    }
}

impl WithMessage {
    /// The value, or the failure of the render.
    #[inline]
    pub fn check<T, E: Display>(self, result: Result<T, E>) -> Result<T, Fault> {
        result.map_err(|error| Fault::new(error.to_string()))
    }
}

impl Infallible {
    /// The value.
    #[inline]
    pub fn check<T>(self, result: T) -> Result<T, Fault> {
        Ok(result)
    }
}

/// The probe for whether a result is an iterator.
pub trait Returned<K> {
    /// A value whose `adopt` takes the result.
    fn __returned(&self) -> K;
}

/// A result that can be read any number of times, as a range can.
pub struct Lasting;
/// An iterator.
pub struct Consumable;

levels! {
    Returned::__returned;
    [T: Data] &&Probe<'_, T> => Lasting, |_| Lasting;
    [T: Iterator] &Probe<'_, T> => Consumable, |_| Consumable;
    [T] Probe<'_, T> => Lasting, |_| Lasting;
}

impl Lasting {
    /// The result as an operand.
    #[inline]
    pub fn adopt<T>(self, result: T, keep: &Keep<T>) -> Ref<'_, T> {
        Ref::Found(keep.keep(result))
    }
}

impl Consumable {
    /// The result as an operand.
    #[inline]
    pub fn adopt<I>(self, result: I, keep: &Keep<Once<I>>) -> Ref<'_, Once<I>> {
        Ref::Found(keep.keep(Once::new(result)))
    }
}
