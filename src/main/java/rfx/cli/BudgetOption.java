package rfx.cli;

import picocli.CommandLine.Option;
import rfx.check.CheckOptions;

/** The option that bounds searches. */
final class BudgetOption {
  @Option(
      names = "--budget",
      paramLabel = "N",
      description =
          "States that a search may visit before it is undecided (default ${DEFAULT-VALUE}).")
  private long budget = CheckOptions.DEFAULT_BUDGET;

  private final FileCommand command;

  BudgetOption(FileCommand command) {
    this.command = command;
  }

  CheckOptions options() {
    if (budget < 1) {
      throw command.usageError("--budget must be at least 1");
    }
    return CheckOptions.DEFAULT.withBudget(budget);
  }
}
