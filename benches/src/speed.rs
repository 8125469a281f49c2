//! Rendering time.

use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;
use std::{array, fs, thread};

use report::assert_same;
use report::table::{Table, ratio, size, time};
use template_benches::data::Data;
use template_benches::pages::{self, Page};
use template_runtime::__private::escape::Simd;

use crate::timing::{race, race_after, sample};
use crate::{Section, chart, root};

fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> String {
    let count = ratios.len() as f64;
    ratio(ratios.product::<f64>().powf(count.recip()))
}

/// Against the compiled peers, and against copying the finished page.
pub fn peers() -> Section {
    let data = Data::new(1);
    let mut table = Table::new(&["Page", "Size", "Ours", "Sailfish", "Askama", "Copy", "vs Sailfish", "vs Askama"]);
    let times = pages::pages(&data).map(|Page { name, ours, sailfish, askama, .. }| {
        let page = ours();
        assert_same("Sailfish", &page, &sailfish());
        assert_same("Askama", &page, &askama());
        let times = race([&ours, &sailfish, &askama, &|| black_box(&page).clone()]);
        let leads = [1, 2].map(|peer| ratio(times[peer] / times[0]));
        table.row(name, [size(page.len())].into_iter().chain(times.map(time)).chain(leads));
        (name, [times[0], times[1], times[2]])
    });
    let means = [1, 2].map(|peer| geometric_mean(times.iter().map(|(_, times)| times[peer] / times[0])));
    table.row("geometric mean", vec![String::new(); 5].into_iter().chain(means));
    Section { text: table.to_string(), chart: Some(chart::draw(&times)) }
}

/// Each escaping path against Sailfish, which uses AVX2 where there is one.
pub fn vectors() -> Section {
    let data = Data::new(1);
    let pages = pages::pages(&data);
    let select_best = || Simd::ALL.into_iter().any(Simd::select);
    let leads = pages.each_ref().map(|Page { ours, sailfish, .. }| {
        for simd in Simd::ALL.into_iter().filter(|simd| simd.select()) {
            assert_same(&format!("{simd:?}"), &ours(), &sailfish());
        }
        let [ours @ .., sailfish] = race_after([ours, ours, ours, ours, sailfish], |position| {
            Simd::ALL.get(position).map(|simd| simd.select());
        });
        ours.map(|ours| sailfish / ours)
    });
    let names = pages.each_ref().map(|page| page.name);
    let mut table = Table::new(&[&["Path"], &names[..], &["geometric mean"]].concat());
    for (path, name) in ["AVX-512", "AVX2", "SSE2", "portable"].into_iter().enumerate() {
        if Simd::ALL[path].select() {
            let leads = leads.map(|leads| leads[path]);
            table.row(name, leads.map(ratio).into_iter().chain([geometric_mean(leads.into_iter())]));
        }
    }
    select_best();
    table.into()
}

pub fn syntaxes() -> Section {
    let data = Data::new(1);
    let syntaxes = pages::syntaxes(&data);
    for (name, render) in &syntaxes {
        assert!(render() == syntaxes[0].1(), "{name} prints a different page");
    }
    let times = race(syntaxes.each_ref().map(|(_, render)| render as &dyn Fn() -> String));
    let mut table = Table::new(&["Syntax", "Time", "Relative to XTemplate"]);
    for ((name, _), seconds) in syntaxes.iter().zip(times) {
        table.row(name, [time(seconds), ratio(seconds / times[0])]);
    }
    table.into()
}

/// JSON data against the interpreters, which get it in their own value types beforehand.
pub fn json() -> Section {
    let data = Data::new(1);
    let mut table = Table::new(&["Page", "Ours", "MiniJinja", "Tera", "vs MiniJinja", "vs Tera"]);
    for page in pages::pages(&data) {
        let file = format!("{}.html", page.name);
        let source = fs::read_to_string(root().join("templates/jinja").join(&file)).unwrap();

        let environment = minijinja::Environment::new();
        let template = environment.template_from_named_str(&file, &source).unwrap();
        let value = minijinja::Value::from(minijinja::value::Serde(&page.json));
        let minijinja = || template.render(value.clone()).unwrap();

        let mut engine = tera::Tera::new();
        engine.add_raw_template(&file, &source).unwrap();
        let context = tera::Context::from_serialize(&page.json).unwrap();
        let tera = || engine.render(&file, &context).unwrap();

        let ours = || (page.ours_from_json)(black_box(&page.json));
        assert_same("Our typed template", &ours(), &(page.ours)());
        assert_same("MiniJinja", &ours(), &minijinja());
        assert_same("Tera", &ours(), &tera());
        let times = race([&ours, &minijinja, &tera]);
        table.row(page.name, times.map(time).into_iter().chain([1, 2].map(|peer| ratio(times[peer] / times[0]))));
    }
    table.into()
}

/// Time per byte as pages grow, and throughput as threads share a template.
pub fn scaling() -> Section {
    let data = [1, 10, 100].map(Data::new);
    let pages = data.each_ref().map(pages::pages);
    let mut table =
        Table::new(&["Page", "ns/KB", "10× rows", "100× rows", "Copy, 100× rows", "Two threads", "Sailfish's"]);
    for (position, page) in pages[0].iter().enumerate() {
        let [small, medium, large] = pages.each_ref().map(|pages| &pages[position].ours);
        let finished = large();
        let contenders: [&dyn Fn() -> String; 4] = [small, medium, large, &|| black_box(&finished).clone()];
        let times = race(contenders);
        let per_kilobyte: [_; 4] =
            array::from_fn(|at| format!("{:.1}", times[at] * 1e12 / contenders[at]().len() as f64));

        // Sailfish's figure shows how much of a second core the machine really gives.
        let runs = (0.0003 / times[0]) as u32 + 1;
        let mut best = [[f64::INFINITY; 2]; 2];
        for _ in 0..1500 {
            for (render, [one, two]) in [small, &page.sailfish].into_iter().zip(&mut best) {
                *one = one.min(together(render, 1, runs));
                *two = two.min(together(render, 2, runs));
            }
        }
        table.row(page.name, per_kilobyte.into_iter().chain(best.map(|[one, two]| ratio(2.0 * one / two))));
    }
    table.into()
}

/// The seconds from when `threads` threads start to render until the last has done so `runs` times.
fn together(render: &pages::Render<'_>, threads: usize, runs: u32) -> f64 {
    let ready = AtomicUsize::new(0);
    let work = || {
        // Spinning, where a barrier would sleep, lets the threads start at the same moment.
        ready.fetch_add(1, Ordering::Relaxed);
        while ready.load(Ordering::Relaxed) < threads {
            std::hint::spin_loop();
        }
        let start = Instant::now();
        sample(render, runs);
        (start, Instant::now())
    };
    let spans: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        workers.into_iter().map(|worker| worker.join().unwrap()).collect()
    });
    let (start, end) = spans.into_iter().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap();
    (end - start).as_secs_f64()
}
