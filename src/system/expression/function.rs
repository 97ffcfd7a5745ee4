//! The functions of one argument.

use std::f64::consts::LOG10_E;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::wide::Wide;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Function {
    Abs,
    Acos,
    Asin,
    Atan,
    Ceil,
    Cos,
    Cosh,
    Exp,
    /// `1 - exp(-x)`: the probability of a failure, where `x` of them are expected.
    Exponential,
    Floor,
    Log,
    Log10,
    Sin,
    Sinh,
    Sqrt,
    Tan,
    Tanh,
    /// 0 for 0, and else 1.
    Truth,
}

const NAMES: [(&str, Function); 16] = [
    ("abs", Function::Abs),
    ("acos", Function::Acos),
    ("asin", Function::Asin),
    ("atan", Function::Atan),
    ("ceil", Function::Ceil),
    ("cos", Function::Cos),
    ("cosh", Function::Cosh),
    ("exp", Function::Exp),
    ("floor", Function::Floor),
    ("log", Function::Log),
    ("log10", Function::Log10),
    ("sin", Function::Sin),
    ("sinh", Function::Sinh),
    ("sqrt", Function::Sqrt),
    ("tan", Function::Tan),
    ("tanh", Function::Tanh),
];

impl Function {
    /// The function of one argument that has this tag.
    pub fn named(tag: &str) -> Option<Self> {
        NAMES.iter().find(|(name, _)| *name == tag).map(|&(_, function)| function)
    }

    pub(super) fn name(self) -> Option<&'static str> {
        NAMES.iter().find(|(_, function)| *function == self).map(|&(name, _)| name)
    }

    /// The value, where it is plainly rational.
    pub(super) fn exactly(self, argument: &BigRational) -> Option<BigRational> {
        match self {
            Self::Abs => Some(argument.abs()),
            Self::Ceil => Some(argument.ceil()),
            Self::Floor => Some(argument.floor()),
            Self::Truth => Some(argument.signum().abs()),
            Self::Sqrt if !argument.is_negative() => {
                let root = BigRational::new(argument.numer().sqrt(), argument.denom().sqrt());
                Some(root).filter(|root| root * root == *argument)
            }
            Self::Exponential if argument.is_zero() => Some(BigRational::zero()),
            Self::Exp if argument.is_zero() => Some(BigRational::one()),
            _ => None,
        }
    }

    pub(super) fn in_floats(self, argument: Wide) -> Wide {
        let float = argument.float();
        match self {
            Self::Abs if float < 0.0 => -argument,
            Self::Abs => argument,
            Self::Acos => float.acos().into(),
            Self::Asin => float.asin().into(),
            Self::Atan => float.atan().into(),
            Self::Ceil => float.ceil().into(),
            Self::Cos => float.cos().into(),
            Self::Cosh => float.cosh().into(),
            Self::Exp => argument.exp(),
            Self::Exponential => Wide::ONE - (-argument).exp(),
            Self::Floor => float.floor().into(),
            Self::Log => argument.ln(),
            // Powers of ten get whole logarithms.
            Self::Log10 if argument.complement().abs() > 0.5 => float.log10().into(),
            Self::Log10 => argument.ln() * LOG10_E.into(),
            Self::Sin => float.sin().into(),
            Self::Sinh => float.sinh().into(),
            Self::Sqrt => square_root(argument),
            Self::Tan => float.tan().into(),
            Self::Tanh => Wide::of_chances(float.tanh(), 2.0 / (1.0 + (2.0 * float).exp())),
            Self::Truth => (float != 0.0).into(),
        }
    }
}

/// One step of Newton's method from the root of the nearest float.
fn square_root(square: Wide) -> Wide {
    let root = Wide::from(square.float().sqrt());
    if root.float().is_normal() { root + (square - root * root) / (root + root) } else { root }
}
