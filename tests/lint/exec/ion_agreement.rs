//! Ion's linter and evaluator on the same generated programs. Ion's messages name no line and its
//! assignments fail softly, so the copy that is run announces each statement and stops at a failure.

use assignlint::{Edition, Language, Linter, Runner};
use fastrand::Rng;

use super::agreement::{compare, pick};

/// Only `spare` has a range replaced, after which the linter no longer knows its length.
const START: [&str; 4] = ["let n = 4", "let word = apple", "let list = [1 2 3]", "let spare = [1 2]"];

fn value(random: &mut Rng) -> &'static str {
    pick(random, &["7", "-2", "1.5", "pear", "'two words'", "y", "[5 6]", "[8 9 10 11]", "[]"])
}

/// Arithmetic stays on `n` and `list`, which hold numbers: the linter leaves most faults in values to the run.
fn statement(random: &mut Rng) -> String {
    let name = pick(random, &["word", "word", "other", "extra"]);
    let any = pick(random, &["n", "word", "list", "other", "missing"]);
    match random.u8(..13) {
        0 | 1 => format!("let {name} = {}", value(random)),
        2 => {
            let keys: Vec<_> = (0..random.usize(1..4)).map(|_| pick(random, &["word", "other", "extra"])).collect();
            let count = if random.bool() { keys.len() } else { random.usize(1..4) };
            format!("let {} = {}", keys.join(" "), (0..count).map(|_| value(random)).collect::<Vec<_>>().join(" "))
        }
        3 => format!("let {name}:{} = {}", pick(random, &["int", "float", "bool", "[int]", "[str]"]), value(random)),
        4 => {
            let target = pick(random, &["n", "list", "missing"]);
            format!("let {target} {} {}", pick(random, &["+=", "-=", "*=", "/="]), pick(random, &["2", "0.5", "pear"]))
        }
        5 => format!(
            "let {} {} {}",
            pick(random, &["list", "missing"]),
            pick(random, &["++=", "::="]),
            pick(random, &["4", "[5 6]"])
        ),
        6 => format!("let {}[0] = {}", pick(random, &["list", "n", "missing"]), pick(random, &["9", "[1 2]"])),
        7 => format!("echo {}{any}", pick(random, &["$", "@"])),
        8 => format!("let {name} = {}{any}", pick(random, &["$", "@"])),
        9 => format!("echo \"@list[{}]\"", pick(random, &["0", "2", "3", "-3", "-5", "1..", "4..9"])),
        10 => format!("drop {}", pick(random, &["word", "other"])),
        11 => format!("assign {name} = {}", value(random)),
        _ => pick(random, &["let 1x = 2", "let HOME = here", "let list ++ 4", "let spare[0..1] = [3]"]).to_owned(),
    }
}

fn check(edition: Edition) {
    let covered = [
        "assign-undeclared",
        "count-mismatch",
        "duplicate-key",
        "index-out-of-range",
        "invalid-target",
        "type-mismatch",
        "use-before-init",
    ];
    let generate = |random: &mut Rng| {
        let generated = (0..random.usize(1..6)).map(|_| statement(random));
        START.map(str::to_owned).into_iter().chain(generated).collect::<Vec<_>>().join("\n")
    };
    compare(&Linter::new(Language::Ion).edition(edition), &[], &covered, generate, |program| {
        let watched = (1..).zip(program.lines()).map(|(number, line)| format!("echo at {number}\n{line}\nor exit\n"));
        let outcome = Runner::new(Language::Ion).edition(edition).run(watched.collect::<String>()).unwrap();
        let reached = outcome.stdout.lines().rev().find_map(|line| line.strip_prefix("at ")?.parse().ok());
        (reached.filter(|_| outcome.status != 0), outcome.stderr)
    });
}

#[test]
fn a_spec_run_fails_exactly_where_the_linter_says() {
    check(Edition::Spec);
}

#[test]
fn a_released_run_fails_exactly_where_the_linter_says() {
    check(Edition::Released);
}
