//! Writes templates of nested tags with every mark for white space. `SEED` and `PAGES` choose others.

use std::{env, fs, path::Path};

struct Generator {
    /// Xorshift.
    state: u64,
    out: String,
    /// The blocks so far, if this page has any. Askama runs the filters and calls of such a page twice, so it gets none.
    blocks: Option<usize>,
}

/// What a place allows.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    in_loop: bool,
    /// Whether `break` and `continue` can reach a loop.
    jumps: bool,
    /// Whether it is outside macros, calls and captures.
    is_plain: bool,
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.state ^= self.state << 13;
        self.state ^= self.state >> 7;
        self.state ^= self.state << 17;
        (self.state % bound as u64) as usize
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn blanks(&mut self) {
        let blanks = self.pick(&["", " ", "  ", "\n", " \n\t", "\r\n"]);
        self.out += blanks;
    }

    fn delimited(&mut self, opener: &str, inside: &str, closer: &str) {
        let [left, right] = [(); 2].map(|()| self.pick(&["", "", "-", "+", "~"]));
        self.out += &format!("{opener}{left} {inside} {right}{closer}");
        self.blanks();
    }

    fn tag(&mut self, inside: &str) {
        self.delimited("{%", inside, "%}");
    }

    fn print(&mut self, inside: &str) {
        self.delimited("{{", inside, "}}");
    }

    /// Tags with a body between each two.
    fn block(&mut self, tags: &[&str], place: Place) {
        for (position, tag) in tags.iter().enumerate() {
            if position > 0 {
                self.body(Place { depth: place.depth + 1, ..place });
            }
            self.tag(tag);
        }
    }

    fn body(&mut self, place: Place) {
        for _ in 0..self.below(4) + usize::from(place.depth == 0) * 3 {
            self.node(place);
        }
    }

    fn node(&mut self, place: Place) {
        let test = self.pick(&[
            "yes",
            "no",
            "n > 3",
            "let Some(w) = word",
            "let Some(_) = none",
            "n is defined",
            "q is defined",
        ]);
        let apart = Place { jumps: false, is_plain: false, ..place };
        match self.below(if place.depth < 3 { 17 } else { 8 }) {
            0 | 1 => {
                let text = self.pick(&["a", "b c", "{ d }", "é"]);
                self.out += text;
                self.blanks();
            }
            2 if place.in_loop => {
                let counter = self.pick(&["loop.index", "loop.last", "k"]);
                self.print(counter);
            }
            2 | 3 => {
                let value = self.pick(&["n", "t", "empty", "\" \"", "n + 1"]);
                self.print(value);
            }
            4 => self.delimited("{#", "note", "#}"),
            // Askama lets a print see a variable that is only defined after it, unless a block comes between.
            5 if self.blocks.is_none() => {
                ["if yes", "endif", "let n = n + 1"].into_iter().for_each(|tag| self.tag(tag))
            }
            6 if place.jumps => {
                let jump = self.pick(&["break", "continue"]);
                ["if *k == 4", jump, "endif"].into_iter().for_each(|tag| self.tag(tag));
            }
            5..8 => {
                self.tag("raw");
                self.out += "{{ r }} ";
                self.tag("endraw");
            }
            // Where it drops a whole `if`, Askama takes the marks of its first tag for those of its last.
            8 if test != "q is defined" => self.block(&[&format!("if {test}"), "endif"], place),
            8 | 9 => self.block(&[&format!("if {test}"), "elif yes", "else", "endif"], place),
            10 => {
                let source = self.pick(&["for k in numbers", "for k in numbers if **k > 3", "for k in numbers[..0]"]);
                self.tag(source);
                self.body(Place { depth: place.depth + 1, in_loop: true, jumps: true, ..place });
                self.block(&["else", "endfor"], Place { jumps: false, ..place });
            }
            11 => {
                self.tag("match some");
                self.block(&["when Some(1)", "when Some(_)", "else", "endmatch"], place);
            }
            12.. if let Some(count) = self.blocks => {
                if place.is_plain {
                    self.blocks = Some(count + 1);
                    self.block(&[&format!("block b{count}"), "endblock"], Place { jumps: false, ..place });
                }
            }
            12 => self.block(&["filter upper", "endfilter"], apart),
            13 => {
                self.block(&["let kept", "endlet"], apart);
                self.print("kept");
            }
            14 if place.is_plain => self.block(&["call frame(t)", "endcall"], apart),
            _ if place.is_plain => self.print("piece()"),
            _ => self.print("i"),
        }
    }

    fn page(&mut self) -> String {
        let top = Place { depth: 0, in_loop: false, jumps: false, is_plain: true };
        self.blocks = (self.below(4) == 0).then_some(0);
        if self.blocks.is_none() {
            self.blanks();
        }
        self.block(&["macro piece()", "endmacro"], Place { depth: 1, is_plain: false, ..top });
        self.tag("macro frame(label)");
        self.print("label");
        self.print("caller()");
        self.tag("endmacro");
        self.body(top);
        std::mem::take(&mut self.out)
    }
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

fn main() {
    let mut generator = Generator {
        state: setting("SEED", 1).wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1,
        out: String::new(),
        blocks: None,
    };
    let mut code = "pub fn generated() -> Vec<Page> { vec![\n".to_owned();
    for _ in 0..setting("PAGES", 60) {
        let (page, whitespace) = (generator.page(), generator.pick(&["preserve", "suppress", "minimize"]));
        code += &format!("case!({page:?}, false, ext = \"txt\", whitespace = {whitespace:?}, source = {page:?}),\n");
    }
    fs::write(Path::new(&env::var_os("OUT_DIR").expect("Cargo sets it")).join("generated.rs"), code + "] }")
        .expect("a writable folder");
}
