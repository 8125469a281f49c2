//! Times contenders in turn, so that they all meet the same machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

const SAMPLE: Duration = Duration::from_micros(300);
const RACE: Duration = Duration::from_millis(700);
const MIN_ROUNDS: usize = 5;

/// Renders a page over the set of data at a position.
pub type Contender<'a> = &'a dyn Fn(usize) -> String;

/// The result is not moved: a wide load of the three words that were just stored would stall, for a tenth of a small page.
#[inline(always)]
fn run(render: Contender<'_>, set: usize) {
    black_box(&render(set));
}

/// The seconds that one render takes, dropping the result included, over `laps` laps through all the `sets`.
pub fn sample(render: Contender<'_>, sets: usize, laps: usize) -> f64 {
    let start = Instant::now();
    for _ in 0..laps {
        for set in 0..sets {
            run(render, set);
        }
    }
    start.elapsed().as_secs_f64() / (laps * sets) as f64
}

/// How many laps make a sample, for renders of so many `seconds`.
pub fn laps(seconds: f64, sets: usize) -> usize {
    ((SAMPLE.as_secs_f64() / seconds) as usize / sets).max(1)
}

/// The best times of one contender, as noise only ever adds time.
///
/// A slow lap is timed in stretches, each of which keeps its own best. Timed whole, it would meet an interruption in every
/// round, and that would count against the slower engines alone.
pub struct Record {
    sets: usize,
    /// How many sets make a stretch, and how often it is run in a sample.
    stretch: usize,
    laps: usize,
    /// The seconds of one run of each stretch.
    best: Vec<f64>,
}

impl Record {
    pub fn new(render: Contender<'_>, sets: usize) -> Self {
        let seconds = (0..3).map(|_| sample(render, sets, 1)).fold(f64::INFINITY, f64::min);
        let stretch = ((SAMPLE.as_secs_f64() / seconds) as usize).clamp(1, sets);
        Self { sets, stretch, laps: laps(seconds, sets), best: vec![f64::INFINITY; sets.div_ceil(stretch)] }
    }

    pub fn improve(&mut self, render: Contender<'_>) {
        for (first, best) in (0..self.sets).step_by(self.stretch).zip(&mut self.best) {
            let start = Instant::now();
            for _ in 0..self.laps {
                for set in first..self.sets.min(first + self.stretch) {
                    run(render, set);
                }
            }
            *best = best.min(start.elapsed().as_secs_f64() / self.laps as f64);
        }
    }

    /// The seconds per render.
    pub fn seconds(&self) -> f64 {
        self.best.iter().sum::<f64>() / self.sets as f64
    }
}

/// The seconds per render of each contender.
pub fn race<const N: usize>(contenders: [Contender<'_>; N], sets: usize) -> [f64; N] {
    race_after(contenders, sets, |_| {})
}

/// Like [`race`], calling `prepare` with a contender's position before each of its samples.
pub fn race_after<const N: usize>(contenders: [Contender<'_>; N], sets: usize, prepare: impl Fn(usize)) -> [f64; N] {
    let mut records = contenders.map(|render| Record::new(render, sets));
    let (start, mut rounds) = (Instant::now(), 0);
    while rounds < MIN_ROUNDS || start.elapsed() < RACE {
        for (position, (render, record)) in contenders.into_iter().zip(&mut records).enumerate() {
            prepare(position);
            // Each finds the caches as it leaves them itself, whichever ran before it.
            sample(render, sets, 1);
            // Holding some results moves the next one. A small page that straddles two pages of memory is slower.
            let _held: Vec<_> = (0..rounds % 3).map(|_| render(0)).collect();
            record.improve(render);
        }
        rounds += 1;
    }
    records.map(|record| record.seconds())
}
