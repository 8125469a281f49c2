//! Crates that render copies of the shop page.

use std::fs;

use report::table::{Table, ratio, time};

use crate::project::{Engine, Project, ROUNDS, benches};

const TYPES: &str = "
pub struct Product {
    pub id: u64, pub slug: String, pub name: String, pub summary: String,
    pub price: f64, pub stock: u32, pub featured: bool, pub tags: Vec<String>,
}
";

struct Copies {
    engine: Engine,
    project: Project,
    shop: String,
}

impl Copies {
    fn new(name: &str, engine: Engine) -> Self {
        let shop = fs::read_to_string(benches().join(format!("templates/{}/shop.html", engine.folder()))).unwrap();
        Self { engine, project: Project::new(name, engine, false), shop }
    }

    /// Gives the crate `count` templates, each of `repeats` shop pages and no two alike.
    fn fill(&self, count: usize, repeats: usize) -> &Project {
        let (mut items, mut calls) = (String::new(), String::new());
        for n in 0..count {
            self.project.write(&format!("templates/{n}.html"), &format!("{}<!-- {n} -->", self.shop.repeat(repeats)));
            items += &format!(
                "#[derive(Template)] #[template(path = \"{n}.html\")]
                struct Page{n}<'a> {{ title: &'a str, customer: &'a str, products: &'a [Product] }}\n"
            );
            calls +=
                &format!("print!(\"{{}}\", Page{n} {{ title: \"\", customer: \"\", products }}.render().unwrap());\n");
        }
        let main = format!("fn main() {{ let products: &[Product] = std::hint::black_box(&[]);\n{calls}}}");
        self.project.write("src/main.rs", &format!("{}{TYPES}{items}{main}\n", self.engine.import()));
        &self.project
    }
}

pub fn measure() -> Table {
    let crates = [Copies::new("copies", Engine::Ours), Copies::new("copies-askama", Engine::Askama)];
    let mut table = Table::new(&["Build", "Ours", "Askama", "Ours / Askama"]);
    let mut row = |name: &str, build: &dyn Fn(&Copies, usize) -> f64| {
        let mut best = [f64::INFINITY; 2];
        for round in 0..ROUNDS {
            best = [0, 1].map(|at| best[at].min(build(&crates[at], round)));
        }
        let [ours, askama] = best;
        table.row(name, [time(ours), time(askama), ratio(ours / askama)]);
    };
    let prepare = |profile| crates.iter().for_each(|copies| copies.project.prepare("build", profile));
    row("cold, one template", &|copies, _| {
        let project = copies.fill(1, 1);
        project.cargo(&["clean"]);
        project.cargo(&["build"])
    });
    prepare("dev");
    row("200 templates, the whole crate", &|copies, _| copies.fill(200, 1).afresh("build", "dev"));
    row("200 templates, after editing one", &|copies, round| {
        copies.project.write("templates/0.html", &format!("{}<!-- edit {round} -->", copies.shop));
        copies.project.cargo(&["build"])
    });
    prepare("release");
    row("20 templates, release", &|copies, _| copies.fill(20, 1).afresh("build", "release"));
    // Ours alone, as Askama takes minutes over the larger one.
    let ours = &crates[0];
    let tags = ours.shop.matches("{{").count();
    for (name, wanted) in [("one template of 500 tags", 500_usize), ("one template of 5,000 tags", 5000)] {
        let seconds = ours.fill(1, wanted.div_ceil(tags)).afresh("build", "dev");
        table.row(name, [time(seconds), String::new(), String::new()]);
    }
    table
}
