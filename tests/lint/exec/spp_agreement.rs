use assignlint::Language;
use fastrand::Rng;

use super::agreement::pick;

const START: &str = "cls Pair {\n left: Str\n right: U32\n}\nlet mut a = 1_u32\nlet mut b = \"b\"\nlet mut c = (\"c\", 3_u32)\n\
                     let mut d = Pair(left=\"d\", right=4_u32)\n";

fn statement(random: &mut Rng) -> String {
    // `c` and `d` keep their types, since the linter does not judge a part that a value lacks.
    let name = pick(random, &["a", "b", "e"]);
    let place = pick(random, &["a", "a", "b", "b", "c", "d", "e", "c.0", "c.1", "c.2", "d.left", "d.right"]);
    let literal = pick(random, &["2_u32", "2_u32", "\"s\"", "\"s\"", "true", "(\"t\", 5_u32)", "[\"u\", \"v\"]"]);
    let value =
        if random.bool() { literal } else { pick(random, &["a", "b", "c", "d", "e", "c.0", "d.left", "d.right"]) };
    let mutable = pick(random, &["", "mut "]);
    match random.u8(..11) {
        0..3 => format!("let {mutable}{name} = {value}"),
        3 => format!("let {mutable}{name}: {}", pick(random, &["U32", "Str", "Bool", "(Str, U32)"])),
        4..7 => format!("{place} = {value}"),
        7 => format!(
            "let {} = {value}",
            pick(random, &["(a, b)", "(_, e)", "(b, ..)", "(a, b, e)", "[b, ..e]", "(.., ..)"])
        ),
        8 => {
            format!("let Pair({}) = d", pick(random, &["left as b, ..", "right as a, ..", "left as e", "left as b, _"]))
        }
        9 => format!("{} += 1_u32", pick(random, &["c.1", "d.right", "z"])),
        _ => pick(random, &["a, b = 7_u32, \"w\"", "a, b = 7_u32", "1 = 2", "let e"]).to_owned(),
    }
}

#[test]
fn a_run_fails_exactly_where_the_linter_says() {
    let covered = [
        "assign-undeclared",
        "count-mismatch",
        "immutable-assign",
        "index-out-of-range",
        "invalid-pattern",
        "invalid-target",
        "missing-annotation",
        "type-mismatch",
        "use-after-move",
        "use-before-init",
    ];
    super::agreement::check(Language::Spp, &["duplicate-key"], &covered, |random| {
        (0..random.usize(1..7)).fold(START.to_owned(), |program, _| program + &statement(random) + "\n")
    });
}
