//! Crates that render copies of the shop page.

use std::fs;

use report::table::{Table, ratio, time};

use crate::project::{Engine, Project, benches};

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
    let times = crates.each_ref().map(|copies| {
        let project = copies.fill(1, 1);
        project.cargo(&["clean"]);
        let cold = project.cargo(&["build"]);
        let whole = copies.fill(200, 1).afresh("build", "dev");
        project.write("templates/0.html", &format!("{}<!-- edited -->", copies.shop));
        let edit = project.cargo(&["build"]);
        project.prepare("build", "release");
        [cold, whole, edit, copies.fill(20, 1).afresh("build", "release")]
    });
    let builds = [
        "cold, one template",
        "200 templates, the whole crate",
        "200 templates, after editing one",
        "20 templates, release",
    ];
    for (at, build) in builds.into_iter().enumerate() {
        let [ours, askama] = times.map(|times| times[at]);
        table.row(build, [time(ours), time(askama), ratio(ours / askama)]);
    }
    // Ours alone, as Askama takes minutes over the larger one.
    let ours = &crates[0];
    ours.project.prepare("build", "dev");
    let tags = ours.shop.matches("{{").count();
    for (name, wanted) in [("one template of 500 tags", 500_usize), ("one template of 5,000 tags", 5000)] {
        let seconds = ours.fill(1, wanted.div_ceil(tags)).afresh("build", "dev");
        table.row(name, [time(seconds), String::new(), String::new()]);
    }
    table
}
