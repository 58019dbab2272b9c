//! `--exec`.

mod agreement;
mod cli;
mod spp;
mod spp_agreement;
