//! Times contenders in turn, so that they all meet the same machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

const SAMPLE: Duration = Duration::from_micros(300);
const RACE: Duration = Duration::from_millis(1000);
const MIN_ROUNDS: usize = 7;

/// Renders a page over the set of data at a position.
pub type Contender<'a> = &'a dyn Fn(usize) -> String;

/// The seconds that one render takes, dropping the result included, over `laps` laps through all the `sets`.
pub fn sample(render: Contender<'_>, sets: usize, laps: usize) -> f64 {
    let start = Instant::now();
    for _ in 0..laps {
        for set in 0..sets {
            black_box(render(set));
        }
    }
    start.elapsed().as_secs_f64() / (laps * sets) as f64
}

/// How many laps make a sample, for renders of so many `seconds`.
pub fn laps(seconds: f64, sets: usize) -> usize {
    (SAMPLE.as_secs_f64() / seconds) as usize / sets + 1
}

/// The seconds per render of each contender: the best of many short samples, as noise only ever adds time.
pub fn race<const N: usize>(contenders: [Contender<'_>; N], sets: usize) -> [f64; N] {
    race_after(contenders, sets, |_| {})
}

/// Like [`race`], calling `prepare` with a contender's position before each of its samples.
pub fn race_after<const N: usize>(contenders: [Contender<'_>; N], sets: usize, prepare: impl Fn(usize)) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    let (start, mut rounds) = (Instant::now(), 0);
    while rounds < MIN_ROUNDS || start.elapsed() < RACE {
        for (position, (render, best)) in contenders.into_iter().zip(&mut best).enumerate() {
            prepare(position);
            // Each finds the caches as it leaves them itself, whichever ran before it.
            sample(render, sets, 1);
            // Holding some results moves the next one. A small page that straddles two pages of memory is slower.
            let _held: Vec<_> = (0..rounds % 3).map(|_| render(0)).collect();
            *best = best.min(sample(render, sets, laps(*best, sets)));
        }
        rounds += 1;
    }
    best
}
