//! How generated code reaches into the user's types, which the derive cannot see.
//!
//! Each step is a *probe*: a method called on `&&..&Probe(&operand)`. Method lookup takes references off one at a time
//! and stops at the first implementation whose bounds hold, so the one for the most references wins. That gives the
//! effect of specialisation on stable Rust. The last level of a probe either takes any type, or takes none and says why.
//! The derive passes one reference for each level. The most frequent probes are cheaper: see `member` and `ladder`.

mod argument;
mod call;
mod convert;
mod entries;
mod fallback;
mod index;
mod join;
#[cfg(feature = "json")]
mod json;
mod ladder;
mod list;
mod member;
mod operand;
mod peel;
mod recursion;
mod refusal;
mod rounds;
mod storage;

pub use argument::{Pass, Unused, kind_of};
pub use call::{Dispatch, NoHelper, fail};
pub use convert::{gather, raw};
pub use fallback::NoFunction;
pub use join::Either;
pub use ladder::ladder;
pub use member::{Ask, Assigned, Closed, Field, Given, Open, Perhaps, StandIn, Step, Withheld};
pub use operand::Ref::{self, Found};
pub use operand::{Absence, nothing_like};
pub use recursion::function;
pub use storage::{Counter, Keep, Slot};

/// The receiver of a probe.
pub struct Probe<'p, O>(pub &'p O);

/// The traits of the probes, without their names.
pub mod probes {
    pub use std::clone::Clone as _;
    pub use std::convert::{From as _, Into as _};
    #[cfg(feature = "askama")]
    pub use std::iter::IntoIterator as _;

    pub use super::argument::{PassConverted as _, PassTyped as _};
    pub use super::call::{Dispatcher as _, Helped as _, Outcome as _, Receiver as _, Returned as _};
    pub use super::convert::{Convert as _, ConvertRefused as _, Shaped as _, Shown as _};
    pub use super::entries::Entries as _;
    pub use super::fallback::Forwards as _;
    pub use super::index::{Index as _, IndexRefused as _};
    pub use super::join::{Join as _, JoinRefused as _, Nearest as _, NearestRefused as _};
    pub use super::list::{Select as _, SelectRefused as _};
    pub use super::member::{Answer as _, AnswerByName as _, Measure as _, NoAnswer as _};
    pub use super::peel::{Peel as _, Reach as _};
    pub use super::rounds::{Loop as _, LoopRefused as _};
}

/// Implements a probe's one method at several levels: `[generics] Receiver => Output, where [bounds], |this| body;`
macro_rules! levels {
    ($trait:ident::$method:ident; $([$($generics:tt)*] $type:ty => $output:ty, $(where [$($bounds:tt)*],)? |$this:pat_param| $body:expr;)*) => {$(
        impl<$($generics)*> $trait<$output> for $type $(where $($bounds)*)? {
            #[inline]
            fn $method(&self) -> $output {
                let $this = self;
                $body
            }
        }
    )*};
}
use levels;
