//! The command `decompose`.

use clap::{ArgGroup, Args};
use depolarize::formats::write_decomposition;
use depolarize::questions::{Question, ideals as questions};
use depolarize::{Budget, DecompositionKind, Result};

use crate::input::Input;
use crate::output::Output;

#[derive(Args)]
#[command(group(
    ArgGroup::new("kind").args(["irreducible", "primary", "primes", "minimal_primes"])
))]
pub struct Decompose {
    /// The irreducible components, which is the default
    #[arg(long)]
    irreducible: bool,
    /// For each associated prime, the intersection of its irreducible components
    #[arg(long)]
    primary: bool,
    /// The associated primes
    #[arg(long)]
    primes: bool,
    /// The minimal primes
    #[arg(long)]
    minimal_primes: bool,
    /// Only how many there are
    #[arg(long)]
    count: bool,
    #[command(flatten)]
    input: Input,
}

impl Decompose {
    fn kind(&self) -> DecompositionKind {
        if self.primary {
            DecompositionKind::Primary
        } else if self.primes {
            DecompositionKind::Primes
        } else if self.minimal_primes {
            DecompositionKind::MinimalPrimes
        } else {
            DecompositionKind::Irreducible
        }
    }

    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let file = self.input.ideal(budget)?;
        if self.count {
            let mut request = questions::DecomposeCount::default();
            request.kind = self.kind();
            return out.count(&request.answer(&file, budget)?.count.0);
        }
        let mut request = questions::Decompose::default();
        request.kind = self.kind();
        let decomposition = request.answer(&file, budget)?;
        if out.is_json {
            return out.json(&decomposition);
        }
        write_decomposition(out, &file, &decomposition, budget)
    }
}
