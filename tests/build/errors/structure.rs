use template_runtime::Template;

#[derive(Template)]
#[template(source = "one\n{{#if(1)}}two")]
struct Unclosed;

#[derive(Template)]
#[template(path = "ping.html")]
struct Includes;

#[derive(Template)]
#[template(path = "egg.html")]
struct Layouts;

#[derive(Template)]
#[template(source = r#"{{#block("a")}}{{block("a")}}{{/block}}"#)]
struct Blocks;

#[derive(Template)]
#[template(source = r#"{{#each([1])}}{{extend("layout")}}{{/each}}"#)]
struct Extends;

#[derive(Template)]
#[template(source = "@parent", syntax = "sly")]
struct Parent;

#[derive(Template)]
#[template(path = "climbs.html")]
struct Climbs;

#[derive(Template)]
#[template(source = r#"{{#macro("m")}}{{block("b")}}{{macro("m")}}{{/macro}}{{macro("m")}}"#, block = "b")]
struct Recursive;

#[derive(Template)]
#[template(source = "{{#if(on)}}<script>{{/if}}{{on}}")]
struct Ambiguous {
    on: bool,
}

#[derive(Template)]
#[template(path = "legacy.html")]
struct Legacy;

#[derive(Template)]
#[template(source = "{'a'|md5}", syntax = "smarttpl")]
struct Feature;

fn main() {}
