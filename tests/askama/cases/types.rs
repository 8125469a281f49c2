#[derive(Template)]
#[template(ext = "html", source = "<b>{{ text }}</b>")]
struct Badge<T: Display> {
    text: T,
}

#[derive(Template)]
#[template(
    ext = "html",
    source = "{{ one|safe }}{{ one.render()?|safe }}{% for b in many %}{{ b|safe }}{% endfor %}{{ boxed|safe }}{{ one.to_string().len() > 3 }}"
)]
struct Holder<'a, T>
where
    T: Template,
{
    one: T,
    many: &'a [Badge<u8>],
    boxed: Box<Badge<&'a str>>,
}

#[derive(Template)]
#[template(
    ext = "txt",
    source = "{{ Self::NAME }} {{ Self::make(N) }} {{ title() }} {{ title }} {{ self.title() }} {{ (shout)(title) }} {{ (self.add)(1) }} {{ describe(self) }}"
)]
struct Own<'a, F: Fn(u8) -> u8, const N: usize> {
    title: &'a str,
    shout: fn(&str) -> String,
    add: F,
}

impl<F: Fn(u8) -> u8, const N: usize> Own<'_, F, N> {
    const NAME: &'static str = "own";

    fn make(n: usize) -> String {
        "x".repeat(n)
    }

    fn title(&self) -> String {
        self.title.to_uppercase()
    }

    fn describe(&self, other: &Self) -> bool {
        self.title == other.title
    }
}

#[derive(Template)]
#[template(
    ext = "txt",
    source = r#"{{ a }} {{ b }} {{ c }} {{ c.len() }} {% if d %}d{% endif %} {{ e[0] }} {{ f[&2] }} {% for k in g %}{{ k }}{% endfor %} {{ h[1] }} {{ json }} {{ json["k"] }} {{ json["k"][0] }} {{ json["z"] }} {{ cell.borrow().len() }} {{ lock.lock().unwrap()[0] }} {{ wrapped as u8 }} {{ *b == *"b" }} {{ shown }}"#
)]
struct Pointers<'a> {
    a: Cow<'a, str>,
    b: Box<str>,
    c: Arc<String>,
    d: Rc<bool>,
    e: Arc<[u8]>,
    f: HashMap<u8, &'a str>,
    g: BTreeSet<i8>,
    h: VecDeque<char>,
    json: serde_json::Value,
    cell: std::cell::RefCell<Vec<u8>>,
    lock: std::sync::Mutex<Vec<u8>>,
    wrapped: std::num::NonZero<u64>,
    shown: &'a dyn Display,
}

#[derive(Template)]
#[template(ext = "txt")]
enum Shape<'a> {
    #[template(source = "dot")]
    Dot,
    #[template(source = "{{ self.0 }}x{{ self.1 }}")]
    Box(u8, u8),
    #[template(source = "{{ label }} {{ *size + 1 }} {{ self.label }} {{ Self::SIDES }}")]
    Named { label: &'a str, size: u8 },
}

impl Shape<'_> {
    const SIDES: u8 = 4;
}

#[derive(Template)]
#[template(ext = "txt", source = "{% match self %}{% when Self::On(n) %}{{ n }}{% when Self::Off %}off{% endmatch %}")]
enum Switch {
    On(u8),
    Off,
}

#[derive(Template)]
#[template(ext = "txt", source = "{{ self.0 }}")]
struct Tuple(u8);

struct Icon;

impl Display for Icon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<i></i>")
    }
}

impl askama::filters::HtmlSafe for Icon {}

#[derive(Template)]
#[template(ext = "html", source = "{{ icon }}{{ safe }}")]
struct Marked {
    icon: Icon,
    safe: askama::filters::Safe<&'static str>,
}

fn every_way(template: impl Template) -> Option<String> {
    let (mut text, mut bytes) = (template.render().ok()? + &template.to_string(), Vec::new());
    template.render_into(&mut text).ok()?;
    Template::write_into(&template, &mut bytes).ok()?;
    Some(text + str::from_utf8(&bytes).ok()?)
}

pub fn types() -> Vec<Page> {
    let holder = Holder { one: Badge { text: "<" }, many: &[Badge { text: 1 }], boxed: Box::new(Badge { text: "&" }) };
    let pointers = Pointers {
        a: "a".into(),
        b: "b".into(),
        c: Arc::new("c".into()),
        d: Rc::new(true),
        e: [5].into(),
        f: [(2, "two")].into(),
        g: [2, -1].into(),
        h: ['x', 'y'].into(),
        json: serde_json::json!({"k": ["v"]}),
        cell: vec![1].into(),
        lock: vec![8].into(),
        wrapped: std::num::NonZero::<u64>::MIN,
        shown: &1.5,
    };
    vec![
        ("Holder", true, every_way(&holder)),
        ("Own", false, every_way(Own::<_, 2> { title: "t", shout: |text| text.repeat(2), add: |n| n + 1 })),
        ("Pointers", false, every_way(&pointers)),
        ("Dot", false, every_way(Shape::Dot)),
        ("Box", false, every_way(Shape::Box(1, 2))),
        ("Named", false, every_way(Shape::Named { label: "l", size: 1 })),
        ("On", false, every_way(Switch::On(3))),
        ("Off", false, every_way(Switch::Off)),
        ("Tuple", false, every_way(Tuple(3))),
        ("Marked", true, every_way(Marked { icon: Icon, safe: askama::filters::Safe("<hr>") })),
    ]
}
