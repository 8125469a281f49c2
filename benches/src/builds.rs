//! Build times against Askama, on crates that are generated under `target/`.

use std::fs;
use std::path::PathBuf;
use std::time::Instant;

use template_benches::table::{Table, ratio, time};

use crate::{Section, cargo, root};

const ROUNDS: usize = 3;

const TYPES: &str = "
pub struct Product {
    pub id: u64, pub slug: String, pub name: String, pub summary: String,
    pub price: f64, pub stock: u32, pub featured: bool, pub tags: Vec<String>,
}
";

#[derive(Clone, Copy, Debug)]
enum Engine {
    Ours,
    Askama,
}

/// A binary crate that renders copies of the shop page.
struct Project {
    engine: Engine,
    folder: PathBuf,
}

impl Project {
    fn new(engine: Engine) -> Self {
        let project = Self { engine, folder: root().join(format!("target/builds/{engine:?}").to_lowercase()) };
        let dependency = match engine {
            Engine::Ours => format!("template-runtime = {{ path = {:?} }}", root().join("../template-runtime")),
            Engine::Askama => r#"askama = "0.16""#.into(),
        };
        let package = "[workspace]\n[package]\nname = \"pages\"\nedition = \"2024\"";
        project.write("Cargo.toml", &format!("{package}\n[dependencies]\n{dependency}\n"));
        project.write("Cargo.lock", &fs::read_to_string(root().join("Cargo.lock")).unwrap());
        project
    }

    fn write(&self, file: &str, text: &str) {
        let path = self.folder.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn shop(&self) -> String {
        let folder = match self.engine {
            Engine::Ours => "ours",
            Engine::Askama => "jinja",
        };
        fs::read_to_string(root().join(format!("templates/{folder}/shop.html"))).unwrap()
    }

    /// Gives the crate `count` templates, each of `repeats` shop pages and no two alike.
    fn fill(&self, count: usize, repeats: usize) {
        let engine = match self.engine {
            Engine::Ours => "template_runtime",
            Engine::Askama => "askama",
        };
        let (mut items, mut calls) = (String::new(), String::new());
        for n in 0..count {
            self.write(&format!("templates/{n}.html"), &format!("{}<!-- {n} -->", self.shop().repeat(repeats)));
            items += &format!(
                "#[derive(Template)] #[template(path = \"{n}.html\")]
                struct Page{n}<'a> {{ title: &'a str, customer: &'a str, products: &'a [Product] }}\n"
            );
            calls +=
                &format!("print!(\"{{}}\", Page{n} {{ title: \"\", customer: \"\", products }}.render().unwrap());\n");
        }
        let main = format!("fn main() {{ let products: &[Product] = std::hint::black_box(&[]);\n{calls}}}");
        self.write("src/main.rs", &format!("use {engine}::Template;{TYPES}{items}{main}\n"));
    }

    fn cargo(&self, arguments: &[&str]) -> f64 {
        let start = Instant::now();
        cargo(&self.folder, &[arguments, &["--target-dir", "target"]].concat());
        start.elapsed().as_secs_f64()
    }

    fn build_afresh(&self, profile: &str) -> f64 {
        self.cargo(&["clean", "--profile", profile, "--package", "pages"]);
        self.cargo(&["build", "--profile", profile])
    }
}

pub fn builds() -> Section {
    let projects = [Engine::Ours, Engine::Askama].map(Project::new);
    let mut table = Table::new(&["Build", "Ours", "Askama", "Ours / Askama"]);
    let mut compare = |name: &str, templates: usize, repeats: usize, build: &dyn Fn(&Project, usize) -> f64| {
        for project in &projects {
            project.fill(templates, repeats);
            project.cargo(&["build"]);
        }
        let mut best = [f64::INFINITY; 2];
        for round in 0..ROUNDS {
            best = [0, 1].map(|at| best[at].min(build(&projects[at], round)));
        }
        eprintln!("built: {name}: {} and {}", time(best[0]), time(best[1]));
        table.row(name, [time(best[0]), time(best[1]), ratio(best[0] / best[1])]);
    };
    compare("cold, one template", 1, 1, &|project, _| {
        project.cargo(&["clean"]);
        project.cargo(&["build"])
    });
    compare("200 templates, the whole crate", 200, 1, &|project, _| project.build_afresh("dev"));
    compare("200 templates, after editing one", 200, 1, &|project, round| {
        project.write("templates/0.html", &format!("{}<!-- edit {round} -->", project.shop()));
        project.cargo(&["build"])
    });
    compare("20 templates, release", 20, 1, &|project, _| project.build_afresh("release"));
    // Ours alone, as Askama takes minutes over the larger one.
    let ours = &projects[0];
    let tags = ours.shop().matches("{{").count();
    for (name, wanted) in [("one template of 500 tags", 500_usize), ("one template of 5,000 tags", 5000)] {
        ours.fill(1, wanted.div_ceil(tags));
        let best = (0..ROUNDS).map(|_| ours.build_afresh("dev")).fold(f64::INFINITY, f64::min);
        table.row(name, [time(best), String::new(), String::new()]);
    }
    table.into()
}
