//! System files, and networks.

pub(crate) mod formula;
pub(crate) mod names;
pub(crate) mod network;
pub(crate) mod system_file;
