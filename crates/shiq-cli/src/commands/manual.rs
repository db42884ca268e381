//! `shiq completions` and `shiq man`.

use std::io::Write;

use clap::{Args, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::arguments::Arguments;
use crate::session::{Outcome, Session};

#[derive(Args)]
pub struct Completions {
    /// The shell to complete in
    shell: Shell,
}

impl Completions {
    pub fn run(self, session: &Session) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "shiq", &mut script);
        session.print(|out| out.write_all(&script))?;
        Ok(true)
    }
}

/// One page, with a section for each command.
pub fn man(session: &Session) -> Outcome {
    session.print(|out| {
        let page = Man::new(Arguments::command());
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_options_section(out)?;
        for command in Arguments::command().get_subcommands() {
            let name = command.get_name();
            let help =
                command.clone().bin_name(format!("shiq {name}")).render_long_help().to_string();
            writeln!(out, ".SH \"SHIQ {}\"\n.nf", name.to_uppercase())?;
            help.lines().try_for_each(|line| writeln!(out, "\\&{}", line.replace('\\', "\\e")))?;
            writeln!(out, ".fi")?;
        }
        page.render_extra_section(out)
    })?;
    Ok(true)
}
