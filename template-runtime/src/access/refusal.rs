//! Traits that nothing implements. The last level of a probe asks for one, so that the error speaks of the user's type.

macro_rules! refusals {
    ($($name:ident$(<$other:ident>)?: $message:literal, $label:literal $(, $note:literal)*;)*) => {$(
        #[doc = $label]
        #[diagnostic::on_unimplemented(message = $message, label = $label $(, note = $note)*)]
        pub trait $name$(<$other: ?Sized>)? {}
    )*};
}

refusals! {
    Printable: "the template prints a `{Self}`, which cannot be printed", "cannot be printed",
        "print one of its fields, or implement `Display` for `{Self}`";
    Comparable: "the template compares or computes with a `{Self}`, which is no number, text or boolean",
        "cannot be compared",
        "use one of its fields, or add `#[derive(Fields)]` to `{Self}`: an enum then equals the name of its variant";
    Iterable: "the template loops over a `{Self}`, which cannot be looped over", "cannot be looped over",
        "a loop takes a list, a set, a map, a range, or the iterator that a method returns",
        "to loop over the fields of a struct, add `#[derive(Fields)]` to it";
    Inspectable: "the template needs to look inside a `{Self}` at render time", "needs `Fields`",
        "add `#[derive(Fields)]` to `{Self}`, or to the type of its items";
    Mixable<Other>: "the template mixes a `{Self}` with a `{Other}`", "needs `Fields`",
        "give the variable or expression one type, or add `#[derive(Fields)]` to both types";
    Askable: "a name here may be a field of `{Self}` or belong to an outer scope", "needs `Fields`",
        "write `this.name` for the item's own field, or `../name` or `root.name` for the outer one",
        "or add `#[derive(Fields)]` to the types of both, so that the template can ask which has it";
    HasMember: "the template reads a member that `{Self}` does not have", "no such member",
        "a name that Rust cannot spell needs `#[template(rename = ..)]` on a field";
    Visible: "the template reads a field that `{Self}` skips or renames", "not visible under this name",
        "use the name that `rename` or `rename_all` gives it, or remove `#[template(skip)]`";
}
