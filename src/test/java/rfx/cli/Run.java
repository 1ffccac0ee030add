package rfx.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command line, inside this process. */
public record Run(int status, String out, String err) {
  public static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Cli.run(
            Arrays.stream(args).map(Object::toString).toArray(String[]::new),
            (files, errors) -> 42,
            new PrintWriter(out),
            new PrintWriter(err));
    return new Run(status, out.toString().replace("\r", ""), err.toString().replace("\r", ""));
  }
}
