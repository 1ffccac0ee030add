package rfx.cli;

import java.nio.file.Path;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
public final class WarmUp {
  private WarmUp() {}

  /** Takes the folder of the samples. */
  public static void main(String[] args) {
    String graph = Path.of(args[0], "fig-9.rfx").toString();
    String cycle = Path.of(args[0], "mp.rfx").toString();
    String test = Path.of(args[0], "litmus", "2+2w.litmus").toString();
    String[][] commands = {
      {"check", graph, cycle}, {"check", "--json", cycle}, {"litmus", test}, {"why", test}
    };
    for (String[] command : commands) {
      Cli.runInProcess(command, (files, err) -> Status.BAD_INPUT.code());
    }
  }
}
