//! San: its forms of assignment, its sizes and its syntax errors.

use assignlint::{Diagnostic, Language, Linter};

use crate::support::{check, check_with};

#[track_caller]
fn san(source: &str) {
    check(Language::San, source);
}

#[track_caller]
fn only_finding(source: &str) -> Diagnostic {
    let mut found = Linter::new(Language::San).lint(source).unwrap();
    assert_eq!(found.len(), 1, "{source}\n{found:#?}");
    found.remove(0)
}

#[test]
fn a_hyphen_joins_names() {
    san("n, a-b = 3\nn-=1\nm = n -1 + a-b\nv[] = [1...n]\nv[]->x\nv[]<-x\nn<->m\nN = M <# error: use-before-init>");
    assert!(only_finding("n = 3\nm = n-1").help.unwrap().ends_with("write `n - 1`"));
}

#[test]
fn a_comment_ends_at_its_first_bracket_unless_the_line_ends_in_one() {
    san("a = 1 <# a -> b>\nb = <# one> a + 1\nv[] = [a, b] <# left open\nv[] <# pop> -> c\nprint c <# c <-> d >  ");
    assert_eq!(only_finding("a = <# one> b").rule, "use-before-init");
}

#[test]
fn one_name_holds_every_mode() {
    san("a = 1\na[] = [1...3]\na.[] = [1...2]\na[,] = a\nb = a[3] + a.[2] + a[3,2] + a\\$nrow\nprint <\"a> \"b\" \"\"");
}

#[test]
fn a_word_of_the_language_can_name_a_variable() {
    san("set, put, from, loop, args, remove = 1\nemit[] <- set, put\nprint emit[1] + from\nprint(loop, args, remove)");
}

#[test]
fn lists_hold_scalars_in_equal_numbers() {
    san("
v[] = [1...2]
a, b = 0
a, b = b, a
c, d, e = 1, 2      <# error: count-mismatch>
w[] = 1, 2          <# error: count-mismatch>
f, g = v[]          <# error: shape-mismatch>
f, g = 1, v[]       <# error: shape-mismatch>
f, x[] = 1, 2       <# error: shape-mismatch>
f, f = 1, 2         <# error: duplicate-key>
v[1], v[1] += 1     <# error: duplicate-key>
v[1], v[2], v = 1
print c + d + e + g, w[] + v[], x[] + v[]
");
}

#[test]
fn push_and_pop_never_miscount() {
    san("
v[] <- 1, 2
v[] <- 0, v[]
v[] -> a
v[] -> a, b, c, d, none[]
v[] -> a, two[]
print two[] + [1, 2], none[] + []
print two[] + v[]       <# error: shape-mismatch>
v[] -> early[], last    <# error: invalid-target>
u[] <- v[], 1           <# error: invalid-target>
a -> p, q               <# error: shape-mismatch>
a <- 1, 2               <# error: shape-mismatch>
v[] -> r, t[,]          <# error: shape-mismatch>
print early[] + u[], last + p + q + r
");
}

#[test]
fn only_a_part_of_a_named_morph_is_a_target() {
    san("
a = 1
-b = a              <# error: invalid-target>
<f a> = 2           <# error: invalid-target>
[c, d] = [1, 2]     <# error: invalid-target>
set e[] = a         <# error: invalid-target>
\"\" <-> a          <# error: invalid-target>
print b, c, d, e[1]
");
}

#[test]
fn a_fold_or_an_element_needs_its_morph() {
    san("
total += 1          <# error: assign-undeclared>
total += 1
grid[1,1] = 0       <# error: assign-undeclared>
list[2] = 0         <# error: assign-undeclared>
n = n + 1           <# error: use-before-init>
n <-> other         <# error: use-before-init>
print size$nrow     <# error: use-before-init>
empty[] = 1
blank[,] = 0
print other, list[9], grid[4,4], empty[], blank[,]
");
}

#[test]
fn sizes_follow_arithmetic_and_every_form_of_assignment() {
    for setup in [
        "n = 2\nn *= 3\nv[] = [1...n / 2]",
        "v[] = [-1...1]",
        "v[] = [1...5 | remove 2 | rmv-list 4, 4, 9]",
        "v[] = [7, 8, 7, 9, 6 | remove 7]",
        "v[] = [[1...2] [5...4], 0]",
        "v$nrow = 3\nv[] = 0",
        "v[] <- 1\nv[3] = 1\nv[2] = 1",
        "w.[] = [1...3]\nv[] = -(w.[] * 2)",
        "v[] = []\nw[] = [1...3]\nv[] <-> w[]",
        "a, b = 9, 3\na, b = b, a\nv[] = [1...a]",
        "w[] = [1...3]\nset v = w\nw[] = []",
        "t$nrow, t$ncol = 3, 5\nv[,] = t[,]",
        "t$nrow, t$ncol = 5, 3\nv[] = t[1,]",
        "t$nrow, t$ncol = 3, 5\nv[] = t[,1]",
        "v[] = <f>[] + [1...3]",
    ] {
        san(&format!("{setup}\nprint v[] + [1...3]"));
        let found = only_finding(&format!("{setup}\nprint v[] + [1...4]"));
        assert_eq!(found.message, "vectors of different sizes: 3 elements against 4 elements", "{setup}");
    }
}

#[test]
fn an_uncertain_size_is_silent() {
    for setup in [
        "v[] = [1...<f>]",
        "v[] = <f>",
        "set v = f(1, 2)",
        "v[] = [1...7 / 2]",
        "v[] = [1...1 / 0]",
        "v$nrow = -1",
        "v[] = [1...2000000000 + 2000000000]",
        "v[] = [1...3 | shuffle]",
        "v[] = [1...3 | remove <f>]",
        "v[] = []\nv[<f>] = 1",
    ] {
        san(&format!("{setup}\nprint v[] + [1...40], v[50]"));
    }
}

#[test]
fn tables_show_both_sizes_and_the_error_s_name() {
    let found = only_finding("a$nrow, a$ncol = 2\nb$nrow, b$ncol = 2, 3\na[,] += b[,]");
    assert_eq!(found.message, "tables of different sizes: 2 rows by 2 columns against 2 rows by 3 columns");
    assert!(found.help.unwrap().contains("`table-size-error`"));
}

#[test]
fn one_mismatch_gives_one_finding() {
    san("v[] = [1...2] + [1...3] + [1...4] <# error: shape-mismatch>\nprint v[] + [1...5]");
}

#[test]
fn a_row_or_column_keeps_its_length() {
    san("
t$nrow, t$ncol = 2, 3
v[] = [1...2]
t[1,] = 0
t[,1] = v[]
t[1,] <-> t[2,]
t[1,] = v[]         <# error: shape-mismatch>
t[1,] -= t[,1]      <# error: shape-mismatch>
t[1,] <- 1, 2       <# error: shape-mismatch>
t[1,] <-> v[]       <# error: shape-mismatch>
");
}

#[test]
fn indexes_start_at_one_and_only_a_vector_grows() {
    san("
t$nrow, t$ncol = 2, 3
v[] = [1...2]
print v[0]          <# error: index-out-of-range>
print v[3]          <# error: index-out-of-range>
print <f>[-1]       <# error: index-out-of-range>
print t.[4]         <# error: index-out-of-range>
v[0] = 1            <# error: index-out-of-range>
v[3] += 1           <# error: index-out-of-range>
t[3,1] = 1          <# error: index-out-of-range>
t[,4] = 1           <# error: index-out-of-range>
v[5] = 1
print v[5], t[2,3]
");
}

#[test]
fn a_loop_keeps_the_sizes_that_it_does_not_change() {
    san("
set n = <f>
fixed[] = [1...2]
grown[] = fixed[]
maybe[] = fixed[]
begin loop i from [1...n]
    fixed[] = fixed[] * i
    grown[] <- i, grown[]
    maybe[] = [1...3]
    last = grown[4]
end loop
begin loop i from [1...2]
    surely[] = [1...3]
end loop
print last, i, grown[] + [1...9], maybe[] + [1...2], maybe[] + [1...3]
print fixed[] + [1...3]     <# error: shape-mismatch>
print surely[] + [1...2]    <# error: shape-mismatch>
");
}

#[test]
fn a_loop_with_no_round_fails_nowhere() {
    san("v[] = []\nbegin loop i from v[]\nbegin loop j from [1...2]\nprint v[1], v[] + [1]\nend loop\nend loop");
}

#[test]
fn a_long_chain_of_copies_in_a_loop_is_not_certain() {
    let names: Vec<_> = (0..40).map(|index| format!("n{index}")).collect();
    let copies: String = names.windows(2).map(|pair| format!("{} = {}\n", pair[0], pair[1])).collect();
    let start = names.join(", ");
    san(&format!("{start} = 1\nbegin loop i from [1...50]\n{copies}n39 = 2\nend loop\nprint [1...n0] + [1, 2]"));
}

#[test]
fn a_first_round_has_nothing_from_later_lines() {
    san("
begin loop i from [1...3]
    print before        <# error: use-before-init>
    begin loop j from [2...i]
        print previous
        sum = sum + j   <# error: use-before-init>
        print nowhere   <# error: use-before-init>
    end loop
    before, previous = i
end loop
");
}

#[test]
fn an_unknown_block_may_or_may_not_run() {
    san("
v[] = [1...2]
x = 1
begin when x > 0
    v[] = [1...3]
    once, twice = 1
end when
begin otherwise
    twice = 2
end
print v[] + [1...2], v[] + [1...3], twice
print once      <# warning: use-before-init>
");
}

#[test]
fn a_proc_has_its_own_variables() {
    san("
limit = 3
order$by = sort$f
set copy = scale
begin proc scale
    args: v factor, v       <# error: duplicate-key>
    hidden[] = v[] * factor + [1...limit]
    print typo              <# error: use-before-init>
    return hidden
end proc
print <scale order 2>[], hidden[]   <# error: use-before-init>
args: stray                 <# error: syntax-error>
");
}

#[test]
fn writing_one_part_does_not_waste_another() {
    let source = "
t$nrow, t$ncol = 2
t[,] = 0
t = 1
v[] = [1]   <# warning: unused-assignment>
v[] = [2]
print t[,], v[]
";
    check_with(Language::San, "--select default,unused-assignment", source);
}

#[test]
fn a_broken_line_gets_one_error_that_says_what_is_wrong() {
    for (line, message) in [
        ("width", "expected `=` and a value after `width`"),
        ("width =", "expected a value after `=`"),
        ("a = 1 +", "expected a value after `+`"),
        ("a = 1 2", "expected an operator or a comma after `1`, found `2`"),
        ("v[] ->", "expected a target after `->`"),
        ("v[] = [1...3", "this `[` is never closed"),
        ("a = (1 + 2", "this `(` is never closed"),
        ("a = 1)", "unexpected `)`"),
        ("a = <f 1", "this `<` is never closed"),
        ("print <\"text", "this `<\"` is never closed"),
        ("print \"text", "this `\"` is never closed"),
        ("a := 1", "San assigns with `=`"),
        ("a = 1;", "a statement ends with its line, not with `;`"),
        ("a %= 2", "San has no such folded operator"),
        ("a, b += 1, 2", "a folded assignment takes one value"),
        ("v[] = [1..3]", "a range has three dots"),
        ("v [1] = 2", "a subscript must touch its name"),
        ("a = 1 # one", "a comment is written `<# like this>`"),
        ("t[1,2,3] = 1", "expected `]` after `2`, found `,`"),
        ("if a", "a block starts with `begin`"),
        ("let a = 1", "San declares a variable by assigning it"),
        ("return = 1", "a keyword cannot name a variable"),
        ("a =\u{a0}1", "a non-breaking space (U+00A0) stands in the code"),
    ] {
        let fault = "n, n = 1 <# error: duplicate-key>";
        san(&format!("begin proc main\n  {line} <# error: syntax-error>\n  {fault}\nend main\n{fault}\n"));
        assert_eq!(only_finding(&format!("{line}\n")).message, message);
    }
}

#[test]
fn a_broken_line_makes_its_names_unknown() {
    san("v[] = [1...2]\nv[] = = new-one <# error: syntax-error>\nnew-one[] = 0\nprint v[] + [1...3], new-one[2]");
}

#[test]
fn blocks_close_by_their_own_name() {
    for (source, message) in [
        ("begin proc f\nend g\n", "`end g` does not close the proc that is open here"),
        ("a = 1\nend loop\n", "this `end` has no block to close"),
        ("begin proc f\n  begin loop i from [1]\n    print i\nend f\n", "this `begin` is never closed"),
        ("begin loop i in [1]\n  a = i\nend loop\nprint a\n", "expected `from` and a sequent after `i`, found `in`"),
        ("begin proc f(a)\n  args: b\n  return a + b\nend f\n", "a proc's parameters have a line of their own"),
    ] {
        assert_eq!(only_finding(source).message, message);
    }
}

#[test]
fn a_surplus_end_does_not_hide_a_proc_s_names() {
    san("begin proc f\nargs: a\nend loop <# error: syntax-error>\nreturn a\nend f\n");
}

#[test]
fn a_missing_end_is_blamed_on_its_loop_without_indentation() {
    for end in ["end f", "end proc"] {
        san(&format!("begin proc f\nbegin loop i from [1] <# error: syntax-error>\nprint i\n{end}\n"));
    }
}

#[test]
fn each_of_many_broken_lines_is_found() {
    for (line, rest) in [("width =", ""), ("v[] = [1, 2", ""), ("begin loop i", "end loop\n")] {
        san(&format!("{line} <# error: syntax-error>\n{rest}n, n = 1 <# error: duplicate-key>\n").repeat(150));
    }
}

#[test]
fn a_swap_is_not_taken_for_a_declaration() {
    let finding = only_finding("low = 1\nlow <-> high\nprint high");
    assert_eq!(finding.message, "`high` is not defined");
    assert!(finding.help.unwrap().starts_with("assign it first"));
}
