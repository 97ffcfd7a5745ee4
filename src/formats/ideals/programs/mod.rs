//! Ideals as Singular, Sage, CoCoA 5, OSCAR, Magma, Python and LaTeX write and print them.
//!
//! A text is one ring, ideals that list their monomials, and statements that change neither.
//! Nothing is evaluated, and any other statement refuses the whole text. The generators have one
//! grammar, in `products`; each program has its own declaration of a ring and its printed forms.

mod calls;
mod latex;
mod printed;
mod script;
mod session;
mod singular;

use super::code::code;
use super::dialect::Dialect;
use super::ideal_file::IdealFile;
use crate::formats::text::syntax::parse_copy;
use crate::{Budget, Result};

pub(crate) fn parse_ideal(text: &str, dialect: Dialect, budget: &Budget) -> Result<IdealFile> {
    let code = code(text, dialect)?;
    let mut session = session::Session::new(dialect, budget);
    if dialect == Dialect::Singular {
        session.ring = parse_copy(text, text, singular::described)?;
    }
    parse_copy(text, &code, |input| match dialect {
        Dialect::Latex => latex::formula(input, &mut session),
        _ => script::run(input, &mut session),
    })?;
    session.finish()
}
