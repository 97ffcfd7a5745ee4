//! Readers and writers of ideals.

pub(crate) mod coefficients;
pub(crate) mod dual;
pub(crate) mod edge_list;
pub(crate) mod frobby;
pub(crate) mod generators;
pub(crate) mod ideal_file;
pub(crate) mod json;
pub(crate) mod macaulay2;
pub(crate) mod pasted;
pub(crate) mod products;
pub(crate) mod recognise;
pub(crate) mod rows;
pub(crate) mod spelling;
pub(crate) mod variables;
pub(crate) mod write;
