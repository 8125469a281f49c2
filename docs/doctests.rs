//! The pages whose Rust examples run as tests.

macro_rules! pages {
    ($($module:ident: $file:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($file)]
        mod $module {}
    )*};
}

pages! {
    readme: "../README.md",
    askama: "askama.md",
    attributes: "attributes.md",
    builtins: "builtins.md",
    data: "data.md",
    errors: "errors.md",
    escaping: "escaping.md",
    minx: "minx.md",
    sly: "sly.md",
    smarttpl: "smarttpl.md",
    symple: "symple.md",
    syntaxes: "syntaxes.md",
    xtemplate: "xtemplate.md",
}
