//! Prints a mailing in SmartTpl: for each reader, one MIME message with a text part and an HTML part.
//!
//! Both parts read the same data. The extension chooses the escaping and the content type of each.

use template_runtime::{Error, Template};

struct Reader {
    name: Option<&'static str>,
    email: &'static str,
    basket: Vec<Item>,
}

struct Item {
    name: &'static str,
    url: &'static str,
    price: f64,
    quantity: u32,
}

#[derive(Template)]
#[template(path = "mailing/basket.txt.tpl")]
struct TextPart<'a> {
    reader: &'a Reader,
}

#[derive(Template)]
#[template(path = "mailing/basket.html.tpl")]
struct HtmlPart<'a> {
    reader: &'a Reader,
}

/// The message as one would read it. To send it, give the two parts to a mail library, which encodes them.
fn message(reader: &Reader) -> Result<String, Error> {
    let mut message = format!(
        "From: shop@example.com\nTo: {}\nSubject: Your basket\nMIME-Version: 1.0\n\
         Content-Type: multipart/alternative; boundary=part\n",
        reader.email
    );
    append_part(&mut message, &TextPart { reader })?;
    append_part(&mut message, &HtmlPart { reader })?;
    Ok(message + "\n--part--\n")
}

fn append_part<T: Template>(message: &mut String, part: &T) -> Result<(), Error> {
    *message += &format!("\n--part\nContent-Type: {}\n\n", T::CONTENT_TYPE);
    part.render_into(message)
}

fn readers() -> [Reader; 2] {
    let basket = vec![
        Item { name: "Salt & pepper mills", url: "https://example.com/mills", price: 24.5, quantity: 1 },
        Item { name: "Linen napkin", url: "https://example.com/napkin", price: 6.0, quantity: 6 },
    ];
    [
        Reader { name: Some("robin"), email: "robin+shop@example.com", basket },
        Reader { name: None, email: "reader@example.com", basket: Vec::new() },
    ]
}

fn main() -> Result<(), Error> {
    for reader in &readers() {
        println!("{}", message(reader)?);
    }
    Ok(())
}

#[test]
fn each_part_has_its_own_escaping() {
    let [full, empty] = readers().map(|reader| message(&reader).unwrap());
    let (text, html) = full.split_once("Content-Type: text/html").unwrap();
    assert!(text.contains("Content-Type: text/plain") && text.contains("1 x Salt & pepper mills"), "{text}");
    assert!(html.contains(">Salt &amp; pepper mills</a>"), "{html}");
    for part in [text, html] {
        for words in ["Dear Robin,", "60.50", "Delivery is free.", "?email=robin%2Bshop%40example.com"] {
            assert!(part.contains(words), "{words} is not in {part}");
        }
    }
    assert_eq!(empty.matches("Dear reader,").count(), 2);
    assert_eq!(empty.matches("Your basket is empty.").count(), 2);
}
