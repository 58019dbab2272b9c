//! SIN: what is flagged, and what must stay clean.

use assignlint::Language::Sin;
use assignlint::Linter;

use crate::support::{Folder, check, check_with};

/// Checks statements inside a function that has the parameter `flag`.
#[track_caller]
fn check_body(body: &str) {
    check(Sin, &format!("def int main(alloc bool flag) {{{body}}}\n"));
}

/// Each finding in `main.sin`, as its line and rule.
fn findings_among(files: &[(&str, &str)]) -> Vec<String> {
    let found = Folder::new(files).run("main.sin --format json").json();
    found.iter().map(|it| format!("{} {}", it["line"], it["rule"].as_str().unwrap())).collect()
}

#[test]
fn no_kind_of_storage_can_be_read_unassigned() {
    for ty in ["int", "static int", "dynamic int", "string", "ptr<int>", "array<2, int>", "tuple<int, int>"] {
        check_body(&format!("alloc {ty} a;\nalloc {ty} b: a; // error: use-before-init\n"));
    }
    check_body("alloc int a;\nlet a += 1; // error: use-before-init\nreturn a;");
    check_body("alloc int a; alloc int b;\nmove a -> b; // error: use-before-init\nreturn b;");
    check_body("alloc int a;\nalloc ref<int> r: a; // error: use-before-init\n");
    check_body("alloc string s;\nreturn s:len; // error: use-before-init\n");
}

#[test]
fn a_branch_that_does_not_assign_gives_a_warning_that_points_at_it() {
    check_body("alloc int a; if (flag) let a = 1;\nreturn a; // warning: use-before-init\n");
    check_body("alloc int a; if (flag) let a = 1; else if (not flag) let a = 2; else return 0; return a;");
    check_body("alloc int a; while (flag) { let a = 1; } return a;");
    let source = "alloc int a;\nif (1 < 2) let a = 1;\nelse pass;\nalloc int b: a;\n";
    let drawn = Folder::new(&[("a.sin", source)]).run("a.sin").stdout;
    assert!(drawn.contains("3 │ else pass;\n  │ ---- this branch does not assign it"), "{drawn}");
}

#[test]
fn parts_and_addresses_need_no_value() {
    check(
        Sin,
        "def struct size { alloc int width; }
        alloc size page; alloc size copy: page;
        alloc array<2, int> row; alloc tuple<int, int> pair;
        alloc int sum: page.width + row[0] + pair.1 + row:len;
        let row[0] = 1; alloc array<2, int> again: row;
        alloc int filled; @fill($filled); let sum = filled;
        alloc int raw; asm { mov [rbp - 4], eax } let sum = raw;",
    );
}

#[test]
fn a_global_counts_as_assigned_by_any_earlier_function() {
    check(
        Sin,
        "alloc int early; alloc int never; alloc final int once; decl int elsewhere;
        def void set() { let early = 1; let once = 1; let elsewhere += 1; }
        def int get() {
            let once = 2; // error: immutable-assign
            return early + never; // error: use-before-init
        }",
    );
}

#[test]
fn freed_data_cannot_be_used() {
    check_body("alloc dynamic int a: 1; free a;\nreturn a; // error: use-before-init\n");
    check_body("alloc dynamic array<2, int> a; free a;\nreturn a[0]; // error: use-before-init\n");
    check_body("alloc dynamic int a: 1; if (flag) { free a; return 0; } return a;");
}

#[test]
fn names_are_declared_before_use_and_end_with_their_block() {
    check(
        Sin,
        "def struct size { alloc int width; def int get() { return this.width; } }
        { alloc int inner: 1; }
        let inner = 2; // error: assign-undeclared
        alloc int a: later; // error: use-before-init
        alloc int later: 1;
        alloc size page;
        let page.widht = 1; // error: assign-undeclared
        let a = page.depth; // error: use-before-init
        construct page { depth: 1 }; // error: assign-undeclared
        ",
    );
}

#[test]
fn a_scope_declares_each_name_once() {
    check(
        Sin,
        "decl int shared; alloc int shared: 1;
        decl int twice(decl int a); def int twice(alloc int a) { { alloc int a: 1; } alloc int shared: 2; return a; }
        def int twice(alloc int a) { return a; } // error: duplicate-key
        def void f(alloc int a, alloc int a) { } // error: duplicate-key
        def void g(alloc int a) { alloc int a; } // error: duplicate-key
        def struct size { alloc int w; alloc int w; } // error: duplicate-key
        alloc size page: construct { w: 1, w: 2 }; // error: duplicate-key
        ",
    );
}

#[test]
fn const_and_final_data_is_protected() {
    check_body(
        "alloc int a: 1 &const; alloc const array<2, int> row: { 1, 2 }; alloc int free_one: 0;
        let a = 2; // error: immutable-assign
        let row[0] = 2; // error: immutable-assign
        alloc ptr<final int> view: $free_one; let view = $free_one;
        let *view = 1; // error: immutable-assign
        alloc const ptr<int> fixed: $free_one; let *fixed = 1;
        alloc ptr<int> loose: $a; // error: type-mismatch
        alloc final int b; if (flag) let b = 1; else let b = 2;
        move free_one -> b; // error: immutable-assign
        alloc final array<2, int> parts; let parts[0] = 1; let parts[1] = 2;
        alloc final array<2, int> whole: { 1, 2 };
        let whole[0] = 2; // error: immutable-assign
        alloc const int c; // error: syntax-error
        alloc ref<int> r; // error: syntax-error
        alloc int len: 1; // error: syntax-error
        ",
    );
}

#[test]
fn nothing_converts_by_itself_but_a_character() {
    for statement in [
        "alloc int a: 1.5;",
        "alloc float a: 1.5 * 2;",
        "alloc bool a: 1;",
        "alloc char a: \"c\";",
        "alloc string a: \"\"; let a += 1;",
        "alloc string a: \"\"; let a -= \"b\";",
        "alloc array<3, int> a: { 1, 2.0, 3.0 };",
        "alloc ptr<int> a: $flag;",
        "alloc tuple<int, int> a: (1, true);",
        "let flag = 1 and flag;",
        "let flag = 3 & 1 = 1;",
        "let flag = *flag;",
        "return @main(1);",
        "return flag;",
    ] {
        check_body(&format!("{statement} // error: type-mismatch\n"));
    }
    check_body(
        "alloc string s: 'a'; let s += 'b'; let s[0] = 'c'; alloc short int n: 1 &long; if (n) pass;
        alloc ptr<int> p: null; alloc ref<int> r: $n; let r = 1.5 as int; let p = $r; return @unknown(s);",
    );
}

#[test]
fn only_a_longer_list_is_a_count_mismatch() {
    check(
        Sin,
        "alloc const int N: 2; alloc array<N + 1, int> row: { 1 }; alloc array<9, int> wide: row; let row = wide;
        let row = { 1, 2, 3, 4 }; // error: count-mismatch
        alloc tuple<int, int> pair: (1, 2, 3); // error: count-mismatch
        def struct size { alloc int w; }
        construct size page (1, 2); // error: count-mismatch
        def void f(alloc int a, alloc int b: 1) { @f(1); @f(1, 2); }
        @f(); // error: count-mismatch
        ",
    );
}

#[test]
fn an_index_is_checked_only_against_a_length_that_cannot_change() {
    check_body(
        "alloc array<2, int> row; alloc tuple<int, int> pair; alloc dynamic array<2, int> kept;
        let row[2] = 1; // error: index-out-of-range
        let kept[-1] = 1; // error: index-out-of-range
        let pair.2 = 1; // error: index-out-of-range
        alloc dynamic array<2, int> grown; alloc dynamic array<4, int> wide: { 1 };
        move wide -> grown; let grown[3] = wide[3];",
    );
}

#[test]
fn targets_and_moved_operands_must_be_places() {
    for operand in ["1", "a + a", "a & 1", "-a", "$a", "a:len", "@main(flag)", "main", "(a, a)"] {
        check_body(&format!(
            "alloc int a: 1; alloc int b;
            let {operand} = a; // error: invalid-target
            move a -> {operand}; // error: invalid-move
            move b <- {operand}; // error: invalid-move
            return b;"
        ));
    }
    check_body("alloc const int a: 1; alloc int b; move a -> b; alloc ref<int> r: b; move r <- a; return a + b;");
}

#[test]
fn includes_are_followed_through_cycles() {
    let main = "let count = 0;\ninclude \"lib/a.sinh\";\nlet count = 1; let open = 1;\nlet LIMIT = 2;\nlet own = 3;\n\
        alloc size page;\nlet page.width = true;\nlet ghost = 1;\n";
    let a = "include \"b.sinh\"; decl int count; alloc extern int open; alloc int own;";
    let b = "include \"a.sinh\"; include \"../main.sin\"; decl const int LIMIT; def struct size { alloc int width; }";
    assert_eq!(
        findings_among(&[("main.sin", main), ("lib/a.sinh", a), ("lib/b.sinh", b)]),
        ["1 assign-undeclared", "4 immutable-assign", "5 assign-undeclared", "7 type-mismatch", "8 assign-undeclared"]
    );
}

#[test]
fn an_unreadable_include_silences_only_what_it_may_declare() {
    check(
        Sin,
        "let before = 1; // error: assign-undeclared
        include \"lost.sinh\";
        def int main() {
            let global = other;
            { alloc int inner; }
            let inner = 1; // error: assign-undeclared
            alloc int unset;
            return unset; // error: use-before-init
        }",
    );
}

#[test]
fn the_optional_rules_apply() {
    check_with(
        Sin,
        "--select unused-assignment,shadowed-variable",
        "def int main() {
            alloc int a: 1; // warning: unused-assignment
            let a = 2;
            alloc int b: 1; alloc ptr<int> p: $b; let b = 2;
            { alloc int a: 3; let *p = a; } // warning: shadowed-variable
            return a;
        }",
    );
}

#[test]
fn a_broken_line_gets_one_error_that_says_what_is_wrong() {
    const FAULT: &str = "let 1 = 2; // error: invalid-target";
    for (line, message) in [
        ("let a = ;", "expected a value after `=`, found `;`"),
        ("let a = 1", "expected `;` after `1`"),
        ("let a;", "expected `=` and a value after `a`, found `;`"),
        ("a = 2;", "a statement starts with a keyword or `@`"),
        ("int b = 2;", "a statement starts with a keyword or `@`"),
        ("let a, b = 1, 2;", "`let` takes one target"),
        ("let a = f(1);", "a call starts with `@`"),
        ("let a = (1 + 2;", "this `(` is never closed"),
        ("let a = 0x1f;", "a number has only decimal digits"),
        ("let a = 'ab';", "a character literal holds one character"),
        ("else { pass; }", "this `else` follows no `if`"),
        ("let a++;", "SIN has no `++` or `--`"),
        ("@print(\"a);", "this `\"` is never closed"),
        ("alloc int;", "expected a name after `int`, found `;`"),
        ("alloc array<2, int> b: { 1, 2, };", "a list cannot end with a comma"),
        ("move a = a;", "expected `->` or `<-` after `a`, found `;`"),
        ("if (a == 1) { pass; }", "SIN compares with a single `=`"),
        ("if (a += 1) pass;", "a compound assignment is not an expression"),
        ("while (a && a) pass;", "SIN spells its logical operators as words"),
        ("for (a) { pass; }", "SIN loops only with `while`"),
    ] {
        let source = |mark| format!("def void f(alloc int a) {{\n    {line}{mark}\n    {FAULT}\n}}\n{FAULT}\n");
        check(Sin, &source(" // error: syntax-error"));
        assert_eq!(Linter::new(Sin).lint(source("")).unwrap()[0].message, message);
    }
}

#[test]
fn a_broken_line_keeps_the_blocks_around_it() {
    check_body("alloc int a;\nif (flag)\n  let a = ; // error: syntax-error\nelse\n  let a = 1;\nreturn a;\n");
    check_body(
        "alloc int a;
        if (flag == true) { // error: syntax-error
            let 1 = 2; // error: invalid-target
        } else {
            let a = 1;
        }
        return a;\n",
    );
    check(Sin, "def int f(int a) // error: syntax-error\n{\n    return a;\n}\nlet 1 = 2; // error: invalid-target\n");
    check(Sin, &"let a = ; // error: syntax-error\nlet 1 = 2; // error: invalid-target\n".repeat(150));
}

#[test]
fn a_broken_line_hides_no_earlier_read() {
    check_body("alloc int a;\nalloc int b: a; // error: use-before-init\nlet a = ; // error: syntax-error\nreturn a;");
}

#[test]
fn a_static_member_is_no_part_of_a_value() {
    let tag = "def struct tag { alloc static int made: 0; alloc string text; }\n";
    check(Sin, &format!("{tag}construct tag t (\"a\") &const; let t.made += 1;"));
    check(Sin, &format!("{tag}construct tag t (\"a\", 1); // error: count-mismatch"));
}

#[test]
fn a_constant_that_may_wrap_is_no_certain_index() {
    check_body("alloc const short int n: 65_537; alloc array<2, int> v: {1, 2}; return v[n];");
    check_body(
        "alloc const int n: 65_537; alloc array<2, int> v: {1, 2};\nreturn v[n]; // error: index-out-of-range\n",
    );
}

#[test]
fn a_block_that_is_broken_off_on_its_first_line_gives_one_error() {
    for line in ["if (n > 0) { let n =", "while (n > 0) { let", "def int g() { return 1 +"] {
        let rest = "let gone = 1; // error: assign-undeclared";
        check(Sin, &format!("alloc int n: 1;\n{line} // error: syntax-error\n{rest}\n"));
    }
}
