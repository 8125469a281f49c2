//! A site of a real size: 40 pages that share a layout of 60 tags, and call a form macro of 12 tags ten times each.

use std::fs;

use report::assert_same;
use report::table::{Table, ratio, time};

use crate::project::{Engine, Project, ROUNDS, benches};

const PAGES: usize = 40;
const CALLS: usize = 10;

/// The inputs that the pages choose from, with their types.
const INPUTS: [(&str, &str); 13] = [
    ("first_name", "text"),
    ("last_name", "text"),
    ("email", "email"),
    ("phone", "tel"),
    ("street", "text"),
    ("city", "text"),
    ("postcode", "text"),
    ("arrival", "date"),
    ("departure", "date"),
    ("length", "number"),
    ("draught", "number"),
    ("website", "url"),
    ("password", "password"),
];

/// The site, as one crate.
#[derive(Clone, Copy)]
pub struct Site {
    pub name: &'static str,
    heading: &'static str,
    engine: Engine,
    json: bool,
}

/// The first is the one that the others are measured against.
pub const CRATES: [Site; 4] = [
    Site { name: "askama", heading: "Askama", engine: Engine::Askama, json: false },
    Site { name: "typed", heading: "Ours, typed", engine: Engine::Ours, json: false },
    Site { name: "json", heading: "Ours, JSON data", engine: Engine::Ours, json: true },
    Site { name: "moved", heading: "Ours, Askama's files", engine: Engine::Moved, json: false },
];

fn inputs(page: usize) -> impl Iterator<Item = (&'static str, &'static str)> {
    INPUTS.into_iter().cycle().skip(page).take(CALLS)
}

fn source(file: &str) -> String {
    fs::read_to_string(benches().join("builds/templates").join(file)).unwrap()
}

impl Site {
    fn template(self, file: &str) -> String {
        source(&format!("{}/{file}", self.engine.folder()))
    }

    fn page(self, page: usize) -> String {
        let call = |(name, kind): (&str, &str)| {
            let arguments = format!("{name:?}, \"{} ({page})\", {kind:?}, form.{name}", name.replace('_', " "));
            match self.engine {
                Engine::Ours => format!("{{{{macro(\"field\", {arguments})}}}}\n"),
                Engine::Askama | Engine::Moved => format!("{{{{ forms::field({arguments}) }}}}\n"),
            }
        };
        let calls: String = inputs(page).map(call).collect();
        self.template("page.html").replace("$NUMBER", &page.to_string()).replace("$FIELDS", &calls)
    }

    /// A page's type, and a function that renders it.
    fn code(self, page: usize) -> String {
        let each = |write: fn(&str, bool) -> String| -> String {
            inputs(page).enumerate().map(|(at, (name, _))| write(name, at % 3 == 0)).collect()
        };
        let derive = format!("#[derive(Template)]\n#[template(path = \"{page}.html\")]\nstruct Page{page}");
        if self.json {
            let inputs = each(|name, invalid| format!("({name:?}, {invalid}), "));
            return format!(
                "{derive} {{ #[template(flatten)] data: Value }}\n\n\
                 fn page{page}() -> String {{\n    \
                     Page{page} {{ data: data(\"Page {page}\", &[{inputs}]) }}.render().unwrap()\n}}\n\n"
            );
        }
        let fields = each(|name, _| format!("{name}: Input, "));
        let values = each(|name, invalid| format!("{name}: input({invalid}), "));
        format!(
            "struct Form{page} {{ {fields}}}\n\n\
             {derive}<'a> {{\n    \
                 site: &'a Site, user: &'a User, title: &'a str, path: &'a str, token: &'a str,\n    \
                 trail: Vec<Link>, notices: Vec<Notice>, form: Form{page},\n}}\n\n\
             fn page{page}() -> String {{\n    \
                 let form = Form{page} {{ {values}}};\n    \
                 let (title, path, token, trail, notices) = (\"Page {page}\", \"settings\", \"abc\", links(), notices());\n    \
                 Page{page} {{ site: &site(), user: &user(), title, path, token, trail, notices, form }}.render().unwrap()\n\
             }}\n\n"
        )
    }

    fn generate(self) -> Project {
        let project = Project::new(&format!("site-{}", self.name), self.engine, self.json);
        project.prepare("check", "dev");
        project.prepare("build", "dev");
        for file in ["layout.html", "forms.html"] {
            project.write(&format!("templates/{file}"), &self.template(file));
        }
        let data = source(if self.json { "json.rs" } else { "typed.rs" });
        let mut code = format!("{data}\n{}\n", self.engine.import());
        let mut main = String::new();
        for page in 0..PAGES {
            project.write(&format!("templates/{page}.html"), &self.page(page));
            code += &self.code(page);
            main += &format!("    println!(\"{{}}\", page{page}().trim_end());\n");
        }
        project.write("src/main.rs", &format!("{code}fn main() {{\n{main}}}\n"));
        project
    }

    /// The times to check, to build and to build after an edit, and the pages that the site then prints.
    fn measure(self) -> ([f64; 3], String) {
        let project = self.generate();
        let (check, build) = (project.afresh("check", "dev"), project.afresh("build", "dev"));
        project.write("templates/0.html", &self.page(0).replace("<button>", "<p>{{ user.name }}</p><button>"));
        let times = [check, build, project.cargo(&["build"])];
        eprintln!("{}: {}", self.heading, times.map(time).join(", "));
        (times, project.run())
    }
}

/// Measures the crates with these names.
pub fn measure(names: &[&str]) -> Table {
    let mut table = Table::new(&["Site", "`cargo check`", "`cargo build`", "Build after an edit"]);
    let mut askama: Option<([f64; 3], String)> = None;
    let sites: Vec<_> = CRATES.into_iter().filter(|site| names.contains(&site.name)).collect();
    let mut best = vec![([f64::INFINITY; 3], String::new()); sites.len()];
    for _ in 0..ROUNDS {
        for (site, best) in sites.iter().zip(&mut best) {
            let (times, pages) = site.measure();
            *best = ([0, 1, 2].map(|at| times[at].min(best.0[at])), pages);
        }
    }
    for (site, (times, pages)) in sites.into_iter().zip(best) {
        let mut cells = times.map(time);
        if let Some((theirs, their_pages)) = &askama {
            assert_same(site.heading, &pages, their_pages);
            cells = [0, 1, 2].map(|at| format!("{} ({})", cells[at], ratio(times[at] / theirs[at])));
        }
        table.row(site.heading, cells);
        if site.engine == Engine::Askama {
            askama = Some((times, pages));
        }
    }
    table
}
