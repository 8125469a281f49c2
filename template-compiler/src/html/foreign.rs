//! Inline SVG and MathML, where `script`, `style` and `title` are ordinary elements and CDATA sections exist.

use super::names;

/// The elements that switch between HTML and foreign content. Those from the third on hold HTML.
const SWITCHES: [&[u8]; 11] =
    [b"svg", b"math", b"foreignobject", b"desc", b"title", b"mi", b"mo", b"mn", b"ms", b"mtext", b"annotation-xml"];
const SVG: u64 = 1;
const MATH: u64 = 2;
const LAST_IN_SVG: u64 = 5;
const ANNOTATION: u64 = 11;
/// An `annotation-xml` whose encoding is not HTML: MathML in which `<svg>` starts SVG.
const XML_ANNOTATION: u64 = 12;
/// Some HTML element has been opened in the switch before. Its end is not followed.
const HTML: u64 = 13;
const XML: u64 = 14;

/// The open switches, four bits each, the innermost lowest. Past sixteen the outermost are forgotten.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Foreign(u64);

impl Foreign {
    pub const NONE: Self = Self(0);
    /// XHTML, all of which is read as SVG is.
    pub const XML: Self = Self(XML);

    fn top(self) -> u64 {
        self.0 & 15
    }

    /// Whether a start tag here makes an SVG or MathML element.
    pub fn is_inside(self) -> bool {
        matches!(self.top(), SVG | MATH | XML_ANNOTATION | XML)
    }

    /// Whether `<![CDATA[` starts a section.
    pub fn has_cdata(self) -> bool {
        !matches!(self.top(), 0 | HTML)
    }

    /// Whether scripts and styles run here, and their entities are decoded.
    pub fn has_scripts(self) -> bool {
        matches!(self.top(), SVG | XML)
    }

    fn break_out(&mut self) {
        while self.is_inside() {
            self.0 >>= 4;
        }
    }

    /// Takes a start tag, and says whether its element is HTML. `html_attribute` is whether it has an attribute
    /// that makes a `font` HTML, or that says that an `annotation-xml` holds HTML.
    pub fn start(&mut self, name: &[u8], self_closing: bool, html_attribute: bool) -> bool {
        if self.0 == XML {
            return false;
        }
        if self.is_inside() && (names::is_breakout(name) || (name == b"font" && html_attribute)) {
            self.break_out();
        }
        if !self.is_inside() && !matches!(name, b"svg" | b"math") {
            if self.has_cdata() {
                self.0 = self.0 << 4 | HTML;
            }
            return true;
        }
        let opens = match (self.top(), switch(name)) {
            (_, 0) | (SVG, MATH) | (MATH, SVG) => 0,
            (SVG, switch) if switch > LAST_IN_SVG => 0,
            (MATH | XML_ANNOTATION, switch) if switch > MATH && switch <= LAST_IN_SVG => 0,
            (_, ANNOTATION) if !html_attribute => XML_ANNOTATION,
            (_, switch) => switch,
        };
        if opens != 0 && !self_closing {
            self.0 = self.0 << 4 | opens;
        }
        false
    }

    /// Takes an end tag.
    pub fn end(&mut self, name: &[u8]) {
        if matches!(self.0, 0 | XML) {
            return;
        }
        // Such an element cannot have been opened inside, so its end tag closes one that is around the drawing.
        if names::is_breakout(name) {
            return self.break_out();
        }
        let (closed, mut open) = (switch(name), self.0);
        while open != 0 {
            if open & 15 == closed || (open & 15, closed) == (XML_ANNOTATION, ANNOTATION) {
                self.0 = open >> 4;
                return;
            }
            open >>= 4;
        }
    }
}

/// The number of a switch, from 1, or 0.
fn switch(name: &[u8]) -> u64 {
    SWITCHES.iter().position(|&switch| switch == name).map_or(0, |position| position as u64 + 1)
}
