//! What a transcript tells of the rings whose definitions only Macaulay2 can evaluate.
//!
//! An ideal of such a ring is taken in the variables that it shows. That is right only in a
//! commutative polynomial ring over numbers, so any sign of another ring leads to a refusal.

use rustc_hash::FxHashMap;

use super::ring::{FOREIGN_OPTIONS, QUOTIENT_RING, is_switched_off};
use super::statements::tokens;
use crate::formats::ideals::coefficients::Coefficients;
use crate::formats::ideals::scope::Scope;
use crate::formats::text::syntax::token;

const GRADED: &str = "its ring has degrees and needs Macaulay2 to evaluate it; \
    write out the variables and the degrees";
const FOREIGN: &str = "its ring is not a commutative polynomial ring, or is a local one";
const TOWER: &str = "its ring is over another polynomial ring, or a field with generators of its \
    own; give the ideal in a ring over QQ or ZZ/p";

#[derive(Clone, Copy)]
pub(super) enum Unread {
    /// With the cause.
    Refused(&'static str),
    /// A polynomial ring in the standard grading, with its coefficients if they could be read.
    Standard(Option<Coefficients>),
}

#[derive(Default)]
pub(super) struct UnreadRings {
    named: FxHashMap<String, Unread>,
    /// Why the latest ring was refused that a ring of unknown origin might be.
    suspicion: Option<&'static str>,
}

impl UnreadRings {
    /// The ring of this name, or one of unknown origin.
    pub fn get(&self, name: &str) -> Unread {
        let unknown = self.suspicion.map_or(Unread::Standard(None), Unread::Refused);
        self.named.get(name).copied().unwrap_or(unknown)
    }

    pub fn insert(&mut self, name: &str, ring: Unread) {
        match ring {
            // A ring with no name still shows its variables, and a note tells of its degrees.
            Unread::Refused(GRADED) | Unread::Standard(_) => {}
            Unread::Refused(cause) => self.suspicion = Some(cause),
        }
        if !name.is_empty() {
            self.named.insert(name.to_owned(), ring);
        }
    }

    /// The kind of ring that `code` makes, if it seems to make one. `class` may be empty.
    pub fn classify(&self, code: &str, class: &str, scope: &Scope) -> Option<Unread> {
        let words: Vec<&str> = tokens(code).collect();
        let has = |names: &[&str]| words.iter().any(|word| names.contains(word));
        let bracket = words.iter().position(|&word| word == "[");
        let is_prime_field = words.starts_with(&["ZZ", "/"]) && bracket.is_none();
        let is_local = matches!(words[..], ["QQ" | "ZZ" | "RR" | "CC", ..])
            && bracket.is_none()
            && has(&["{"]);
        let is_ring_class = class.starts_with("PolynomialRing")
            || ["Ring", "Field", "Algebra"].iter().any(|end| class.ends_with(end));
        let is_construction = has(&["frac", "toField", "GF", "newRing", "localRing", "ring"]);
        let is_other_class = !class.is_empty() && !is_ring_class;
        let starts_with_ring = words.first().is_some_and(|word| self.is_ring(word, scope));
        let seems_ring =
            is_ring_class || is_local || is_construction || starts_with_ring || bracket.is_some();
        if (is_prime_field && !is_local) || is_other_class || !seems_ring {
            return None;
        }
        let coefficients = &words[..bracket.unwrap_or(0)];
        let is_tower = has(&["frac", "toField", "GF"])
            || coefficients.iter().any(|word| self.is_ring(word, scope))
            || words.windows(2).any(|pair| pair == ["]", "["])
            || words.windows(3).any(|three| three == ["]", ")", "["]);
        let is_quotient = class == "QuotientRing"
            || words.windows(2).any(|pair| pair == ["]", "/"])
            || (starts_with_ring && words.get(1) == Some(&"/"));
        let is_foreign = is_local
            || has(&["localRing", "makeWeylAlgebra", "makeWA"])
            || has_foreign_option(code)
            || (is_ring_class && class != "PolynomialRing");
        let is_graded = code.contains("Degree");
        Some(if is_quotient {
            Unread::Refused(QUOTIENT_RING)
        } else if is_tower {
            Unread::Refused(TOWER)
        } else if is_foreign {
            Unread::Refused(FOREIGN)
        } else if is_graded {
            Unread::Refused(GRADED)
        } else if bracket.is_some() {
            Unread::Standard(scope.fields.read(code).ok().map(|(_, field)| field))
        } else {
            self.derived(&words, scope)
        })
    }

    /// A ring that is made from others, as `R ** S` or `ring I` is.
    fn derived(&self, words: &[&str], scope: &Scope) -> Unread {
        for word in words {
            if let Some(&Unread::Refused(cause)) = self.named.get(*word) {
                return Unread::Refused(cause);
            }
            let of_ring = scope.rings.get(*word).map(|ring| &ring.grading);
            let of_ideal = scope.ideals.get(*word).map(|file| &file.grading);
            if of_ring.or(of_ideal).is_some_and(Option::is_some) {
                return Unread::Refused(GRADED);
            }
        }
        self.get("")
    }

    fn is_ring(&self, name: &str, scope: &Scope) -> bool {
        scope.rings.contains_key(name) || self.named.contains_key(name)
    }
}

fn has_foreign_option(code: &str) -> bool {
    tokens(code).filter(|word| FOREIGN_OPTIONS.contains(word)).any(|option| {
        let end = option.as_ptr() as usize - code.as_ptr() as usize + option.len();
        !token("`=>`")(&code[end..]).is_ok_and(|(value, ())| is_switched_off(value))
    })
}
