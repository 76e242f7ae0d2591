//! Tests of the library through its public interface.

mod accumulation;
mod arrangement;
mod booleans;
mod boundary;
mod cancellation;
mod conversion;
mod curves;
#[cfg(feature = "json")]
mod files;
mod implicit;
mod offsets;
mod properties;
mod refusals;
mod regions;
mod regressions;
mod segments;
mod separation;
mod short_way;
mod strict;
mod subdivision;
mod support;
mod tangency;
#[cfg(feature = "json")]
mod validator;
