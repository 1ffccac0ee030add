package rfx.cli;

import static rfx.cli.UsageError.require;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rfx.check.Definition;
import rfx.explain.steps.Walkthrough;
import rfx.explain.steps.Walkthrough.Method;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.model.Usual;

/** The options that say how a checker runs: with which algorithm, and for how long. */
final class MethodOption {
  enum Name {
    CHECKER,
    PLAIN,
    PRUNED,
    ONLINE
  }

  @Option(
      names = "--method",
      paramLabel = "HOW",
      description =
          "checker (default); plain or pruned, the searches for sra and sc; online, Algorithm 5 for ra.")
  private Name name = Name.CHECKER;

  @Mixin private final BudgetOption budget = new BudgetOption();

  Walkthrough run(Execution execution, MemoryModel model, long mostSteps) {
    return Walkthrough.of(
        new Wording(execution), model, method(model), budget.options(), mostSteps);
  }

  private Method method(MemoryModel model) {
    if (name == Name.ONLINE) {
      require(model == Usual.FOR_ONLINE_CHECKS, "--method online needs --model ra");
    } else if (name != Name.CHECKER) {
      require(
          Definition.of(model).algorithm().searchesDownward(), "a search needs --model sra or sc");
    }
    return switch (name) {
      case CHECKER -> Method.CHECKER;
      case PLAIN -> Method.PLAIN_SEARCH;
      case PRUNED -> Method.PRUNED_SEARCH;
      case ONLINE -> Method.ONLINE;
    };
  }
}
