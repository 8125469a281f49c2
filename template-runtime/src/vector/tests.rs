//! Every kernel against `pulldown-cmark-escape` or plain Rust, with nothing readable or writable beyond what it is given.

use std::io::Write;

use super::*;

fn reference(set: Set, text: &str) -> String {
    let mut escaped = String::new();
    match set {
        Set::Text => pulldown_cmark_escape::escape_html_body_text(&mut escaped, text).unwrap(),
        Set::All => pulldown_cmark_escape::escape_html(&mut escaped, text).unwrap(),
        Set::Href => pulldown_cmark_escape::escape_href(&mut escaped, text).unwrap(),
        Set::Component => escaped.extend(text.bytes().map(|byte| match byte {
            _ if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) => char::from(byte).into(),
            _ => format!("%{byte:02X}"),
        })),
        Set::Script => escaped.extend(text.chars().map(|character| match character {
            '\\' | '/' => format!("\\{character}"),
            '\n' | '\r' | '\t' => character.escape_default().to_string(),
            _ if character.is_ascii_control() || "\"'`*${<>&\u{2028}\u{2029}".contains(character) => {
                format!("\\u{:04X}", u32::from(character))
            }
            _ => character.into(),
        })),
    }
    escaped
}

fn kernels() -> impl Iterator<Item = (Simd, Set, Kernel)> {
    let supported = Simd::ALL.into_iter().filter_map(|simd| Some((simd, simd.kernels()?)));
    supported.flat_map(|(simd, kernels)| Set::EACH.map(|set| (simd, set, kernels[set as usize])))
}

/// The other tests can check only the kernels that this processor runs. So one that it must have may not be missing, and
/// any other that is missing is named. `REQUIRED_KERNELS="Avx2 Avx512"` adds to those that it must have.
#[test]
fn no_kernel_is_skipped_in_silence() {
    let (always, optional): (_, &[_]) = match std::env::consts::ARCH {
        "x86_64" => ("Portable Sse2", &[Simd::Avx2, Simd::Avx512]),
        "aarch64" if cfg!(target_endian = "little") => ("Portable Neon", &[]),
        _ => ("Portable", &[]),
    };
    let checked: Vec<_> = kernels().map(|(simd, ..)| format!("{simd:?}")).collect();
    let required = std::env::var("REQUIRED_KERNELS").unwrap_or_default();
    for name in always.split(' ').chain(required.split_whitespace()) {
        assert!(checked.iter().any(|checked| checked == name), "the kernel {name} is not tested");
    }
    for simd in optional.iter().filter(|simd| simd.kernels().is_none()) {
        // The harness would swallow an `eprintln!`.
        writeln!(std::io::stderr(), "note: the kernel {simd:?} is not tested, as this processor lacks it").unwrap();
    }
}

/// Checks every kernel on `text`. `room` gives the memory for an output of so many bytes.
fn check(text: &str, expected: &[String; 5], mut room: impl FnMut(usize) -> *mut u8) {
    for (simd, set, kernel) in kernels() {
        let to = room(longest(text) as usize + OVERSHOOT);
        // SAFETY: the processor has the kernel, and it is given the room that it asks for.
        let written = unsafe { std::slice::from_raw_parts(to, kernel(to, text).addr() - to.addr()) };
        assert!(written == expected[set as usize].as_bytes(), "{simd:?} {set:?} {text:?}");
    }
}

fn expected(text: &str) -> [String; 5] {
    Set::EACH.map(|set| reference(set, text))
}

/// Texts of `len` bytes: clean, as bad as can be, and mixed thinly and thickly.
fn texts(len: usize) -> [String; 4] {
    let mut seed = len as u64;
    let mut mixed = |one_in: u64| {
        let mut text = String::new();
        while text.len() < len {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            let pick = (seed >> 33) / one_in;
            let choices =
                if (seed >> 33).is_multiple_of(one_in) { "&<>\"'\u{2028}\u{2029}" } else { "az 6,.|\0é¼¦€🦀" };
            let next = choices.chars().cycle().nth(pick as usize % 65).unwrap();
            text.push(if text.len() + next.len_utf8() <= len { next } else { '<' });
        }
        text
    };
    [(b'a'..=b'z').cycle().take(len).map(char::from).collect(), "\"".repeat(len), mixed(40), mixed(3)]
}

/// Exact heap blocks, whose edges valgrind and AddressSanitizer watch to the byte.
#[test]
fn every_length_on_the_heap() {
    for text in (0..=300).flat_map(texts) {
        let text = text.into_boxed_str();
        let mut block = Vec::new();
        check(&text, &expected(&text), |len| {
            block = Vec::with_capacity(len);
            block.as_mut_ptr()
        });
    }
}

#[test]
fn every_character_at_every_kind_of_position() {
    let mut block = vec![0; 2048];
    for character in ('\0'..='\u{ff}').chain('\u{2027}'..='\u{202a}').chain(['\u{1028}', '\u{2069}', '\u{10029}']) {
        for (before, after) in
            [(0, 0), (2, 2), (9, 3), (14, 9), (15, 1), (30, 40), (31, 0), (32, 20), (63, 0), (63, 70), (140, 1)]
        {
            let text = format!("{}{character}{}", "x".repeat(before), "y".repeat(after));
            check(&text, &expected(&text), |_| block.as_mut_ptr());
        }
    }
}

#[cfg(unix)]
#[test]
fn every_length_and_alignment_beside_guard_pages() {
    use crate::fenced::Fenced;

    let (mut input, mut output) = (Fenced::new(), Fenced::new());
    for text in (0..=300).flat_map(texts) {
        let expected = expected(&text);
        for gap in 0..64 {
            check(input.text_at_end(&text, gap), &expected, |len| output.room_at_end(len, gap));
        }
        check(input.text_at_start(&text), &expected, |_| output.room_at_start());
    }
}
