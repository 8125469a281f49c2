use super::decode;

/// The text, or the message and the help.
fn read(bytes: &[u8]) -> Result<String, String> {
    match decode(bytes) {
        (text, None) => Ok(text.into()),
        (_, Some(flaw)) => Err(format!("{}; {}", flaw.message, flaw.help)),
    }
}

#[test]
fn valid_utf8_stays_as_it_is_whatever_it_declares() {
    for text in ["<meta charset=latin1>plain", "<meta charset=latin1>café", "<meta charset=UTF-16>"] {
        assert_eq!(read(text.as_bytes()).unwrap(), text);
    }
}

#[test]
fn a_declaration_of_utf16_comes_out_as_utf8() {
    let saved = |text: &str| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    assert_eq!(read(&saved("<?xml encoding='utf-16'?>é")).unwrap(), "<?xml encoding='UTF-8'?>é");
    assert_eq!(read(&saved("<meta charset=utf-8>")).unwrap(), "<meta charset=utf-8>");
}

#[test]
fn a_code_page_is_never_guessed() {
    for start in [
        "",
        "<meta charset=utf-8>",
        "<!-- <meta charset=latin1> -->",
        "<meta name=about content='charset=latin1'>",
        "<meta charset='{{set}}'>",
        "<meta charset='iso-{{set}}'>",
        "<p>charset=latin1",
    ] {
        let refusal = "this file is not UTF-8: byte 0xE9 may be of a legacy code page; save the file as UTF-8";
        assert_eq!(read(&[start.as_bytes(), b"\xE9"].concat()).unwrap_err(), refusal, "{start}");
    }
}

#[cfg(not(feature = "encodings"))]
#[test]
fn a_declared_code_page_names_the_feature() {
    assert_eq!(
        read(b"<meta charset=latin1>\xE9").unwrap_err(),
        "this file is not UTF-8: it declares `latin1`, which needs the feature `encodings`; save the file as UTF-8, \
         or add `features = [\"encodings\"]` to `template-runtime` in Cargo.toml"
    );
}

#[cfg(feature = "encodings")]
#[test]
fn each_form_of_declaration_is_obeyed_and_rewritten() {
    for (form, label, bytes, text) in [
        ("<META CHARSET=%>", "ISO-8859-1", &b"\x80 \xE9"[..], "€ é"),
        ("<meta\r\n charset = '%' />", "windows-1251", b"\xC4\xE0", "Да"),
        (
            r#"<meta content="text/html; charset=%" http-equiv="Content-Type">"#,
            "Shift_JIS",
            b"\x95\x5C\x96\x7B",
            "表本",
        ),
        (r#"<?xml version="1.0" encoding="%"?><!--><meta charset="%"/>"#, "GBK", b"\xD6\xD0", "中"),
        (r#"@charset "%";"#, "koi8-r", b"\xE4\xC1", "Да"),
        ("<meta charset=%>", "iso-2022-jp", b"\x1B$BK\\\x1B(B", "本"),
    ] {
        let file = [form.replace('%', label).as_bytes(), bytes].concat();
        assert_eq!(read(&file).unwrap(), form.replace('%', "UTF-8") + text);
    }
}

#[cfg(feature = "encodings")]
#[test]
fn a_false_declaration_is_refused() {
    for (file, label, why) in [
        (&b"<meta charset=cp437>\xE9"[..], "cp437", "which is no encoding that browsers know"),
        (b"<meta charset=sjis>\xE9 ", "sjis", "but holds bytes that are no character in it"),
        (b"<meta charset=l1>\xC3\xA9 \xC3\xA8 \xE9", "l1", "but is UTF-8 with some bytes that are not"),
    ] {
        assert_eq!(read(file).unwrap_err(), format!("this file declares `{label}`, {why}; save the file as UTF-8"));
    }
}
