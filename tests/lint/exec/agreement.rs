//! The linter and the evaluator check each other on generated straight-line programs.

use std::collections::BTreeSet;

use assignlint::{Language, Linter, Runner, Severity};
use fastrand::Rng;

const PROGRAMS: u64 = 1500;

/// Asserts that each program from `generate` fails on the line of its first error, or runs to its end if it
/// has none. Errors of the `policy` rules are no faults at run time, and each rule in `covered` must turn up.
pub fn check(language: Language, policy: &[&str], covered: &[&str], generate: impl Fn(&mut Rng) -> String) {
    let (mut clean, mut seen) = (0, BTreeSet::new());
    for seed in 0..PROGRAMS {
        let program = generate(&mut Rng::with_seed(seed));
        let findings = Linter::new(language).lint(&program).unwrap();
        if findings.iter().any(|it| it.severity == Severity::Error && policy.contains(&it.rule)) {
            continue;
        }
        let error = findings.iter().find(|it| it.severity == Severity::Error);
        let outcome = Runner::new(language).run(&program).unwrap();
        let place = outcome.stderr.split_once("<source>:").map(|(_, place)| place.split(':').next().unwrap());
        let failed_at = place.map(|line| line.parse::<usize>().unwrap());
        let context = format!("seed {seed}:\n{program}\n{error:#?}\n{}", outcome.stderr);
        assert_eq!(failed_at, error.map(|it| it.location.line), "{context}");
        assert_eq!(outcome.status != 0, error.is_some(), "{context}");
        clean += u64::from(error.is_none());
        seen.extend(error.map(|it| it.rule));
    }
    assert!(clean > PROGRAMS / 20, "only {clean} programs are clean");
    assert!(covered.iter().all(|rule| seen.contains(rule)), "only these rules turned up: {seen:?}");
}
