//! Loops.

use super::call::Once;
use super::ladder::{Rung1, Rung2, Rung3, Rung4, Rung5, Rung6};
use super::list::{View, Viewable};
use super::operand::{IntoValue, Operand, Ref};
use super::refusal::Iterable;
use super::{Keep, Probe};
use crate::error::Fault;
use crate::rules::Rules;
use crate::value::{self, Data, KeyOrder, Keyed, Value};

/// The key and the item of each round.
pub struct Rounds<I> {
    /// None for null.
    source: Option<I>,
    is_list: bool,
}

impl<I: Iterator> Rounds<I> {
    #[inline]
    pub(super) fn list(source: Option<I>) -> Result<Self, Fault> {
        Ok(Self { source, is_list: true })
    }

    #[inline]
    pub(super) fn other<R: Rules>(source: Option<I>, kind: &str) -> Result<Self, Fault> {
        if R::LOOPS_OVER_LISTS_ONLY && source.is_some() {
            return Err(Fault::new(format!("cannot loop over {kind}")));
        }
        Ok(Self { source, is_list: false })
    }

    /// The next round.
    #[inline]
    pub fn next(&mut self) -> Option<I::Item> {
        match &mut self.source {
            Some(source) => source.next(),
            None => None,
        }
    }

    /// The length of a list, and the same rounds. An iterator that does not know its length is run to its end first.
    #[inline]
    pub fn counted(self) -> (Value<'static>, Rounds<Buffered<I>>) {
        let Self { source, is_list } = self;
        let source = source.map(|source| match source.size_hint() {
            (least, most) if !is_list || most == Some(least) => Buffered::Direct(source),
            _ => Buffered::Collected(source.collect::<Vec<_>>().into_iter()),
        });
        let count = source.as_ref().filter(|_| is_list).map(|source| Value::from(source.size_hint().0));
        (count.unwrap_or_default(), Rounds { source, is_list })
    }
}

/// An iterator, or what it has yielded.
pub enum Buffered<I: Iterator> {
    /// The iterator.
    Direct(I),
    /// Its items.
    Collected(std::vec::IntoIter<I::Item>),
}

impl<I: Iterator> Iterator for Buffered<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        match self {
            Self::Direct(source) => source.next(),
            Self::Collected(items) => items.next(),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        match self {
            Self::Direct(source) => source.size_hint(),
            Self::Collected(items) => items.size_hint(),
        }
    }
}

/// Gives the items of a list their positions, and makes operands of them.
pub struct Listed<I: Iterator, O> {
    items: I,
    next_key: i64,
    operand: fn(I::Item) -> O,
}

impl<I: Iterator, O> Listed<I, O> {
    #[inline]
    pub(super) fn new(items: I, operand: fn(I::Item) -> O) -> Self {
        Self { items, next_key: 0, operand }
    }
}

impl<I: Iterator, O> Iterator for Listed<I, O> {
    type Item = (Value<'static>, O);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.items.next()?;
        self.next_key += 1;
        Some((Value::int(self.next_key - 1), (self.operand)(item)))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }
}

/// The rounds of a slice. This is most loops, so it is as little code as can be.
pub struct SliceRounds<'a, T> {
    items: std::slice::Iter<'a, T>,
    reversed: bool,
    next_key: usize,
}

/// The position of an item in a list.
#[derive(Clone, Copy)]
pub struct Position(usize);

impl<'a, T> SliceRounds<'a, T> {
    /// The next round.
    #[inline]
    pub fn next(&mut self) -> Option<(Position, Ref<'a, T>)> {
        let item = if self.reversed { self.items.next_back() } else { self.items.next() }?;
        self.next_key += 1;
        Some((Position(self.next_key - 1), Ref::Found(item)))
    }

    /// The length, and the same rounds.
    #[inline]
    pub fn counted(self) -> (Value<'static>, Self) {
        (Value::int(self.items.len() as i64), self)
    }
}

/// A key or an item that the loop owns.
pub struct Owned<T>(T);

macro_rules! parts {
    ($([$($generics:tt)*] $type:ty => $output:ty, |$this:ident| $operand:expr;)*) => {$(
        impl<$($generics)*> $type {
            /// A loop's key or item as an operand.
            #[inline]
            pub fn operand(self) -> $output {
                let $this = self;
                $operand
            }

            /// The same, to outlive its round.
            #[inline]
            pub fn kept(self, _: &Keep<()>) -> $output {
                self.operand()
            }
        }
    )*};
}

parts! {
    ['a, T] Ref<'a, T> => Self, |this| this;
    ['a] Value<'a> => Self, |this| this;
    [] Position => Value<'static>, |this| Value::int(this.0 as i64);
}

impl<T> Owned<T> {
    /// A loop's item as an operand.
    #[inline]
    pub fn operand(&self) -> Ref<'_, T> {
        Ref::Found(&self.0)
    }

    /// The same, to outlive its round.
    #[inline]
    pub fn kept(self, keep: &Keep<T>) -> Ref<'_, T> {
        Ref::Found(keep.keep(self.0))
    }
}

type Pairs<'a, I, K, V> = std::iter::Map<I, fn((&'a K, &'a V)) -> (Ref<'a, K>, Ref<'a, V>)>;

#[inline]
fn pairs<'a, I: Iterator<Item = (&'a K, &'a V)>, K, V>(entries: I) -> Pairs<'a, I, K, V> {
    entries.map(|(key, value)| (Ref::Found(key), Ref::Found(value)))
}

/// A map's entries in the order of the rules. They are copied only if they are not in that order.
pub(super) fn ordered<'a, M, K: Data + 'a, V: 'a>(
    map: &'a M,
    order: KeyOrder,
) -> Buffered<<&'a M as IntoIterator>::IntoIter>
where
    &'a M: IntoIterator<Item = (&'a K, &'a V)>,
{
    let compare = |a: &(&K, &V), b: &(&K, &V)| order.compare(&a.0.value(), &b.0.value());
    if order == KeyOrder::Own || map.into_iter().is_sorted_by(|a, b| compare(a, b).is_le()) {
        return Buffered::Direct(map.into_iter());
    }
    let mut entries: Vec<_> = map.into_iter().collect();
    entries.sort_by(compare);
    Buffered::Collected(entries.into_iter())
}

/// The probe.
pub trait Loop<L> {
    /// The rounds of a loop over the operand.
    fn __rounds<R: Rules>(&self) -> Result<L, Fault>;
}

/// `[generics] Receiver => Rounds, where [bounds], |operand| body;`
macro_rules! loops {
    ($([$($generics:tt)*] $type:ty => $output:ty, $(where [$($bounds:tt)*],)? |$operand:ident| $body:expr;)*) => {$(
        impl<$($generics)*> Loop<$output> for $type $(where $($bounds)*)? {
            #[inline]
            fn __rounds<R: Rules>(&self) -> Result<$output, Fault> {
                let $operand = self.0;
                $body
            }
        }
    )*};
}

type Iter<'a, T> = <&'a T as IntoIterator>::IntoIter;

loops! {
    ['a, O: Viewable<'a>] Rung6<Probe<'_, O>> => SliceRounds<'a, O::Item>, |list| {
        let View { items, reversed, first_key, .. } = list.view();
        Ok(SliceRounds { items: items.iter(), reversed, next_key: first_key })
    };
    ['a, T: Keyed<Key = K, Item = V>, K: Data + 'a, V: 'a] Rung5<Probe<'_, Ref<'a, T>>> => Rounds<Pairs<'a, Buffered<Iter<'a, T>>, K, V>>,
        where [&'a T: IntoIterator<Item = (&'a K, &'a V)>],
        |map| Rounds::other::<R>(map.get().map(|map| pairs(ordered::<T, K, V>(map, R::KEY_ORDER))), "a map");
    ['a, I: Iterator] Rung5<Probe<'_, Ref<'a, Once<I>>>> => Rounds<Listed<I, Owned<I::Item>>>,
        |once| Rounds::list(once.get().map(Once::take).transpose()?.map(|items| Listed::new(items, Owned)));
    ['a, T, K: 'a, V: 'a] Rung4<Probe<'_, Ref<'a, T>>> => Rounds<Pairs<'a, Iter<'a, T>, K, V>>,
        where [&'a T: IntoIterator<Item = (&'a K, &'a V)>],
        |map| Rounds::other::<R>(map.get().map(|map| pairs(map.into_iter())), "a map");
    ['a, T, E: 'a] Rung3<Probe<'_, Ref<'a, T>>> => Rounds<Listed<Iter<'a, T>, Ref<'a, E>>>, where [&'a T: IntoIterator<Item = &'a E>],
        |list| Rounds::list(list.get().map(|list| Listed::new(list.into_iter(), Ref::Found)));
    ['a, T: Iterator + Clone] Rung2<Probe<'_, Ref<'a, T>>> => Rounds<Listed<T, Owned<T::Item>>>,
        |items| Rounds::list(items.get().map(|items| Listed::new(items.clone(), Owned)));
    ['a, O: IntoValue<'a>] Rung1<Probe<'_, O>> => Rounds<value::Rounds<'a>>, |operand| {
        let source = operand.to_value().rounds::<R>()?;
        Ok(Rounds { is_list: source.list_len().is_some(), source: Some(source) })
    };
}

/// The last level of [`Loop`].
pub trait LoopRefused<T: ?Sized> {
    /// Never compiles.
    fn __rounds<R>(&self) -> Result<Rounds<value::Rounds<'static>>, Fault>
    where
        T: Iterable,
    {
        Rounds::list(None)
    }
}

impl<O: Operand> LoopRefused<O::Subject> for Probe<'_, O> {}
