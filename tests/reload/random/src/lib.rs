//! Makes seeded edits of the kinds that need no rebuild, for build scripts.
//!
//! `sketches.txt` holds templates with holes. `«a¦b»` is a stretch with the tags `a` and `b`, and `‹a›` may be left
//! out. The original has each tag once, and no text at all. An edit fills each stretch with random text, and puts any
//! of its tags, any number of times, into random places of that text.
//!
//! Set `RELOAD_SEED` for other edits, and `RELOAD_EDITS` for more of them.

use std::path::Path;
use std::str::Chars;
use std::{env, fs};

use fastrand::Rng;
use template_compiler::{Field, Input, Memory, Request, Schema, compile};

const FIELDS: [&str; 9] = ["name", "url", "count", "price", "flag", "note", "links", "safe", "badge"];

const WORDS: &[&str] = &["", "", "a", " ", "\n", "é ", "1,2", "  \n\n"];

const MARKUP: &[&str] = &["<p>", "</p>\n", "<br  class='a  b'>", "&amp; < ", "<!-- note -->", "\r\n\t"];

/// Text with a place for tags at each `%`.
const PLACES: &[&str] = &[
    "%",
    "<li>%</li>",
    "<pre>%</pre>",
    "<textarea>%</textarea>",
    "<title>%</title>",
    "<!-- % -->",
    "<!--%-->",
    "<b title=\"%\">",
    "<b title='%%'>",
    "<b title=%>",
    "<b title=%% id=a>",
    "<a href=\"%\">",
    "<a href=\"%%\">",
    "<a href=%>",
    "<a href=\"/a/%?b=%#c%\">",
    "<a href=\"javascript:f(%, '%')\">",
    "<img srcset=\"% 1x, % 2x\">",
    "<meta http-equiv=refresh content=\"5; url=%\">",
    "<b onclick=\"f(%, '%')\">",
    "<b onclick=f(%)>",
    "<script>f(%, \"%\", /%/)</script>",
    "<script type=\"application/json\">%</script>",
    "<b style=\"color: %; background: url(%)\">",
    "<svg><text>%</text></svg>",
    "<iframe srcdoc=\"<b title='%'>%</b>\"></iframe>",
];

/// Places in which many values fail the render.
const STRICT_PLACES: &[&str] = &["<h%>", "<%>", "<b data-%=1>", "<b %>"];

struct Sketch {
    name: &'static str,
    /// What follows the path in the attribute.
    options: &'static str,
    /// Each file's name and text. The first is the page.
    files: Vec<(&'static str, Vec<Part>)>,
}

enum Part {
    Text(char),
    Stretch(Vec<Vec<Part>>),
    Optional(Vec<Part>),
}

/// Writes the templates as they are compiled to `root/templates`, and a list of their types to `root/pages.rs`.
pub fn write_originals(root: &Path) {
    let pages = sketches().map(|sketch| sketch.write(root, sketch.name, &sketch.fill(&mut None)));
    write_list(root, pages.collect());
}

/// As [`write_originals`], for the edits.
pub fn write_edits(root: &Path) {
    let number = |name: &str, default: u64| {
        println!("cargo::rerun-if-env-changed={name}");
        env::var(name).map_or(default, |number| number.parse().unwrap())
    };
    let (mut rng, count) = (Rng::with_seed(number("RELOAD_SEED", 1)), number("RELOAD_EDITS", 8));
    let mut pages = Vec::new();
    for sketch in sketches() {
        for edit in 0..count {
            let files = (0..100).map(|_| sketch.fill(&mut Some(&mut rng))).find(|files| sketch.builds(files));
            let files = files.unwrap_or_else(|| panic!("hardly an edit of `{}` builds", sketch.name));
            pages.push(sketch.write(root, &format!("{}-{edit}", sketch.name), &files));
        }
    }
    write_list(root, pages);
}

fn write_list(root: &Path, pages: Vec<String>) {
    fs::write(root.join("pages.rs"), format!("vec![{}]", pages.join(",\n"))).unwrap();
}

fn sketches() -> impl Iterator<Item = Sketch> {
    include_str!("sketches.txt").split("=== ").skip(1).map(|text| {
        let mut sections = text.trim_end().split("\n--- ");
        let heading = sections.next().unwrap();
        let (name, options) = heading.split_once(' ').unwrap_or((heading, ""));
        let files = sections.map(|file| file.split_once('\n').unwrap());
        Sketch { name, options, files: files.map(|(name, text)| (name, parse(&mut text.chars()).0)).collect() }
    })
}

/// Reads up to a closing sign, and gives that too. Line ends only lay the sketch out.
fn parse(text: &mut Chars<'_>) -> (Vec<Part>, Option<char>) {
    let mut parts = Vec::new();
    loop {
        parts.push(match text.next() {
            end @ (None | Some('¦' | '»' | '›')) => return (parts, end),
            Some('\n') => continue,
            Some('‹') => Part::Optional(parse(text).0),
            Some('«') => {
                let mut tags = Vec::new();
                loop {
                    let (tag, end) = parse(text);
                    tags.push(tag);
                    if end != Some('¦') {
                        break Part::Stretch(tags);
                    }
                }
            }
            Some(other) => Part::Text(other),
        });
    }
}

/// Without `rng`, gives the original. Inside a place, only words are sure to leave the page sound.
fn fill(parts: &[Part], rng: &mut Option<&mut Rng>, in_place: bool) -> String {
    let mut text = String::new();
    for part in parts {
        match (part, &mut *rng) {
            (Part::Text(character), _) => text.push(*character),
            (Part::Optional(parts), rng) => {
                if rng.as_mut().is_some_and(|rng| rng.bool()) {
                    text += &fill(parts, rng, in_place);
                }
            }
            (Part::Stretch(tags), None) => text.extend(tags.iter().map(|tag| fill(tag, &mut None, in_place))),
            (Part::Stretch(tags), Some(rng)) => text += &stretch(tags, rng, in_place),
        }
    }
    text
}

fn stretch(tags: &[Vec<Part>], rng: &mut Rng, in_place: bool) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(..=tags.len().min(4) + 1) {
        let choices = match rng.usize(..100) {
            0..30 => WORDS,
            _ if in_place => &["%"],
            30..45 => MARKUP,
            45..60 => &["%"],
            60..99 => PLACES,
            _ => STRICT_PLACES,
        };
        let choice = *rng.choice(choices).unwrap();
        for character in choice.chars() {
            if character == '%' {
                let tag = &tags[rng.usize(..tags.len())];
                text += &fill(tag, &mut Some(rng), in_place || choice != "%");
            } else {
                text.push(character);
            }
        }
    }
    text
}

impl Sketch {
    fn fill(&self, rng: &mut Option<&mut Rng>) -> Vec<String> {
        self.files.iter().map(|(_, parts)| fill(parts, rng, false)).collect()
    }

    /// Whether every value of these files has a place that it can be escaped for.
    fn builds(&self, texts: &[String]) -> bool {
        let paths: Vec<String> = self.files.iter().map(|(name, _)| format!("templates/{name}")).collect();
        let files: Vec<_> = paths.iter().zip(texts).map(|(path, text)| (path.as_str(), text.as_str())).collect();
        let fields = FIELDS.map(|name| Field { name: Some(name.into()), place: String::new() }).into();
        let mut request = Request::new(Input::Path(self.files[0].0.into()), Schema { fields, ..Schema::default() });
        request.block = self.options.strip_prefix("block = ").map(|name| name.trim_matches('"').into());
        request.minify = self.options == "minify";
        compile(&Memory(&files), &request).code.is_some()
    }

    /// Writes the files, and gives the code of their type.
    fn write(&self, root: &Path, folder: &str, texts: &[String]) -> String {
        let path = root.join("templates").join(folder);
        fs::create_dir_all(&path).unwrap();
        for ((name, _), text) in self.files.iter().zip(texts) {
            fs::write(path.join(name), text).unwrap();
        }
        format!("page!({:?}, {folder:?}, path = \"{folder}/{}\", {})", self.name, self.files[0].0, self.options)
    }
}
