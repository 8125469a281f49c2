//! Asks a value for a member by name.
//!
//! The answer's type says what is known at build time. If that is nothing, the generated code reads the Rust field of
//! that name, which works on any struct and gives rustc's own error if there is none.

use super::call::{Never, Taken};
use super::list::{NativeOperand, View};
use super::operand::{Absence, IntoValue, Operand, Ref};
use super::refusal::{HasMember, Inspectable, Visible};
use super::{Probe, levels};
use crate::rules::Rules;
use crate::value::{Data, Keyed, Value};

/// The receiver of the probes for a member: a peeled operand and a name, whose code is `NAME`.
pub struct Ask<'p, O, const NAME: u64>(pub &'p O, pub &'static str);

/// A field of a type with `Fields`. The answer is a parameter, as an associated type could not name a private type.
pub trait Field<'a, const NAME: u64, A> {
    /// [`Given`] for a struct's field, [`Perhaps`] for a variant's, and [`Withheld`] for a name that is not visible.
    fn field(this: Ref<'a, Self>) -> A;
}

/// A type that has no members but its [`Field`]s.
pub trait Closed {}

/// A type with `Fields` whose other members are known only at render time.
pub trait Open: Data {}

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

// Every member of every path is asked for, so this probe takes no references. Its three levels are the three ways to
// take `self`, which method lookup tries in the order by value, shared, mutable.

/// The probe's first level: the operand has a field of this name.
pub trait AnswerByName<A> {
    /// What the operand says about the name.
    fn __ask(self) -> A;
}

/// The second level. No type has two of its bounds.
pub trait Answer<A> {
    /// What the operand says about the name.
    fn __ask(&self) -> A;
}

/// The last level.
pub trait NoAnswer<A> {
    /// That the operand cannot be asked.
    fn __ask(&mut self) -> A;
}

impl<'a, T: Field<'a, NAME, A>, A, const NAME: u64> AnswerByName<A> for Ask<'_, Ref<'a, T>, NAME> {
    #[inline]
    fn __ask(self) -> A {
        T::field(*self.0)
    }
}

levels! {
    Answer::__ask;
    ['a, const NAME: u64] Ask<'_, Value<'a>, NAME> => Perhaps<Value<'a>>, |this| Perhaps(this.0.member(this.1));
    ['a, const NAME: u64] Ask<'_, Length<'a>, NAME> => Perhaps<Value<'a>>, |this| Perhaps(this.0.0.clone());
    ['a, T, const NAME: u64] Ask<'_, View<'a, T>, NAME> => Lacks<'a, [T]>, |this| Lacks(Ref::Found(this.0.items));
    ['a, T: Keyed, const NAME: u64] Ask<'_, Ref<'a, T>, NAME> => Perhaps<Ref<'a, T::Item>>,
        |this| Perhaps(this.0.then(|map| Ref::or(map.find_name(this.1), Absence::Undefined)));
    ['a, T: Open, const NAME: u64] Ask<'_, Ref<'a, T>, NAME> => Perhaps<Value<'a>>,
        |this| Perhaps(this.0.to_value().member(this.1));
    ['a, T: Closed, const NAME: u64] Ask<'_, Ref<'a, T>, NAME> => Lacks<'a, T>, |this| Lacks(*this.0);
}

impl<'a, T, const NAME: u64> NoAnswer<Unknown<'a, T>> for Ask<'_, Ref<'a, T>, NAME> {
    #[inline]
    fn __ask(&mut self) -> Unknown<'a, T> {
        Unknown(*self.0)
    }
}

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
            pub fn step<S>(self, _: &S) -> Step<'_, S, Never, O> {
                Step::Done(self.0)
            }

            /// The member.
            #[inline]
            pub fn step_optional<S>(self, _: &S) -> Step<'_, S, Never, O> {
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
            pub fn step_optional<S>(self, _: &S) -> Step<'_, S, Never, Value<'static>> {
                Step::Done(self.0.no_member())
            }
        }
    )*};
}

absent!(Lacks<T: ?Sized>: HasMember, Withheld<T>: Visible);

impl<'a, T: ?Sized> Lacks<'a, T> {
    /// Lets rustc say that there is no such field, and which there are.
    #[inline]
    pub fn step<O: Operand>(self, _: &dyn StandIn) -> Step<'a, T, Taken, O> {
        self.0.read_field()
    }
}

impl<T> Withheld<'_, T> {
    /// Never compiles.
    pub fn step<S>(self, stand_in: &S) -> Step<'_, S, Never, Value<'static>>
    where
        T: Visible,
    {
        self.step_optional(stand_in)
    }
}

impl<'a, T> Unknown<'a, T> {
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
    pub fn step<O: Operand>(self, _: &dyn StandIn) -> Step<'a, T, Taken, O> {
        self.0.read_field()
    }

    /// The Rust field, which must exist all the same.
    #[inline]
    pub fn step_optional<O: Operand>(self, _: &dyn StandIn) -> Step<'a, T, Taken, O> {
        self.0.read_field()
    }
}

/// The stand-in for a struct. An ending that has no use for its type erases it, and so is compiled only once.
pub trait StandIn {}

/// Stands for an operand whose length member is the rules' own, and holds that.
pub struct Length<'a>(Value<'a>);

/// The probe that comes before asking for the length member.
pub trait Measure<O> {
    /// The `Length` of text and lists; any other operand unchanged.
    fn __measure<R: Rules>(&self) -> O;
}

impl<'a, O: NativeOperand + IntoValue<'a>> Measure<Length<'a>> for &&Probe<'_, O> {
    #[inline]
    fn __measure<R: Rules>(&self) -> Length<'a> {
        Length(R::length(self.0.to_value()))
    }
}

impl<O: NativeOperand> Measure<Length<'static>> for &Probe<'_, O> {
    #[inline]
    fn __measure<R: Rules>(&self) -> Length<'static> {
        Length(R::length(self.0.shape()))
    }
}

impl<O: Clone> Measure<O> for Probe<'_, O> {
    #[inline]
    fn __measure<R: Rules>(&self) -> O {
        self.0.clone()
    }
}
