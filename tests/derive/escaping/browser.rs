//! Reads pages as a browser does: with html5ever, and QuickJS for their scripts.

use html5ever::tendril::TendrilSink;
use html5ever::{ParseOpts, parse_document};
use markup5ever_rcdom::{Handle, NodeData, RcDom};

/// A parsed page.
#[derive(Default)]
pub struct Page {
    /// The elements, their attributes' names and the comments, without any text.
    pub structure: String,
    /// Each attribute's value under `element@name`, and each element's own text under its name.
    values: Vec<(String, String)>,
}

impl Page {
    pub fn parse(html: &str) -> Self {
        let mut page = Self::default();
        page.add(&parse_document(RcDom::default(), ParseOpts::default()).one(html).document);
        page
    }

    fn add(&mut self, node: &Handle) {
        match &node.data {
            NodeData::Element { name, attrs, .. } => {
                self.structure += &format!("<{}", name.local);
                for attribute in attrs.borrow().iter() {
                    self.structure += &format!(" {}", attribute.name.local);
                    self.values.push((format!("{}@{}", name.local, attribute.name.local), attribute.value.to_string()));
                }
                let text = |child: &Handle| match &child.data {
                    NodeData::Text { contents } => contents.borrow().to_string(),
                    _ => String::new(),
                };
                self.values.push((name.local.to_string(), node.children.borrow().iter().map(text).collect()));
            }
            NodeData::Comment { .. } => self.structure += "<!",
            NodeData::Document => {}
            _ => return,
        }
        node.children.borrow().iter().for_each(|child| self.add(child));
        self.structure += ">";
    }

    /// The elements, their attributes and their words, with the whole text of those that show or run it.
    pub fn seen(html: &str) -> Vec<(String, String)> {
        let page = Self::parse(html);
        let seen = page.values.into_iter().map(|(key, value)| {
            let whole = key.contains('@') || ["pre", "textarea", "script", "style"].contains(&&*key);
            (key, if whole { value } else { value.split_ascii_whitespace().collect::<Vec<_>>().join(" ") })
        });
        seen.chain([(String::new(), page.structure.replace("<!>", ""))]).collect()
    }

    /// The first value under `key`.
    pub fn get(&self, key: &str) -> &str {
        let found = self.values.iter().find(|(name, _)| name == key);
        &found.unwrap_or_else(|| panic!("no {key} in {}", self.structure)).1
    }
}

/// A JavaScript engine.
pub struct Engine(rquickjs::Context);

impl Engine {
    pub fn new() -> Self {
        Self(rquickjs::Context::full(&rquickjs::Runtime::new().unwrap()).unwrap())
    }

    /// Runs `script`, and gives the arguments of each of its calls of `see`, as JSON does.
    pub fn run(&self, script: &str) -> Vec<serde_json::Value> {
        let whole = format!(
            "(function () {{ const seen = []; const see = (...values) => {{ seen.push(...values) }};\n{script}\n\
             ;return JSON.stringify(seen) }})()"
        );
        let json = self.0.with(|context| context.eval::<String, _>(whole));
        serde_json::from_str(&json.unwrap_or_else(|error| panic!("{error} in {script:?}"))).unwrap()
    }
}

pub fn percent_decode(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap().as_bytes().to_vec();
    for part in parts {
        match part.get(..2).filter(|hex| hex.bytes().all(|digit| digit.is_ascii_hexdigit())) {
            Some(hex) => bytes.extend([u8::from_str_radix(hex, 16).unwrap()].iter().chain(&part.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(part.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into()
}

/// The scheme that the URL standard finds, in lower case.
pub fn scheme(url: &str) -> Option<String> {
    let url = url.trim_start_matches(|c| c <= ' ').replace(['\t', '\n', '\r'], "");
    let (scheme, _) = url.split_once(':')?;
    let valid = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    valid.then(|| scheme.to_ascii_lowercase())
}

/// Undoes CSS's escapes.
pub fn css_decode(text: &str) -> String {
    let mut parts = text.split('\\');
    let mut decoded = parts.next().unwrap().to_owned();
    for part in parts {
        let (hex, rest) = part.split_once(' ').unwrap();
        decoded.push(char::from_u32(u32::from_str_radix(hex, 16).unwrap()).unwrap());
        decoded += rest;
    }
    decoded
}
