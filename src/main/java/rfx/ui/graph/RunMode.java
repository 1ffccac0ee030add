package rfx.ui.graph;

import org.jspecify.annotations.Nullable;
import rfx.check.Definition;
import rfx.explain.steps.Walkthrough.Method;
import rfx.lesson.Display;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.ui.core.Command;

/** The ways in which the stepper can run a graph. */
enum RunMode {
  CHECKER(Command.RUN_CHECKER, Method.CHECKER, null),
  PRUNED(Command.RUN_PRUNED, Method.PRUNED_SEARCH, Display.View.SEARCH),
  PLAIN(Command.RUN_PLAIN, Method.PLAIN_SEARCH, Display.View.PLAIN_SEARCH),
  /** The user picks the events of the downward search. */
  GAME(Command.RUN_GAME, Method.CHECKER, null),
  ONLINE(Command.RUN_ONLINE, Method.ONLINE, Display.View.ONLINE);

  final Command command;
  final Method method;

  /** How a talk asks for it, if that takes a word. */
  final Display.@Nullable View view;

  RunMode(Command command, Method method, Display.@Nullable View view) {
    this.command = command;
    this.method = method;
    this.view = view;
  }

  boolean suits(MemoryModel model) {
    return this == CHECKER
        || (this == ONLINE
            ? model == Usual.FOR_ONLINE_CHECKS
            : Definition.of(model).algorithm().searchesDownward());
  }
}
