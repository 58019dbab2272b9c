//! SIN.

mod ast;
mod build;
mod eval;
mod included;
mod items;
mod kind;
mod lower;
mod recovery;
mod types;

use super::{Context, Frontend};
use crate::model::Model;
use crate::runtime::{Ending, Run, Script};
use crate::syntax::Tree;

pub struct Sin;

impl Frontend for Sin {
    type Kind = kind::Kind;
    type Program<'s> = ast::Program<'s>;

    const EXTENSIONS: &'static [&'static str] = &["sin", "sinh"];

    fn build<'s>(tree: &Tree<'s, Self::Kind>) -> Self::Program<'s> {
        build::program(tree)
    }

    fn lower<'p>(program: &'p Self::Program<'_>, context: &Context<'p>) -> Model<'p> {
        lower::lower(program, context)
    }

    fn run<'p>(program: &'p Self::Program<'_>, script: &Script<'p>, run: &mut Run) -> Ending {
        eval::run(program, script, run)
    }
}
