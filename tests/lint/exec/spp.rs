//! Running S++.

use std::time::Duration;

use assignlint::{Language, Runner};

/// The variable `out` at the end of a run, as it is shown.
#[track_caller]
fn out(source: &str) -> String {
    let outcome = super::succeeds(Language::Spp, source);
    let variable = outcome.variables.iter().find(|it| it.name() == "out").unwrap();
    variable.to_string().trim_start_matches("out = ").to_owned()
}

#[track_caller]
fn fails(source: &str, message: &str) {
    super::fails(Language::Spp, source, &[message]);
}

const COUNTER: &str = "cls Counter {\n count: U32\n step: U32 = 2_u32\n}
sup Counter {
    fun new() -> Counter { ret Self(count=1_u32) }
    fun bump(&mut self) -> Void { self.count += self.step }
    fun finish(self) -> U32 { ret self.count }
}\n";

#[test]
fn patterns_bind_every_form() {
    let source = "let (a, [b, ..more, _], Cell(v as c, w=(d, ..))) = (1, [2, 3, 4, 5], Cell(v=6, w=(7, 8)))";
    assert_eq!(out(&format!("{source}\nlet out = (a, b, more, c, d)")), "(1, 2, [3, 4], 6, 7)");
}

#[test]
fn arguments_may_be_named_left_out_or_many() {
    let function = "fun f(a: U32, b: U32 = 10_u32) -> U32 { ret a * b }\nfun all(..rest: Bool) -> T { ret rest }\n";
    let calls = "let out = (f(2_u32), f(b=3_u32, a=4_u32), f(1, 5), all(true, false))";
    assert_eq!(out(&format!("{function}{calls}")), "(20, 12, 5, (true, false))");
    assert_eq!(out("fun g(a: U32, b: U32, c: U32) -> T { ret (a, b, c) }\nlet out = g(1, 3, b=2)"), "(1, 2, 3)");
    fails(&format!("{function}f()"), "2 parameters but 0 arguments");
}

#[test]
fn overloads_are_chosen_by_their_arguments() {
    let functions = "fun f(a: Bool) -> Str { ret \"bool\" }\nfun f(a: U8) -> Str { ret \"byte\" }\n";
    assert_eq!(out(&format!("{functions}let out = [f(1_u8), f(true)]")), r#"["byte", "bool"]"#);
}

#[test]
fn methods_borrow_or_take_their_receiver() {
    assert_eq!(out(&format!("{COUNTER}let mut c = Counter::new()\nc.bump()\nc.bump()\nlet out = c.finish()")), "5");
    fails(&format!("{COUNTER}let c = Counter()\nc.bump()"), "error[immutable-assign]");
    fails(&format!("{COUNTER}let c = Counter()\nc.finish()\nc.finish()"), "error[use-after-move]");
    assert_eq!(
        out(&format!("{COUNTER}sup Counter ext Copy {{ }}\nlet c = Counter()\nlet d = c\nlet out = c")),
        "Counter(count=0, step=2)"
    );
}

#[test]
fn writes_go_through_unique_borrows_only() {
    assert_eq!(
        out("fun f(t: &mut (U8, U8)) -> Void { t.1 = 9_u8 }\nlet mut out = (1_u8, 2_u8)\nf(&mut out)"),
        "(1, 9)"
    );
    assert_eq!(out("let mut out = [1, 2]\nloop n in out.iter_mut() { n@ *= 3 }"), "[3, 6]");
    fails("fun f(t: &(U8, U8)) -> Void { t.1 = 9_u8 }\nlet mut t = (1_u8, 2_u8)\nf(&t)", "behind a `&` borrow");
}

#[test]
fn closures_capture_by_value_or_by_borrow() {
    assert_eq!(out("let n = 2\nlet times = |x: S32 caps n| x * n\nlet out = times(21)"), "42");
    assert_eq!(out("let mut out = 0\nlet set = (x: S32 caps &mut out) { out = x }\nset(7)"), "7");
    let escaping = "fun make() -> F {\nlet n = 1\nret |caps &n| n\n}\nlet f = make()\nf()";
    fails(escaping, "outlived");
}

#[test]
fn control_flow_gives_values() {
    assert_eq!(out("let out = loop false { exit 1 } else { 2 }"), "2");
    assert_eq!(out("let out = case Some(val=3) of { is None() { 0 } is Some(val) and val > 2 { val } }"), "3");
    assert_eq!(out("let out = (1 < 2 < 3, 3 < 2 < 4, false and missing)"), "(true, false, false)");
    let nested = "let mut out = 0\nloop a in [1, 2, 3] {\nloop true { exit skip }\nout = 100\n}\nout += 1";
    assert_eq!(out(nested), "1");
}

#[test]
fn sized_numbers_never_wrap() {
    assert_eq!(out("let out = (-128_s8, 0xff_u8 >> 4, -7 / 2, -7 %% 2, 0.1_f32)"), "(-128, 15, -3, 1, 0.1)");
    fails("let n = 255_u8 + 1_u8", "256 does not fit `U8`");
    fails("let n = 1 / 0", "division by zero");
    fails("let n = 1_u8 + 1_u16", "error[type-mismatch]");
}

#[test]
fn main_runs_last_and_may_print() {
    let source = "fun main() -> Void { std::console::println(greeting) }\nlet greeting = \"hi\\tthere\"";
    assert_eq!(Runner::new(Language::Spp).run(source).unwrap().stdout, "hi\tthere\n");
}

#[test]
fn what_is_missing_is_named() {
    fails("let v = Vec[U8]::with_capacity(1)", "does not support `Vec[U8]::with_capacity`");
    fails("cor g() -> Gen[U8] { gen 1_u8 }\ng()", "does not support coroutines");
    fails("let a = 1\nlet b = \n", "error[syntax-error]");
}

#[test]
fn limits_stop_a_run() {
    fails("fun f() -> Void { f() }\nf()", "1,000 nested calls");
    fails("let a = [0; 1000000000000]", "100 million elements");
    fails("let mut a: List = Nil()\nloop true { a = Cons(next=a) }", "256 levels of nesting");
    fails("let mut a: Tree = [1]\nloop true { a = [a, a] }", "in one value");
}

#[test]
fn attributes_that_are_left_out_get_defaults_at_any_depth() {
    let classes = "cls A { n: U8 = 3_u8 }\ncls B { pair: (A, Str) }\ncls C { flags: [Bool; 2] }\nsup C ext B { }\n";
    assert_eq!(out(&format!("{classes}let out = C()")), r#"C(flags=[false, false], pair=(A(n=3), ""))"#);
    fails(&format!("{classes}A(m=1)"), "error[assign-undeclared]");
    fails("cls A { far: Far }\nA()", "a default value of type `Far`");
    fails(&format!("cls A {{ again: {}A{} }}\nA()", "(".repeat(20), ",)".repeat(20)), "1,000 nested calls");
}

#[test]
fn a_pattern_does_not_pretend_to_borrow_mutably() {
    fails("let mut p = P(x=1)\ncase p is P(&mut x) { x += 1 }", "does not support `&mut` in a pattern");
}

#[test]
fn a_long_chain_of_closures_is_released_without_recursion() {
    let link = "fun link(mut held: F) -> F { ret |next: F caps held| { held = next } }\n";
    let chain = "loop out < 50000 {\nlet cell = link(0)\ncell(head)\nhead = cell\nout += 1\n}";
    assert_eq!(out(&format!("{link}let mut head = link(0)\nlet mut out = 0\n{chain}")), "50000");
}

#[test]
fn a_deep_pattern_fits_at_any_depth_of_calls() {
    let nested = |inner| format!("{}{inner}{}", "(".repeat(240), ",)".repeat(240));
    let function = format!("fun f(t: T) -> Void {{\ncase t is {} {{ f(t) }}\n}}\n", nested("a"));
    fails(&format!("{function}f({})", nested("1")), "1,000 nested calls");
}

#[test]
fn shared_data_is_shown_only_within_the_limit() {
    let copies: String = (0..16).map(|index| format!("let copy{index} = s.clone()\n")).collect();
    let grown = "s += s\n".repeat(26);
    assert_eq!(out(&format!("let mut s = \"s\"\n{grown}{copies}let out = s.clone()")), "<too large to show>");
}

#[test]
fn a_timeout_stops_a_program_without_loops() {
    let source = format!("let a = [[0; 1000]; 1000]\n{}let a = 0", "a == a\n".repeat(2000));
    let outcome = Runner::new(Language::Spp).timeout(Duration::from_millis(20)).run(source).unwrap();
    assert!(outcome.stderr.contains("error[timeout]"), "{}", outcome.stderr);
}
