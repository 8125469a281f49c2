use template_runtime::Template;

#[derive(Template)]
#[template(path = "page.html")]
struct Page {
    title: String,
    items: Vec<u8>,
}

#[derive(Template)]
#[template(source = r#"{{#macro("m")}}{{title}}{{/macro}}{{macro("m")}}"#)]
struct InMacro {
    title: String,
}

#[derive(Template)]
#[template(source = r#"{{#macro("card")}}{{/macro}}{{macro("crad")}}"#)]
struct Macro;

#[derive(Template)]
#[template(path = "layout.html", block = "bdy")]
struct Block;

#[derive(Template)]
#[template(source = "@( 'a'|uper ) @( slugify('a') )", syntax = "sly")]
struct Filter;

#[derive(Template)]
#[template(source = "{{(1 + 2).squared()}}")]
struct Method;

#[derive(Template)]
#[template(path = "paeg.html")]
struct File;

#[derive(Template)]
#[template(source = r#"{{include("./nowhere")}}"#)]
struct Partial;

fn main() {
    // The callers of a template that failed add no errors.
    let page = Page { title: String::new(), items: Vec::new() };
    println!("{page} {:?} {}", page.render(), Page::CONTENT_TYPE);
}
