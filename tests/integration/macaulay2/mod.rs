//! Tests that run the Macaulay2 that the variable `M2` names.

mod differential;
mod expressions;
mod installed;
mod layout;
mod package;
mod sessions;
mod transcripts;
mod without_library;
