//! `--exec`.

mod agreement;
mod cli;
mod ion;
mod ion_agreement;
mod ion_host;
mod spp;
mod spp_agreement;
