#![deny(deprecated)]

use template_runtime::Template;

#[derive(Template)]
#[template(source = "{{set(n = 0)}}{{#each(parts)}}{{set(n = n + this)}}{{/each}}{{n}}")]
struct Total {
    parts: Vec<u8>,
}

fn main() {}
