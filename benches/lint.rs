//! Prints each language's speed, bare and linted, and how the cost grows with a file's size.
//!
//! A language's input is `benches/inputs/<language>.txt`, repeated with a new number for `NNN`
//! each time, so that a larger file also has more names. `cargo bench -- ion` runs one language.

#[path = "../lint/allocator.rs"]
mod allocator;

use std::error::Error;
use std::fs;
use std::hint::black_box;
use std::path::Path;

use assignlint::{Language, Linter};
use clap::ValueEnum;
use cpu_time::ProcessTime;

const FILES: usize = 400;
const FILE_BYTES: usize = 5_000;
const LARGE_FILE_BYTES: usize = 500_000;
const ROUNDS: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    allocator::share_with_tree_sitter();
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    println!("| language | bare parse, MB/s | whole lint, MB/s | cost of 10 times the size |\n|---|---|---|---|");
    for &language in Language::value_variants() {
        let name = language.to_possible_value().ok_or("a language has no name")?.get_name().to_owned();
        if wanted.is_empty() || wanted.contains(&name) {
            let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("benches/inputs/{name}.txt"));
            let template = fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
            println!("| {name} | {} |", measure(language, &template)?);
        }
    }
    Ok(())
}

fn measure(language: Language, template: &str) -> Result<String, Box<dyn Error>> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&language.grammar())?;
    let mut parse = |text: &str| {
        assert!(parser.parse(text, None).is_some_and(|tree| !tree.root_node().has_error()), "the input must parse");
    };
    let linter = Linter::new(language);
    let lint = |text: &str| assert_eq!(linter.lint(text), Ok(Vec::new()), "the input must be clean");

    let mut copies = (1..).map(|number| template.replace("NNN", &format!("{number:05}")));
    let mut file = |count| copies.by_ref().take(count).collect::<String>();
    let copies_in = |bytes: usize| bytes.div_ceil(template.len());
    let files: Vec<_> = (0..FILES).map(|_| file(copies_in(FILE_BYTES))).collect();
    let large = [file(copies_in(LARGE_FILE_BYTES))];
    let larger = [file(copies_in(LARGE_FILE_BYTES) * 10)];

    let megabytes = files.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let parse_speed = megabytes / least_seconds(&files, &mut parse);
    let lint_speed = megabytes / least_seconds(&files, lint);
    let growth = least_seconds(&larger, lint) / least_seconds(&large, lint);
    Ok(format!("{parse_speed:.1} | {lint_speed:.1} | {growth:.1} times"))
}

/// The CPU time of the fastest round, which is the one that the machine disturbed least.
fn least_seconds(files: &[String], mut work: impl FnMut(&str)) -> f64 {
    let round = |_| {
        let start = ProcessTime::now();
        files.iter().for_each(|text| work(black_box(text)));
        start.elapsed().as_secs_f64()
    };
    (0..ROUNDS).map(round).fold(f64::INFINITY, f64::min)
}
