//! The input of a question that takes every component's probabilities at one moment.

use clap::Args;

use super::exchange::Exchange;
use super::input::SystemInput;
use crate::system::{Moment, System};
use crate::{Error, Result};

#[derive(Args)]
pub(crate) struct MomentInput {
    /// Count the repairs, at --mission-time or else in the long run
    #[arg(long)]
    availability: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl MomentInput {
    /// The system with the probabilities that the file and the options give, if any.
    pub fn as_given(&self, out: &mut Exchange) -> Result<System> {
        if !self.availability {
            return self.input.as_given(out);
        }
        let system = self.input.over_time(out)?;
        let time = self.input.mission_time();
        if system.is_fault_tree() && time.is_some() {
            // It was read at that time, with its repairs.
            out.notes(system.notes_at(Moment::with_repairs(time)?));
            return Ok(system);
        }
        let system = system.with_repairs(time, out.budget)?;
        out.notes(system.mission_time_notes());
        Ok(system)
    }

    /// The system, for a question that needs every component's probabilities.
    pub fn with_probabilities(&self, out: &mut Exchange) -> Result<System> {
        let system = self.as_given(out)?;
        let Some(lacking) = system.components().iter().find(|it| it.distribution().is_none())
        else {
            return Ok(system);
        };
        let name = lacking.name();
        Err(Error::input(match lacking.cause_of_lack() {
            _ if lacking.has_law() => format!(
                "the probabilities of `{name}` depend on the time; give it with --mission-time T, \
                 or --availability for the long run with repairs"
            ),
            Some(cause) => format!("`{name}` has no probabilities: {cause}"),
            None => {
                format!("`{name}` has no probabilities; give them with -p 0.9 or -p 0.1,0.2,0.7")
            }
        }))
    }

    /// The system, for a question whose answer depends on no probabilities.
    pub fn structure(&self, out: &mut Exchange) -> Result<System> {
        if self.availability {
            out.note("--availability is not used: this result depends on no probabilities");
        }
        self.input.structure(out)
    }
}
