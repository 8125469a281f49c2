// The data of the typed site. The benchmark adds the pages and `main`.

struct Link { url: &'static str, label: &'static str, current: bool }
struct Group { heading: &'static str, links: Vec<Link> }
struct Notice { level: &'static str, text: String }
struct Input { value: String, hint: &'static str, invalid: bool, error: String }

struct Site {
    name: String, language: String, summary: String, logo: String, version: u32, host: String, year: u16,
    owner: String, email: String, address: String, menu: Vec<Link>, footer: Vec<Group>,
}

struct User { known: bool, admin: bool, id: u64, name: String, email: String, theme: String, unread: u32 }

fn links() -> Vec<Link> {
    vec![Link { url: "/", label: "Home", current: false }, Link { url: "/help", label: "Q&A", current: true }]
}

fn site() -> Site {
    Site {
        name: "Harbour".into(), language: "en".into(), summary: "Boats & berths".into(), logo: "/logo.svg".into(),
        version: 7, host: "web1".into(), year: 2026, owner: "The harbour office".into(), email: "office".into(),
        address: "1 Quay Street".into(), menu: links(), footer: vec![Group { heading: "More", links: links() }],
    }
}

fn user() -> User {
    User { known: true, admin: true, id: 12, name: "Ana".into(), email: "ana".into(), theme: "dark".into(), unread: 3 }
}

fn notices() -> Vec<Notice> {
    vec![Notice { level: "info", text: "Saved <1 min ago".into() }]
}

fn input(invalid: bool) -> Input {
    Input { value: "a < b".into(), hint: "Type here", invalid, error: "Too short".into() }
}
