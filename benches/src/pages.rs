//! Each page, as a type for each compiled engine.

use std::hint::black_box;

use crate::data::{Comment, Data, Product, Team};

/// Renders a page to a new string.
pub type Render<'a> = Box<dyn Fn() -> String + Sync + 'a>;

/// One page in every engine.
pub struct Page<'a> {
    /// Also the stem of its template files.
    pub name: &'static str,
    pub ours: Render<'a>,
    pub sailfish: Render<'a>,
    pub askama: Render<'a>,
    pub json: serde_json::Value,
    /// Ours again, reading `json`.
    pub ours_from_json: fn(&serde_json::Value) -> String,
}

/// A type that renders the page at `$path` from the given fields, and its renderer.
macro_rules! ours {
    ($path:tt, $($field:ident: $type:ty = $value:expr),*) => {{
        #[derive(template_runtime::Template)]
        #[template(path = $path)]
        struct Ours<'a> { $($field: $type),* }
        let page = Ours { $($field: $value),* };
        Box::new(move || template_runtime::Template::render(black_box(&page)).unwrap()) as Render<'_>
    }};
}

macro_rules! page {
    ($name:literal, $ours:tt, $sailfish:tt, $jinja:tt, $($field:ident: $type:ty = $value:expr),*) => {{
        #[derive(sailfish::Template)]
        #[template(path = $sailfish)]
        struct Sailfish<'a> { $($field: $type),* }

        #[derive(askama::Template)]
        #[template(path = $jinja)]
        struct Askama<'a> { $($field: $type),* }

        #[derive(template_runtime::Template)]
        #[template(path = $ours)]
        struct Json<'a> {
            #[template(flatten)]
            data: &'a serde_json::Value,
        }

        let (sailfish, askama) = (Sailfish { $($field: $value),* }, Askama { $($field: $value),* });
        Page {
            name: $name,
            ours: ours!($ours, $($field: $type = $value),*),
            sailfish: Box::new(move || sailfish::Template::render(black_box(&sailfish)).unwrap()),
            askama: Box::new(move || askama::Template::render(black_box(&askama)).unwrap()),
            json: serde_json::json!({ $(stringify!($field): $value),* }),
            ours_from_json: |data| template_runtime::Template::render(&Json { data }).unwrap(),
        }
    }};
}

pub fn pages(data: &Data) -> [Page<'_>; 5] {
    [
        page!("table", "ours/table.html", "sailfish/table.stpl", "table.html",
            rows: &'a [Vec<usize>] = &data.rows),
        page!("teams", "ours/teams.html", "sailfish/teams.stpl", "teams.html",
            year: u16 = 2024, teams: &'a [Team] = &data.teams),
        page!("comments", "ours/comments.html", "sailfish/comments.stpl", "comments.html",
            comments: &'a [Comment] = &data.comments),
        page!("shop", "ours/shop.html", "sailfish/shop.stpl", "shop.html",
            title: &'a str = SHOP, customer: &'a str = CUSTOMER, products: &'a [Product] = &data.products),
        page!("prose", "ours/prose.html", "sailfish/prose.stpl", "prose.html",
            title: &'a str = "Letters from the harbour", paragraphs: &'a [String] = &data.paragraphs),
    ]
}

const SHOP: &str = "Home & Garden";
const CUSTOMER: &str = "Ana O'Neill";

/// The shop page in each of our syntaxes.
pub fn syntaxes(data: &Data) -> [(&'static str, Render<'_>); 5] {
    macro_rules! shop {
        ($path:tt) => {
            ours!($path, title: &'a str = SHOP, customer: &'a str = CUSTOMER, products: &'a [Product] = &data.products)
        };
    }
    [
        ("XTemplate", shop!("ours/shop.html")),
        ("Sly", shop!("ours/shop.sly")),
        ("SmartTpl", shop!("ours/shop.tpl")),
        ("Symple", shop!("ours/shop.symple")),
        ("Minx", shop!("ours/shop.minx")),
    ]
}
