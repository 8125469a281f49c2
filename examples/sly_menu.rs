//! A Sly page with a layout, a partial and a filter of its own. The templates are in `templates/menu/`.

use template_runtime::{Error, Template};

mod filters {
    pub fn euros(cents: u32) -> String {
        format!("€{}.{:02}", cents / 100, cents % 100)
    }
}

struct Dish {
    name: &'static str,
    cents: u32,
    portions: u8,
}

#[derive(Template)]
#[template(path = "menu/today.sly", helpers = filters)]
struct Menu<'a> {
    day: &'a str,
    dishes: &'a [Dish],
}

fn main() -> Result<(), Error> {
    let dishes = [
        Dish { name: "Leek & potato soup", cents: 650, portions: 8 },
        Dish { name: "Mussels", cents: 1400, portions: 0 },
        Dish { name: "Plum tart", cents: 505, portions: 1 },
    ];
    print!("{}", Menu { day: "friday", dishes: &dishes }.render()?);
    Ok(())
}
