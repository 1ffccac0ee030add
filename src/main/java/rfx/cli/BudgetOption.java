package rfx.cli;

import static rfx.cli.UsageError.require;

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

  CheckOptions options() {
    require(budget >= 1, "--budget must be at least 1");
    return CheckOptions.DEFAULT.withBudget(budget);
  }
}
