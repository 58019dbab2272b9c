//! Definitions, references, hovers and hints.

use serde_json::{Value, json};

use super::client::{Client, apply, range};

/// Puts `text(item)` at each item's `place`.
fn annotated(source: &str, items: &Value, place: &str, text: impl Fn(&Value) -> String) -> String {
    let insert =
        |it: &Value| json!({ "range": { "start": it.pointer(place), "end": it.pointer(place) }, "newText": text(it) });
    apply(source, &items.as_array().unwrap().iter().map(insert).collect())
}

#[test]
fn a_name_leads_to_its_own_declaration_and_uses() {
    // `¹` marks the declaration, `²` another write and `³` a read.
    let cases = [
        ("a.ion", "let ¹x = 1\nfn f x\n  echo $x ${super::³x}\nend\nlet ²x += 1\necho $³‸x\n"),
        ("a.spp", "fun f() -> Void {\n  let x = 1\n  let mut ¹x = (x, 2)\n  ²x.0 = 3\n  g(³‸x)\n}\n"),
        ("a.sin", "def int f(alloc int ¹x) {\n  let ²x += 1;\n  return ³‸x;\n}\nalloc int x: 1;\n"),
        ("a.san", "¹x[] <- 1, 2\n²x[1] = 3\nbegin proc p\n  args: x\n  return x\nend p\nprint ³‸x[]\n"),
    ];
    for (name, expected) in cases {
        let (marked, expected) = (expected.replace(['¹', '²', '³'], ""), expected.replace('‸', ""));
        let (mut client, at) = Client::at(name, &marked);
        let definition = client.ask("definition", json!({ "position": at }))["result"]["range"].clone();
        let highlights = client.ask("documentHighlight", json!({ "position": at }))["result"].clone();
        let mark = |it: &Value| {
            if it["range"] == definition {
                "¹"
            } else if it["kind"] == 3 {
                "²"
            } else {
                "³"
            }
            .to_owned()
        };
        assert_eq!(annotated(&marked.replace('‸', ""), &highlights, "/range/start", mark), expected);
        let uses = client.ask("references", json!({ "position": at, "context": { "includeDeclaration": false } }));
        assert_eq!(uses["result"].as_array().unwrap().len(), expected.matches(['²', '³']).count());
    }
}

#[test]
fn a_call_leads_to_its_function() {
    let cases = [
        ("a.ion", "fn go\n  echo\nend\n‸go\n", 3),
        ("a.spp", "fun go() -> Void { }\nfun f() -> Void { ‸go() }\n", 4),
        ("a.sin", "def int go() { return 1; }\nalloc int a: @‸go();\n", 8),
        ("a.san", "begin proc go\n  return 1\nend go\na = <‸go 1>\n", 11),
    ];
    for (name, marked, column) in cases {
        let (mut client, at) = Client::at(name, marked);
        assert_eq!(
            client.ask("definition", json!({ "position": at }))["result"]["range"],
            range((0, column), (0, column + 2)),
            "{name}"
        );
    }
}

#[test]
fn a_hover_gives_type_size_mutability_and_the_rule() {
    let cases = [
        (
            "a.ion",
            "let a = [1 2]\nlet a ++= 3\necho @‸a\n",
            "a: array\n```\n\nmutable variable of size 3, declared on line 1",
        ),
        ("a.spp", "let a = (1_u8, true)\nlet b = ‸a\n", "a: (U8, Bool)\n```\n\nimmutable variable"),
        ("a.sin", "alloc const long int a: 1;\nalloc int b: ‸a;\n", "a: const long int\n```\n\nconstant variable"),
        ("a.san", "a$nrow, a$ncol = 2, 4\nprint ‸a[,]\n", "a: table\n```\n\nmutable variable of size 2 × 4"),
        ("a.ion", "echo $‸x\n", "# use-before-init\n"),
    ];
    for (name, marked, expected) in cases {
        let (mut client, at) = Client::at(name, marked);
        let answer = client.ask("hover", json!({ "position": at }));
        assert!(answer["result"]["contents"]["value"].as_str().is_some_and(|it| it.contains(expected)), "{answer}");
    }
}

#[test]
fn hints_show_what_the_source_leaves_unsaid() {
    let cases = [
        ("a.ion", "let a«: int» b«: array (2)» = 1 [x y]\nlet c:[int]« (1)» = [1]\nlet d:int = 2\n"),
        ("a.spp", "let (a«: U8», b«: [Bool, 2]») = (1_u8, [true, false])\nlet c: U8\nlet d = unknown()\n"),
        ("a.sin", "alloc const int N: 2;\nalloc array<N * 2, int> a« (4)»;\nalloc array<3, int> b;\n"),
        ("a.san", "a[]«: vector (3)» <- 1, 2, 3\nb[]«: vector (3)» = a[] * 2\nc = 1\n"),
    ];
    for (name, expected) in cases {
        let source: String = expected.split(['«', '»']).step_by(2).collect();
        let mut client = Client::new(&[]);
        client.open(name, &source);
        let hints = client.ask("inlayHint", json!({ "range": range((0, 0), (99, 0)) }));
        assert_eq!(
            annotated(&source, &hints["result"], "/position", |it| format!("«{}»", it["label"].as_str().unwrap())),
            expected
        );
    }
}
