//! Holds the analysis against html5ever.

use html5ever::tendril::TendrilSink;
use html5ever::{ParseOpts, QualName, ns, parse_document};
use markup5ever_rcdom::{Handle, NodeData, RcDom};

use super::sketch::analyse;
use crate::program::escaping::{Guard, Subject};
use crate::program::{Stmt, StmtKind};

const WORD: &str = "zqz";

/// The pieces of a sketch. There are no end tags that could close an `svg` from outside, which the analysis can only
/// guess at, as it keeps no stack of HTML elements.
const PIECES: &str = "¶|¶|¶|¶|¶|<|</|>|>|/>|/| | |\n|=|\"|'|-|--|!|g|&|&lt;|<g |<g |<br>|</g>| title=| title=\"| href=\"| \
    href=| onclick='| style=\"|\">|'>|<!--|-->|--!>|<!|<?|<![CDATA[|]]>|]|<script>|<script |</script>|</script|<SCRIPT/>|\
    <style>|</style>|<title>|</title>|<textarea>|</textarea >|<xmp>|</xmp>|<iframe>|</iframe>|<pre>|<noscript>|\
    «|«|¦|»|»|⟦|⟧|‹|›";
const STARTS: [&str; 10] =
    ["", "", "", "", "<svg>", "<svg/>", "<math>", "<svg><foreignObject>", "<math><mi>", "<svg><desc></desc>"];

/// Checks the sketch that `bytes` spell along the path that they pick: its guards pair up, and each print's escaper
/// suits the place where html5ever finds a word that is printed there. Returns how many prints were checked.
pub fn check(bytes: &[u8]) -> usize {
    let &[start, high, low, ref rest @ ..] = bytes else { return 0 };
    let pieces: Vec<_> = PIECES.split('|').collect();
    let middle: String = rest.iter().map(|&byte| pieces[usize::from(byte) % pieces.len()]).collect();
    let start = STARTS[usize::from(start) % STARTS.len()];
    // Any end tag could close an SVG `title` from outside.
    let middle = if start.starts_with("<svg>") { middle.replace("<title>", "") } else { middle };
    let sketch = format!("{start}{middle}¶\"'>");
    let holds_html = start.ends_with("<foreignObject>") || start.ends_with("<mi>");
    if holds_html && middle.rfind("<![CDATA[") > Some(0) {
        // That is a section only if no HTML element is open, which takes the stack as well.
        return 0;
    }
    let Ok(program) = analyse(&sketch) else { return 0 };
    let choices = u16::from_be_bytes([high, low]).into();
    let mut run = Run { choices, page: String::new(), escapers: Vec::new(), held: false, refused: false };
    run.body(&program);
    assert!(!run.held, "a guard stays open in {sketch:?}");
    if run.refused {
        return 0;
    }
    let mut options = ParseOpts::default();
    options.tree_builder.scripting_enabled = false;
    let dom = parse_document(RcDom::default(), options).one(format!("<body>{}", run.page));
    let mut checked = 0;
    places(&dom.document, None, &mut |text, suited| {
        for (number, escaper) in run.escapers.iter().enumerate() {
            if text.contains(&word(number)) {
                let suits = suited.split(' ').any(|start| escaper.starts_with(start));
                assert!(
                    suits,
                    "{escaper} is not one of {suited:?} for {} in {:?}, from {sketch:?}",
                    word(number),
                    run.page
                );
                checked += 1;
            }
        }
    });
    checked
}

fn refuses_every_tag(close: &Guard) -> bool {
    matches!(close, Guard::Close(check) if check.subject == Subject::Element && check.refused.iter().any(|name| name.contains('*')))
}

fn word(number: usize) -> String {
    format!("{WORD}{number}z")
}

struct Run {
    choices: u64,
    page: String,
    escapers: Vec<String>,
    held: bool,
    /// Whether a guard would have failed the render.
    refused: bool,
}

impl Run {
    fn choose(&mut self, among: usize) -> usize {
        let choice = self.choices % among as u64;
        self.choices /= among as u64;
        choice as usize
    }

    /// The next word. Its first character continues no name where the escaper sees to that.
    fn spelling(&self, escaper: &str) -> String {
        let apart = ["Leading", "Strict", "JsValue", "JsSpaced"].iter().any(|name| escaper.contains(name));
        format!("{}{}", if apart { "\\" } else { "" }, word(self.escapers.len()))
    }

    fn body(&mut self, body: &[Stmt]) {
        for stmt in body {
            match &stmt.kind {
                StmtKind::Text(text) => self.page += text,
                StmtKind::Print(print) => {
                    let escaper = print.escaper.to_string();
                    self.page += &self.spelling(&escaper);
                    self.escapers.push(escaper.replace("Guarded<", ""));
                }
                StmtKind::Guard(Guard::Open) => self.held = true,
                StmtKind::Guard(close @ Guard::Close(_)) => {
                    self.refused |= self.held && refuses_every_tag(close);
                    self.held = false;
                }
                StmtKind::Guard(Guard::Unfinished) => {}
                StmtKind::If(arms, otherwise) => {
                    let arm = self.choose(arms.len() + 1);
                    self.body(arms.get(arm).map_or(otherwise, |(_, body)| body));
                }
                StmtKind::Loop(repeat) => (0..self.choose(3)).for_each(|_| self.body(&repeat.body)),
                StmtKind::Switch(_, arms) => {
                    arms[self.choose(arms.len() + 1)..].iter().for_each(|(_, body)| self.body(body));
                }
                other => unreachable!("no piece makes {other:?}"),
            }
        }
    }
}

/// Calls `each` with every name and text below `node`, and the starts of the escapers that suit it.
fn places(node: &Handle, parent: Option<&Handle>, each: &mut dyn FnMut(&str, &str)) {
    match &node.data {
        NodeData::Comment { contents } => each(contents, "TextOnly Comment Leading Attribute"),
        NodeData::Text { contents } => each(&contents.borrow(), parent.map_or("", for_text)),
        NodeData::Element { name, attrs, template_contents, .. } => {
            each(&name.local, "Name");
            for attribute in attrs.borrow().iter() {
                each(&attribute.name.local, "Name");
                each(&attribute.value, for_value(&attribute.name));
            }
            template_contents.borrow().iter().for_each(|contents| places(contents, None, each));
        }
        _ => {}
    }
    node.children.borrow().iter().for_each(|child| places(child, Some(node), each));
}

fn for_text(element: &Handle) -> &'static str {
    let NodeData::Element { name, attrs, .. } = &element.data else { return "" };
    let has_type = attrs.borrow().iter().any(|attribute| &*attribute.name.local == "type");
    match (&*name.local, name.ns == ns!(html)) {
        ("script", _) if has_type => "",
        ("script", _) if name.ns != ns!(mathml) => "Js",
        ("style", _) if name.ns != ns!(mathml) => "Css Component Quoted<Css",
        ("title" | "textarea" | "xmp" | "iframe" | "noembed" | "noframes" | "plaintext", true) => {
            "TextOnly FirstLineOnly Comment Leading"
        }
        _ => "Text FirstLine Comment Leading Cdata",
    }
}

fn for_value(name: &QualName) -> &'static str {
    match &*name.local {
        "href" | "src" => "Url Href Component Quoted<Percent Unquoted<Percent",
        "onclick" => "Js Quoted<Js Unquoted<Js",
        "style" => "Css Component Quoted<Css Unquoted<Css Unquoted<Component",
        "title" | "class" => "Attribute Unquoted<Plain",
        _ => "",
    }
}
