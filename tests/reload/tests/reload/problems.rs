//! Edits that a render cannot follow. Each test runs in a process of its own, for its stderr and `needs_rebuild`.

use std::process::Command;
use std::{env, fs, thread};

use template_runtime::{Template, needs_rebuild};

use crate::File;

/// Runs `test` in a new process, in another folder, and requires that its messages hold these texts, one each.
fn reports(expected: &[&str], test: impl FnOnce()) {
    if env::var_os("IN_OWN_PROCESS").is_some() {
        return test();
    }
    let output = Command::new(env::current_exe().unwrap())
        .args(["--exact", thread::current().name().unwrap()])
        .env("IN_OWN_PROCESS", "1")
        .current_dir(env::temp_dir())
        .output()
        .unwrap();
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(stdout.contains("1 passed"), "{stdout}{stderr}");
    let messages: Vec<&str> = stderr.split("template reload").skip(1).collect();
    assert_eq!(messages.len(), expected.len(), "{stderr}");
    for (message, expected) in messages.iter().zip(expected) {
        assert!(message.contains(expected), "{expected} is not in {message}");
    }
}

#[derive(Template)]
#[template(path = "logic/page.html")]
struct Logic {
    flag: bool,
    name: &'static str,
    items: [u8; 2],
}

#[test]
fn an_edit_of_the_logic_keeps_the_last_good_page() {
    let edits = [
        ("(flag)", "(!flag)", "page.html:1:15: this tag is new or changed"),
        ("{{name}}", "\n{{name.length}}", "page.html:2:1: this tag is new or changed"),
        ("n = 1", "n = 2", "page.html:1:11: this tag is new or changed"),
        ("{{this}}", "{{this}}{{name}}", "page.html:1:72: this tag is new or changed"),
        ("{{name}}", "{{{name}}}", "page.html:1:28: this tag is new or changed"),
        ("{{set(n = 1)}}{{#if(flag)}}{{name}}{{/if}}{{n}}", "", "page.html:1:11: the tag that was compiled from here"),
        ("{{set(n = 1)}}", "{{n}}{{set(n = 1)}}", "page.html:1:1: this tag is new or changed"),
    ];
    reports(&edits.map(|(.., message)| message), || {
        let (file, page) = (File::at("logic/page.html"), Logic { flag: true, name: "a", items: [3, 4] });
        for (round, (old, new, _)) in edits.into_iter().enumerate() {
            file.replace("{{n}}", &format!("({round})"));
            let good = format!("a({round})34");
            assert_eq!((page.to_string(), needs_rebuild()), (good.clone(), false));
            file.replace(old, new);
            assert!(needs_rebuild(), "{new}");
            assert_eq!([page.to_string(), page.to_string()], [good.as_str(); 2]);
        }
    });
}

#[test]
fn a_print_cannot_move_behind_one_that_sorts_its_list() {
    #[derive(Template)]
    #[template(path = "logic/sorted.html")]
    struct Sorted {
        items: Vec<u8>,
    }

    reports(&["sorted.html:1:1: the lists that this template changes"], || {
        let file = File::at("logic/sorted.html");
        file.write("{{items.sort()}} {{items}}");
        assert_eq!(Sorted { items: vec![2, 1] }.to_string(), "2,1 1,2");
    });
}

#[test]
fn deleting_a_print_does_not_show_if_it_changes_what_another_means() {
    struct Item {
        name: &'static str,
    }

    #[derive(Template)]
    #[template(path = "logic/named.html")]
    struct Named {
        name: &'static str,
        items: [Item; 1],
    }

    reports(&["named.html:1:25: this tag is new or changed"], || {
        let file = File::at("logic/named.html");
        file.replace("{{item.name}} ", "");
        assert_eq!(Named { name: "outer", items: [Item { name: "inner" }] }.to_string(), "inner outer");
    });
}

#[test]
fn a_mistake_is_reported_once_for_all_the_pages_that_have_it() {
    #[derive(Template)]
    #[template(path = "broken/page.html")]
    struct Page {
        name: u8,
    }

    #[derive(Template)]
    #[template(path = "broken/other.html")]
    struct Other;

    let half_typed = "--> templates/broken/part.html:2:1";
    reports(&[half_typed, "cannot find the template `part.html`", half_typed, "did you mean `name`?"], || {
        let (page, part) = (File::at("broken/page.html"), File::at("broken/part.html"));
        let shows = |text: &str| {
            for _ in 0..3 {
                assert_eq!([Page { name: 1 }.to_string(), Other.to_string()], [format!("1 {text}"), text.into()]);
            }
            assert!(!needs_rebuild());
        };
        part.write("good");
        shows("good");
        part.write("good\n{{#if(");
        shows("good");
        part.remove();
        shows("good");
        part.write("better");
        shows("better");
        part.write("good\n{{#if(");
        shows("better");
        part.write("best");
        shows("best");
        page.replace("name", "nmae");
        shows("best");
    });
}

#[test]
fn without_its_files_a_page_is_as_it_was_compiled() {
    #[derive(Template)]
    #[template(path = "absent/page.html")]
    struct Page {
        name: u8,
    }

    reports(&["cannot find the template `absent/page.html`"], || {
        let (page, part) = (File::at("absent/page.html"), File::at("absent/part.html"));
        let folder = page.path.parent().unwrap();
        fs::remove_dir_all(folder).unwrap();
        assert_eq!([Page { name: 1 }.to_string(), Page { name: 2 }.to_string()], ["1 part", "2 part"]);
        fs::create_dir(folder).unwrap();
        page.replace("{{name}}", "{{name}}!");
        part.write("back");
        assert_eq!(Page { name: 1 }.to_string(), "1! back");
    });
}
