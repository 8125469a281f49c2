#[derive(Template)]
#[template(ext = "txt", source = "{{ self.0|json }} {% let kept = self.0|json %}{{ kept|trim }} {{ self.0|json(1) }}")]
struct Json<T: serde::Serialize>(T);

#[derive(serde::Serialize)]
enum Variant {
    Unit,
    #[serde(rename = "<new>")]
    New(Option<u8>),
    Pair((), char),
    Named {
        #[serde(rename = "a\"b")]
        odd: Wrapped,
        plain: Record,
    },
}

#[derive(serde::Serialize)]
struct Wrapped(bool);

#[derive(serde::Serialize)]
struct Record {
    #[serde(skip_serializing_if = "Option::is_none")]
    gone: Option<u8>,
    address: std::net::Ipv4Addr,
    bytes: std::ffi::CString,
    raw: Box<serde_json::value::RawValue>,
}

pub fn json() -> Vec<Page> {
    macro_rules! pages {
        ($($value:expr),* $(,)?) => { vec![$((stringify!($value), false, Json($value).render().ok())),*] };
    }
    let raw = serde_json::value::RawValue::from_string(r#"[1, "<"]"#.into()).unwrap();
    let plain = Record { gone: None, address: std::net::Ipv4Addr::LOCALHOST, bytes: c"a".into(), raw };
    let floats = (-330..310).flat_map(|power| [1.0, -1.5, 1.234_567_890_123_456_7].map(|x| x * 10f64.powi(power)));
    pages![
        (0..=0x2030).filter_map(char::from_u32).collect::<String>(),
        (0..=0x80).chain([0x2028]).filter_map(char::from_u32).collect::<Vec<_>>(),
        ["", "a", "<", "é<é", "\u{1}\u{1}"],
        (i64::MIN, u64::MAX, i128::MIN, u128::MAX, -1i8, 0u16),
        floats.chain([0.0, -0.0, f64::NAN, 0.1 + 0.2]).collect::<Vec<_>>(),
        [0.1f32, 2.0, 1e30],
        [
            Variant::Unit,
            Variant::New(None),
            Variant::New(Some(1)),
            Variant::Pair((), '&'),
            Variant::Named { odd: Wrapped(true), plain }
        ],
        (BTreeMap::from([("<", [0u8; 0]), ("b", [])]), BTreeMap::from([(1, false)]), BTreeMap::<bool, u8>::new()),
        serde_json::json!({"a": [1.5, null, {}], "b": "'"}),
        format_args!("{}<", LIMIT),
        BTreeMap::from([((1, 2), "no key")]),
    ]
}
