use crate::finding::Finding;
use crate::model::Model;
use crate::wording::code;

super::rule! {
    /// A declaration with neither a type nor a value.
    ///
    /// S++ never infers a type from a later assignment, so it must know it at the `let`.
    ///
    /// ## Bad
    ///
    /// ```spp
    /// let answer
    /// answer = true
    /// ```
    ///
    /// ## Good
    ///
    /// ```spp
    /// let answer: Bool
    /// answer = true
    /// ```
    name: "missing-annotation", default: true
}

fn check(model: &Model, findings: &mut Vec<Finding>) {
    for target in &model.facts.untyped_declarations {
        findings.push(
            Finding::error(target.span, format!("{} has neither a type nor a value", code(target.text)))
                .label("its type cannot be inferred")
                .help("add `: Type` to assign it later, or `= value` to assign it now"),
        );
    }
}
