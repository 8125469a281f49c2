use std::collections::BTreeMap;

use template_runtime::{Fields, Template};

use super::{both_sides, texts};
use crate::inline::{check, try_render};

#[derive(Clone, Fields)]
enum State {
    Open,
}

#[derive(Clone, Fields)]
struct Point {
    x: f32,
}

#[derive(Clone, Fields)]
#[template(rename_all = "kebab-case")]
struct Place<'a> {
    id: u64,
    full_name: &'a str,
    initial: char,
    size: f64,
    open: bool,
    note: Option<&'a str>,
    tags: Vec<&'a str>,
    points: [Point; 2],
    state: State,
    counts: BTreeMap<&'a str, i8>,
    #[template(skip)]
    _secret: u8,
}

/// The same members, which the runtime must find by name.
#[derive(Fields)]
struct Walked<'a> {
    #[template(flatten)]
    place: Place<'a>,
}

fn place(n: usize, text: &str) -> Place<'_> {
    Place {
        id: [7, u64::MAX][n % 2],
        full_name: text,
        initial: '<',
        size: [0.5, -0.0, 51.507351, 1e-7, 1e21, 1.0 / 3.0][n % 6],
        open: n.is_multiple_of(3),
        note: n.is_multiple_of(2).then_some(text),
        tags: vec![text; n % 3],
        points: [Point { x: 0.1 }, Point { x: 2.0 }],
        state: State::Open,
        counts: [(text, -1)].into(),
        _secret: 1,
    }
}

#[test]
fn the_code_of_a_struct_agrees_with_the_walker_and_parses() {
    #[derive(Template)]
    #[template(source = "<script>{{place}}</script>¦<script>{{walked}}</script>¶\n")]
    struct Script<'a> {
        place: Place<'a>,
        walked: Walked<'a>,
    }

    #[derive(Template)]
    #[template(
        syntax = "sly",
        source = "@raw( place|json_encode )¦@set( v = walked|json_encode )@raw( v )¶
@( place )¦@( walked )¶
<script>@( place|json_encode )</script>¦<script>@( true ? walked|json_encode : walked|json_encode )</script>¶
"
    )]
    struct Php<'a> {
        place: Place<'a>,
        walked: Walked<'a>,
    }

    for (n, text) in texts().iter().enumerate() {
        let (place, walked) = (|| place(n, text), || Walked { place: place(n, text) });
        let script = Script { place: place(), walked: walked() }.render().unwrap();
        let php = Php { place: place(), walked: walked() }.render().unwrap();
        for element in [both_sides(&script)[0], both_sides(&php)[2]] {
            let json = element.strip_prefix("<script>").unwrap().strip_suffix("</script>").unwrap();
            assert!(!json.contains(['<', '>', '&', '\'', '\u{2028}']), "{json}");
            let json: serde_json::Value = serde_json::from_str(json).unwrap();
            assert_eq!((&json["full-name"], &json["size"].as_f64()), (&text.as_str().into(), &Some(place().size)));
            assert_eq!(json.as_object().unwrap().len(), 10);
        }
    }
}

#[test]
fn keys_that_are_not_plain_words_are_escaped() {
    #[derive(Fields)]
    struct Odd {
        #[template(rename = "</script>")]
        end: u8,
        #[template(rename = "__proto__")]
        proto: u8,
    }
    check!("xtemplate": "<script>{{odd}}</script>" => r#"<script>{"\u003C\/script\u003E":1,["__proto__"]:2}</script>"#,
        odd: Odd = Odd { end: 1, proto: 2 });
}

#[test]
fn a_failure_inside_a_struct_names_the_tag() {
    #[derive(Fields)]
    struct Chain {
        next: Option<Box<Chain>>,
    }
    let chain = (0..200).fold(Chain { next: None }, |next, _| Chain { next: Some(Box::new(next)) });
    let error = try_render!([source = "\n<script>{{chain}}</script>"], chain: Chain = chain).unwrap_err();
    assert!(error.line() == 2 && error.to_string().contains("nested more than 128"), "{error}");

    let error = try_render!([syntax = "sly", source = "\n\n@( points )"], points: [Point; 1] = [Point { x: f32::NAN }]);
    assert_eq!(error.unwrap_err().to_string(), "Page.source:3:1: JSON has no NaN or infinity");
}

#[test]
fn a_printed_array_keeps_slashes_and_letters_that_json_encode_escapes() {
    check!("sly": "@raw( map ) @raw( map|json_encode )" => r#"{"é/":["é/\u2028"]} {"\u00e9\/":["\u00e9\/\u2028"]}"#,
        map: BTreeMap<&'static str, [&'static str; 1]> = [("é/", ["é/\u{2028}"])].into());
}
