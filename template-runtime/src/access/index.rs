//! Looks up an item or a member by a key that is computed at render time.

use std::borrow::Borrow;
use std::collections::{BTreeMap, HashMap, VecDeque};
use std::fmt::Display;
use std::hash::{BuildHasher, Hash};
use std::marker::PhantomData;

use super::convert::{Known, Shown};
use super::ladder::{Itself, Way, When, ladder, rungs, ways};
use super::layers::{At, FirstAt, Here, In, In2, Inmost};
use super::length::IsText;
use super::list::Viewable;
use super::member::{Asked, Field, Given, Perhaps, Question, Unknown};
use super::operand::{Absence, Operand, Ref};
use super::operator::HasValue;
use super::side::{Holds, Side, Word};
use crate::rules::Rules;
use crate::value::{Keyed, Value};

/// A [side](super::side) that is a key.
pub trait KeyValue {
    /// What it computes as.
    fn key(&self) -> Value<'_>;
}

impl<K: HasValue> KeyValue for K {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key(&self) -> Value<'_> {
        self.computed()
    }
}

ladder! {
    /// The item of a peeled operand with a key, by the rules `R`. `Position` is a [`Word`] whose code is the key, if that
    /// is a constant position. The answer for a plain struct is `Unknown`: its field of that position.
    pub Indexing<R, Position> = InSlice<R>, InFields<Position>;
        Maps<Here, R, rungs!(
            FirstAt<Inmost, InSlice<R>>;
            Maps<Inmost, R, rungs!(
                InValue<R, Known>;
                Scans<Here, R, Scans<In2, R, Scans<In, R, rungs!(
                    InValue<R, When<At<Inmost, IsText>, Shown>>, InValue<R, At<Inmost, When<IsText, Known>>>, InStruct; ()
                )>>>
            )>
        )>
}

ladder! {
    Maps<D, R, Rest> = FirstAt<D, InKeyed<R>>, FirstAt<D, InJson<R>>, FirstAt<D, InDeque<R>>, FirstAt<D, InHashMap>, FirstAt<D, InTree>; Rest
}

ladder!(Scans<D, R, Rest> = FirstAt<D, InPairs>, FirstAt<D, InShownPairs<R>>, FirstAt<D, InItems<R>>; Rest);

/// In JSON.
pub struct InJson<R>(PhantomData<R>);

ways! {
    /// In a slice.
    InSlice<R>: ['a, R: Rules, O: Viewable<'a>, K: KeyValue] (O, K) => Given<Ref<'a, O::Item>>, by &'a (), |(list, key)| {
        let view = list.view();
        let item = R::key(&key.key()).as_index().and_then(|index| view.nth(index.checked_sub(view.first_key)?));
        Given(Ref::or(item, view.absence().unwrap_or(Absence::Undefined)))
    };
    /// In a tuple, or a tuple struct with `Fields`.
    InFields<Position>: ['a, T, K, Position: FieldOf<'a, T, O>, O] (Ref<'a, T>, K) => Given<O>, by O, |(tuple, _)| Position::field(*tuple);
    /// In a map with text or integer keys.
    InKeyed<R>: ['a, R: Rules, T: Keyed, K: KeyValue] (Ref<'a, T>, K) => Given<Ref<'a, T::Item>>,
        |(map, key)| found(*map, |map| map.find(&R::key(&key.key())));
    /// In a queue.
    InDeque<R>: ['a, R: Rules, T, K: KeyValue] (Ref<'a, VecDeque<T>>, K) => Given<Ref<'a, T>>,
        |(list, key)| found(*list, |list| list.get(R::key(&key.key()).as_index()?));
    /// In a hash map, by its own type of key.
    InHashMap: ['a, 'k, K: Borrow<Q::Subject> + Eq + Hash, V, S: BuildHasher, Q: Holds<Subject: Eq + Hash>, Form, C]
        (Ref<'a, HashMap<K, V, S>>, Side<'k, Q, Form, C>) => Given<Ref<'a, V>>, |(map, key)| found(*map, |map| key.subject.lend(|key| map.get(key))?);
    /// In a tree, by its own type of key.
    InTree: ['a, 'k, K: Borrow<Q::Subject> + Ord, V, Q: Holds<Subject: Ord>, Form, C]
        (Ref<'a, BTreeMap<K, V>>, Side<'k, Q, Form, C>) => Given<Ref<'a, V>>, |(map, key)| found(*map, |map| key.subject.lend(|key| map.get(key))?);
    /// In any other map, by its own type of key. No trait looks a key up, so this searches.
    InPairs: ['a, 'k, T: ?Sized, K: Borrow<Q::Subject> + 'a, V: 'a, Q: Holds<Subject: PartialEq>, Form, C]
        (Ref<'a, T>, Side<'k, Q, Form, C>) => Given<Ref<'a, V>>, where [&'a T: IntoIterator<Item = (&'a K, &'a V)>],
        |(map, key)| found(*map, |map| key.subject.lend(|key| search(map, |own: &K| own.borrow() == key))?);
    /// In any other map, by the text of its keys.
    InShownPairs<R>: ['a, R: Rules, T: ?Sized, K: Display + 'a, V: 'a, Q: KeyValue] (Ref<'a, T>, Q) => Given<Ref<'a, V>>,
        where [&'a T: IntoIterator<Item = (&'a K, &'a V)>], |(map, key)| found(*map, |map| by_text(map, &R::key(&key.key()).key_text()?));
    /// In any other list.
    InItems<R>: ['a, R: Rules, T: ?Sized, E: 'a, K: KeyValue] (Ref<'a, T>, K) => Given<Ref<'a, E>>, where [&'a T: IntoIterator<Item = &'a E>],
        |(list, key)| found(*list, |list| list.into_iter().nth(R::key(&key.key()).as_index()?));
    /// In the value that `W` gives.
    InValue<R, W>: ['a, R: Rules, W: Way<O, P, Output = Value<'a>>, P, O, K: KeyValue] (O, K) => Given<Value<'a>>, by (&'a (), P),
        |(operand, key)| Given(W::go(operand).index::<R>(&key.key()));
    /// In a struct that cannot be asked.
    InStruct: ['a, T, K] (Ref<'a, T>, K) => Unknown<'a, T>, |(holder, _)| Unknown(*holder);
}

#[inline]
fn found<'a, T: ?Sized, E>(holder: Ref<'a, T>, find: impl FnOnce(&'a T) -> Option<&'a E>) -> Given<Ref<'a, E>> {
    Given(holder.then(|holder| Ref::or(find(holder), Absence::Undefined)))
}

fn search<'a, K: 'a, V: 'a>(
    map: impl IntoIterator<Item = (&'a K, &'a V)>,
    is_sought: impl Fn(&K) -> bool,
) -> Option<&'a V> {
    map.into_iter().find(|(key, _)| is_sought(key)).map(|(_, value)| value)
}

fn by_text<'a, K: Display + 'a, V: 'a>(map: impl IntoIterator<Item = (&'a K, &'a V)>, text: &str) -> Option<&'a V> {
    search(map, |key| Value::Shown(key).key_text().is_some_and(|key| *key == *text))
}

/// A [`Word`] that is the position of a field of `T`.
pub trait FieldOf<'a, T, O> {
    /// That field.
    fn field(holder: Ref<'a, T>) -> Given<O>;
}

impl<'a, T: Field<'a, CODE, Given<O>>, O, const CODE: u64> FieldOf<'a, T, O> for Word<CODE> {
    #[inline]
    fn field(holder: Ref<'a, T>) -> Given<O> {
        T::field(holder)
    }
}

ladder! {
    /// For a constant text in brackets: the map that a peeled operand is or derefs to, or else the operand.
    pub Keying = When<IsAsked, Itself>, At<Inmost, When<IsMapping, Itself>>, Scanned, At<In, Scanned>, Itself; ()
}

ways! {
    /// Fits what can be asked for a member.
    IsAsked: [O: Asked] O => (), |_| ();
    /// Fits what may have any member.
    IsMapping: [O: Asked<Answer = Perhaps<A>>, A] O => (), |_| ();
    /// Any other map.
    Scanned: ['a, T: ?Sized, K: Display + 'a, V: 'a] Ref<'a, T> => Scan<'a, T>, where [&'a T: IntoIterator<Item = (&'a K, &'a V)>], |map| Scan(*map);
}

/// A map that is searched for a member.
pub struct Scan<'a, T: ?Sized>(pub(super) Ref<'a, T>);

impl<T: ?Sized> Clone for Scan<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<'a, T: ?Sized, K: Display + 'a, V: 'a> Asked for Scan<'a, T>
where
    &'a T: IntoIterator<Item = (&'a K, &'a V)>,
{
    type Answer = Perhaps<Ref<'a, V>>;

    fn answer(&self, question: Question) -> Self::Answer {
        question.of(self.0, |map| Ref::or(by_text(map, question.name), Absence::Undefined))
    }
}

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
