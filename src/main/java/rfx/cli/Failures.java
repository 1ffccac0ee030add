package rfx.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Reports a command that was mistyped, or that threw. */
final class Failures implements IParameterExceptionHandler, IExecutionExceptionHandler {
  @Override
  public int handleParseException(ParameterException failure, String[] args) {
    CommandLine command = failure.getCommandLine();
    if (failure.getCause() instanceof ModelNames.BadModel mistake) {
      return report(command, mistake.getMessage());
    }
    command.getErr().println("rfx: " + failure.getMessage());
    return report(command, "See '" + command.getCommandSpec().qualifiedName() + " --help'.");
  }

  @Override
  public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
    return report(
        command,
        failure instanceof ModelNames.BadModel
            ? failure.getMessage()
            : "rfx: internal error, please report it with the input: " + failure);
  }

  private static int report(CommandLine command, @Nullable String message) {
    command.getErr().println(message);
    return Status.BAD_INPUT.code();
  }
}
