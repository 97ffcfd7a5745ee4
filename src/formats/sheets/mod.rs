//! Tables as spreadsheets save them: parts lists, structure functions, cases and loads.

pub(crate) mod amounts;
pub(crate) mod cases;
pub(crate) mod columns;
mod headings;
pub(crate) mod loads;
pub(crate) mod notation;
pub(crate) mod parts;
pub(crate) mod sheet;
pub(crate) mod table;
