use template_runtime::{Fields, Template};

mod format {
    pub fn euros(cents: u32) -> u32 {
        cents / 100
    }
}

#[derive(Template)]
#[template(source = r#"{{price(n)}} {{#if(price(n, 2) > 1)}}{{price(n).whole}}{{price(n).trim()}}{{#each(price(n))}}{{a}}{{/each}}{{/if}} {{inclde("a")}}"#)]
struct Bare {
    n: u32,
}

#[derive(Template)]
#[template(source = "{{euros(n)}} {{pounds(n)}} {{pounds(euros(n))}}", helpers = format)]
struct Helped {
    n: u32,
}

#[derive(Template)]
#[template(source = "@( n|euro ) @( n|euro|euros ) @( n|uper ) @( n|uper )", syntax = "sly", helpers = format)]
struct Filtered {
    n: u32,
}

#[derive(Fields)]
struct Pet {
    name: String,
}

#[derive(Template)]
#[template(source = "$pet.Name", syntax = "symple")]
struct Cased {
    pet: Pet,
}

#[derive(Template)]
#[template(source = "{{#each(pets)}}{{loop.index}}{{/each}}")]
struct Counted {
    pets: Vec<Pet>,
}

fn main() {}
