//! Looks up an item or a member by a key that is computed at render time.

use std::collections::VecDeque;

use super::list::Viewable;
use super::member::{Ask, Field, Given};
use super::operand::{Absence, IntoValue, Operand, Ref};
use super::refusal::Inspectable;
use crate::rules::Rules;
use crate::value::{Keyed, Value};

/// The probe. If the key is a constant position, `NAME` is that position.
pub trait Index<O> {
    /// The item with this key; undefined if there is none.
    fn __index<R: Rules>(&self, key: &Value<'_>) -> O;
}

impl<'a, T: Field<'a, NAME, Given<O>>, O, const NAME: u64> Index<O> for &&&&Ask<'_, Ref<'a, T>, NAME> {
    #[inline]
    fn __index<R: Rules>(&self, _: &Value<'_>) -> O {
        T::field(*self.0).0
    }
}

impl<'a, O: Viewable<'a>, const NAME: u64> Index<Ref<'a, O::Item>> for &&&Ask<'_, O, NAME> {
    #[inline]
    fn __index<R: Rules>(&self, key: &Value<'_>) -> Ref<'a, O::Item> {
        let view = self.0.view();
        let item = R::key(key).as_index().and_then(|index| view.nth(index.checked_sub(view.first_key)?));
        Ref::or(item, view.absence().unwrap_or(Absence::Undefined))
    }
}

impl<'a, T: Keyed, const NAME: u64> Index<Ref<'a, T::Item>> for &&Ask<'_, Ref<'a, T>, NAME> {
    #[inline]
    fn __index<R: Rules>(&self, key: &Value<'_>) -> Ref<'a, T::Item> {
        self.0.then(|map| Ref::or(map.find(&R::key(key)), Absence::Undefined))
    }
}

impl<'a, T, const NAME: u64> Index<Ref<'a, T>> for &&Ask<'_, Ref<'a, VecDeque<T>>, NAME> {
    #[inline]
    fn __index<R: Rules>(&self, key: &Value<'_>) -> Ref<'a, T> {
        self.0.then(|list| Ref::or(R::key(key).as_index().and_then(|index| list.get(index)), Absence::Undefined))
    }
}

impl<'a, O: IntoValue<'a>, const NAME: u64> Index<Value<'a>> for &Ask<'_, O, NAME> {
    #[inline]
    fn __index<R: Rules>(&self, key: &Value<'_>) -> Value<'a> {
        self.0.to_value().index::<R>(key)
    }
}

/// The last level of [`Index`].
pub trait IndexRefused<T: ?Sized> {
    /// Never compiles.
    fn __index<R>(&self, _: &Value<'_>) -> Value<'static>
    where
        T: Inspectable,
    {
        Value::Undefined
    }
}

impl<O: Operand, const NAME: u64> IndexRefused<O::Subject> for Ask<'_, O, NAME> {}

macro_rules! tuples {
    ($($all:tt: [$($position:tt $type:ident)*];)*) => {$($( tuples!($all $position $type); )*)*};
    (($($all:ident)*) $position:tt $type:ident) => {
        impl<'a, $($all: 'a),*> Field<'a, $position, Given<Ref<'a, $type>>> for ($($all,)*) {
            #[inline]
            fn field(this: Ref<'a, Self>) -> Given<Ref<'a, $type>> {
                Given(this.then(|tuple| Ref::Found(&tuple.$position)))
            }
        }
    };
}

tuples! {
    (A): [0 A];
    (A B): [0 A 1 B];
    (A B C): [0 A 1 B 2 C];
    (A B C D): [0 A 1 B 2 C 3 D];
    (A B C D E): [0 A 1 B 2 C 3 D 4 E];
    (A B C D E F): [0 A 1 B 2 C 3 D 4 E 5 F];
}
