//! What the call of a function that does not exist needs, in order to cause no error but the one that says so.

use std::marker::PhantomData;
use std::ops::Deref;

use super::Keep;
use super::ladder::{Mark, Type, When, ladder, ways};
use crate::value::Value;

/// The result of such a call. For a name's first call, `Name` is a type of that name.
pub struct NoFunction<Name = ()>(PhantomData<Name>);

/// Lets all calls but the first compile. The message cannot be generated, as a module with `no_implicit_prelude` has no
/// `diagnostic` attributes.
#[diagnostic::on_unimplemented(
    message = "there is no function `{Self}`",
    label = "the template calls it",
    note = "write it as a `pub fn` in a module, and name that in `#[template(helpers = ..)]`; or make it a method of this type",
    note = "built in are `range`, `include`, `includeOnce`, `parse`, `extend`, `block`, `macro`, `set` and `void`"
)]
pub trait Function {}

#[diagnostic::do_not_recommend]
impl Function for () {}

ways! {
    /// Fits that result.
    IsNoFunction: [Name] Type<NoFunction<Name>> => NoFunction<Name>, |_| NoFunction(PhantomData);
}

impl<Name> NoFunction<Name> {
    /// A `Value`, with which a template can do anything.
    pub fn adopt(self, _: Self, _: &Keep<()>) -> Value<'static>
    where
        Name: Function,
    {
        Value::Undefined
    }
}

ladder! {
    /// Whether a template's type hands the methods that it lacks on to a `Deref` target. What it gives has a `choose`
    /// that picks the arm of a call.
    pub Forwarding = When<Derefs, Mark<Forwards>>, Mark<Final>; ()
}

ways! {
    /// Fits a type with a `Deref`.
    Derefs: [T: Deref] Type<T> => (), |_| ();
}

/// It does.
#[derive(Default)]
pub struct Forwards;
/// It does not.
#[derive(Default)]
pub struct Final;

impl Forwards {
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
