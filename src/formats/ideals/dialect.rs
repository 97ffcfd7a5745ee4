//! The ways in which an ideal is written, and their names.

pub(crate) const NEEDS_MACAULAY2: &str =
    "this needs Macaulay2 to evaluate it; run it there and give the printed ideal instead";
pub(crate) const COMPUTED: &str = "only a ring and a list of monomials can be read, and nothing \
    is computed; run this in its own program, and give just the ring and the printed ideal";

/// A way to write an ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// A script, a transcript or a bare list of monomials.
    Macaulay2,
    Json,
    FourTi2,
    Singular,
    /// CoCoA as Frobby writes it, where `x[1]` is called `x1`.
    Cocoa4,
    Cocoa5,
    Monos,
    NewMonos,
    Sage,
    Oscar,
    Magma,
    Python,
    Latex,
    /// A line of names or numbers for each squarefree generator.
    Sets,
}

impl Dialect {
    /// The names that `--from` takes. A dialect's first is its main one.
    pub const NAMES: &[(&str, Self)] = &[
        ("m2", Self::Macaulay2),
        ("macaulay2", Self::Macaulay2),
        ("json", Self::Json),
        ("4ti2", Self::FourTi2),
        ("singular", Self::Singular),
        ("cocoa4", Self::Cocoa4),
        ("monos", Self::Monos),
        ("newmonos", Self::NewMonos),
        ("sage", Self::Sage),
        ("cocoa5", Self::Cocoa5),
        ("cocoa", Self::Cocoa5),
        ("oscar", Self::Oscar),
        ("magma", Self::Magma),
        ("python", Self::Python),
        ("sympy", Self::Python),
        ("latex", Self::Latex),
        ("sets", Self::Sets),
    ];

    /// What to say of something that only the program itself could work out.
    pub fn computed(self) -> &'static str {
        if self == Self::Macaulay2 { NEEDS_MACAULAY2 } else { COMPUTED }
    }
}
