//! Emits output. Static text is merged, and goes out with the value beside it.

use super::put;

/// The code of one Rust block, and the output that is not written into it yet.
#[derive(Default)]
pub struct Block {
    code: String,
    /// A print that waits for the text after it: the code up to that text, and the code from there on.
    print: Option<(String, String)>,
    text: String,
}

impl Block {
    pub fn text(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Writes out what is waiting, and gives the code, to add a statement to.
    pub fn code(&mut self) -> &mut String {
        let text = std::mem::take(&mut self.text);
        match self.print.take() {
            Some((start, end)) => put!(self.code, "{start}{text:?}{end}"),
            None if text.is_empty() => {}
            None => put!(self.code, "__out.text({text:?});\n"),
        }
        &mut self.code
    }

    /// Adds a print of `value`, by the rules and the escaper that `types` names.
    pub fn print(&mut self, prelude: &str, types: &str, value: &str, site: &str) {
        if self.print.is_some() {
            self.code();
        }
        let before = std::mem::take(&mut self.text);
        let start = format!("{{ {prelude}__out.print::<{types}>({before:?}, {value}, ");
        self.print = Some((start, format!(",{site});}}")));
    }

    /// Adds a statement that writes nothing. Text that waits alone may go on waiting, as nothing can tell.
    pub fn silent(&mut self, code: &str) {
        if code.is_empty() {
            return;
        }
        if self.print.is_some() {
            self.code();
        }
        self.code.push_str(code);
    }

    pub fn finish(mut self) -> String {
        std::mem::take(self.code())
    }
}
