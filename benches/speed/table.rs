//! Timing by turns, and the table of ratios.

use std::time::{Duration, Instant};

/// Rounds go on until both of these are reached, so that quick work gets many.
const LEAST_ROUNDS: usize = 7;
const LEAST_TIME: Duration = Duration::from_secs(2);

/// The median time of each contender. They take turns, so that a slow spell of the machine meets all
/// alike, after a first round that compiles and warms them. The best time would go to whichever
/// caught a rare moment of a shared machine.
pub fn race<const N: usize>(mut contenders: [&mut dyn FnMut(); N]) -> [Duration; N] {
    contenders.iter_mut().for_each(|run| run());
    let (mut times, started) = ([const { Vec::new() }; N], Instant::now());
    while times[0].len() < LEAST_ROUNDS || started.elapsed() < LEAST_TIME * N as u32 {
        for (run, times) in contenders.iter_mut().zip(&mut times) {
            let start = Instant::now();
            run();
            times.push(start.elapsed());
        }
    }
    times.map(|mut times| {
        times.sort();
        times[times.len() / 2]
    })
}

pub fn header() {
    println!("| work | against | ours | theirs | ratio | target | |");
    println!("|---|---|--:|--:|--:|--:|---|");
}

/// The ratio is our speed over theirs.
pub fn row(work: &str, against: &str, [ours, theirs]: [Duration; 2], target: Option<f64>) {
    let ratio = theirs.div_duration_f64(ours);
    let [ours, theirs] = [ours, theirs].map(|time| match time.as_secs_f64() * 1e3 {
        ..1.0 => format!("{:.1} µs", time.as_secs_f64() * 1e6),
        milliseconds => format!("{milliseconds:.1} ms"),
    });
    let verdict = if target.is_some_and(|target| ratio < target) { "missed" } else { "" };
    let target = target.map_or_else(String::new, |target| target.to_string());
    println!("| {work} | {against} | {ours} | {theirs} | {ratio:.2} | {target} | {verdict} |");
}

/// The row against the fastest of several, which it names.
pub fn row_against_fastest(
    work: &str,
    ours: Duration,
    mut peers: [(&str, Duration); 3],
    target: f64,
) {
    peers.sort_by_key(|&(_, time)| time);
    let [(name, theirs), (second, _), (third, _)] = peers;
    row(work, &format!("{name}, ahead of {second} and {third}"), [ours, theirs], Some(target));
}
