use template_runtime::{Fields, Template};

#[derive(Template)]
#[template(paht = "a.html")]
struct Misspelt;

#[derive(Template)]
#[template(source = "", cache = true)]
struct Unknown;

#[derive(Template)]
#[template(source = "", syntax = "smarty")]
struct Value;

#[derive(Template)]
#[template(source = "", escape = "xml", escape = "none")]
struct Twice;

#[derive(Template)]
#[template(source = "", path = "a.html")]
struct Both;

#[derive(Template)]
#[template(source = "{{f()}}", helpers = nowhere)]
struct Helpers;

#[derive(Template)]
struct Bare;

#[derive(Template)]
enum Mixed {
    #[template(source = "")]
    Html,
    #[template(source = "", escape = "none")]
    Text,
}

#[derive(Fields)]
struct Clash {
    a: u8,
    #[template(rename = "a")]
    b: u8,
}

#[derive(Fields)]
struct Torn {
    #[template(skip, flatten)]
    a: u8,
}

#[derive(Fields)]
union Either {
    a: u8,
}

// A type whose derive failed adds no errors to the templates that use it.
#[derive(Template)]
#[template(source = "{{clash.a}}")]
struct User {
    clash: Clash,
}

fn main() {}
