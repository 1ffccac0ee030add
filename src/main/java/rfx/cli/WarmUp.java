package rfx.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
public final class WarmUp {
  private WarmUp() {}

  /** Takes the folder of the samples, and a program that is long enough to use every core. */
  public static void main(String[] args) throws IOException {
    String graph = Path.of(args[0], "fig-9.rfx").toString();
    String cycle = Path.of(args[0], "mp.rfx").toString();
    String test = Path.of(args[0], "litmus", "2+2w.litmus").toString();
    String[][] commands = {
      {"check", graph, cycle}, {"check", "--json", cycle}, {"litmus", test}, {"why", test}
    };
    Arrays.stream(commands).forEach(WarmUp::run);
    for (String name : List.of("mp", "mp-relaxed", "spinlock", "iriw", "race")) {
      run("why", Path.of(args[0], "litmus", name + ".litmus").toString());
    }
    for (String name : List.of("kernel-race.litmus", "arm-branch.litmus")) {
      run("litmus", Path.of(args[0], "machines", name).toString());
      run("why", Path.of(args[0], "machines", name).toString());
    }
    run("verify", "--model", "rc11", args[1]);
    try (Stream<Path> programs = Files.list(Path.of(args[0], "programs"))) {
      for (Path program : programs.sorted().toList()) {
        run("verify", program.toString());
        run("why", program.toString());
        run("test", "--runs", "2", program.toString());
        run("verify", "--json", "--model", "rc11", program.toString());
      }
    }
  }

  private static void run(String... command) {
    Cli.runInProcess(command, (files, err) -> Status.BAD_INPUT.code());
  }
}
