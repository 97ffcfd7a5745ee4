//! Tables as spreadsheets save them: parts lists, structure functions and cases.

pub(crate) mod cases;
pub(crate) mod columns;
mod headings;
pub(crate) mod notation;
pub(crate) mod parts;
pub(crate) mod sheet;
pub(crate) mod table;
