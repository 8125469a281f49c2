//! Edits that the next render shows.

use template_runtime::Template;

use crate::File;

#[derive(Template)]
#[template(path = "same/page.html")]
struct Same<T: std::fmt::Display> {
    name: T,
}

#[test]
fn an_edit_shows_though_the_size_and_the_time_are_the_same() {
    let file = File::at("same/page.html");
    for word in ["two", "six", "one"] {
        file.replace("one", word);
        assert_eq!(Same { name: 7 }.render().unwrap(), format!("{word} 7"));
        assert_eq!(Same { name: "<" }.render().unwrap(), format!("{word} &lt;"));
    }
    file.write("");
    assert_eq!(Same { name: 7 }.render().unwrap(), "");
    file.write("{{name}}{{! a comment }}{{{'<br>'}}}{{ name }}");
    assert_eq!(Same { name: 7 }.render().unwrap(), "7<br>7");
}

#[test]
fn every_way_to_render_follows() {
    #[derive(Template)]
    #[template(path = "ways/page.html")]
    struct Link<'a> {
        name: &'a str,
        url: &'a str,
    }

    #[derive(Template)]
    #[template(source = r#"<ul>{{link}}{{include("ways/part.html")}}</ul>"#)]
    struct List<'a> {
        link: &'a Link<'a>,
    }

    let link = Link { name: "\"A\"", url: "javascript:go()" };
    assert_eq!(List { link: &link }.render().unwrap(), "<ul><li>\"A\"javascript:go()</li>part</ul>");

    let (page, part) = (File::at("ways/page.html"), File::at("ways/part.html"));
    page.write(r#"<li><a href="{{url}}" title="{{name}}">{{name}}</a></li>"#);
    part.write("edited");
    let expected = r#"<li><a href="about:invalid" title="&quot;A&quot;">"A"</a></li>"#;
    let (mut appended, mut written) = (String::new(), Vec::new());
    link.render_into(&mut appended).unwrap();
    link.write_to(&mut written).unwrap();
    assert_eq!(
        [link.render().unwrap(), appended, String::from_utf8(written).unwrap(), link.to_string()],
        [expected; 4]
    );
    assert_eq!(List { link: &link }.render().unwrap(), format!("<ul>{expected}edited</ul>"));

    page.write("<li title='{{name}}");
    assert!(List { link: &link }.render().unwrap_err().to_string().contains("may end inside a tag"));
}

#[test]
fn each_variant_of_an_enum_follows_its_own_file() {
    #[derive(Template)]
    enum Page {
        #[template(path = "enums/a.html")]
        A { name: u8 },
        #[template(path = "enums/b.html")]
        B,
    }

    let (a, b) = (File::at("enums/a.html"), File::at("enums/b.html"));
    a.write("{{name}} a");
    b.write("{{wrong");
    assert_eq!([Page::A { name: 1 }.to_string(), Page::B.to_string()], ["1 a", "B"]);
}

#[test]
fn an_error_names_the_line_that_its_tag_has_moved_to() {
    #[derive(Template)]
    #[template(path = "sites/page.html")]
    struct Page {
        n: i32,
    }

    let error = || Page { n: 0 }.render().unwrap_err();
    let before = error();
    let part = File::at("sites/part.sly");
    part.write("one\ntwo\n  @( 6 / n ) @( 6 / n )");
    assert!(before.to_string().starts_with("templates/sites/part.sly:1:6: "), "{before}");
    assert!(error().to_string().starts_with("templates/sites/part.sly:3:8: "), "{}", error());
    part.write("fine");
    assert_eq!(Page { n: 0 }.render().unwrap(), "fine");
}

#[test]
fn a_new_file_hides_the_one_that_was_included() {
    #[derive(Template)]
    #[template(path = "shadow/page.html")]
    struct Page {
        name: u8,
    }

    assert_eq!(Page { name: 1 }.to_string(), "[outer 1]");
    let nearer = File::at("shadow/shadowed.html");
    nearer.write("{{name}} inner");
    assert_eq!(Page { name: 1 }.to_string(), "[1 inner]");
    nearer.remove();
    assert_eq!(Page { name: 1 }.to_string(), "[outer 1]");
}

#[test]
fn text_may_move_the_tags_that_are_told_apart_while_rendering() {
    #[derive(Template)]
    #[template(path = "once/page.html")]
    struct Page {
        flag: bool,
    }

    let page = File::at("once/page.html");
    page.replace("{{#", "-{{#");
    assert_eq!([true, false].map(|flag| Page { flag }.to_string()), ["---np", "--mp"]);
}

#[test]
fn a_guard_ends_before_its_lock_is_taken_again() {
    #[derive(Template)]
    #[template(source = "{{set(guard = words.borrow())}}{{guard}} {{words.borrow_mut()}}")]
    struct Page {
        words: std::cell::RefCell<String>,
    }

    assert_eq!(Page { words: String::from("a").into() }.to_string(), "a a");
}

#[test]
fn a_file_may_be_saved_in_another_encoding() {
    #[derive(Template)]
    #[template(path = "codes/page.html")]
    struct Page {
        name: u8,
    }

    let page = File::at("codes/page.html");
    page.write("\u{FEFF}é\r\n{{name}}");
    assert_eq!(Page { name: 1 }.to_string(), "é\r\n1");
    page.write("\u{FEFF}ü {{name}}".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(Page { name: 1 }.to_string(), "ü 1");
}
