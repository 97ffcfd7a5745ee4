//! What the questions share as commands: their input, their limits and the ways to write an answer.
//!
//! The command line and [`ask`](super::ask()) parse the same options and run the same code. This is
//! public only for the program `depolarize`, and is no part of the released interface.

mod each;
mod exchange;
mod forming;
mod input;
mod limits;
mod moment;
mod table;

use clap::{Arg, Args};

use super::Question;
use crate::Result;
use crate::formats::IdealFile;

pub use exchange::{Exchange, Form, Frontend};
pub(crate) use exchange::{Report, beside, check_listable, one_line};
pub(crate) use forming::Forming;
use input::IdealInput;
pub(crate) use input::{ModelInput, SystemInput, TopChoice, target_ideal};
pub use input::{StatedFormat, ideal_of};
pub use limits::Limits;
pub(crate) use moment::MomentInput;
pub use table::write_table;
pub(crate) use table::{TableWriter, fields, text, with_label_cell, write_rows};

/// The options of a command. They choose a request, and the form of its answer.
pub(crate) trait Command: Args {
    fn run(self, out: &mut Exchange) -> Result<()>;
}

/// The options of a command about an ideal, which is read for it.
pub(crate) trait IdealCommand: Args + Clone + Sync {
    fn run(self, file: IdealFile, out: &mut Exchange) -> Result<()>;
}

/// A request is its own command, if its fields are options and its answer has a text.
impl<Request: Args + Clone + Sync + Question<IdealFile, Answer: Report>> IdealCommand for Request {
    fn run(self, file: IdealFile, out: &mut Exchange) -> Result<()> {
        out.report(self.answer(&file, out.budget)?)
    }
}

// It takes its help from the options, which a documentation comment here would replace.
#[derive(Args)]
pub(crate) struct OfIdeal<Options: Args> {
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    input: IdealInput,
}

impl<Options: IdealCommand> Command for OfIdeal<Options> {
    fn run(self, out: &mut Exchange) -> Result<()> {
        self.input.for_each(|file, out| self.options.clone().run(file, out), out)
    }
}

/// The end of a command's help.
pub fn example(line: &str) -> String {
    format!("Example:\n  depolarize {line}")
}

/// Says what an option that many commands share does in one of them.
pub(crate) fn help(text: &'static str) -> impl FnOnce(Arg) -> Arg {
    move |option| option.help(text)
}
