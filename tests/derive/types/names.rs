//! Loops in named style, whose items have no `Fields`.

use crate::inline::check;

struct Book {
    title: &'static str,
}

#[test]
fn a_bare_name_beside_a_named_item_is_the_outer_one() {
    check!("xtemplate": r#"{{#each(books, "book")}}{{book.title}} in {{title}}; {{/each}}"# => "Emma in Shelf; ",
        title: &'static str = "Shelf", books: Vec<Book> = vec![Book { title: "Emma" }]);
}

#[test]
fn an_item_that_is_null_has_nothing_of_its_own() {
    check!("xtemplate": r#"{{#each(books, "book")}}[{{book.title}}{{mark}}]{{/each}}"# => "[Emma!][!]",
        mark: char = '!', books: Vec<Option<Book>> = vec![Some(Book { title: "Emma" }), None]);
}
