package rfx.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import rfx.lang.Languages;
import rfx.model.MemoryModel;

/** The {@code rfx} command. Without a subcommand it opens the window. */
@Command(
    name = "rfx",
    mixinStandardHelpOptions = true,
    versionProvider = Cli.Version.class,
    customSynopsis = {"rfx [FILE...]", "       rfx COMMAND [OPTIONS] FILE..."},
    description = "Shows why a weak memory model allows or forbids an execution.",
    footer = {
      "%nExit status: 0 done, 1 inconsistent, 2 bad input or usage, 3 undecided.",
      "%nExamples:",
      "  rfx samples/mp.rfx                        open a graph in the window",
      "  rfx check samples/sb.rfx                  seven verdicts, with evidence",
      "  rfx steps samples/fig-9.rfx --model rc20  the checker's steps",
      "  rfx why samples/litmus/mp.litmus          why an outcome is forbidden",
      "  rfx export samples/fig-9.rfx -o talk.pdf --steps",
      "%nrfx COMMAND --help describes a command."
    })
public final class Cli implements Callable<Integer> {
  private static final String[] UNUSED_CONVERTERS = {"java.sql.*", "java.time.*", "java.net.*"};

  /** Opens the window, and gives the exit status once it is closed. */
  public interface Window {
    int open(List<Path> files, PrintWriter err);
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "Files to open in the window.")
  private List<Path> files = new ArrayList<>();

  private final Window window;

  private Cli(Window window) {
    this.window = window;
  }

  /** Runs on the process's own streams, which are UTF-8 unless they are a Windows console. */
  public static int runInProcess(String[] args, Window window) {
    Locale.setDefault(Locale.ROOT); // Numbers and letter case must not depend on the machine.
    for (String argument : args) {
      Languages.prepareFor(argument);
    }
    System.setProperty("picocli.converters.excludes", String.join(",", UNUSED_CONVERTERS));
    System.setProperty("picocli.disable.closures", "true");
    return run(
        args, window, writer(FileDescriptor.out, "stdout"), writer(FileDescriptor.err, "stderr"));
  }

  public static int run(String[] args, Window window, PrintWriter out, PrintWriter err) {
    CommandLine cli = new CommandLine(new Cli(window));

    Map<String, Class<?>> commands = commands();
    // Reading a command's annotations is most of the start-up time, so only the named one is read.
    boolean named = args.length > 0 && commands.containsKey(args[0]);
    if (!named) {
      UsageMessageSpec usage = cli.getCommandSpec().usageMessage();
      usage.description(usage.description()[0], "%nModels: " + ModelNames.choices() + ".%n");
    }
    commands.forEach(
        (name, command) -> {
          if (!named || name.equals(args[0])) {
            cli.addSubcommand(name, command);
          }
        });
    // No lambdas here: they would keep picocli's classes out of the launcher's archive.
    cli.registerConverter(MemoryModel.class, new ModelNames())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler(new Failures())
        .setExecutionExceptionHandler(new Failures());
    try {
      int status = cli.execute(args);
      if (out.checkError()) {
        err.println("rfx: cannot write to standard output, so the answer is lost or incomplete.");
        return Status.BAD_INPUT.code();
      }
      return status;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static Map<String, Class<?>> commands() {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    commands.put("check", CheckCommand.class);
    commands.put("steps", StepsCommand.class);
    commands.put("litmus", LitmusCommand.class);
    commands.put("verify", VerifyCommand.class);
    commands.put("test", TestCommand.class);
    commands.put("why", WhyCommand.class);
    commands.put("reduce", ReduceCommand.class);
    commands.put("export", ExportCommand.class);
    commands.put("lesson", LessonCommand.class);
    commands.put("grade", GradeCommand.class);
    return commands;
  }

  @SuppressWarnings("SystemConsoleNull") // It is null for a pipe on Java 17 and 25.
  private static PrintWriter writer(FileDescriptor stream, String name) {
    return new PrintWriter(
        new BufferedWriter(
            Terminal.on(
                new FileOutputStream(stream),
                name,
                System.getProperties(),
                () -> System.console() != null),
            1 << 16));
  }

  @Override
  public Integer call() {
    for (Path file : files) {
      if (!Files.exists(file)) {
        throw new ParameterException(
            spec.commandLine(),
            file
                + " is neither a file nor one of the commands "
                + String.join(", ", commands().keySet()));
      }
    }
    return window.open(files, spec.commandLine().getErr());
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Cli.class.getPackage().getImplementationVersion();
      return new String[] {"rfx " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
