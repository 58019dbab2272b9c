//! Ion's rules, in both editions.

use assignlint::{Edition, Language};

use crate::support::{Folder, check, check_as, check_with};

#[track_caller]
fn spec(source: &str) {
    check_as(Language::Ion, Edition::Spec, source);
}

#[track_caller]
fn released(source: &str) {
    check_as(Language::Ion, Edition::Released, source);
}

#[track_caller]
fn both(source: &str) {
    spec(source);
    released(source);
}

#[test]
fn values_are_counted_before_they_expand() {
    both(
        r#"
let size = [80 24]
let width height = @size          # error: count-mismatch
let title = annual report         # error: count-mismatch
let left right = "a b" [c d]
echo $width $height $title $left @right
fn resize across down
  echo $across $down
end
resize @size[0] @size[1]
resize @size                      # error: count-mismatch
"#,
    );
}

#[test]
fn keys_must_be_distinct_names() {
    both(
        "
let low high low = 1 2 3          # error: duplicate-key
let ports:hmap[int] = [a=1 a=2]   # error: duplicate-key
fn copy path path                 # error: duplicate-key
end
let out-dir = build               # error: invalid-target
let $low = 1                      # error: invalid-target
let PWD = /srv                    # error: invalid-target
",
    );
}

#[test]
fn types_check_one_statement() {
    both(
        "
let retries:int = +3
let retries = many
let retries += 1                  # error: type-mismatch
let mask:int = 0x1f               # error: type-mismatch
let quiet:bool = yes              # error: type-mismatch
let rates:[float] = [.5 1e3 high] # error: type-mismatch
let label:str = draft             # warning: needless-annotation
let owner:str ?= root             # warning: needless-annotation
let parts:str = [a b]
echo $parts[0]                    # error: type-mismatch
echo @label[0]                    # error: type-mismatch
",
    );
}

#[test]
fn a_variable_ends_with_its_block() {
    both(
        "
if read reply
  echo $reply                     # error: use-before-init
  let seen = 1
else
  let seen = 0
end
echo $seen                        # error: use-before-init
date | read today
echo $today                       # error: use-before-init
for host in a b; end
test -d out && let target = out
echo $(let inner = 1) $inner $host $target
let total += 1                    # error: assign-undeclared
echo $total
",
    );
}

#[test]
fn names_may_come_from_outside() {
    both(
        "
echo $API_TOKEN $http_proxy @args $? ${env::region} $or($zone north)
echo @SERVERS                     # error: use-before-init
echo $LIMIT                       # error: use-before-init
let LIMIT = 3
exists -s proxy && echo $proxy
let LIMIT ?= $never_expanded
echo $setting                     # error: use-before-init
eval $(cat settings)
echo $setting
",
    );
}

#[test]
fn sourced_files_are_followed_through_cycles() {
    let folder = Folder::new(&[
        ("main.ion", "source a.ion\necho $from_b\necho $from_nowhere\n"),
        ("a.ion", "source b.ion\n"),
        ("b.ion", "let from_b = 1\nsource a.ion\n"),
    ]);
    let findings = folder.run("main.ion --format json").json();
    assert_eq!(findings.iter().map(|it| it["line"].as_u64().unwrap()).collect::<Vec<_>>(), [3]);
}

#[test]
fn functions_see_outward_by_edition() {
    spec(
        "
let level = 1
fn show
  echo ${super::level} ${global::level}
  echo $level                     # error: use-before-init
  echo ${global::suffix}          # error: use-before-init
  assign --global level = 2
  assign level = 3                # error: assign-undeclared
end
let suffix = x
",
    );
    released(
        "
fn show
  echo $suffix
  echo $prefix                    # error: use-before-init
end
let suffix = x
show
let prefix = y
assign suffix = z                 # error: syntax-error
",
    );
}

#[test]
fn signs_choose_the_edition() {
    let body = "let level = 1\nfn show\n  echo $level";
    for sign in ["#!/usr/bin/env ion", "let n ?= 1", "let n:[int] = [1]", "let m:hmap[str] = []; let m[1..2] = x"] {
        check(Language::Ion, &format!("{sign}\n{body}\nend\n"));
    }
    for sign in ["", "let n ?= 1; assign n = 2", "#!/bin/ion\nlet n:int[] = [1]"] {
        check(Language::Ion, &format!("{sign}\n{body} # error: use-before-init\nend\n"));
    }
}

#[test]
fn only_let_shadows() {
    both("let count = none\nif read count\n  let count += 1\nend\n");
    let shadowing = "let count = 0\nif true\n  let count = 1 # warning: shadowed-variable\nend\n";
    check_with(Language::Ion, "--select shadowed-variable --edition spec", shadowing);
}

#[test]
fn released_ion_writes_one_string_at_a_plain_index() {
    spec("let row = [a b]\nlet row[-1] = c\nlet row[0] = [d e]\necho @row[3]\nlet row[0..2] = [f]\n");
    released(
        "
let row = [a b]
let row[-1] = c                   # error: invalid-target
let row[0] = [d e]                # error: type-mismatch
let row[0..2] = f                 # error: invalid-target
let links:hmap[str] = []
let links[-1] = last
let links[../up] = parent
",
    );
}

#[test]
fn indexes_are_checked_unless_the_length_is_tested() {
    both(
        "
let disks = [sda sdb]
echo @disks[-2] @disks[1..9]
echo @disks[2]                    # error: index-out-of-range
echo @disks[2..]                  # error: index-out-of-range
if test $len(disks) -gt 2
  echo @disks[2]
end
echo @disks[-3]                   # error: index-out-of-range
test $len(@disks) -lt 4 && exit
echo @disks[3]
let logs = [*.log]
echo @logs[7]
",
    );
}

#[test]
fn loops_carry_changes_through_break_and_continue() {
    released(
        "
let queue = []
let lock = held
while true
  for job in @args
    test $job = skip && continue
    test $job = stop && drop lock && break
    let queue ++= $job
  end
  echo @queue[0] $lock
  test -f done && break
end
let scratch = tmp
for _ in once
  drop scratch
end
echo $scratch                     # error: use-before-init
",
    );
}

#[test]
fn a_path_that_leaves_the_script_does_not_count() {
    for (leave, mark) in [("exit 1", true), ("exec ls", true), ("exec > log", false), ("echo $(return)", false)] {
        let mark = if mark { "# error: use-before-init" } else { "" };
        both(&format!("let key = 1\nif test -f x\n  {leave}\nelse\n  drop key\nend\necho $key {mark}\n"));
    }
}

#[test]
fn comparing_an_array_guards_its_indexes() {
    both("let jobs = []\ntest -z \"@jobs\" || echo @jobs[0]\n");
    both("let jobs = []\ntest -z x || echo @jobs[0] # error: index-out-of-range\n");
}

#[test]
fn a_power_is_no_part_of_a_name() {
    both("let side = 2\necho $((side²))\necho $((edge³)) # error: use-before-init\n");
}

#[test]
fn posix_keywords_are_named_unless_the_script_defines_them() {
    both(
        "
if test -f a; then                # error: syntax-error
  local mode=fast                 # error: syntax-error
  echo $mode then do
elif test -f b                    # error: syntax-error
end
",
    );
    both("fn local setting; end\nlocal mode=fast\n");
}

#[test]
fn the_help_names_the_slip() {
    for (source, advice) in [
        ("let path = a/b; echo @split(path, /)", "without the comma"),
        ("git show HEAD@{1}", "single quotes"),
        ("fn today; end; echo $today", "`$(today)`"),
        ("echo $or(port 80)", "`$port`"),
        ("let day = `date +%d`", "`$(command)`"),
        ("let title = “annual report”", "curly quotes"),
        ("let low high = 0\u{a0}9", "non-breaking space"),
        ("let\u{a0}low = 0; echo $low", "ordinary space"),
        ("echo\u{a0}done", "ordinary space"),
        ("let low:int =\u{a0}1", "non-breaking space"),
        ("let low:float = “1.5”", "curly quote"),
        ("let low = −1\nlet low += 1", "typographic dash"),
        ("let low:int = it’s", "give a number"),
        ("let low high = 0", "repeat it"),
        ("echo $((@args[1] + 1))", "in a variable first"),
        ("echo $((2 * $len(args)))", "in a variable first"),
        ("echo $((${PID} + 1))", "in a variable first"),
        ("let row = [1]; fn show; echo @row; end", "`@{super::row}`"),
        ("let row = [1]; fn show; echo @row[0]; end", "`@{super::row[…]}`"),
        ("let row = [1]; echo @{super::row}", "write `@row`"),
        ("let top = 1; fn show; echo $((top + 1)); end", "`let top = ${super::top}`"),
        ("fn show; echo ${global::top}; end; let top = 1", "declare `top` above the function"),
        ("fn lift; assign --global top = 2; end; let top = 1", "only with `assign --global`"),
        ("fn show; echo $top; let top = 1; end", "above this line"),
    ] {
        let findings = Folder::new(&[]).pipe("- --language ion --format json", source).json();
        assert!(matches!(&findings[..], [it] if it["help"].as_str().unwrap().contains(advice)), "{findings:?}");
    }
}

#[test]
fn arithmetic_needs_an_array_of_numbers() {
    both(
        "
let sizes = [1 large]
let sizes *= 2                    # error: type-mismatch
let mended = [1 large]
let mended[1] = 2
let mended *= 2
let either = [small]
test -f x && let either = [1]
let either += 1
echo @either[1]                   # error: index-out-of-range
let blank = [1 '' 2.5]
let blank += 1
",
    );
}

#[test]
fn array_operations_need_an_array() {
    spec("let n = 1\nlet n += [1 2] # error: type-mismatch\nlet a = [1 2]\nlet a += [1 2]");
    both("let s = abc\nlet s \\\\= b # error: type-mismatch");
}

#[test]
fn a_range_of_an_array_runs_forwards() {
    both(
        "
let days = [mon tue wed]
echo @days[2..1]                  # error: index-out-of-range
echo @days[-1..=-2]               # error: index-out-of-range
echo @days[1..-1] @days[-3..1] @days[1..1]
let word = text
echo $word[2..1]
",
    );
    spec("let a = [1 2 3]\nlet a[2..1] = [4] # error: index-out-of-range");
}

#[test]
fn drop_does_not_see_an_export() {
    both("export TOKEN = 1\ndrop TOKEN # error: use-before-init");
    both("let TOKEN = 1\nexport TOKEN\ndrop TOKEN\necho $TOKEN");
}

#[test]
fn an_insertion_starts_at_the_end_or_before() {
    spec("let a = [1 2]\nlet a[2] = [3]\nlet a[3..] = [4]");
    spec("let a = [1 2]\nlet a[3] = [3] # error: index-out-of-range");
    spec("let a = [1 2]\nlet a[3..5] = [3] # error: index-out-of-range");
}

#[test]
fn a_default_may_not_be_what_the_variable_holds() {
    both("let hosts ?= []\necho @hosts[0] # error: index-out-of-range");
    both("let args ?= []\necho @args[0]");
    both("eval $(cat settings)\nlet hosts ?= []\necho @hosts[0]");
    both("test -f x && let hosts = []\nlet hosts ?= [local]\necho @hosts[0]");
    released("fn fill\n  let row ?= [a]\n  let row[0] = b\nend\nfill\nlet row = [c]");
}

#[test]
fn a_commands_variable_is_in_the_environment() {
    both("fn build\n  echo $mode\nend\nmode=fast build\necho $mode # error: use-before-init");
    both("let files = [a b]\nfiles=\"@files\" echo @files");
}

#[test]
fn an_array_does_not_hide_an_exported_string() {
    both("let dirs = [a b]\nexport dirs = $join(dirs :)\necho $dirs");
    both("let dirs = [a b]\nexport dirs # error: type-mismatch");
    both("let here = 1\nexport\there  gone # error: use-before-init");
}

#[test]
fn any_test_of_a_variable_guards_its_uses() {
    for test in ["contains \"@jobs\" x", "matches @jobs x", "exists @jobs", "test -n \"$join(jobs)\""] {
        both(&format!("let jobs = []\n{test} && echo @jobs[0]"));
    }
    both("let limit = none\nif test $limit != none\n  let most:int = $limit\n  let limit += 1\nend");
    both("let limit = ''\nmatch $limit\ncase '[0-9]+'\n  let limit *= 2\nend");
    both("let count = none\nif test $count -lt 3\n  let count += 1 # error: type-mismatch\nend");
}

#[test]
fn a_released_inclusive_range_needs_a_start() {
    spec("let a = [1 2]\necho @a[..=1]");
    released("let a s = [1 2] text\necho @a[0..=1] @a[..1] $s[..=1]\necho @a[..=1] # error: syntax-error");
}

#[test]
fn a_command_may_begin_like_amazon_ions_null() {
    let findings = Folder::new(&[("a.ion", "null_check $path\n")]).run("a.ion --format json").json();
    assert_eq!(findings[0]["rule"], "use-before-init");
}

#[test]
fn an_alias_may_change_and_export_variables() {
    both("let jobs = []\nalias push = 'let jobs ++= x'\npush\necho @jobs[0]");
    both("alias login='export token = 1'\nlogin\necho $token");
    both("alias start = 'let step = 1'\nstart\necho $step # error: use-before-init");
    both("let jobs = []\nalias show = 'echo x'\nshow\necho @jobs[0] # error: index-out-of-range");
}
