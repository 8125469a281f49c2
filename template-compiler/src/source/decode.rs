//! Bytes to text.

mod declaration;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

/// Why a file's text cannot be trusted, and where in the decoded text that first shows.
pub struct Flaw {
    pub offset: usize,
    pub message: String,
    pub help: &'static str,
}

type Decoded<'a> = (Cow<'a, str>, Option<Flaw>);

impl Flaw {
    fn new(offset: usize, message: impl Into<String>) -> Self {
        Self { offset, message: message.into(), help: "save the file as UTF-8" }
    }
}

/// Decodes UTF-8, UTF-16 with a byte order mark, or the code page that the file declares, and drops the mark. A flawed
/// file still yields text, so that the error can show its line.
pub fn decode(bytes: &[u8]) -> Decoded<'_> {
    let (text, flaw) = match bytes {
        [0xFF, 0xFE, rest @ ..] => redeclared(utf16(rest, u16::from_le_bytes)),
        [0xFE, 0xFF, rest @ ..] => redeclared(utf16(rest, u16::from_be_bytes)),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        _ => unmarked(bytes),
    };
    let zero = text.find('\0').map(|offset| {
        Flaw::new(offset, "this file holds a zero byte: it is binary, UTF-32, or UTF-16 without a byte order mark")
    });
    (text, zero.or(flaw))
}

/// What is valid UTF-8 is that, whatever it declares: so the feature changes no page that builds without it.
fn unmarked(bytes: &[u8]) -> Decoded<'_> {
    let (text, flaw) = utf8(bytes);
    // The exception is ISO-2022-JP, which is ASCII with escapes.
    let has_escapes = cfg!(feature = "encodings") && text.contains("\x1B$") && text.is_ascii();
    if flaw.is_none() && !has_escapes {
        return (text, None);
    }
    let label = declaration::labels(&text).first().map(|span| text[span.clone()].to_owned());
    match label.filter(|label| !label.to_ascii_lowercase().starts_with("utf")) {
        Some(label) => code_page(bytes, &label, flaw.map_or(0, |flaw| flaw.offset)),
        None => (text, flaw),
    }
}

/// Output is UTF-8, so a declaration of anything else would now be false.
fn redeclared((mut text, flaw): Decoded<'_>) -> Decoded<'_> {
    if flaw.is_none() {
        let (mut rewritten, mut copied) = (String::new(), 0);
        for span in declaration::labels(&text) {
            if !text[span.clone()].eq_ignore_ascii_case("UTF-8") {
                rewritten.extend([&text[copied..span.start], "UTF-8"]);
                copied = span.end;
            }
        }
        text = (rewritten + &text[copied..]).into();
    }
    (text, flaw)
}

fn utf8(bytes: &[u8]) -> Decoded<'_> {
    match str::from_utf8(bytes) {
        Ok(text) => (text.into(), None),
        Err(error) => {
            let offset = error.valid_up_to();
            let message = format!("this file is not UTF-8: byte {:#04X} may be of a legacy code page", bytes[offset]);
            (String::from_utf8_lossy(bytes), Some(Flaw::new(offset, message)))
        }
    }
}

/// `offset` is that of the first byte that is not UTF-8.
#[cfg(not(feature = "encodings"))]
fn code_page<'a>(bytes: &'a [u8], label: &str, offset: usize) -> Decoded<'a> {
    let message = format!("this file is not UTF-8: it declares `{label}`, which needs the feature `encodings`");
    let help = "save the file as UTF-8, or add `features = [\"encodings\"]` to `template-runtime` in Cargo.toml";
    (String::from_utf8_lossy(bytes), Some(Flaw { offset, message, help }))
}

/// `offset` is that of the first byte that is not UTF-8.
#[cfg(feature = "encodings")]
fn code_page<'a>(bytes: &'a [u8], label: &str, offset: usize) -> Decoded<'a> {
    let refuse = |why: &str| {
        let message = format!("this file declares `{label}`, {why}");
        (String::from_utf8_lossy(bytes), Some(Flaw::new(offset, message)))
    };
    let Some(encoding) = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()) else {
        return refuse("which is no encoding that browsers know");
    };
    // Nearly any bytes pass for a code page of single bytes, so a UTF-8 file with one stray byte would be garbled.
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    if encoding.is_single_byte() && sound > stray {
        return refuse("but is UTF-8 with some bytes that are not");
    }
    let (text, is_broken) = encoding.decode_without_bom_handling(bytes);
    let broken_at = text.find(char::REPLACEMENT_CHARACTER).filter(|_| is_broken);
    let message = format!("this file declares `{label}`, but holds bytes that are no character in it");
    redeclared((text, broken_at.map(|offset| Flaw::new(offset, message))))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded<'_> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    let mut broken_at = None;
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        if decoded.is_err() {
            broken_at.get_or_insert(text.len());
        }
        text.push(decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    if !odd_byte.is_empty() {
        broken_at.get_or_insert(text.len());
    }
    let flaw = broken_at.map(|offset| Flaw::new(offset, "this UTF-16 file holds half of a character"));
    (text.into(), flaw)
}
