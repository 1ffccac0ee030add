package rfx.cli;

import picocli.CommandLine.Option;
import rfx.check.Definition;
import rfx.explain.steps.Walkthrough.Method;
import rfx.model.MemoryModel;
import rfx.model.Usual;

/** The option that picks another algorithm than a model's usual one. */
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

  private final FileCommand command;

  MethodOption(FileCommand command) {
    this.command = command;
  }

  Method method(MemoryModel model) {
    boolean searched = Definition.of(model).algorithm().searchesDownward();
    if (name == Name.ONLINE
        ? model != Usual.FOR_ONLINE_CHECKS
        : name != Name.CHECKER && !searched) {
      throw command.usageError(
          name == Name.ONLINE
              ? "--method online needs --model ra"
              : "a search needs --model sra or sc");
    }
    return switch (name) {
      case CHECKER -> Method.CHECKER;
      case PLAIN -> Method.PLAIN_SEARCH;
      case PRUNED -> Method.PRUNED_SEARCH;
      case ONLINE -> Method.ONLINE;
    };
  }
}
