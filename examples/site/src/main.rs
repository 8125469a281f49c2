//! Renders a small site from the files in templates/.
//!
//! `cargo run --example site` prints its front page; `cargo run --example site -- FOLDER` writes all its pages there.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use template_runtime::Template;

struct Recipe {
    slug: &'static str,
    name: &'static str,
    minutes: u32,
    vegan: bool,
    ingredients: &'static [&'static str],
}

#[derive(Template)]
#[template(path = "index.html")]
struct Index<'a> {
    recipes: &'a [Recipe],
}

#[derive(Template)]
#[template(path = "recipe.html")]
struct RecipePage<'a> {
    recipe: &'a Recipe,
}

const RECIPES: &[Recipe] = &[
    Recipe {
        slug: "lentil-soup",
        name: "Lentil soup",
        minutes: 35,
        vegan: true,
        ingredients: &["250 g red lentils", "1 onion", "1 litre stock", "1 lemon"],
    },
    Recipe {
        slug: "macaroni",
        name: "Macaroni & cheese",
        minutes: 25,
        vegan: false,
        ingredients: &["300 g macaroni", "200 g cheddar", "400 ml milk"],
    },
];

/// The name and the HTML of each page.
fn pages() -> Result<Vec<(String, String)>, template_runtime::Error> {
    let mut pages = vec![("index.html".to_owned(), Index { recipes: RECIPES }.render()?)];
    for recipe in RECIPES {
        pages.push((format!("{}.html", recipe.slug), RecipePage { recipe }.render()?));
    }
    Ok(pages)
}

fn main() -> Result<(), Box<dyn Error>> {
    let Some(folder) = env::args_os().nth(1).map(PathBuf::from) else {
        return Ok(Index { recipes: RECIPES }.write_to(std::io::stdout())?);
    };
    fs::create_dir_all(&folder)?;
    for (name, html) in pages()? {
        let path = folder.join(name);
        fs::write(&path, html)?;
        println!("wrote {}", path.display());
    }
    Ok(())
}

#[test]
fn the_front_page_links_to_every_other() {
    let pages = pages().unwrap();
    let [(_, index), others @ ..] = &pages[..] else { panic!("there are no pages") };
    assert_eq!(others.len(), 2);
    for (name, html) in others {
        assert!(index.contains(&format!(r#"<a href="{name}">"#)), "{index}");
        assert!(html.starts_with("<!doctype html>") && html.ends_with("</html>\n"), "{html}");
    }
    assert_eq!(index.matches(r#"<span class="badge green">vegan</span>"#).count(), 1, "{index}");
    assert!(others[1].1.contains("<h1>Macaroni &amp; cheese</h1>"));
}
