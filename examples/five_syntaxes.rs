//! One page, from the same data, in each of the five syntaxes. The templates are in `templates/five/`.

use template_runtime::{Error, Template};

struct Park {
    name: &'static str,
    trails: Vec<Trail>,
}

struct Trail {
    id: u32,
    name: &'static str,
    km: f64,
    climb: u16,
    closed: bool,
    sights: &'static [&'static str],
}

#[derive(Template)]
#[template(path = "five/trails.xtpl")]
struct InXTemplate<'a> {
    park: &'a Park,
}

#[derive(Template)]
#[template(path = "five/trails.sly")]
struct InSly<'a> {
    park: &'a Park,
}

#[derive(Template)]
#[template(path = "five/trails.tpl")]
struct InSmartTpl<'a> {
    park: &'a Park,
}

#[derive(Template)]
#[template(path = "five/trails.symple")]
struct InSymple<'a> {
    park: &'a Park,
}

#[derive(Template)]
#[template(path = "five/trails.minx")]
struct InMinx<'a> {
    park: &'a Park,
}

/// Each syntax's name, and its page.
fn pages() -> Result<[(&'static str, String); 5], Error> {
    let trails = vec![
        Trail { id: 1, name: "Heron Loop", km: 4.5, climb: 60, closed: false, sights: &["weir", "hide"] },
        Trail { id: 2, name: "Crag <north>", km: 12.0, climb: 870, closed: true, sights: &[] },
    ];
    let park = &Park { name: "Fell & Fen", trails };
    Ok([
        ("XTemplate", InXTemplate { park }.render()?),
        ("Sly", InSly { park }.render()?),
        ("SmartTpl", InSmartTpl { park }.render()?),
        ("Symple", InSymple { park }.render()?),
        ("Minx", InMinx { park }.render()?),
    ])
}

fn main() -> Result<(), Error> {
    for (syntax, page) in pages()? {
        println!("<!-- {syntax} -->\n{page}");
    }
    Ok(())
}

#[test]
fn the_five_syntaxes_render_the_same_page() {
    let [(_, first), others @ ..] = pages().unwrap();
    assert!(first.contains(r#"<a href="/trails/2">Crag &lt;north&gt;</a>, 12 km, steep:"#), "{first}");
    for (syntax, page) in others {
        assert_eq!(page, first, "{syntax}");
    }
}
