use template_runtime::{Fields, Template};

struct User {
    name: String,
}

impl User {
    fn greet(&self, other: &str) -> String {
        format!("{} greets {other}", self.name)
    }
}

#[derive(Fields)]
struct Known {
    name: String,
    #[template(skip)]
    secret: u8,
}

#[derive(Template)]
#[template(path = "types.html")]
struct Page {
    user: User,
    users: Vec<User>,
    known: Known,
    column: String,
}

#[derive(Template)]
#[template(source = "@( user.phone is set )\n@for( u in users )@set( last = u.nmae )@end@( last )", syntax = "sly")]
struct Asks {
    user: User,
    users: Vec<User>,
}

fn main() {}
