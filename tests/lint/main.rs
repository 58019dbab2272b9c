//! Every integration test, in one binary because linking is the slow part.

mod manual;
mod support;

mod adoption;
mod cli;
mod docs;
mod examples;
mod exec;
mod fixes;
mod harness;
mod ion;
mod lsp;
mod mutation;
mod queries;
mod recovery;
mod rules;
mod san;
mod sin;
mod spp;
mod variants;
