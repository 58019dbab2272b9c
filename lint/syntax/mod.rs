//! Text to a syntax tree and its errors. The only folder that calls tree-sitter;
//! a language describes itself to it through [`Kind`].

mod comments;
mod diagnose;
mod fault;
mod kind;
mod line;
mod repair;
mod statements;
mod tree;

use std::cell::RefCell;

pub use comments::DIRECTIVE_MARK;
pub use diagnose::Failure;
pub(crate) use kind::kinds;
pub use kind::{Field, Grammar, Kind, Recovery};
pub use line::unmatched_braces;
pub use statements::{Broken, Item};
pub use tree::{Name, Node, Tree};

use crate::limits::Error;

thread_local! {
    static PARSER: RefCell<tree_sitter::Parser> = RefCell::new(tree_sitter::Parser::new());
}

/// Parses `text`. Broken code still gives a tree, with its errors beside it.
pub fn parse<K: Kind>(text: &str) -> Result<Tree<'_, K>, Error> {
    let grammar = K::grammar();
    PARSER.with_borrow_mut(|parser| {
        parser.set_language(&grammar.language).map_err(|error| Error::Internal(error.to_string()))?;
        let raw = parser.parse(text, None).ok_or_else(|| Error::Internal("the parser gave up".into()))?;
        if !raw.root_node().has_error() {
            return Tree::flatten(text, &raw, Vec::new());
        }
        let repaired = repair::repair(parser, &grammar.recovery, text, raw);
        let mut tree = Tree::flatten(text, &repaired.tree, repaired.broken_lines)?;
        tree.errors = repaired.errors;
        Ok(tree)
    })
}
