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
        "encodings/bom.xtpl" "encodings/bom.sly" "encodings/bom.tpl"
        "encodings/bom.symple" "encodings/bom.minx"
        "encodings/utf16le.xtpl" "encodings/utf16le.sly" "encodings/utf16le.tpl"
        "encodings/utf16le.symple" "encodings/utf16le.minx"
        "encodings/utf16be.xtpl" "encodings/utf16be.sly" "encodings/utf16be.tpl"
        "encodings/utf16be.symple" "encodings/utf16be.minx"
        "encodings/empty.xtpl" "encodings/empty.sly" "encodings/empty.tpl"
        "encodings/empty.symple" "encodings/empty.minx"
    };
    assert_eq!(pages.as_slice(), expected());
}

#[test]
fn as_a_partial() {
    check!([path = "encodings/as_partial.html"] => expected().join("|") + "|", n: u8 = 1);
}

#[test]
fn as_a_layout() {
    for (index, page) in expected().into_iter().enumerate() {
        check!([path = "encodings/as_layout.html"] => page, file: usize = index, n: u8 = 1);
    }
}

/// In Shift_JIS, the second bytes of these two characters are a backslash and a brace.
#[test]
fn a_declared_code_page_is_decoded_before_its_tags_are_read() {
    check!(
        [path = "encodings/shift_jis.html"] => "<meta charset=\"UTF-8\">\r\n表1本Ёж",
        n: u8 = 1,
        word: &'static str = "да",
    );
}
