pub fn files() -> Vec<Page> {
    macro_rules! files {
        ($($is_html:tt $path:tt $(, $option:ident = $value:tt)*;)*) => {
            vec![$(case!($path, $is_html, path = $path $(, $option = $value)*)),*]
        };
    }
    files! {
        true "layout.html";
        true "section.html";
        true "page.html";
        true "page.html", block = "main";
        true "page.html", block = "note";
        true "page.html", whitespace = "suppress";
        true "parts/list.html";
        true "elsewhere.page";
        false "script.js", syntax = "same";
        true "mail/letter.txt.j2";
        false "mail/letter.txt.j2", escape = "txt";
        false "layout.html", escape = "none", print = "none";
    }
}
