//! Values that the program vouches for.

use std::fmt::{self, Display};

use super::{Data, Value};

/// A value that may say anything in the language of its place, but cannot leave that place.
///
/// It keeps any scheme at the start of a URL, is a whole query after `?`, holds declarations in a style, and is code
/// in a script. Unlike a [`Safe`](crate::Safe) value it is still encoded for the HTML around it, so it stays inside its
/// attribute or element. Wrap only what your own program has made or checked.
///
/// In a comparison, or as the input of a built-in, it is ordinary text, and what the built-in gives is not trusted.
///
/// ```
/// use template_runtime::{Template, Trusted};
///
/// #[derive(Template)]
/// #[template(source = r#"<a href="{{call}}" style="{{look}}">"#)]
/// struct Invitation<'a> {
///     call: Trusted<&'a str>,
///     look: Trusted<&'a str>,
/// }
///
/// let invitation = Invitation { call: Trusted("facetime:+1555"), look: Trusted(r#"font: 1em "Gill Sans""#) };
/// assert_eq!(invitation.render()?, r#"<a href="facetime:+1555" style="font: 1em &quot;Gill Sans&quot;">"#);
/// # Ok::<(), template_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Trusted<T>(pub T);

impl<T: Display> Display for Trusted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Display> Data for Trusted<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(&self) -> Value<'_> {
        Value::Trusted(&self.0)
    }
}
