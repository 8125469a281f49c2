//! The data of the pages, from fixed seeds.

use std::fmt;

use chrono::NaiveDate;
use serde::Serialize;
use template_runtime::Fields;
use uuid::Uuid;

/// How many sets of data each page is rendered over in turn, so that no branch predictor learns one.
const SETS: usize = 64;
/// The rows of an everyday page.
const ROWS: usize = 40;

#[derive(Serialize)]
pub struct Team {
    pub name: String,
    pub points: u8,
    pub champion: bool,
}

#[derive(Serialize)]
pub struct Comment {
    pub id: u32,
    pub author: String,
    pub text: String,
}

#[derive(Serialize)]
pub struct Product {
    pub id: u64,
    pub slug: String,
    pub name: String,
    pub summary: String,
    pub price: f64,
    pub stock: u32,
    pub featured: bool,
    pub tags: Vec<String>,
}

pub struct Thread {
    pub id: u32,
    pub subject: String,
    pub closed_by: Option<String>,
    pub replies: Vec<Comment>,
}

pub struct Payment {
    pub id: Uuid,
    pub date: NaiveDate,
    pub payee: String,
    pub amount: f64,
    pub settled: bool,
}

/// Prints as most ids of one's own do.
pub struct MemberNumber(u32);

impl fmt::Display for MemberNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "M-{:03}-{:03}", self.0 / 1000, self.0 % 1000)
    }
}

pub struct Person {
    pub id: u32,
    pub number: MemberNumber,
    pub name: String,
    pub role: String,
    pub posts: u32,
}

#[derive(Fields, Serialize)]
pub struct Place {
    pub id: u32,
    pub name: String,
    pub latitude: f64,
    pub longitude: f64,
    pub open: bool,
    pub tags: Vec<String>,
}

pub struct Item {
    pub code: String,
    pub name: String,
    pub tags: Vec<String>,
    pub note: Option<String>,
    pub count: u32,
}

/// Everything that any page prints.
pub struct Data {
    pub title: String,
    pub rows: Vec<Vec<usize>>,
    pub teams: Vec<Team>,
    pub comments: Vec<Comment>,
    pub products: Vec<Product>,
    pub paragraphs: Vec<String>,
    pub threads: Vec<Thread>,
    pub payments: Vec<Payment>,
    pub people: Vec<Person>,
    pub places: Vec<Place>,
    pub items: Vec<Item>,
}

const WORDS: [&str; 32] = [
    "the",
    "of",
    "and",
    "a",
    "to",
    "in",
    "with",
    "for",
    "from",
    "that",
    "oak",
    "linen",
    "copper",
    "kettle",
    "lantern",
    "basket",
    "garden",
    "winter",
    "morning",
    "harbour",
    "river",
    "station",
    "letter",
    "window",
    "carried",
    "between",
    "quietly",
    "weathered",
    "handmade",
    "afternoon",
    "remembered",
    "café",
];

const COMMENTS: [(&str, &str); 13] = [
    ("ana", "<script>alert(\"is this escaped?\")</script>"),
    ("O'Neill", "Use Vec<Option<&str>> here, it's cheaper than Vec<String>."),
    ("bo & co", "if (a < b && b > c) { return \"yes\"; }"),
    ("Chidi", "She said \"don't\", so I didn't."),
    ("dmitri", "<b>Bold</b>, <i>italic</i> & <u>underlined</u> don't work?"),
    ("<guest>", "https://example.com/?a=1&b=2&c=3&d=<4>"),
    ("Émile", "Fish & chips > bangers & mash, n'est-ce pas?"),
    ("fatima", "fn get<'a, T>(x: &'a [T]) -> &'a T"),
    ("gus", "<img src=\"x\" onerror='steal()'>"),
    ("花子", "「<テンプレート>」は速いですね & 安全です。"),
    ("ivan", "cat a.txt >> b.txt 2>&1 && echo \"done\""),
    ("jo", "I <3 this -> 10/10"),
    ("Kwame", "Q&A at 5 o'clock: bring the 27\" screen & the <HDMI> lead."),
];

struct Random(u64);

impl Random {
    fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % end
    }

    /// At least `least` words, and fewer than twice as many. About one in `special` needs escaping.
    fn words(&mut self, least: usize, special: usize) -> String {
        let count = least + self.below(least);
        let mut word = || match self.below(special) {
            0 => ["&", "it's", "\"fine\"", "<5"][self.below(4)],
            _ => WORDS[self.below(WORDS.len())],
        };
        (0..count).map(|_| word()).collect::<Vec<_>>().join(" ")
    }

    fn several<T>(&mut self, count: usize, make: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..count).map(|_| make(self)).collect()
    }

    fn tags(&mut self) -> Vec<String> {
        let count = 2 + self.below(3);
        self.several(count, |random| random.words(1, 50))
    }

    /// Below `end`, with up to `decimals` decimals. Never whole, as the engines disagree on `12` and `12.0`.
    fn float(&mut self, end: usize, decimals: u32) -> f64 {
        let unit = 10_usize.pow(decimals);
        (unit * self.below(end) + 1 + self.below(unit - 1)) as f64 / unit as f64
    }
}

impl Data {
    /// The sets to render in turn. `scale` multiplies the rows, and divides the number of sets.
    pub fn sets(scale: usize) -> Vec<Self> {
        Random(1).several(SETS.div_ceil(scale), |random| Self::new(random, scale))
    }

    fn new(random: &mut Random, scale: usize) -> Self {
        Self {
            title: random.words(2, 15),
            rows: random.several(100 * scale, |random| random.several(100, |it| it.below(100) * it.below(100))),
            teams: random.several(4 * scale, |random| Team {
                name: random.words(1, 50),
                points: random.below(50) as u8,
                champion: random.below(4) == 0,
            }),
            comments: random.several(13 * scale, |random| {
                let (author, text) = COMMENTS[random.below(COMMENTS.len())];
                Comment { id: random.below(1000) as u32, author: author.into(), text: text.into() }
            }),
            products: random.several(50 * scale, Product::new),
            paragraphs: random.several(60 * scale, |random| random.words(66, 100)),
            threads: random.several(ROWS * scale, Thread::new),
            payments: random.several(ROWS * scale, |random| Payment {
                id: Uuid::from_bytes([(); 16].map(|()| random.below(256) as u8)),
                date: NaiveDate::from_yo_opt(2020 + random.below(6) as i32, 1 + random.below(365) as u32).unwrap(),
                payee: random.words(2, 15),
                amount: random.float(5000, 2) * 1.19001,
                settled: random.below(3) > 0,
            }),
            people: random.several(ROWS * scale, |random| Person {
                id: random.below(100_000) as u32,
                number: MemberNumber(random.below(1_000_000) as u32),
                name: random.words(2, 15),
                role: random.words(3, 30),
                posts: random.below(500) as u32,
            }),
            places: random.several(100 * scale, |random| Place {
                id: random.below(100_000) as u32,
                name: random.words(2, 15),
                latitude: random.float(90, 6),
                longitude: random.float(180, 6),
                open: random.below(3) > 0,
                tags: random.tags(),
            }),
            items: random.several(ROWS * scale, |random| Item {
                code: format!("{}-{}", WORDS[random.below(WORDS.len())], random.below(1000)),
                name: ["", "", " ", "  "][random.below(4)].to_owned()
                    + &random.words(2, 15)
                    + ["", " "][random.below(2)],
                tags: random.tags(),
                note: (random.below(2) == 0).then(|| random.words(3, 30)),
                count: random.below(500) as u32,
            }),
        }
    }
}

impl Thread {
    fn new(random: &mut Random) -> Self {
        let replies = random.below(5);
        Self {
            id: random.below(100_000) as u32,
            subject: random.words(3, 15),
            closed_by: (random.below(4) == 0).then(|| random.words(1, 50)),
            replies: random.several(replies, |random| Comment {
                id: 0,
                author: random.words(1, 50),
                text: random.words(8, 30),
            }),
        }
    }
}

impl Product {
    fn new(random: &mut Random) -> Self {
        let name = random.words(2, 15);
        Self {
            id: 10_000 + random.below(90_000) as u64,
            slug: name.replace(' ', "-").replace(|c: char| c != '-' && !c.is_ascii_alphanumeric(), ""),
            name,
            summary: random.words(9, 30),
            price: random.float(300, 2),
            stock: random.below(40).saturating_sub(8) as u32,
            featured: random.below(5) == 0,
            tags: random.tags(),
        }
    }
}
