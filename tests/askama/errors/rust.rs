//! What rustc finds names its place in the template.
use template_runtime::askama::Template;

enum Signal {
    Stop,
    Wait,
    Go(u8),
}

#[derive(Template)]
#[template(source = "\n{% match signal %}{% when Signal::Stop %}{% when Signal::Go(_) %}{% endmatch %}")]
struct MissingArm {
    signal: Signal,
}

#[derive(Template)]
#[template(source = "{% match signal %}\n{% when Wait %}{% endmatch %}")]
struct NoSuchPath {
    signal: Signal,
}

#[derive(Template)]
#[template(source = "{% decl size %}{% if big %}{% let size = 9 %}{% endif %}\n{{ size }}")]
struct Unfilled {
    big: bool,
}

#[derive(Template)]
#[template(source = "{{ word|shout }}\n{{ word.0 }}")]
struct Unknown {
    word: char,
}

fn main() {}
