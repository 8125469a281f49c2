//! Lets the built-ins that search a list use the equality of a user's type.
//!
//! They get `true` to seek, and a list that says of each item whether it equals what the template seeks.

use std::ops::Deref;

use super::convert::{Held, Known, Listing};
use super::ladder::{Probe, ladder, ways};
use super::layers::{FirstAt, In, Inmost};
use super::operand::Ref;
use super::operator::HasValue;
use super::side::{Holds, Side};
use crate::value::{Shape, Value};

ladder! {
    /// For a peeled list and a side: what to seek, and the probe whose `__pick` gives the list.
    pub Searching = Compared, FirstAt<Inmost, Compared>, FirstAt<In, Compared>, ComparedPointers, AsValues; ()
}

type Searched<L> = (Value<'static>, L);

ways! {
    /// The items are of the type that is sought.
    Compared: ['a, 'k, T: ?Sized, E: PartialEq<S::Subject> + 'a, S: Holds, Form, C] (Ref<'a, T>, &'k Side<'k, S, Form, C>) => Searched<Value<'static>>,
        where [&'a T: IntoIterator<Item = &'a E>], |(list, sought)| matches(*list, |item| sought.subject.lend(|sought| item == sought));
    /// They point to it.
    ComparedPointers: ['a, 'k, T: ?Sized, E: Deref<Target: PartialEq<S::Subject>> + 'a, S: Holds, Form, C]
        (Ref<'a, T>, &'k Side<'k, S, Form, C>) => Searched<Value<'static>>, where [&'a T: IntoIterator<Item = &'a E>],
        |(list, sought)| matches(*list, |item| sought.subject.lend(|sought| **item == *sought));
    /// The syntax's own search.
    AsValues: ['k, O: Clone, K: HasValue + 'k] (O, &'k K) => (Value<'k>, Probe<super::ladder::Or<Known, Listing<Held>>, O>),
        |(list, sought)| (sought.computed(), Probe::new(list.clone(), ()));
}

fn matches<'a, T: ?Sized, E: 'a>(list: Ref<'a, T>, equals: impl Fn(&E) -> Option<bool>) -> Searched<Value<'static>>
where
    &'a T: IntoIterator<Item = &'a E>,
{
    let flags = |list: &'a T| list.into_iter().map(|item| Value::Bool(equals(item) == Some(true))).collect::<Vec<_>>();
    (Value::Bool(true), list.then(|list| Value::list(flags(list)).unwrap_or(Value::Opaque(Shape::Object))))
}
