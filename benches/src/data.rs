//! The data of the pages, from a fixed seed. `scale` multiplies the rows.

use serde::Serialize;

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

/// Everything that any page prints.
pub struct Data {
    pub rows: Vec<Vec<usize>>,
    pub teams: Vec<Team>,
    pub comments: Vec<Comment>,
    pub products: Vec<Product>,
    pub paragraphs: Vec<String>,
}

const WORDS: &str = "the of and a to in with for from that oak linen copper kettle lantern basket garden winter \
    morning harbour river station letter window carried between quietly weathered handmade afternoon remembered café";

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
        let words: Vec<_> = WORDS.split(' ').collect();
        let count = least + self.below(least);
        let mut word = || match self.below(special) {
            0 => ["&", "it's", "\"fine\"", "<5"][self.below(4)],
            _ => words[self.below(words.len())],
        };
        (0..count).map(|_| word()).collect::<Vec<_>>().join(" ")
    }
}

impl Data {
    pub fn new(scale: usize) -> Self {
        let mut random = Random(1);
        let teams = [("Northgate", 43), ("Riverside", 27), ("Old Harbour", 22), ("Hillcrest", 9)];
        let team = |&(name, points): &(&str, u8)| Team { name: name.into(), points, champion: points == 43 };
        let comment =
            |(id, &(author, text)): (u32, &(&str, &str))| Comment { id, author: author.into(), text: text.into() };
        Self {
            rows: (0..100 * scale).map(|row| (0..100).map(|column| row % 100 * column).collect()).collect(),
            teams: teams.iter().cycle().take(4 * scale).map(team).collect(),
            comments: (1..).zip(COMMENTS.iter().cycle().take(13 * scale)).map(comment).collect(),
            products: (0..50 * scale).map(|_| Product::new(&mut random)).collect(),
            paragraphs: (0..60 * scale).map(|_| random.words(66, 100)).collect(),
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
            // Never whole, as the engines disagree on `12` and `12.0`.
            price: (100 * random.below(300) + 1 + random.below(99)) as f64 / 100.0,
            stock: random.below(40).saturating_sub(8) as u32,
            featured: random.below(5) == 0,
            tags: (0..2 + random.below(3)).map(|_| random.words(1, 50)).collect(),
        }
    }
}
