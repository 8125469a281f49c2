//! Each page, as a type for each compiled engine.

use std::hint::black_box;

use template_runtime::askama as moved;

use crate::data::{Comment, Data, Item, Payment, Person, Place, Product, Team, Thread};

/// Renders a page over the set of data at a position, to a new string.
pub type Render<'a> = Box<dyn Fn(usize) -> String + Sync + 'a>;

/// One page in every engine.
pub struct Page<'a> {
    /// Also the stem of its template files.
    pub name: &'static str,
    pub ours: Render<'a>,
    pub sailfish: Render<'a>,
    pub askama: Render<'a>,
    /// Askama's file, compiled by us.
    pub moved: Render<'a>,
}

/// The renderer of a type that derives `$engine::Template`, with these options and fields.
macro_rules! engine {
    ($engine:ident($($options:tt)*), $sets:ident, |$data:ident| $($field:ident: $type:ty = $value:expr),*) => {{
        #[derive($engine::Template)]
        #[template($($options)*)]
        struct Page<'a> { $($field: $type),* }
        let pages: Vec<_> = $sets.iter().map(|$data| Page { $($field: $value),* }).collect();
        Box::new(move |set: usize| $engine::Template::render(black_box(&pages[set])).unwrap()) as Render<'_>
    }};
}

macro_rules! page {
    ($name:literal, $ours:tt, $sailfish:tt, $jinja:tt, $($rest:tt)*) => {
        Page {
            name: $name,
            ours: engine!(template_runtime(path = $ours), $($rest)*),
            sailfish: engine!(sailfish(path = $sailfish), $($rest)*),
            askama: engine!(askama(path = $jinja), $($rest)*),
            moved: engine!(moved(path = $jinja), $($rest)*),
        }
    };
}

/// How many of the [`pages`] only print their data. The others are the everyday pages.
pub const PLAIN: usize = 5;

pub fn pages(sets: &[Data]) -> [Page<'_>; 10] {
    [
        page!("table", "ours/table.html", "sailfish/table.stpl", "table.html", sets, |data|
            rows: &'a [Vec<usize>] = &data.rows),
        page!("teams", "ours/teams.html", "sailfish/teams.stpl", "teams.html", sets, |data|
            year: u16 = YEAR, teams: &'a [Team] = &data.teams),
        page!("comments", "ours/comments.html", "sailfish/comments.stpl", "comments.html", sets, |data|
            comments: &'a [Comment] = &data.comments),
        page!("shop", "ours/shop.html", "sailfish/shop.stpl", "shop.html", sets, |data|
            title: &'a str = &data.title, customer: &'a str = CUSTOMER, products: &'a [Product] = &data.products),
        page!("prose", "ours/prose.html", "sailfish/prose.stpl", "prose.html", sets, |data|
            title: &'a str = &data.title, paragraphs: &'a [String] = &data.paragraphs),
        page!("forum", "ours/forum.html", "sailfish/forum.stpl", "forum.html", sets, |data|
            title: &'a str = &data.title, threads: &'a [Thread] = &data.threads),
        page!("ledger", "ours/ledger.html", "sailfish/ledger.stpl", "ledger.html", sets, |data|
            title: &'a str = &data.title, payments: &'a [Payment] = &data.payments),
        cards(sets),
        page!("script", "ours/script.html", "sailfish/script.stpl", "script.html", sets, |data|
            title: &'a str = &data.title, places: &'a [Place] = &data.places),
        page!("stock", "ours/stock.html", "sailfish/stock.stpl", "stock.html", sets, |data|
            title: &'a str = &data.title, items: &'a [Item] = &data.items),
    ]
}

/// A loop of nested templates, which are of another type for each engine.
fn cards(sets: &[Data]) -> Page<'_> {
    macro_rules! card {
        ($card:ident, $engine:ident($($options:tt)*)) => {
            #[derive($engine::Template)]
            #[template($($options)*)]
            struct $card<'a> { id: u32, name: &'a str, role: &'a str, posts: u32 }

            impl<'a> $card<'a> {
                fn all(people: &'a [Person]) -> Vec<Self> {
                    people.iter().map(|it| Self { id: it.id, name: &it.name, role: &it.role, posts: it.posts }).collect()
                }
            }
        };
    }
    card!(Ours, template_runtime(path = "ours/card.html"));
    card!(Sailfish, sailfish(path = "sailfish/card.stpl"));
    card!(Askama, askama(path = "card.html"));
    card!(Moved, moved(path = "card.html"));

    // Sailfish's own tag for a nested template makes a string of each. This way is faster.
    impl sailfish::runtime::Render for Sailfish<'_> {
        fn render(&self, buffer: &mut sailfish::runtime::Buffer) -> Result<(), sailfish::RenderError> {
            sailfish::Template::render_to(self, buffer)
        }
    }

    Page {
        name: "cards",
        ours: engine!(template_runtime(path = "ours/cards.html"), sets, |data|
            title: &'a str = &data.title, cards: Vec<Ours<'a>> = Ours::all(&data.people)),
        sailfish: engine!(sailfish(path = "sailfish/cards.stpl"), sets, |data|
            title: &'a str = &data.title, cards: &'a [Sailfish<'a>] = Sailfish::all(&data.people).leak()),
        askama: engine!(askama(path = "cards.html"), sets, |data|
            title: &'a str = &data.title, cards: Vec<Askama<'a>> = Askama::all(&data.people)),
        moved: engine!(moved(path = "cards.html"), sets, |data|
            title: &'a str = &data.title, cards: Vec<Moved<'a>> = Moved::all(&data.people)),
    }
}

const YEAR: u16 = 2024;
const CUSTOMER: &str = "Ana O'Neill";

/// A plain page on JSON data.
pub struct JsonPage {
    pub data: fn(&Data) -> serde_json::Value,
    pub ours: fn(&serde_json::Value) -> String,
}

/// The plain [`pages`] again, in their order.
pub fn json_pages() -> [JsonPage; PLAIN] {
    macro_rules! json_page {
        ($path:tt, |$data:ident| $json:tt) => {{
            #[derive(template_runtime::Template)]
            #[template(path = $path)]
            struct Json<'a> {
                #[template(flatten)]
                data: &'a serde_json::Value,
            }
            JsonPage {
                data: |$data| serde_json::json!($json),
                ours: |data| template_runtime::Template::render(&Json { data }).unwrap(),
            }
        }};
    }
    [
        json_page!("ours/table.html", |data| { "rows": data.rows }),
        json_page!("ours/teams.html", |data| { "year": YEAR, "teams": data.teams }),
        json_page!("ours/comments.html", |data| { "comments": data.comments }),
        json_page!("ours/shop.html", |data| { "title": data.title, "customer": CUSTOMER, "products": data.products }),
        json_page!("ours/prose.html", |data| { "title": data.title, "paragraphs": data.paragraphs }),
    ]
}

/// The shop page in each of our syntaxes.
pub fn syntaxes(sets: &[Data]) -> [(&'static str, Render<'_>); 5] {
    macro_rules! shop {
        ($path:tt) => {
            engine!(template_runtime(path = $path), sets, |data|
                title: &'a str = &data.title, customer: &'a str = CUSTOMER, products: &'a [Product] = &data.products)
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

/// The stock page in each syntax that has its built-ins.
pub fn built_ins(sets: &[Data]) -> [Render<'_>; 3] {
    macro_rules! stock {
        ($path:tt) => {
            engine!(template_runtime(path = $path), sets, |data|
                title: &'a str = &data.title, items: &'a [Item] = &data.items)
        };
    }
    [stock!("ours/stock.html"), stock!("ours/stock.sly"), stock!("ours/stock.tpl")]
}

/// Loops over one kind of tag that has no inline path, in our engine and in Sailfish.
pub fn slow_tags(sets: &[Data]) -> [(&'static str, [Render<'_>; 2]); 4] {
    macro_rules! tag {
        ($what:literal, $ours:tt, $sailfish:tt) => {
            ($what, [
                engine!(template_runtime(source = $ours), sets, |data| people: &'a [Person] = &data.people),
                engine!(sailfish(source = $sailfish), sets, |data| people: &'a [Person] = &data.people),
            ])
        };
    }
    [
        tag!(
            "a `Display` that calls `write!`",
            "{{#each(people)}}<li>{{this.number}}</li>{{/each}}",
            "<% for it in self.people { %><li><%= it.number | disp %></li><% } %>"
        ),
        tag!(
            "`name + role`, with no literal",
            "{{#each(people)}}<li>{{this.name + this.role}}</li>{{/each}}",
            "<% for it in self.people { %><li><%= it.name %><%= it.role %></li><% } %>"
        ),
        tag!(
            "`replaceAll(\"the\", \"a\")`",
            r#"{{#each(people)}}<li>{{this.role.replaceAll("the", "a")}}</li>{{/each}}"#,
            r#"<% for it in self.people { %><li><%= it.role.replace("the", "a") %></li><% } %>"#
        ),
        tag!(
            "`toUpperCase().slice(0, 3)`",
            "{{#each(people)}}<li>{{this.role.toUpperCase().slice(0, 3)}}</li>{{/each}}",
            "<% for it in self.people { %><li><%= &it.role.to_uppercase()[..3] %></li><% } %>"
        ),
    ]
}
