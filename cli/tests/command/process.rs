//! Files, pipes, signals, limits and messages.

use std::fs;
use std::time::{Duration, Instant};

use crate::{command, run, start, wait};

const SMALL: &str = "x,y\n7\nx-y, y-1";
const SMALL_BASIS: &str = "x,y\n7\ny-1,\nx-1\n";

/// Cyclic-12, which no test can wait for.
fn endless() -> String {
    let names: Vec<_> = (0..12).map(|i| format!("x{i}")).collect();
    let term = |start, degree| names.iter().cycle().skip(start).take(degree).cloned().collect::<Vec<_>>().join("*");
    let sums = (1..12).map(|degree| (0..12).map(|start| term(start, degree)).collect::<Vec<_>>().join("+"));
    format!("{}\n32003\n{},{}-1", names.join(","), sums.collect::<Vec<_>>().join(","), term(0, 12))
}

/// A folder that holds the file `out.ms`, with the text `old`.
fn folder() -> (tempfile::TempDir, std::path::PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out.ms");
    fs::write(&file, "old").unwrap();
    (folder, file)
}

#[test]
fn errors_name_the_file_and_show_the_place() {
    let expected = "error: <stdin>:3:5: the variable `xy` is not declared\n  x^2+xy-1,\n      ^\n\
                    hint: write `x*y` for the product\n";
    run("gb -", "x,y\n7\nx^2+xy-1,\ny").fails(2, expected);
    run("reduce - x y+w", SMALL).fails(2, "POLY 2:1:3");
    run("gb no-such-file.ms", "").fails(2, "no-such-file.ms");
    run("gb -", "x\n7\nx^3000000000").fails(3, "<stdin>:3:1");
}

#[test]
fn bad_usage_is_refused() {
    for (arguments, says) in [
        ("gb - --order revlex", "grevlex"),
        ("gb - --order elim:3", "block"),
        ("gb - --order weights:1,2,3", "weights"),
        ("gb - --order lex --module-order dpot", "dpot"),
        ("gb - --threads 0", "threads"),
        ("gb - --max-memory lots", "2G"),
        ("gb - --print signatures --max-degree 2", "--max-degree"),
        ("gb - -o no-such-folder/out.ms", "cannot write"),
        ("gb - -o {shard}.ms", "--shard"),
        ("syz - --print signatures", "leading"),
        ("solve - --guess 3", "guessed"),
        ("solve - --guess 1 --shard 3/2", "between"),
    ] {
        run(arguments, SMALL).fails(2, says);
    }
}

#[test]
fn help_and_version_are_printed() {
    assert!(run("--help", "").result().contains("sigbasis gb system.ms"));
    assert_eq!(run("--version", "").result(), format!("sigbasis {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn the_output_file_is_replaced_only_by_a_whole_result() {
    let (folder, file) = folder();
    let into_file = |arguments: &str, input: &str| wait(start(command(arguments).arg("-o").arg(&file), input));
    into_file("gb - --timeout 0.2", &endless()).fails(3, "time");
    into_file("gb - --max-memory 2M", &endless()).fails(3, "memory");
    into_file("lift - x-1 x", SMALL).fails(1, "not in");
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");

    assert_eq!(into_file("gb -", SMALL).result(), "");
    assert_eq!(fs::read_to_string(&file).unwrap(), SMALL_BASIS);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn the_timeout_covers_waiting_for_input() {
    let began = Instant::now();
    let mut child = command("gb - --timeout 0.1").spawn().unwrap();
    let _still_open = child.stdin.take();
    wait(child).fails(3, "time");
    assert!(began.elapsed() < Duration::from_secs(20));
}

#[test]
fn statistics_go_to_standard_error() {
    let table = run("gb - --stats", SMALL);
    assert_eq!(table.output, SMALL_BASIS);
    assert!(table.errors.contains("wall time") && table.errors.contains("zero reductions"));

    let json = run("gb examples/twisted-cubic.ms --algorithm gvw --threads 1 --stats=json", "").errors;
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["threads"], 1);
    // Each of the two linear syzygies costs a reduction to zero.
    assert_eq!(json["zero_reductions"], 2);
    assert!(json["seconds"].is_f64() && json["instruction_set"].is_string());
}

#[test]
fn statistics_name_the_route_and_the_degrees() {
    // The one new element is y·(x²−y) − x·(xy−1), which falls from degree 3 to 2.
    let input = "x,y\n7\nx*y-1, x^2-y";
    let json: serde_json::Value = serde_json::from_str(&run("gb - --stats=json", input).errors).unwrap();
    assert_eq!((&json["solving_degree"], &json["first_fall_degree"]), (&3.into(), &3.into()));
    let (route, table) = (json["route"].as_str().unwrap(), run("gb - --stats", input).errors);
    assert!(table.lines().any(|line| line.starts_with("route") && line.ends_with(route)), "{table}");
}

#[test]
fn a_closed_pipe_is_quiet() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(wait(start(command("gb -").stdout(writer), SMALL)).result(), "");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    run("gb - -o /dev/full", SMALL).fails(2, "cannot write /dev/full");
    let full = fs::File::create("/dev/full").unwrap();
    wait(start(command("gb -").stdout(full), SMALL)).fails(2, "cannot write the result");
    for arguments in ["--help", "gb -h", "help solve", "--version"] {
        let full = fs::File::create("/dev/full").unwrap();
        wait(start(command(arguments).stdout(full), "")).fails(2, "cannot write standard output");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_log_behind_standard_output_is_not_replaced() {
    let (_folder, log) = folder();
    fs::write(&log, "earlier\n").unwrap();
    let appending = fs::File::options().append(true).open(&log).unwrap();
    wait(start(command("gb - -o /dev/stdout").stdout(appending), SMALL)).result();
    assert_eq!(fs::read_to_string(&log).unwrap(), format!("earlier\n{SMALL_BASIS}"));
}

#[test]
#[cfg(unix)]
fn a_replaced_file_keeps_its_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let (folder, file) = folder();
    let link = folder.path().join("link.ms");
    symlink(&file, &link).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    wait(start(command("gb - -o").arg(&link), SMALL)).result();
    assert_eq!(fs::read_to_string(&file).unwrap(), SMALL_BASIS);
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
#[cfg(unix)]
fn ctrl_c_leaves_the_output_file_alone() {
    let (folder, file) = folder();
    // The comment overfills the pipe, so the command is reading, with its handler set, when `start` returns.
    let input = format!("{} # {}", endless(), "-".repeat(1 << 21));
    let child = start(command("gb - --timeout 30 -o").arg(&file), &input);
    std::thread::sleep(Duration::from_millis(200));
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    wait(child).fails(130, "interrupted");
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_during_the_write_leaves_no_draft() {
    use std::os::unix::process::ExitStatusExt;

    // The kernel sends the signal when the file passes its limit, which is in the middle of the write.
    let (folder, file) = folder();
    let mut limited = crate::limited("-f 1", "gb - -o");
    let ended = start(limited.arg(&file), "x,y\n32003\n(x+y+1)^40").wait().unwrap();
    assert_eq!(ended.signal(), Some(nix::sys::signal::Signal::SIGXFSZ as i32));
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_batch_script_is_no_share() {
    let in_job = |more: &[(&str, &str)]| {
        let mut command = command("solve - --shard auto");
        wait(start(command.env("SLURM_PROCID", "0").env("SLURM_NTASKS", "4").envs(more.iter().copied()), SMALL))
    };
    in_job(&[]).fails(2, "srun");
    assert!(in_job(&[("SLURM_STEP_NUM_TASKS", "4")]).result().contains("--shard 1/4"));
}

#[test]
fn a_share_names_its_job() {
    // The digest is that of `sha256sum`.
    let job = "of the input with SHA-256 a1b8fc07ee0619c84177d4d8b95725fb7452ee75f5b4d10864436c680ce3e6b8";
    let share = run("solve - --shard 2/3", SMALL).result();
    assert_eq!(share, format!("x,y\n7\n(1,1)\n# solve --guess 1 --shard 2/3 {job}\n"));
    assert_eq!(run("points -", &share).result(), SMALL_BASIS);
    assert_eq!(
        run("solve - --shard 1/8", SMALL).result(),
        format!("x,y\n7\n(1,1)\n# solve --guess 2 --shard 1/8 {job}\n")
    );
}

#[test]
fn launched_shares_write_their_own_files() {
    let folder = tempfile::tempdir().unwrap();
    let share = |rank: &str, name: &str| {
        let mut command = command("solve - --guess 1 --shard auto -o");
        command.arg(folder.path().join(name)).env("OMPI_COMM_WORLD_RANK", rank).env("OMPI_COMM_WORLD_SIZE", "2");
        wait(start(&mut command, "x,y\n5\nx-y, y^4-1"))
    };
    share("0", "one.ms").fails(2, "{shard}");
    let mut points = Vec::new();
    for (rank, name) in [("0", "1.ms"), ("1", "2.ms")] {
        share(rank, "{shard}.ms").result();
        let text = fs::read_to_string(folder.path().join(name)).unwrap();
        points.extend(
            text.lines().filter(|line| line.starts_with('(')).map(|line| line.trim_end_matches(',').to_owned()),
        );
    }
    points.sort();
    assert_eq!(points, ["(1,1)", "(2,2)", "(3,3)", "(4,4)"]);
}
