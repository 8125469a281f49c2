//! What is left out says what to write.
use template_runtime::askama::{Template, filter_fn};

#[derive(Template)]
#[template(source = "", blocks = ["row"])]
struct Blocks;

#[derive(Template)]
#[template(source = "", config = "other.toml")]
struct Config;

#[derive(Template)]
#[template(in_doc = true)]
struct InDoc;

#[derive(Template)]
#[template(source = "", whitespace = "supress")]
struct Blanks;

#[filter_fn]
fn cut(text: &str, _: &dyn Values, #[optional(9)] length: usize) -> Result<String> {}

fn main() {}
