//! Readers and writers. A [`Source`] recognises its format, unless it is told.
//!
//! ```
//! use depolarize::formats::{Format, parse_ideal};
//!
//! let budget = depolarize::Budget::default();
//! let file = parse_ideal("R = QQ[x..z]; I = ideal(x^2*y, x*y, z)", &budget)?;
//! let mut text = Vec::new();
//! file.write(&mut text, Format::Json, &budget)?;
//! assert_eq!(text, b"{\"variables\":[\"x\",\"y\",\"z\"],\"generators\":[[1,1,0],[0,0,1]]}\n");
//! # Ok::<(), depolarize::Error>(())
//! ```

pub(crate) mod ideals;
mod open_psa;
mod recognise;
mod sheets;
mod snapshot;
mod source;
mod systems;
pub(crate) mod text;

use std::io::Write;

use num_rational::BigRational;

use crate::hilbert::MultigradedNumerator;
use crate::resolution::{Characteristic, FreeResolution};
use crate::system::System;
use crate::{Budget, Decomposition, Error, Result};

pub use ideals::ideal_file::IdealFile;
pub use ideals::write::Format;
pub use sheets::cases::CaseTable;
pub(crate) use snapshot::Snapshot;
pub use source::Source;
pub use systems::network::Terminals;
pub(crate) use text::location::without_location;

pub use crate::ideal::text::monomial_text;
pub use crate::pictures::{HasseDiagram, plot};

/// Reads an ideal from a text in any format.
pub fn parse_ideal(text: &str, budget: &Budget) -> Result<IdealFile> {
    Source::from_text(text).ideal(budget)
}

/// Reads a system from a text in any format.
pub fn parse_system(text: &str, budget: &Budget) -> Result<System> {
    Source::from_text(text).system(budget)
}

/// Reads `0.25`, `2.5e-1` or `1/4` as exactly the number written.
pub fn parse_number(text: &str) -> Result<BigRational> {
    crate::base::rational::parse_rational(text)
}

/// Writes a multigraded numerator with its ring, as Macaulay2 reads them.
pub fn write_multigraded(
    mut out: impl Write,
    numerator: &MultigradedNumerator,
    budget: &Budget,
) -> Result<()> {
    ideals::macaulay2::write::write_multigraded(&mut out, numerator, budget)
}

/// Writes a resolution with its ring, as a list of matrices that Macaulay2 reads.
pub fn write_resolution(
    mut out: impl Write,
    resolution: &FreeResolution,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<()> {
    ideals::macaulay2::write::write_resolution(&mut out, resolution, characteristic.get(), budget)
}

/// Writes the ring of `file` and a decomposition of its ideal, as a list for Macaulay2.
pub fn write_decomposition(
    mut out: impl Write,
    file: &IdealFile,
    decomposition: &Decomposition,
    budget: &Budget,
) -> Result<()> {
    if decomposition.variables() != file.ideal.variables() {
        return Err(Error::input("the decomposition is in another ring than the ideal"));
    }
    ideals::macaulay2::write::write_decomposition(&mut out, file, decomposition, budget)
}
