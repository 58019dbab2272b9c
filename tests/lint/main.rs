//! Every integration test, in one binary because linking is the slow part.

mod support;

mod cli;
mod harness;
mod ion;
mod recovery;
