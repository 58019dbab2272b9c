use assignlint::{Language, Runner};
use fastrand::Rng;

const START: &str = "def struct pair { alloc int left; alloc string right; }\ndef int twice(alloc int n) { return n * 2; }\n\
                     alloc int a: 1;\nalloc string s: \"text\";\nalloc array<3, int> v: {1, 2, 3};\n\
                     alloc tuple<int, string> t: (4, \"t\");\nalloc pair p;\nalloc const int k: 2;\n\
                     alloc int home: 0;\nalloc ptr<int> q: $home;\nalloc ref<int> r: home;\nalloc ptr<const int> view: $k;\n";

fn pick<'a>(random: &mut Rng, options: &'a str) -> &'a str {
    super::agreement::pick(random, &options.split(" | ").collect::<Vec<_>>())
}

fn statement(random: &mut Rng) -> String {
    const PLACES: &str = "a | a | s | e | e | e | f | f | v | t | p | k | r | *q | *view | v[1] | v[3] | e[0] | t.0 | t.1 \
                          | t.2 | p.left | p.right | p.up";
    // No list is longer than an array, which is policy, and no index goes into a string, which the linter leaves alone.
    const VALUES: &str = "2 | 3 | 5 | \"words\" | 'c' | 1.5 | true | {7, 8} | (6, \"u\") | (1, 2, 3) | a + k | s + 'c' \
                          | a + s | 2.5 as int | v:len | @twice(a) | @twice() | construct pair { left: 9 }";
    let (place, source) = (pick(random, PLACES), pick(random, PLACES));
    let value = if random.bool() { pick(random, VALUES) } else { source };
    let name = pick(random, "e | e | f | a");
    let qualifier = pick(random, " |  |  | final | const | dynamic | static");
    let ty = match name {
        "e" => pick(random, "int | int | long int | array<2, int> | pair"),
        _ => pick(random, "int | string | float | tuple<int, string>"),
    };
    match random.u8(..13) {
        0..2 => format!("alloc {qualifier} {ty} {name}: {value};"),
        2..4 => format!("alloc {qualifier} {ty} {name};"),
        4..7 => format!("let {place} = {value};"),
        7 => format!("let {} += {};", pick(random, "a | s | k | r | v[0] | z"), pick(random, "1 | \"x\" | 'c' | 0.5")),
        8 | 9 => format!("move {value} -> {place};"),
        10 => format!("free {};", pick(random, "a | s | e | f | v | p")),
        11 => format!("construct p {{ {} }};", pick(random, "left: a | right: 1 | up: 1 | left: 1, left: 2")),
        _ => pick(random, "let 1 = 2; | let v:len = 2; | move a -> -a; | alloc ref<int> g: a; | let q = $k;").into(),
    }
}

#[test]
fn a_run_fails_exactly_where_the_linter_says() {
    let covered = [
        "assign-undeclared",
        "count-mismatch",
        "duplicate-key",
        "immutable-assign",
        "index-out-of-range",
        "invalid-move",
        "invalid-target",
        "syntax-error",
        "type-mismatch",
        "use-before-init",
    ];
    super::agreement::check(Language::Sin, &[], &covered, |random| {
        // Most statements are faulty, so only those that run are kept before the last one.
        let program = (0..random.usize(..7)).fold(START.to_owned(), |program, _| {
            let longer = format!("{program}{}\n", statement(random));
            if Runner::new(Language::Sin).run(&longer).unwrap().status == 0 { longer } else { program }
        });
        program + &statement(random)
    });
}
