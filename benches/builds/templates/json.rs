// The data of the JSON site, which is that of the typed one. The benchmark adds the pages and `main`.

use serde_json::{Value, json};

fn data(title: &str, inputs: &[(&str, bool)]) -> Value {
    let links = json!([
        { "url": "/", "label": "Home", "current": false },
        { "url": "/help", "label": "Q&A", "current": true },
    ]);
    let input = |invalid| json!({ "value": "a < b", "hint": "Type here", "invalid": invalid, "error": "Too short" });
    let form: serde_json::Map<_, _> = inputs.iter().map(|&(name, invalid)| (name.into(), input(invalid))).collect();
    json!({
        "title": title, "path": "settings", "token": "abc", "trail": links, "form": form,
        "notices": [{ "level": "info", "text": "Saved <1 min ago" }],
        "site": {
            "name": "Harbour", "language": "en", "summary": "Boats & berths", "logo": "/logo.svg", "version": 7,
            "host": "web1", "year": 2026, "owner": "The harbour office", "email": "office",
            "address": "1 Quay Street", "menu": links, "footer": [{ "heading": "More", "links": links }],
        },
        "user": {
            "known": true, "admin": true, "id": 12, "name": "Ana", "email": "ana", "theme": "dark", "unread": 3,
        },
    })
}
