//! Writes an Alexander dual while it is found, so that no memory is needed for all of it.

use std::io::Write;

use super::ideal_file::IdealFile;
use super::json;
use super::macaulay2::write::{GENERATOR_SEPARATOR, begin_ideal};
use super::rows;
use super::write::Format;
use crate::duality::{Components, GENERATOR_BYTES};
use crate::ideal::Power;
use crate::ideal::monomial::dense;
use crate::ideal::text::MonomialWriter;
use crate::{Budget, Error, Result};

/// A dual with fewer generators is held whole, as the layout of a short ideal depends on its size.
const MIN_STREAMED: u32 = 1000;
/// More generators would fill a disk, so they are written only where memory could hold them too.
const MAX_STREAMED: u32 = 100_000_000;
/// The steps of the budget for each byte of text.
const STEPS_PER_BYTE: usize = 2;

impl IdealFile {
    /// Writes the [dual](Self::dual_with). As Macaulay2 text or JSON, it is never held in memory
    /// whole, so what was written before an error is incomplete.
    pub fn write_dual(
        &self,
        mut out: impl Write,
        bound: &[u32],
        format: Format,
        budget: &Budget,
    ) -> Result<()> {
        self.ideal.check_bound(bound)?;
        let components = Components::new(&self.ideal, budget)?;
        let size = components.size(budget)?;
        if size.count < MIN_STREAMED.into() || !matches!(format, Format::Macaulay2 | Format::Json) {
            let ideal = self.ideal.dual_from(&components, bound, budget)?;
            return Self { ideal, ..self.clone() }.write(out, format, budget);
        }
        if size.count > MAX_STREAMED.into()
            && budget.require_listing(&size.count, GENERATOR_BYTES, "generators").is_err()
        {
            let about = if size.is_exact { "" } else { "about " };
            return Err(Error::too_large(format!(
                "there are {about}{} generators of the dual, too many to list; count them instead",
                size.count
            )));
        }
        let listing = Listing { components: &components, bound, budget };
        if format == Format::Json {
            json::write_head(&mut out, self)?;
            let marks = json::ROW_MARKS;
            listing.write(&mut out, marks.between_rows, |text, generator| {
                rows::push_row(text, &dense(generator, bound.len()), &marks);
            })?;
            return json::write_tail(&mut out, self);
        }
        let names = begin_ideal(&mut out, self)?.variables;
        write!(out, "\n    ")?;
        let writer = MonomialWriter::new(&names);
        listing
            .write(&mut out, GENERATOR_SEPARATOR, |text, generator| writer.push(text, generator))?;
        Ok(writeln!(out, ");")?)
    }
}

/// The generators of a dual, yet to be found.
struct Listing<'a> {
    components: &'a Components,
    bound: &'a [u32],
    budget: &'a Budget,
}

impl Listing<'_> {
    /// Writes what `push` makes of each generator. The threads that find them also make the text.
    fn write(
        &self,
        out: &mut impl Write,
        separator: &str,
        push: impl Fn(&mut Vec<u8>, &[Power]) + Sync,
    ) -> Result<()> {
        let add = |text: &mut Vec<u8>, generator: &[Power], budget: &Budget| {
            let before = text.len();
            text.extend_from_slice(separator.as_bytes());
            push(text, generator);
            budget.spend(STEPS_PER_BYTE * (text.len() - before))
        };
        // No separator comes before the very first generator.
        let mut skipped = separator.len();
        let deliver = |text: Vec<u8>| {
            if !text.is_empty() {
                out.write_all(&text[skipped..])?;
                skipped = 0;
            }
            Ok(())
        };
        self.components.list_dual(self.bound, add, deliver, self.budget)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::parse_ideal;

    #[test]
    fn a_streamed_dual_is_written_as_a_held_one_is() {
        let budget = Budget::default();
        let mut rng = fastrand::Rng::with_seed(0);
        let generic = |_| {
            let exponents: Vec<u32> = (0..5).map(|_| rng.u32(1..1000)).collect();
            let last = 5000 - exponents.iter().sum::<u32>();
            let powers = "abcde".chars().zip(exponents).map(|(name, at)| format!("{name}^{at}*"));
            format!("{}f^{last}", powers.collect::<String>())
        };
        let generic = (0..80).map(generic).collect::<Vec<_>>().join(", ");
        let matching = (0..11).map(|at| format!("x{at}*y{at}")).collect::<Vec<_>>().join(", ");
        let searched = format!("R = ZZ/7[a..f, Degrees => {{1,2,3,1,2,3}}]; ideal({generic})");
        for text in [searched, matching] {
            let file = parse_ideal(&text, &budget).unwrap();
            let bound = file.ideal.lcm();
            let dual = file.dual_with(&bound, &budget).unwrap();
            assert!(dual.ideal.generators().len() > 2 * MIN_STREAMED as usize);
            for format in [Format::Macaulay2, Format::Json] {
                let mut held = Vec::new();
                dual.write(&mut held, format, &budget).unwrap();
                let mut streamed = Vec::new();
                file.write_dual(&mut streamed, &bound, format, &budget).unwrap();
                assert!(streamed == held, "the texts differ as {format:?}");
            }
        }
    }
}
