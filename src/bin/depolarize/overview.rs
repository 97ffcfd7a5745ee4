//! The help of `depolarize` itself, which lists the commands by the user's job.

use std::fmt::Write;

use clap::Command;
use depolarize::questions::list::QUESTIONS;

/// The command, with the headings of the list of questions. Its other commands go under the last.
pub fn grouped(mut command: Command) -> Command {
    command.build();
    let heading = *command.get_styles().get_header();
    let literal = *command.get_styles().get_literal();
    let commands = || command.get_subcommands().filter(|it| it.get_name() != "help");
    let width = commands().map(|it| it.get_name().len()).max().unwrap_or_default();

    let mut list = String::new();
    let mut current = "";
    for subcommand in commands() {
        let name = subcommand.get_name();
        if let Some(question) = QUESTIONS.iter().find(|question| question.name == name)
            && question.heading != current
        {
            current = question.heading;
            _ = writeln!(list, "\n{heading}{current}:{heading:#}");
        }
        let about = subcommand.get_about().map(ToString::to_string).unwrap_or_default();
        _ = writeln!(list, "  {literal}{name:width$}{literal:#}  {about}");
    }

    command.help_template(format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n{list}\n\
         {heading}Options:{heading:#}\n{{options}}{{after-help}}"
    ))
}
