use template_runtime::Template;

#[derive(Template)]
#[template(path = "bomb/0.html")]
struct Bomb;

#[derive(Template)]
#[template(path = "wide/page.html")]
struct Wide;

#[derive(Template)]
#[template(path = "chain/0.html")]
struct Chain;

#[derive(Template)]
#[template(path = "tall/0.html")]
struct Tall;

fn main() {}
