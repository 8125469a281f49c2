//! Asks a value for a member by name.
//!
//! The answer's type says what is known at build time. If that is nothing, the generated code reads the Rust field of
//! that name, which works on any struct and gives rustc's own error if there is none.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;
use std::hash::BuildHasher;
use std::marker::PhantomData;
use std::ops::Index;

use super::call::{Never, Taken};
use super::index::Scan;
use super::list::View;
use super::operand::{Absence, IntoValue, Operand, Ref};
use super::refusal::{HasMember, Inspectable, Visible};
use crate::value::{Data, Key, Keyed, Value};

/// A field of a type with `Fields`. The answer is a parameter, as an associated type could not name a private type.
pub trait Field<'a, const NAME: u64, A> {
    /// [`Given`] for a struct's field, [`Perhaps`] for a variant's, and [`Withheld`] for a name that is not visible.
    fn field(this: Ref<'a, Self>) -> A;
}

/// A type that can be asked for a member.
pub trait HasMembers {
    /// What it answers for a name that is none of its [`Field`]s.
    type Kind;
}

/// It has no other members.
pub struct Closed;
/// Its other members are known only at render time.
pub struct Open;
/// Its members are the values of its keys.
pub struct ByKey;

impl<K: Key, V, S: BuildHasher> HasMembers for HashMap<K, V, S> {
    type Kind = ByKey;
}

impl<K: Key, V> HasMembers for BTreeMap<K, V> {
    type Kind = ByKey;
}

/// The answer that the member is this.
#[derive(Clone)]
pub struct Given<O>(pub O);

/// The answer that the member is this, unless that is undefined.
#[derive(Clone)]
pub struct Perhaps<O>(pub O);

/// The answer of a variable. It gives way if it is undefined, but never makes a template need `Fields`.
#[derive(Clone)]
pub struct Assigned<O>(pub O);

/// The answer that there is no such member.
pub struct Lacks<'a, T: ?Sized>(pub(super) Ref<'a, T>);

/// The answer that the Rust field of this name is skipped or renamed.
pub struct Withheld<'a, T>(pub Ref<'a, T>);

/// The answer of a type that cannot be asked.
pub struct Unknown<'a, T>(pub(super) Ref<'a, T>);

macro_rules! about_a_type {
    ($($answer:ident<T $(: ?$sized:ident)?>),*) => {$(
        impl<T $(: ?$sized)?> Clone for $answer<'_, T> {
            #[inline]
            fn clone(&self) -> Self {
                Self(self.0)
            }
        }
    )*};
}

about_a_type!(Lacks<T: ?Sized>, Withheld<T>, Unknown<T>);

/// An operand that can be asked.
pub trait Asked: Clone {
    /// What it says of a name that is no [`Field`].
    type Answer;

    /// Says that.
    fn answer(&self, question: Question) -> Self::Answer;
}

/// The name that is asked for.
#[derive(Clone, Copy)]
pub struct Question {
    pub(super) name: &'static str,
    /// What a member of null is. A scope that is null hides no outer name, so there it is undefined.
    pub(super) of_null: Absence,
}

impl Question {
    /// The member that `find` finds in what the holder holds.
    #[inline]
    pub(super) fn of<'a, T: ?Sized, O: Operand>(self, holder: Ref<'a, T>, find: impl FnOnce(&'a T) -> O) -> Perhaps<O> {
        Perhaps(if let Ref::Missing(Absence::Null) = holder { O::absent(self.of_null) } else { holder.then(find) })
    }
}

/// How the types of one [`HasMembers::Kind`] answer.
pub trait Answers<'a, T: ?Sized> {
    /// The answer's type.
    type Answer;

    /// The answer.
    fn answer(holder: Ref<'a, T>, question: Question) -> Self::Answer;
}

impl<'a, T: ?Sized + 'a> Answers<'a, T> for Closed {
    type Answer = Lacks<'a, T>;

    #[inline]
    fn answer(holder: Ref<'a, T>, _: Question) -> Lacks<'a, T> {
        Lacks(holder)
    }
}

impl<'a, T: Data> Answers<'a, T> for Open {
    type Answer = Perhaps<Value<'a>>;

    #[inline]
    fn answer(holder: Ref<'a, T>, question: Question) -> Self::Answer {
        holder.to_value().answer(question)
    }
}

impl<'a, T: Keyed + 'a> Answers<'a, T> for ByKey {
    type Answer = Perhaps<Ref<'a, T::Item>>;

    #[inline]
    fn answer(holder: Ref<'a, T>, question: Question) -> Self::Answer {
        question.of(holder, |map| Ref::or(map.find_name(question.name), Absence::Undefined))
    }
}

impl<'a, T: HasMembers<Kind: Answers<'a, T>> + ?Sized> Asked for Ref<'a, T> {
    type Answer = <T::Kind as Answers<'a, T>>::Answer;

    #[inline]
    fn answer(&self, question: Question) -> Self::Answer {
        T::Kind::answer(*self, question)
    }
}

impl Asked for Value<'_> {
    type Answer = Perhaps<Self>;

    #[inline]
    fn answer(&self, question: Question) -> Perhaps<Self> {
        Perhaps(if let Self::Null = self { Self::absent(question.of_null) } else { self.member(question.name) })
    }
}

impl<'a, T> Asked for View<'a, T> {
    type Answer = Lacks<'a, [T]>;

    #[inline]
    fn answer(&self, _: Question) -> Self::Answer {
        Lacks(Ref::Found(self.items))
    }
}

/// A peeled operand, and a question about the name whose code is `NAME`.
pub struct Ask<O, const NAME: u64>(O, Question);

/// The probe, for an operand that can be asked.
pub trait AskKnown: Asked {
    /// Asks for a member.
    #[inline]
    fn __ask<const NAME: u64>(&self, name: &'static str) -> Ask<Self, NAME> {
        Ask(self.clone(), Question { name, of_null: Absence::Null })
    }

    /// Asks a scope for a name that an outer one may have too.
    #[inline]
    fn __ask_scope<const NAME: u64>(&self, name: &'static str) -> Ask<Self, NAME> {
        Ask(self.clone(), Question { name, of_null: Absence::Undefined })
    }
}

impl<O: Asked> AskKnown for O {}

/// The probe, for another crate's map. It must be a map in every way, as a struct that holds one has fields to read.
pub trait AskMap<O: Asked> {
    /// Asks for a key.
    fn __ask<const NAME: u64>(&self, name: &'static str) -> Ask<O, NAME>;

    /// Asks a scope for one.
    fn __ask_scope<const NAME: u64>(&self, name: &'static str) -> Ask<O, NAME>;
}

impl<'a, T, K: Display + 'a, V: 'a> AskMap<Scan<'a, T>> for &Ref<'a, T>
where
    T: Index<&'static str, Output = V> + FromIterator<(K, V)>,
    &'a T: IntoIterator<Item = (&'a K, &'a V)>,
{
    fn __ask<const NAME: u64>(&self, name: &'static str) -> Ask<Scan<'a, T>, NAME> {
        Scan(**self).__ask(name)
    }

    fn __ask_scope<const NAME: u64>(&self, name: &'static str) -> Ask<Scan<'a, T>, NAME> {
        Scan(**self).__ask_scope(name)
    }
}

/// The probe, for a plain struct. Lookup tries a method that takes `&mut self` last.
pub trait AskPlain<'a, T> {
    /// The answer.
    fn __ask<const NAME: u64>(&mut self, name: &'static str) -> Unknown<'a, T>;

    /// The same.
    #[inline]
    fn __ask_scope<const NAME: u64>(&mut self, name: &'static str) -> Unknown<'a, T> {
        self.__ask::<NAME>(name)
    }
}

impl<'a, T> AskPlain<'a, T> for &Ref<'a, T> {
    #[inline]
    fn __ask<const NAME: u64>(&mut self, _: &'static str) -> Unknown<'a, T> {
        Unknown(**self)
    }
}

/// The answer of a type that has a [`Field`] of the name. Lookup tries a method that takes `self` first.
pub trait AnswerByName<A> {
    /// What the operand says about the name.
    fn __answer(self) -> A;
}

impl<'a, T: Field<'a, NAME, A>, A, const NAME: u64> AnswerByName<A> for Ask<Ref<'a, T>, NAME> {
    #[inline]
    fn __answer(self) -> A {
        T::field(self.0)
    }
}

/// The answer of any other operand that can be asked.
pub trait Answer<A> {
    /// What the operand says about the name.
    fn __answer(&self) -> A;
}

impl<O: Asked, const NAME: u64> Answer<O::Answer> for Ask<O, NAME> {
    #[inline]
    fn __answer(&self) -> O::Answer {
        self.0.answer(self.1)
    }
}

/// Any answer.
pub trait Answered: Sized {
    /// The answer of an item that the template reads only by its name. `Unknown` has its own.
    #[inline]
    fn __if_known(self) -> Self {
        self
    }
}

impl<A> Answered for A {}

/// What is left to do after an answer.
pub enum Step<'a, H: ?Sized, K, O> {
    /// Read the Rust field of this value, and pass it through `K`.
    Field(&'a H, K),
    /// Nothing: this is the member.
    Done(O),
}

impl<'a, T: ?Sized> Ref<'a, T> {
    #[inline]
    fn read_field<O: Operand>(self) -> Step<'a, T, Taken, O> {
        match self {
            Ref::Found(found) => Step::Field(found, Taken),
            Ref::Missing(absence) => Step::Done(O::absent(absence)),
        }
    }

    #[inline]
    fn no_member(self) -> Value<'static> {
        self.then(|_| Value::Undefined)
    }
}

// Each answer has four endings: `step` where the name could be a Rust field and `settle` where it could not, and both
// again for a name that need not exist. `S` is a stand-in that has such a field.

macro_rules! found {
    ($($answer:ident),*) => {$(
        impl<O> $answer<O> {
            /// The member.
            #[inline]
            pub fn settle(self) -> O {
                self.0
            }

            /// The member.
            #[inline]
            pub fn settle_optional(self) -> O {
                self.0
            }

            /// The member.
            #[inline]
            pub fn step<'s, S>(self, _: PhantomData<S>) -> Step<'s, S, Never, O> {
                Step::Done(self.0)
            }

            /// The member.
            #[inline]
            pub fn step_optional<'s, S>(self, _: PhantomData<S>) -> Step<'s, S, Never, O> {
                Step::Done(self.0)
            }
        }
    )*};
}

found!(Given, Assigned, Perhaps);

macro_rules! absent {
    ($($answer:ident<T $(: ?$sized:ident)?>: $refusal:ident),*) => {$(
        impl<T $(: ?$sized)?> $answer<'_, T> {
            /// Never compiles.
            pub fn settle(self) -> Value<'static> where T: $refusal {
                self.0.no_member()
            }

            /// Undefined.
            #[inline]
            pub fn settle_optional(self) -> Value<'static> {
                self.0.no_member()
            }

            /// Undefined.
            #[inline]
            pub fn step_optional<'s, S>(self, _: PhantomData<S>) -> Step<'s, S, Never, Value<'static>> {
                Step::Done(self.0.no_member())
            }
        }
    )*};
}

absent!(Lacks<T: ?Sized>: HasMember, Withheld<T>: Visible);

impl<'a, T: ?Sized> Lacks<'a, T> {
    /// Lets rustc say that there is no such field, and which there are.
    #[inline]
    pub fn step<S, O: Operand>(self, _: PhantomData<S>) -> Step<'a, T, Taken, O> {
        self.0.read_field()
    }
}

impl<T> Withheld<'_, T> {
    /// Never compiles.
    pub fn step<'s, S>(self, _: PhantomData<S>) -> Step<'s, S, Never, Value<'static>>
    where
        T: Visible,
    {
        self.step_optional(PhantomData)
    }
}

impl<'a, T> Unknown<'a, T> {
    /// There is no more to ask.
    #[inline]
    pub fn __answer(self) -> Self {
        self
    }

    /// An item that the template reads only by its name hides no outer name.
    #[inline]
    pub fn __if_known(self) -> Lacks<'a, T> {
        Lacks(self.0)
    }

    /// Never compiles.
    pub fn settle(self) -> Value<'static>
    where
        T: Inspectable,
    {
        self.0.no_member()
    }

    /// Never compiles.
    pub fn settle_optional(self) -> Value<'static>
    where
        T: Inspectable,
    {
        self.0.no_member()
    }

    /// The Rust field.
    #[inline]
    pub fn step<S, O: Operand>(self, _: PhantomData<S>) -> Step<'a, T, Taken, O> {
        self.0.read_field()
    }

    /// The Rust field, which must exist all the same.
    #[inline]
    pub fn step_optional<S, O: Operand>(self, _: PhantomData<S>) -> Step<'a, T, Taken, O> {
        self.0.read_field()
    }
}
