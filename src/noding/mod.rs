//! Noding: finds where monotone pieces meet, and cuts them there.

pub(crate) mod pairwise;
pub(crate) mod sweep;
