//! The linter and the evaluator check each other on generated straight-line programs.

use std::collections::BTreeSet;

use assignlint::{Language, Linter, Severity};
use fastrand::Rng;

const PROGRAMS: u64 = 1500;

pub fn pick<'a>(random: &mut Rng, options: &[&'a str]) -> &'a str {
    options[random.usize(..options.len())]
}

/// Asserts that each program from `generate` fails on the line of its first error, or runs to its end if it
/// has none. Errors of the `policy` rules are no faults at run time, and each rule in `covered` must turn up.
pub fn check(language: Language, policy: &[&str], covered: &[&str], generate: impl Fn(&mut Rng) -> String) {
    compare(&Linter::new(language), policy, covered, generate, |program| {
        let outcome = super::run(language, program);
        let place = outcome.stderr.split_once("<source>:").map(|(_, place)| place.split(':').next().unwrap());
        assert_eq!(outcome.status != 0, place.is_some(), "{program}\n{}", outcome.stderr);
        (place.map(|line| line.parse().unwrap()), outcome.stderr)
    });
}

/// The same, where `run` gives the line on which a program failed, and its error messages.
pub fn compare(
    linter: &Linter,
    policy: &[&str],
    covered: &[&str],
    generate: impl Fn(&mut Rng) -> String,
    run: impl Fn(&str) -> (Option<usize>, String),
) {
    let (mut clean, mut seen) = (0, BTreeSet::new());
    for seed in 0..PROGRAMS {
        let program = generate(&mut Rng::with_seed(seed));
        let findings = linter.lint(&program).unwrap();
        if findings.iter().any(|it| it.severity == Severity::Error && policy.contains(&it.rule)) {
            continue;
        }
        let error = findings.iter().find(|it| it.severity == Severity::Error);
        let (failed_at, stderr) = run(&program);
        let context = format!("seed {seed}:\n{program}\n{error:#?}\n{stderr}");
        assert_eq!(failed_at, error.map(|it| it.location.line), "{context}");
        assert_eq!(stderr.is_empty(), error.is_none(), "{context}");
        clean += u64::from(error.is_none());
        seen.extend(error.map(|it| it.rule));
    }
    assert!(clean > PROGRAMS / 20, "only {clean} programs are clean");
    assert!(covered.iter().all(|rule| seen.contains(rule)), "only these rules turned up: {seen:?}");
}
