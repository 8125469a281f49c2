//! Holds the integration tests and the examples.

#[cfg(doctest)]
#[doc = include_str!("../docs/askama.md")]
mod askama {}

#[cfg(doctest)]
#[doc = include_str!("../docs/escaping.md")]
mod escaping {}

#[cfg(doctest)]
#[doc = include_str!("../docs/syntaxes.md")]
mod syntaxes {}

#[cfg(doctest)]
#[doc = include_str!("../docs/xtemplate.md")]
mod xtemplate {}

#[cfg(doctest)]
#[doc = include_str!("../docs/sly.md")]
mod sly {}

#[cfg(doctest)]
#[doc = include_str!("../docs/smarttpl.md")]
mod smarttpl {}

#[cfg(doctest)]
#[doc = include_str!("../docs/symple.md")]
mod symple {}

#[cfg(doctest)]
#[doc = include_str!("../docs/minx.md")]
mod minx {}

#[cfg(doctest)]
#[doc = include_str!("../docs/builtins.md")]
mod builtins {}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../docs/attributes.md")]
mod attributes {}

#[cfg(doctest)]
#[doc = include_str!("../docs/data.md")]
mod data {}

#[cfg(doctest)]
#[doc = include_str!("../docs/errors.md")]
mod errors {}
