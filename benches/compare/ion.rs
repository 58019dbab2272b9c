//! The Ion evaluator beside released Ion, or beside an estimate of it from Bash.

use std::fs;
use std::path::Path;

use crate::process::{ASSIGNLINT, Job, ROUNDS, version};
use crate::{Result, table};

const BASH_LOOP: &str = "for ((i = 0; i < 1000000; i++)); do ((sum += i)); done; echo $sum";
const SUM: &str = "499999500000";

pub fn run(folder: &Path) -> Result {
    let mixed = (0..1_000_000_i64).fold(0, |acc, i| acc % 1009 + i * 3).to_string();
    // The last figure is released Ion's CPU time as a share of Bash's on its loop, measured at Ion's commit 1440704f.
    let cases = [
        ("`for`, a million sums", "let sum = 0\nfor i in 0..1000000\n  let sum += $i\nend\necho $sum\n", SUM, 0.42),
        (
            "`while test`, a million sums",
            "let i sum = 0 0\nwhile test $i -lt 1000000\n  let sum += $i\n  let i += 1\nend\necho $sum\n",
            SUM,
            1.33,
        ),
        (
            "`$((…))`, a million times",
            "let acc = 0\nfor i in 0..1000000\n  let acc = $((acc % 1009 + i * 3))\nend\necho $acc\n",
            &mixed,
            1.21,
        ),
        (
            "`+= 1` on 10,000 elements, a thousand times",
            "let a = [{0..10000}]\nfor i in 0..1000\n  let a += 1\nend\necho @a[0] @a[9999]\n",
            "1000 10999",
            0.28,
        ),
    ];
    let seconds = |command: &[&str], expected: &str| {
        let job = Job { is_right: &|output| output.trim_end() == expected, ..Job::silent(folder, command) };
        job.best_of(ROUNDS).map(|cost| cost.cpu_seconds)
    };
    let bash = match version(&["ion", "--version"]) {
        Some(_) => None,
        None => Some(seconds(&["bash", "-c", BASH_LOOP], SUM)?),
    };
    table(&[
        "script",
        "assignlint, ms",
        if bash.is_some() { "Ion, ms (estimate)" } else { "Ion, ms" },
        "times as fast",
    ]);
    for (name, script, expected, share) in cases {
        fs::write(folder.join("case.ion"), script)?;
        let ours = seconds(&[ASSIGNLINT, "--exec", "--edition", "released", "case.ion"], expected)?;
        let theirs = bash.map_or_else(|| seconds(&["ion", "case.ion"], expected), |bash| Ok(bash * share))?;
        println!("| {name} | {:.1} | {:.0} | {:.0} |", ours * 1e3, theirs * 1e3, theirs / ours);
    }
    Ok(())
}
