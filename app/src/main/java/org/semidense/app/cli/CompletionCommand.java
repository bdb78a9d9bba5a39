package org.semidense.app.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code semidense completion}. */
@Command(
    name = "completion",
    description = "Print a tab-completion script for bash and zsh.",
    footerHeading = "%nExample:%n",
    footer = "  source <(semidense completion)")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    spec.commandLine().getOut().print(AutoComplete.bash("semidense", Main.withAllCommands()));
    spec.commandLine().getOut().flush();
  }
}
