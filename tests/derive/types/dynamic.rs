//! Templates as trait objects, and renders that start renders.

use std::fmt;
use std::sync::Arc;

use template_runtime::*;

use crate::inline::check;

#[derive(Template)]
#[template(source = "<b>{{text}}</b>")]
struct Bold {
    text: &'static str,
}

#[derive(Template)]
#[template(source = "1 < 2", escape = "none")]
struct Note;

#[test]
fn it_renders_in_every_way() {
    let parts: [Box<dyn DynTemplate + Send>; 2] = [Box::new(Bold { text: "&" }), Box::new(Note)];
    assert_eq!(parts.each_ref().map(|part| part.content_type()), [Bold::CONTENT_TYPE, Note::CONTENT_TYPE]);
    let (mut string, mut bytes) = (parts[0].render().unwrap(), Vec::new());
    parts[1].render_into(&mut string).unwrap();
    parts[0].write_to(&mut bytes).unwrap();
    assert_eq!(string, "<b>&amp;</b>1 < 2");
    assert_eq!(bytes, parts[0].to_string().as_bytes());
    assert_eq!(Note.render().unwrap(), "1 < 2");
}

#[test]
fn it_prints_in_place_and_plain_text_is_escaped() {
    check!("xtemplate": "{{#each(parts)}}{{this}}{{/each}}{{one}}{{none}}" => "<b>a</b>1 &lt; 2<b>b</b>",
        parts: Vec<Arc<dyn DynTemplate + Send + Sync>> = vec![Arc::new(Bold { text: "a" }), Arc::new(Note)],
        one: &'static dyn DynTemplate = &Bold { text: "b" }, none: Option<Box<dyn DynTemplate>> = None);
    check!("sly": "@set( all = [part, 1] )@for( one in all )@( one )@end" => "<b>c</b>1", part: Box<dyn DynTemplate> = Box::new(Bold { text: "c" }));
}

#[test]
fn a_render_that_starts_itself_without_end_is_an_error() {
    type Start = fn(&Echo) -> Result<String, Error>;

    #[derive(Template)]
    #[template(source = "{{again}}")]
    struct Echo {
        again: Again,
    }

    struct Again(Start);

    impl fmt::Display for Again {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(&self.0(&Echo { again: Again(self.0) }).map_err(|_| fmt::Error)?)
        }
    }

    let starts: [Start; 3] = [
        |echo| echo.render(),
        |echo| echo.render_into(&mut String::new()).map(|()| String::new()),
        |echo| echo.write_to(Vec::new()).map(|()| String::new()),
    ];
    for start in starts {
        assert!(start(&Echo { again: Again(start) }).is_err());
        assert_eq!(Note.render().unwrap(), "1 < 2");
    }
}
