//! Files as people save them, in every syntax. Those that are not empty have CRLF line ends, in and around their tags.

use crate::inline::{check, try_render};

/// What the files print: five syntaxes in each of three encodings, and then five empty files.
fn expected() -> Vec<&'static str> {
    [["é1\r\n🦆"; 15].as_slice(), &[""; 5]].concat()
}

#[test]
fn as_a_page() {
    macro_rules! pages {
        ($($path:tt)*) => { [$(try_render!([path = $path], n: u8 = 1).unwrap()),*] };
    }
    let pages = pages! {
        "tests/encodings/bom.xtpl" "tests/encodings/bom.sly" "tests/encodings/bom.tpl"
        "tests/encodings/bom.symple" "tests/encodings/bom.minx"
        "tests/encodings/utf16le.xtpl" "tests/encodings/utf16le.sly" "tests/encodings/utf16le.tpl"
        "tests/encodings/utf16le.symple" "tests/encodings/utf16le.minx"
        "tests/encodings/utf16be.xtpl" "tests/encodings/utf16be.sly" "tests/encodings/utf16be.tpl"
        "tests/encodings/utf16be.symple" "tests/encodings/utf16be.minx"
        "tests/encodings/empty.xtpl" "tests/encodings/empty.sly" "tests/encodings/empty.tpl"
        "tests/encodings/empty.symple" "tests/encodings/empty.minx"
    };
    assert_eq!(pages.as_slice(), expected());
}

#[test]
fn as_a_partial() {
    check!([path = "tests/encodings/as_partial.html"] => expected().join("|") + "|", n: u8 = 1);
}

#[test]
fn as_a_layout() {
    for (index, page) in expected().into_iter().enumerate() {
        check!([path = "tests/encodings/as_layout.html"] => page, file: usize = index, n: u8 = 1);
    }
}
