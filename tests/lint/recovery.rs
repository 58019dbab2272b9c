//! A broken line spoils only itself, and its error speaks the language's own terms.

use assignlint::{Language, Linter};

use crate::support::check;

const ION_FAULT: &str = "let n n = 1 2 # error: duplicate-key";

#[track_caller]
fn assert_only_finding(language: Language, source: &str, line: usize, message: &str) {
    let findings = Linter::new(language).lint(source).unwrap();
    let found: Vec<_> = findings.iter().map(|it| (it.location.line, it.message.as_str())).collect();
    assert_eq!(found, [(line, message)], "{source}");
}

fn flagged_lines(language: Language, source: &str) -> Vec<usize> {
    Linter::new(language).lint(source).unwrap().iter().map(|it| it.location.line).collect()
}

#[test]
fn an_ion_line_gets_one_error_that_says_what_is_wrong() {
    for (line, message) in [
        ("let width", "expected `=` and a value after `width`"),
        ("let width =", "expected a value after `=`"),
        ("let row = [a b", "this `[` is never closed"),
        ("echo \"a << b", "this `\"` is never closed"),
        ("echo \"$(basename 'a)\"", "this `'` is never closed"),
        ("echo a)", "unexpected `)`"),
        ("echo ${port:-80}", "only a name can stand in `${…}`"),
        ("make 2>&1", "Ion does not redirect by descriptor number"),
        ("grep \"a$\" log", "expected a variable's name after `$`"),
        ("sleep 9 & echo started", "Ion ignores what follows `&`"),
        ("greet() { echo hi; }", "a function is defined with `fn`"),
        ("fn clean-up; end", "a function's name holds only letters, digits and `_`"),
    ] {
        let rest = format!("  {ION_FAULT}\n  echo 'done' \"now\"\nend\n{ION_FAULT}\n");
        check(Language::Ion, &format!("fn main\n  {line} # error: syntax-error\n{rest}"));
        assert_eq!(Linter::new(Language::Ion).lint(format!("{line}\n")).unwrap()[0].message, message);
    }
}

#[test]
fn a_broken_keyword_line_keeps_its_block() {
    for (first, last) in [(")if true # error: syntax-error", "end"), ("if true", "\"end # error: syntax-error")] {
        check(Language::Ion, &format!("{first}\n  {ION_FAULT}\nelse\n  echo no\n{last}\n{ION_FAULT}\n"));
    }
}

#[test]
fn a_lost_keyword_gives_one_error() {
    check(Language::Ion, "true\nelse if false # error: syntax-error\nelse\nend\nend # error: syntax-error\n");
    check(Language::Ion, &format!("fn main\n  if true # error: syntax-error\n    echo\nend\n{ION_FAULT}\n"));
}

#[test]
fn an_unfinished_last_line_is_no_open_block() {
    let findings = Linter::new(Language::Ion).lint("make &&\n").unwrap();
    assert_eq!(findings.iter().map(|it| it.message.as_str()).collect::<Vec<_>>(), ["expected a command after `&&`"]);
}

#[test]
fn neighbouring_broken_lines_each_get_their_error() {
    let lines = ["let x: = 1", "let y:[int = [1]", "let z[ = 1"];
    check(Language::Ion, &lines.map(|line| format!("{line} # error: syntax-error\n")).concat());
}

#[test]
fn a_string_over_several_lines_is_not_blamed_for_a_stray_quote() {
    check(Language::Ion, &format!("echo 'one\ntwo'\n{ION_FAULT}\necho it's # error: syntax-error\n"));
}

#[test]
fn each_of_many_broken_lines_is_found() {
    for (line, rest) in [("let width", ""), ("let row = [a b", ""), ("if (", "end\n")] {
        check(Language::Ion, &format!("{line} # error: syntax-error\n{rest}{ION_FAULT}\n").repeat(150));
    }
}

#[test]
fn a_surplus_or_missing_closer_is_named_where_it_is() {
    let surplus = "unexpected `}`";
    for (language, source, line, message) in [
        (Language::Spp, "fun f() -> Void {\n}\n}\nfun g() -> Void {\n}\n", 3, surplus),
        (Language::Sin, "def void f() {\n}\n}\ndef void g() {\n}\n", 3, surplus),
        (Language::Sin, "if (true) {\n  pass;\nelse {\n  pass;\n}\n", 2, "expected `}` after `;`"),
        (Language::Spp, "fun f(a: U8, b\n  let c = 1\n}\nfun g() -> Void {\n}\n", 1, "this `(` is never closed"),
        (Language::Sin, "def void f() {\n  if (true) {\n)   pass;\n  } else\n    pass;\n}\n", 3, "unexpected `)`"),
        (Language::Spp, "cls A {\n  a: U8 # b\n\nsup A {\n  fun f() -> Void { }\n}\n", 1, "this `{` is never closed"),
        (Language::Ion, "echo \"$USER[admin\"\necho done\n", 1, "this `[` is never closed"),
        (Language::Ion, "if true\n  echo\ne\"nd\necho done\n", 3, "this `\"` is never closed"),
        (Language::San, "a = 1 b = 2\n", 1, "expected an operator or a comma after `1`, found `b`"),
        (Language::San, "a = 1 <# one> b = 2\nc = 3\n", 1, "this statement is unfinished after `1`"),
        (Language::San, "begin loop i from [1]\nendloop\nx = 1\n", 2, "a block is closed by the word `end`"),
        (Language::Ion, "if true\n  echo \"$len(a b\"\nend\necho \"$len(HOME)\"\n", 2, "this `\"` is never closed"),
    ] {
        assert_only_finding(language, source, line, message);
    }
}

#[test]
fn a_forgotten_brace_gives_one_error_on_its_line() {
    let spp = "fun f() -> Void {\n  let mut x = 1\n  loop x < 3 {\n    x += 1\n  }\n  x = 4\n}\n";
    let sin = "def void f() {\n  alloc int x: 1;\n  while (x < 3) {\n    let x = 2;\n  }\n  let x = 4;\n}\n";
    for (language, sound, line, after) in [
        (Language::Spp, spp, 1, "Void"),
        (Language::Spp, spp, 3, "3"),
        (Language::Sin, sin, 1, ")"),
        (Language::Sin, sin, 3, ")"),
    ] {
        let mut lines: Vec<_> = sound.lines().collect();
        lines[line - 1] = lines[line - 1].trim_end_matches(" {");
        assert_only_finding(language, &lines.join("\n"), line, &format!("expected `{{` after `{after}`"));
    }
}

#[test]
fn a_head_without_its_value_is_blamed_and_not_what_follows_its_block() {
    for (head, message) in [
        ("loop {", "expected a condition after `loop`, found `{`"),
        ("loop i in {", "expected a value after `in`, found `{`"),
        ("case x == {", "expected a value after `==`, found `{`"),
    ] {
        for after in ["}", "}\n  x = 4", "} else {\n    x = 3\n  }"] {
            let source = format!("fun f() -> Void {{\n  let mut x = 1\n  {head}\n    x += 1\n  {after}\n}}\n");
            assert_only_finding(Language::Spp, &source, 3, message);
        }
    }
}

#[test]
fn a_block_that_starts_as_in_another_language_gives_one_error() {
    let in_function = |body| format!("fun f(x: S32) -> Void {{\n  {body}\n}}\n");
    let in_proc = |body| format!("begin proc f\n  args: a\n  {body}\n  return a\nend f\n");
    for (language, source, line) in [
        (Language::Spp, "class Point {\n  x: S32\n  y: S32\n}\n".to_owned(), 1),
        (Language::Spp, in_function("if x == 1 {\n    f(2)\n  } else {\n    f(3)\n  }"), 2),
        (Language::Spp, in_function("match x of {\n    == 1 { f(2) }\n    else { f(3) }\n  }"), 2),
        (Language::San, "proc double\n  args: a\n  return a * 2\nend double\n".to_owned(), 1),
        (Language::San, in_proc("for i in [1...3]\n    a += i\n  end"), 3),
        (Language::San, in_proc("for i in range(3):\n    a += i"), 3),
        (Language::San, in_proc("begn loop i from [1...3]\n    a += i\n  end loop"), 3),
    ] {
        assert_eq!(flagged_lines(language, &source), [line], "{source}");
    }
}

#[test]
fn a_sin_construct_that_ends_on_its_broken_line_opens_no_block() {
    let source = "def struct p { alloc int x; }\nalloc p a: construct p { x: 1\" };\nalloc int b: 2;\nlet b = 3;\n";
    assert_eq!(flagged_lines(Language::Sin, source), [2]);
}

#[test]
fn a_bracket_that_is_never_closed_hides_no_later_error() {
    for first in ["let row = [1 2", "let size = $len(HOME"] {
        let rest = format!("{ION_FAULT}\nlet e = # error: syntax-error\nlet g g = 1 2 # error: duplicate-key\n");
        check(Language::Ion, &format!("{first} # error: syntax-error\n{rest}"));
    }
}

#[test]
fn a_broken_line_is_found_in_a_block_that_is_never_closed() {
    assert_eq!(flagged_lines(Language::San, "begin loop i from [1]\nfinish\nx = 1\n"), [1, 2]);
}
