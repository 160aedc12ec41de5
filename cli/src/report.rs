//! The text of the progress line and of `--stats`.

use std::time::Duration;

use indicatif::{HumanBytes, HumanCount};
use sigbasis::{Progress, Statistics, kernel::InstructionSet};

use crate::arguments::StatsFormat;

pub fn progress(progress: &Progress, elapsed: Duration) -> String {
    let count = |n: usize| HumanCount(n as u64);
    let Progress { phase, degree, rows, columns, pairs, memory, .. } = *progress;
    let parts = [
        Some(phase.to_string()),
        (degree > 0).then(|| format!("degree {degree}")),
        (rows > 0).then(|| format!("matrix {} x {}", count(rows), count(columns))),
        (pairs > 0).then(|| format!("{} left", count(pairs))),
        (memory > 0).then(|| HumanBytes(memory as u64).to_string()),
    ];
    format!("{} s  {}", elapsed.as_secs(), parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}

pub fn statistics(format: StatsFormat, statistics: &Statistics, elapsed: Duration, threads: usize) -> String {
    let (seconds, instructions) = (elapsed.as_secs_f64(), InstructionSet::best());
    match format {
        StatsFormat::Json => {
            let counts: String = statistics.iter().map(|(name, count)| format!(r#","{name}":{count}"#)).collect();
            let route = statistics.route.map_or("null".into(), |route| format!(r#""{route}""#));
            let run = format!(r#""seconds":{seconds:.6},"threads":{threads},"instruction_set":"{instructions}""#);
            format!(r#"{{{run},"route":{route}{counts}}}"#)
        }
        StatsFormat::Table => {
            let run = [
                ("wall time", format!("{seconds:.3} s")),
                ("threads", threads.to_string()),
                ("instruction set", instructions.to_string()),
            ];
            let route = statistics.route.map(|route| ("route", route.to_string()));
            let counts = statistics.iter().map(|(name, count)| match name {
                "first_fall_degree" if count == 0 => (name, "none".into()),
                "max_memory" => (name, HumanBytes(count).to_string()),
                _ => (name, HumanCount(count).to_string()),
            });
            let row = |(name, value): (&str, String)| format!("{:<22}{value:>14}", name.replace('_', " "));
            run.into_iter().chain(route).chain(counts).map(row).collect::<Vec<_>>().join("\n")
        }
    }
}
