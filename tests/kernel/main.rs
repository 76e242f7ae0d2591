//! Tests of the library through its public interface.

mod accumulation;
mod arrangement;
mod booleans;
mod boundary;
mod cancellation;
mod cascade;
mod conversion;
mod curves;
mod fast_path;
#[cfg(feature = "json")]
mod files;
mod implicit;
mod modelling;
mod offsets;
mod properties;
mod refusals;
mod regions;
mod regressions;
mod segments;
mod separation;
mod simplify;
mod strict;
mod subdivision;
mod support;
mod tangency;
#[cfg(feature = "json")]
mod validator;
