#![deny(deprecated)]

use std::fmt;

use template_runtime::{Fields, Template};

#[derive(Fields)]
enum Status {
    Draft,
    Live,
}

struct Author {
    name: String,
}

struct Price;

impl fmt::Display for Price {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("9.50")
    }
}

#[derive(Template)]
#[template(source = "{{#if(status === 'Published')}}x{{/if}}\n{{price + 1}}\n{{#each(count)}}x{{/each}}\n{{#if(author)}}x{{/if}}")]
struct Unsound {
    status: Status,
    price: Price,
    count: u8,
    author: Author,
}

#[derive(Template)]
#[template(syntax = "sly", source = "@switch( status )@case( 'Draft' )a@case( 'live' )b@end")]
struct Case {
    status: Status,
}

#[derive(Template)]
#[template(source = "{{status !== 'Live'}}{{'$' + price}}{{#each(range(0, count))}}x{{/each}}{{#if(author)}}{{author.name}}{{/if}}")]
struct Sound {
    status: Status,
    price: Price,
    count: u8,
    author: Option<Author>,
}

fn main() {
    let _ = [Status::Draft, Status::Live];
}
