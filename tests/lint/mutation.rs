//! The fuzzers' properties, on seeded mutations of the examples.

#[path = "../../fuzz/properties.rs"]
mod properties;

use std::fs;

use assignlint::Language;
use clap::ValueEnum;
use fastrand::Rng;

use crate::manual::root;
use crate::support::{Folder, name_of};

const MUTANTS: usize = 150;

fn mutants(language: Language) -> Vec<Vec<u8>> {
    let name = name_of(language);
    let mut paths: Vec<_> = [&*name, "faulty"]
        .iter()
        .flat_map(|it| fs::read_dir(root().join("examples").join(it)).unwrap())
        .map(|it| it.unwrap().path())
        .collect();
    paths.retain(|path| path.extension().is_some_and(|extension| *extension == *name));
    paths.sort();
    let programs: Vec<_> = paths.iter().map(|path| fs::read(path).unwrap()).collect();
    let mut random = Rng::with_seed(6);
    (0..MUTANTS).map(|index| mutate(&programs[index % programs.len()], &mut random)).collect()
}

fn mutate(program: &[u8], random: &mut Rng) -> Vec<u8> {
    const STRAYS: [&str; 12] = ["(", "}", "[", "\"", "$", "<", "\n", "\r", "é", "\u{a0}", "-1", "99999999999999999999"];
    let mut words: Vec<_> = program.split_inclusive(|byte| !byte.is_ascii_alphanumeric()).collect();
    for _ in 0..random.usize(1..4) {
        let (one, other) = (random.usize(..words.len()), random.usize(..words.len()));
        match random.u8(..4) {
            0 => words[one] = b"",
            1 => words[one] = words[other],
            2 => words.swap(one, other),
            _ => words.insert(one, STRAYS[other % STRAYS.len()].as_bytes()),
        }
    }
    words.concat()
}

fn holds(property: fn(Language, &[u8])) {
    for &language in Language::value_variants() {
        for source in mutants(language) {
            let result = std::panic::catch_unwind(|| property(language, &source));
            assert!(result.is_ok(), "in {language:?}:\n{}", String::from_utf8_lossy(&source));
        }
    }
}

#[test]
fn every_span_is_inside_its_file() {
    holds(properties::lint);
}

#[test]
fn fixes_settle_and_parse() {
    holds(properties::fix);
}

#[test]
fn no_run_panics() {
    holds(properties::run);
}

#[test]
fn the_output_is_the_same_at_any_thread_count() {
    let folder = Folder::new(&[]);
    for &language in Language::value_variants() {
        (0..)
            .zip(mutants(language))
            .for_each(|(index, source)| folder.write(format!("{index}.{}", name_of(language)), source));
    }
    let alone = folder.run("--select all --jobs 1");
    assert!(alone.status == 1 && alone.stdout.contains("syntax-error"), "{}", alone.stderr);
    for jobs in [2, 7] {
        assert!(folder.run(&format!("--select all --jobs {jobs}")) == alone, "at {jobs} jobs");
    }
}
