//! The linter on many realistic files, beside a bare parse, ShellCheck and Ruff.

use std::fs;
use std::hint::black_box;
use std::path::Path;

use assignlint::Language;
use clap::ValueEnum;
use cpu_time::ProcessTime;

use crate::process::{ASSIGNLINT, Cost, Job, ROUNDS, each_round, in_turns, least, median, version};
use crate::{Result, table};

const FILES: usize = 2000;
const FILE_BYTES: usize = 5000;
const LANGUAGE_ROUNDS: usize = 15;
const SHELLCHECK_FILES: usize = 20;
const START_UP_ROUNDS: usize = 50;

/// Fills `folder/name` with copies of `benches/inputs/name.txt`, each with a new number for `NNN`.
fn write_files(folder: &Path, name: &str, count: usize) -> Result<Vec<String>> {
    let template =
        fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("benches/inputs/{name}.txt")))?;
    let mut copies = (1..).map(|number| template.replace("NNN", &format!("{number:05}")));
    fs::create_dir(folder.join(name))?;
    let mut written = 0;
    let write = |index| {
        let mut text = String::new();
        while written + text.len() < index * FILE_BYTES {
            text.extend(copies.next());
        }
        written += text.len();
        fs::write(folder.join(format!("{name}/{index}.{name}")), &text)?;
        Ok(text)
    };
    (1..=count).map(write).collect()
}

fn megabytes(texts: &[String]) -> f64 {
    texts.iter().map(String::len).sum::<usize>() as f64 / 1e6
}

pub fn languages(folder: &Path) -> Result {
    table(&[
        "language",
        "bare parse, MB/s",
        "whole lint, MB/s",
        "lint ÷ parse",
        "two threads ÷ one",
        "two processes ÷ one",
        "cores busy",
        "peak MiB, two threads",
    ]);
    for &language in Language::value_variants() {
        let name = language.to_possible_value().ok_or("a language has no name")?.get_name().to_owned();
        let texts = write_files(folder, &name, FILES)?;
        let summary = std::process::Command::new(ASSIGNLINT).arg(&name).current_dir(folder).output()?.stderr;
        if summary != format!("Checked {FILES} files: no findings.\n").as_bytes() {
            return Err(String::from_utf8(summary)?.into());
        }
        let lint = |jobs| Job::silent(folder, &[ASSIGNLINT, "--quiet", "--jobs", jobs, &name]).once();
        // Two whole lints that share nothing show how much the machine's second core can give.
        let both = r#""$0" --quiet --jobs 1 "$1" & "$0" --quiet --jobs 1 "$1" && wait $!"#;
        let apart = Job::silent(folder, &["sh", "-c", both, ASSIGNLINT, &name]);
        let rounds = each_round(
            LANGUAGE_ROUNDS,
            [&mut || bare_parse(language, &texts), &mut || lint("1"), &mut || lint("2"), &mut || apart.once()],
        )?;
        let [parse, one, two, _] = least(&rounds);
        let parse = parse.cpu_seconds;
        println!(
            "| {name} | {:.1} | {:.1} | {:.2} | {:.2} | {:.2} | {:.2} | {:.0} |",
            megabytes(&texts) / parse,
            megabytes(&texts) / one.cpu_seconds,
            one.cpu_seconds / parse,
            // One core has a lucky round more often than two at once, so least times would understate the gain.
            median(rounds.iter().map(|[_, one, two, _]| one.wall_seconds / two.wall_seconds)),
            median(rounds.iter().map(|[_, one, _, apart]| 2.0 * one.wall_seconds / apart.wall_seconds)),
            median(rounds.iter().map(|[_, _, two, _]| two.cpu_seconds / two.wall_seconds)),
            two.peak_mebibytes,
        );
    }
    Ok(())
}

/// This process uses the system's allocator.
fn bare_parse(language: Language, texts: &[String]) -> Result<Cost> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&language.grammar())?;
    let start = ProcessTime::now();
    if !texts.iter().all(|text| parser.parse(black_box(text), None).is_some_and(|it| !it.root_node().has_error())) {
        return Err("an input does not parse".into());
    }
    Ok(Cost { cpu_seconds: start.elapsed().as_secs_f64(), ..Cost::default() })
}

pub fn peers(folder: &Path) -> Result {
    table(&["measure", "assignlint", "peer", "ratio"]);
    if let Some(version) = version(&["shellcheck", "--version"]) {
        let ours = megabytes(&write_files(folder, "ion", FILES)?)
            / Job::silent(folder, &[ASSIGNLINT, "--quiet", "--jobs", "1", "ion"]).best_of(ROUNDS)?.cpu_seconds;
        let size = megabytes(&write_files(folder, "bash", SHELLCHECK_FILES)?);
        let paths: Vec<_> = (1..=SHELLCHECK_FILES).map(|index| format!("bash/{index}.bash")).collect();
        let command: Vec<_> = ["shellcheck"].into_iter().chain(paths.iter().map(String::as_str)).collect();
        let theirs = size / Job::silent(folder, &command).best_of(3)?.cpu_seconds;
        println!(
            "| MB for each CPU second | {ours:.1} | ShellCheck {version}: {theirs:.3} | {:.0} times as fast |",
            ours / theirs
        );
    } else {
        println!("| MB for each CPU second | | ShellCheck is not installed | |");
    }
    if let Some(version) = version(&["ruff", "--version"]) {
        fs::write(folder.join("one.ion"), "let a = 1\n")?;
        fs::write(folder.join("one.py"), "a = 1\n")?;
        let ours = Job::silent(folder, &[ASSIGNLINT, "--quiet", "one.ion"]);
        let theirs = Job::silent(folder, &["ruff", "check", "--quiet", "--no-cache", "--select", "F", "one.py"]);
        let [ours, theirs] =
            in_turns(START_UP_ROUNDS, [&mut || ours.once(), &mut || theirs.once()])?.map(|it| it.cpu_seconds * 1e3);
        println!("| start-up, ms | {ours:.1} | Ruff {version}: {theirs:.1} | {:.2} of the time |", ours / theirs);
    } else {
        println!("| start-up, ms | | Ruff is not installed | |");
    }
    Ok(())
}
