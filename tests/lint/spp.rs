//! S++: flow, moves, patterns, types and recovery.

use assignlint::{Edition, Language, Linter};

use crate::support::{check, check_as};

const PRELUDE: &str = "cls Parcel {\n tag: Str\n grams: U32\n}\nfun send(text: Str) -> Void { }\n";

/// Checks `body` as that of a function with a few parameters, under the released edition.
#[track_caller]
fn body(body: &str) {
    let source = format!("{PRELUDE}fun f(flag: Bool, text: Str, parcel: Parcel) -> Void {{\n{body}\n}}\n");
    check_as(Language::Spp, Edition::Released, &source);
}

#[test]
fn every_arm_must_initialize() {
    body("let n: U32\ncase flag { n = 1_u32 } else { n = 2_u32 }\nlet m = n");
    body("let n: U32\ncase flag { n = 1_u32 } else { }\nlet m = n # error: use-before-init");
    body("let n: U32\ncase flag { n = 1_u32 }\nlet m = n # warning: use-before-init");
    body("let n: U32\ncase flag of { == true { n = 1_u32 } == false { n = 2_u32 } }\nlet m = n");
}

#[test]
fn an_arm_that_leaves_need_not_initialize() {
    for way_out in ["ret", "std::abort::abort()", "unreachable()"] {
        body(&format!("let n: U32\ncase flag {{ n = 1_u32 }} else {{ {way_out} }}\nlet m = n"));
    }
}

#[test]
fn loops_repeat_their_moves() {
    body("loop flag {\nsend(text) # error: use-after-move\n}");
    body("let mut s = text\nloop flag {\nsend(s)\ns = \"next\"\n}");
    body("loop flag {\nsend(text)\nexit\n}");
    body("loop true {\nloop true {\nsend(text)\nexit exit\n}\n}\nsend(text) # error: use-after-move");
    body("let n: U32\nloop flag {\nn = 1_u32\nexit\n} else { n = 2_u32 }\nlet m = n");
}

#[test]
fn parts_move_by_themselves() {
    body("send(parcel.tag)\nlet g = parcel.grams\nlet p = parcel # error: use-after-move");
    body("send(parcel.tag)\nlet Parcel(grams, ..) = parcel");
    body("let mut p = parcel\nsend(p.tag)\np.tag = text\nlet q = p");
    body("let t = (text, 1)\nlet (_, n) = t\nlet (s, _) = t\nsend(t.0) # error: use-after-move");
    body("let t = (1, text, 2)\nlet (a, ..rest) = t\nsend(t.1) # error: use-after-move");
}

#[test]
fn only_what_certainly_moves_is_flagged() {
    body("let s = Str::from(\"a\")\nlet t = (s, s) # error: use-after-move");
    body("let other = elsewhere()\nlet t = (other, other)\nlet u = Other(x=1)\nlet v = (u, u)");
    check(Language::Spp, "cls P { x: U32 }\nsup P ext Copy { }\nlet p = P()\nlet t = (p, p)");
    check(Language::Spp, "cls P { x: U32 }\nsup P ext Base { }\nlet p = P()\nlet P(y, ..) = p\nlet t = (p, p)");
}

#[test]
fn methods_use_their_receiver_as_declared() {
    let methods =
        "sup Parcel {\nfun weigh(&self) -> U32 { }\nfun seal(&mut self) -> Void { }\nfun post(self) -> Void { }\n}\n";
    let program =
        "let p = Parcel()\np.weigh()\np.seal() # error: immutable-assign\np.post()\np.weigh() # error: use-after-move";
    check(Language::Spp, &format!("{PRELUDE}{methods}{program}"));
}

#[test]
fn borrows_decide_who_may_write() {
    let program = "fun f(shared: &Parcel, unique: &mut Parcel, other: Other) -> Void {
        unique.grams = 1_u32
        shared.grams = 1_u32 # error: immutable-assign
        other.grams = 1_u32 # error: immutable-assign
        g(&mut other) # error: immutable-assign
        let found = lookup()
        found.grams = 1_u32
    }";
    check(Language::Spp, &format!("{PRELUDE}{program}"));
}

#[test]
fn a_closure_sees_only_its_captures() {
    body("let c = |n: U32 caps &text| text");
    body("let c = |n: U32| text # error: use-before-init");
    body("let c = (caps text) text\nsend(text) # error: use-after-move");
}

#[test]
fn patterns_fit_their_values() {
    body("let (a, .., b) = (1, 2) # error: count-mismatch");
    body("let Parcel(tag) = parcel # error: count-mismatch");
    body("let Parcel(tags, grams) = parcel # error: invalid-pattern");
    body("let [a, b] = (1, 2) # error: type-mismatch");
    body("let Box(size=(w, h)) = Box(size=(1, 2, 3)) # error: count-mismatch");
    body("let Parcel(tag as label, ..) = parcel\nsend(tag) # error: use-before-init");
    body("case parcel is Parcel(tag, ..) { send(tag) } else { send(tag) } # error: use-before-init");
}

#[test]
fn an_annotation_is_needless_by_edition() {
    let source = |mark| format!("let a: Bool = true # warning: needless-annotation\nlet b: Opt[Bool] = None() {mark}");
    check_as(Language::Spp, Edition::Released, &source(""));
    check_as(Language::Spp, Edition::Spec, &source("# warning: needless-annotation"));
    check(Language::Spp, &format!("!public\ncls A {{ }}\n{}", source("")));
}

#[test]
fn assignments_keep_their_types() {
    body("let mut n = 1_u32\nn = 2_u64 # error: type-mismatch\nn += true # error: type-mismatch\nn <<= 1_u8");
    body("let mut v: Str or U32 = text\nv = 1_u32\nv = false # error: type-mismatch");
    body("let mut a = [false; 1_uz + 2_uz]\na = [true, true, true]");
    body("let mut a = 1\nlet mut b = 2\na, b = 3 # error: count-mismatch\n(a, b) = (3, 4) # error: invalid-target");
    check(Language::Spp, "cmp limit: U32 = 3_u32\nfun f() -> Void { limit = 4_u32 } # error: immutable-assign");
}

#[test]
fn a_broken_line_spoils_only_itself() {
    let fault = "let z = missing # error: use-before-init";
    for broken in ["let x = ", "let x = (1, ", "let = 3", "x = 1;", "return text", "let r = &text", "let x = \"open"] {
        body(&format!("{broken} # error: syntax-error\n{fault}"));
    }
    for head in ["if flag {", "case flag = true {", "while flag {", "loop x at xs {"] {
        body(&format!("{head} # error: syntax-error\nsend(text)\n}}\n{fault}"));
    }
    check(Language::Spp, &format!("fun g(a: U32) {{ # error: syntax-error\nlet b = a\n}}\nlet h = g\n{fault}"));
}

#[test]
fn doubling_types_and_cyclic_aliases_end() {
    check(Language::Spp, &format!("let t = 1\n{}", "let t = (1, 2)\nlet u = [t.0, t.1]\n".repeat(50)));
    check(Language::Spp, "type A = (B, B)\ntype B = (A, A)\nfun f(mut a: A, b: B) -> Void { a = b }");
    check(Language::Spp, "cls A { }\ncls B { }\nsup A ext B { }\nsup B ext A { }\nlet A(x) = A()");
}

#[test]
fn a_string_literal_changes_only_under_mut() {
    body("let s = \"a\"\ns += \"b\" # error: immutable-assign");
    body("let s = \"a\"\nfill(&mut s) # error: immutable-assign");
    body("let mut s = \"a\"\ns += \"b\"\nfill(&mut s)");
}

#[test]
fn a_pattern_covers_what_the_initialiser_of_an_unknown_class_gave() {
    body("let size = Size(w=1, h=2)\nlet Size(w) = size # error: count-mismatch");
    body("let Size(w, ..) = Size(w=1, h=2)");
    body("let Size(w, h, depth) = Size(w=1, h=2)");
}

#[test]
fn what_is_no_borrow_changes_only_under_mut_whatever_its_type() {
    body("let Size(w, mut h) = Size(w=1, h=2)\nh += 1\nw += 1 # error: immutable-assign");
    body("let Frame(size) = Frame(size=unknown())\nsize.w = 1 # error: immutable-assign");
    body("let twice = unknown() * 2\ntwice += 1 # error: immutable-assign");
    body("let lent = unknown()\nlent.w = 1\nlet Frame(size) = lent\nsize.w = 1");
}

#[test]
fn a_broken_line_hides_no_earlier_write() {
    body("let n = 1\nn = 2 # error: immutable-assign\nlet mut n = = 3 # error: syntax-error\nn = 4");
}

#[test]
fn an_array_that_sets_its_own_type_holds_one_type() {
    body("let a = [1_u32, 2_u32, true, text] # error: type-mismatch");
    body("let [a, b] = [(1, 2), (1, 2, 3)] # error: type-mismatch");
    body("let a = [1, 2_s32, unknown()]\nlet b = [\"a\", Str::from(\"b\")]\nlet c = [Some(val=1), None()]");
    body("let a: [U32 or Bool; 2] = [1_u32, true]\nshow([1_u32, true])");
    check(Language::Spp, "cls A { }\ncls B { }\nsup B ext A { }\nlet one = [A(), B()]\nlet two = [B(), A()]");
}

#[test]
fn an_initialiser_gives_only_attributes_of_its_class() {
    body("let p = Parcel(tags=text) # error: assign-undeclared");
    check(Language::Spp, "cls A { x: U8 }\ncls B { }\nsup B ext A { }\nlet b = B(x=1_u8)");
    check(Language::Spp, "cls A { }\nsup A ext Far { }\nlet a = A(x=1)\nlet far = Far(x=1)");
}

#[test]
fn a_base_may_be_added_through_an_alias_or_a_path() {
    for name in ["Spot", "shapes::Point"] {
        let items = format!("cls Point {{ }}\ntype Spot = Point\nsup {name} ext Copy {{ }}\n");
        check(Language::Spp, &format!("{items}let p = Point()\nlet both = (p, p)"));
    }
}

#[test]
fn a_function_may_assign_a_top_level_variable() {
    let (function, variable) = ("fun set() -> Void { name = \"a\" }\n", "let name: Str\n");
    let uses = "let other: Str\nset()\nshow(name)\nshow(other) # error: use-before-init";
    check(Language::Spp, &format!("{function}{variable}{uses}"));
    check(Language::Spp, &format!("{variable}{function}{uses}"));
}

#[test]
fn the_longest_array_can_be_taken_apart() {
    body(&format!("let [first, ..rest] = [0; {}]\nlet (a, b) = rest # error: type-mismatch", usize::MAX));
}

#[test]
fn a_very_wide_type_is_not_followed() {
    let (values, types) = ("1, ".repeat(300), "U8, ".repeat(300));
    body(&format!("let (a, b) = ({values}1)"));
    check(Language::Spp, &format!("fun f(wide: ({types}U8)) -> Void {{ let (a, b) = wide }}"));
    let attributes: String = (0..300).map(|index| format!("a{index}: U8\n")).collect();
    check(Language::Spp, &format!("cls A {{\n{attributes}}}\ncls B {{ }}\nsup B ext A {{ }}\nlet B(a0) = B(a1=1_u8)"));
}

#[test]
fn an_attribute_from_another_file_outlives_the_move_of_its_sibling() {
    let program = "sup Parcel ext post::Insured { }
        fun f(one: Parcel, other: Parcel) -> Void {
        let Parcel(tag, premium, ..) = one
        send(other.tag)
        let due = other.premium
        other.premium += 1 # error: immutable-assign
        let whole = other # error: use-after-move
        }";
    check(Language::Spp, &format!("{PRELUDE}{program}"));
}

#[test]
fn testing_a_variant_part_keeps_its_siblings_apart() {
    body(
        "let mut row: (Str, Parcel or Bool, U32)
        row = (text, parcel, 1_u32)
        send(row.0)
        case row.1 is Parcel(..) { let Parcel(grams, ..) = row.1 }
        let n = row.2
        send(row.0) # error: use-after-move",
    );
}

#[test]
fn a_class_has_its_own_functions_and_constants() {
    let program = "sup Parcel {
        cmp limit: U32 = 9_u32
        fun empty() -> Self { ret Parcel() }
        fun reset() -> Void { Self::limit = 0_u32 } # error: immutable-assign
        }
        let p = Parcel::empty()
        p.grams = Parcel::limit # error: immutable-assign
        let both = (p, p) # error: use-after-move
        let q = post::Parcel::empty()
        let copies = (q, q)
        post::Parcel::limit = 1_u32";
    check(Language::Spp, &format!("{PRELUDE}{program}"));
}

#[test]
fn a_target_is_a_variable_or_an_attribute_that_exists() {
    body("let mut p = parcel\np.gram = 1_u32 # error: assign-undeclared");
    body("send = 1 # error: invalid-target");
    body("let mut send = 1\nsend = 2");
}

#[test]
fn an_index_is_judged_like_an_element() {
    body("let row = [1, 2]\nlet a = row[1_uz]\nlet b = row[to 2_uz]\nlet c = row[2_uz] # error: index-out-of-range");
    body("let mut row = [1, 2]\nrow[mut 0_uz]@ = 3");
    body("let row = [1, 2]\nrow[mut 0_uz]@ = 3 # error: immutable-assign");
}

#[test]
fn operators_keep_strings_and_booleans_apart_from_numbers() {
    body("let joined = text + \"!\"\nsend(joined)\nsend(joined) # error: use-after-move");
    body("let mut same = text == \"a\"\nsame &= flag\nsame += 1 # error: type-mismatch");
    body("let mut s = text\ns += \"1\"\ns += 1 # error: type-mismatch");
}

#[test]
fn help_fits_methods_and_captures() {
    for (source, help) in [
        ("sup Parcel { fun f(&mut self) -> Void { grams = 1_u32 } }", "for the attribute, write `self.grams`"),
        (
            "sup Parcel { fun f() -> U32 { ret self.grams } }",
            "a method in a `sup` block takes `self`, `&self` or `&mut self` first",
        ),
        ("let mut n = 1\nlet f = |caps &n| { n = 2 }", "capture it as `&mut n`"),
        ("let a = 1; let b = 2", "put each statement on its own line"),
        ("let mut (a, b) = (1, 2)", "mark each part: `let (mut a, mut b) = …`"),
        (
            "cls Van\n seats: U32\n doors: U32\n}\nlet v = Van()",
            "add `{`, which the `}` below the indented lines is to close",
        ),
        ("cls Van\nlet v = Van()", "put its attributes between `{` and `}`"),
    ] {
        let findings = Linter::new(Language::Spp).lint(format!("{PRELUDE}{source}\n")).unwrap();
        assert_eq!(findings.iter().map(|it| it.help.as_deref()).collect::<Vec<_>>(), [Some(help)], "{source}");
    }
}

#[test]
fn a_block_that_is_broken_off_on_its_first_line_gives_one_error() {
    body("loop flag { parcel. # error: syntax-error\nlet z = missing # error: use-before-init");
}
