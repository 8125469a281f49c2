use template_runtime::Template;

struct Link {
    n: u8,
    next: Option<&'static Link>,
}

static RING: Link = Link { n: 9, next: Some(&RING) };

pub fn same(n: u8) -> u8 {
    n
}

macro_rules! render {
    ($($option:tt)*) => {{
        #[derive(Template)]
        #[template($($option)*)]
        #[allow(dead_code)]
        struct Page {
            n: u8,
            list: [u8; 1],
            link: &'static Link,
        }
        Page { n: 1, list: [2], link: &RING }.render().unwrap()
    }};
}

fn main() {
    assert_eq!(render!(path = "deep/tags.html"), "1");
    assert_eq!(render!(path = "deep/sum.html"), "191");
    assert_eq!(render!(path = "deep/path.html", undefined = "empty"), "9");
    assert_eq!(render!(path = "deep/calls.html", helpers = crate), "1");
    assert_eq!(render!(path = "deep/long.sly"), "450");
}
