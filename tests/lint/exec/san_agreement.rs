use assignlint::{Language, Runner};
use fastrand::Rng;

use crate::support::Folder;

const START: &str = "a, b = 2, 3\nv[] = [1...3]\nw[] <- 4, 5\nc.[] = [1...3]\n\
                     t$nrow, t$ncol = 2, 3\nt[,] = 1\nu$nrow, u$ncol = 3\nu[,] = 2\n";

fn pick(random: &mut Rng, options: &[&str]) -> String {
    super::agreement::pick(random, options).to_owned()
}

/// Nothing here reads a filler or divides by a variable, since the linter does not follow elements' values.
fn statement(random: &mut Rng) -> String {
    const SCALARS: &[&str] = &["a", "b", "a", "b", "v[1]", "w[3]", "c.[2]", "t[2,3]", "t[3,1]", "u[1,1]", "t[0,1]"];
    const VECTORS: &[&str] = &["v[]", "v[]", "w[]", "c.[]", "t[1,]", "t[,2]", "u[3,]", "u[,1]", "t[3,]"];
    const TABLES: &[&str] = &["t[,]", "u[,]"];
    let mode = random.usize(..3);
    let place = |random: &mut Rng| match random.u8(..30) {
        0 => pick(random, &["7", "[1, 2]", "a + b"]),
        1 => pick(random, &["never[1]", "never[1,1]", "never[1,]"]),
        2 | 3 => pick(random, &["a", "v[]", "t[,]"]),
        _ => pick(random, [SCALARS, VECTORS, TABLES][mode]),
    };
    let operand = |random: &mut Rng| match random.u8(..8) {
        0 => pick(random, &["2", "0.5", "v$nrow", "t$ncol"]),
        1 if mode == 1 => pick(random, &["[1...3]", "[1...3 | remove 2]", "[a, w[]]", "[]", "[1...t$nrow]"]),
        _ => place(random),
    };
    let value = |random: &mut Rng| match random.u8(..4) {
        0 => format!("{} {} {}", operand(random), pick(random, &["+", "-", "*"]), operand(random)),
        1 => format!("-({}) / 2", operand(random)),
        _ => operand(random),
    };
    let fold = pick(random, &["+=", "-=", "*="]);
    match random.u8(..13) {
        0..4 => format!("{} = {}", place(random), value(random)),
        4 | 5 => format!("{} {fold} {}", place(random), value(random)),
        6 => format!("{}, {} {fold} {}", place(random), place(random), value(random)),
        7 => format!("{} <-> {}", place(random), place(random)),
        8 => format!("{} <- {}, {}", pick(random, VECTORS), pick(random, &["1", "a", "a", "w[]"]), value(random)),
        9 => format!("{} -> x, {}", value(random), pick(random, &["y", "y, z, rest[]", "rest[], y", "v[]", "4"])),
        10 => format!("a, b = {}", pick(random, &["b, a", "1", "1, 2, 3", "w[]", "t$nrow, 5"])),
        11 => pick(random, &["set t = u", "set v = w", "set w = v", "set v[] = w", "set u = never"]),
        _ => pick(random, &["v$nrow = 2", "t$ncol = 2", "u$nrow = 2", "w[3] = 6", "u[,] = t[,]"]),
    }
}

#[test]
fn a_run_fails_exactly_where_the_linter_says() {
    let covered = [
        "assign-undeclared",
        "count-mismatch",
        "index-out-of-range",
        "invalid-target",
        "shape-mismatch",
        "use-before-init",
    ];
    super::agreement::check(Language::San, &["duplicate-key"], &covered, |random| {
        // Arithmetic on a filler is a `run-time-error`, which no rule finds; such a program is drawn again.
        loop {
            let program = (0..random.usize(1..5)).fold(START.to_owned(), |text, _| text + &statement(random) + "\n");
            if !Runner::new(Language::San).run(&program).unwrap().stderr.contains("found the empty string") {
                break program;
            }
        }
    });
}

/// An expression over `#`, which stands for the brackets.
fn formula(random: &mut Rng, depth: u32) -> String {
    match if depth == 0 { 0 } else { random.u8(..8) } {
        0 => pick(random, &["p#", "q#", "out#", "0.3", "k"]),
        1 => format!("-({})", formula(random, depth - 1)),
        2 => format!("{} / (q# * q# + 0.1)", formula(random, depth - 1)),
        _ => format!(
            "({} {} {})",
            formula(random, depth - 1),
            pick(random, &["+", "-", "*"]),
            formula(random, depth - 1)
        ),
    }
}

#[test]
fn a_fused_pass_gives_the_bits_of_a_scalar_loop() {
    let mut program = "k = 1 / 7\n".to_owned();
    for seed in 0..60 {
        let random = &mut Rng::with_seed(seed);
        let length = [1, 7, 511, 512, 513, 1100][seed as usize % 6];
        let (formula, sign) = (formula(random, 4), pick(random, &["=", "+=", "*="]));
        let start = format!("p[] = [1...{length}] / 3\nq[] = 9 / (p[] + 0.7) - 1\nout[] = p[] - q[]\n");
        let (fused, each) = (formula.replace('#', "[]"), formula.replace('#', "[i]"));
        program += &format!("{start}out[] {sign} {fused}\nprint out[]\n");
        program += &format!("{start}begin loop i from [1...{length}]\nout[i] {sign} {each}\nend loop\nprint out[]\n");
    }
    // A number is printed with the digits that tell it from every other.
    let outcome = Runner::new(Language::San).run(&program).unwrap();
    let lines: Vec<_> = outcome.stdout.lines().collect();
    assert_eq!((outcome.stderr.as_str(), lines.len()), ("", 120));
    for (seed, pair) in lines.chunks(2).enumerate() {
        assert!(pair[0] == pair[1], "seed {seed}");
    }
    let folder = Folder::new(&[("a.san", &program)]);
    let scalar = folder.command("--exec a.san").env("ASSIGNLINT_SIMD", "off").output().unwrap();
    assert!(scalar.stdout == outcome.stdout.as_bytes());
}
