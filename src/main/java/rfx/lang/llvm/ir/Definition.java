package rfx.lang.llvm.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.llvm.ir.Value.Typed;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/**
 * A function with its body.
 *
 * @param blocks by label, the entry first
 * @param variables the debug information of the locals, by the name of their address
 */
public record Definition(
    List<Typed> parameters,
    boolean resultIsDefined,
    Map<String, List<Statement>> blocks,
    Map<String, Metadata> variables) {
  private static final Pattern DECLARE =
      Pattern.compile(
          "dbg[._]declare\\((?:metadata )?\\S+ %\"?([^,\"]+)\"?, (?:metadata )?(!\\d+)");
  private static final Pattern LABEL = Pattern.compile("\"([^\"]*)\":|([-\\w$.]+):");
  private static final Pattern GOES_ON =
      Pattern.compile("(to|cleanup|catch|filter)( .*)?|]( *,.*)?");

  /** Reads the function whose {@code define} is on a line. */
  static Definition at(Module module, int first) {
    SourceFile file = module.file();
    Parser header = new Parser(module, file.spanOf(first));
    boolean defined = header.keywords().contains("noundef");
    header.type("");
    header.tokens.take();
    header.tokens.expect("(");
    List<Typed> parameters = header.list(")", header::typed);
    Definition function =
        new Definition(parameters, defined, new LinkedHashMap<>(), new HashMap<>());
    // An entry without a label takes the next of the numbers that stand for names.
    Predicate<Typed> isNumbered =
        each -> each.value() instanceof Value.Local local && local.name().matches("\\d+");
    String label = String.valueOf(parameters.stream().filter(isNumbered).count());
    for (int line = first + 1; line <= file.lineCount(); line++) {
      String text = file.line(line).strip();
      Matcher opening = LABEL.matcher(text);
      if (text.equals("}")) {
        return function;
      } else if (opening.lookingAt()) {
        label = opening.group(opening.group(1) == null ? 2 : 1);
      } else if (text.startsWith("#dbg_") || text.contains("@llvm.dbg.")) {
        Matcher declare = DECLARE.matcher(text);
        if (declare.find()) {
          function.variables.put(declare.group(1), module.metadata(declare.group(2)));
        }
      } else if (!text.isEmpty() && !text.startsWith(";")) {
        int last = lastLineOf(file, line);
        List<Statement> block = function.blocks.computeIfAbsent(label, key -> new ArrayList<>());
        block.add(statement(module, line, last));
        line = last;
      }
    }
    throw header.tokens.error("this function has no closing brace");
  }

  private static int lastLineOf(SourceFile file, int first) {
    boolean inCases = file.line(first).strip().endsWith("[");
    int last = first;
    while (last < file.lineCount()
        && (inCases || GOES_ON.matcher(file.line(last + 1).strip()).matches())) {
      inCases &= !file.line(++last).contains("]");
    }
    return last;
  }

  /** One that cannot be read is an error only if it runs. */
  private static Statement statement(Module module, int first, int last) {
    SourceFile file = module.file();
    Span span = file.span(file.startOf(first), file.spanOf(last).end());
    try {
      return new Parser(module, span).statement();
    } catch (ProgramError unread) {
      Statement statement = new Statement("", Statement.UNREAD, span);
      statement.words().add(String.valueOf(unread.getMessage()));
      return statement;
    }
  }
}
