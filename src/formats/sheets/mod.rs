//! Tables as spreadsheets save them: parts lists, structure functions and cases.

pub(crate) mod cases;
mod columns;
mod headings;
mod notation;
pub(crate) mod parts;
pub(crate) mod records;
pub(crate) mod sheet;
pub(crate) mod table;
