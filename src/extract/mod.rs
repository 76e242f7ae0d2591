//! From chosen faces back to curves: rejoining, sources and certifying.

pub(crate) mod assemble;
pub(crate) mod collector;
pub(crate) mod convert;
pub(crate) mod drafts;
pub(crate) mod join;
pub(crate) mod patch;
pub(crate) mod plain_region;
pub(crate) mod polish;
pub(crate) mod provenance;
pub(crate) mod resolve;
pub(crate) mod settle;
pub(crate) mod spot_check;
