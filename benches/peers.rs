//! Times sigbasis beside whichever of msolve and Singular is on the PATH: reduced grevlex bases, wall time, one thread.
//! The peers' times include starting them and reading the file.
//!
//! `cargo bench --bench peers -- katsura-11@32003 cyclic-8@2147483647` chooses the systems.

mod systems;

use std::io::{ErrorKind, Result};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use sigbasis::prelude::*;

const SYSTEMS: [&str; 5] =
    ["katsura-10@32003", "cyclic-8@2147483647", "eco-12@32003", "noon-8@32003", "reimer-7@32003"];
const LIMIT: Duration = Duration::from_secs(60);

/// A table cell for a peer that reads `input` from the file that is its last argument.
fn time(program: &str, flags: &[&str], input: &str) -> Result<String> {
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{program}.input"));
    fs::write(&file, input)?;
    let start = Instant::now();
    let mut child = match Command::new(program).args(flags).arg(file).stdin(Stdio::null()).stdout(Stdio::null()).spawn()
    {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok("not on the PATH".into()),
        child => child?,
    };
    while start.elapsed() < LIMIT {
        match child.try_wait()? {
            Some(status) if status.success() => return Ok(format!("{:.3} s", start.elapsed().as_secs_f64())),
            Some(status) => return Ok(status.to_string()),
            None => thread::sleep(Duration::from_millis(1)),
        }
    }
    child.kill().and_then(|()| child.wait())?;
    Ok(format!("over {} s", LIMIT.as_secs()))
}

fn main() -> Result<()> {
    let chosen: Vec<String> = env::args().skip(1).filter(|argument| argument.contains('@')).collect();
    println!("| system | sigbasis | msolve | Singular |\n|---|---|---|---|");
    for name in if chosen.is_empty() { SYSTEMS.map(String::from).to_vec() } else { chosen } {
        let (family, p) = name.split_once('@').expect("the name has an @");
        let system = systems::named(family, Zp::new(p.parse().expect("a prime follows the @")).unwrap());
        let start = Instant::now();
        Auto::new().settings(Settings::new().threads(1)).basis(&system).unwrap();
        let ours = start.elapsed().as_secs_f64();

        let names = system[0].ring().names().join(",");
        let list = system.iter().map(ToString::to_string).collect::<Vec<_>>().join(",\n");
        let msolve = time("msolve", &["-g", "1", "-l", "44", "-t", "1", "-f"], &format!("{names}\n{p}\n{list}\n"))?;
        let script = format!("ring r={p},({names}),dp; option(redSB); ideal I={list}; I=std(I); quit;\n");
        println!("| {name} | {ours:.3} s | {msolve} | {} |", time("Singular", &["-q", "--no-rc"], &script)?);
    }
    Ok(())
}
