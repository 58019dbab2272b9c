//! `--exec`.

mod agreement;
mod cli;
mod ion;
mod ion_agreement;
mod ion_host;
mod san;
mod san_agreement;
mod sin;
mod sin_agreement;
mod spp;
mod spp_agreement;
