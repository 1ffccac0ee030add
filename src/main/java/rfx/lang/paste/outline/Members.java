package rfx.lang.paste.outline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.outline.Names.Use;
import rfx.program.Span;

/**
 * Makes each member of an object that nothing declares or assigns, such as {@code queue->tail}, a
 * variable of its own, called {@code queue.tail}.
 */
public final class Members {
  private final Names names;
  private final boolean hasMethods;
  private final Map<String, String> owners = new HashMap<>();

  /** The rewriter for a paste that has this code in all. */
  public Members(Words code) {
    names = new Names(code);
    hasMethods = code.has("impl|class|struct|new");
  }

  public Words flatten(Words code) {
    List<Token> result = new ArrayList<>();
    for (int at = 0; at < code.size(); at++) {
      Token first = code.get(at);
      int start = at;
      String path = first.text();
      while (isMember(code, at + 2) && isFixedObject(code, start)) {
        at += 2;
        String other = owners.computeIfAbsent(code.text(at), key -> first.text());
        if (!other.equals(first.text())) {
          throw first.error(
              "%s and %s could be one object, or two; give one object one name, and the members of two objects different names"
                  .formatted(other, first.text()));
        }
        path = (path.equals("this") ? "" : path + ".") + code.text(at);
      }
      Span span = first.through(code.get(at));
      result.add(new Token(first.kind(), path, span, first.startsLine(), first.expanded()));
    }
    return new Words(result);
  }

  private boolean isFixedObject(Words code, int at) {
    String name = code.text(at);
    return Names.isVariable(code, at)
        && !names.has(name, Use.ASSIGNED)
        && !(hasMethods && (code.is(at, "self|this") || names.declares(name)))
        && !(names.declares(name) && code.has("let|auto|new"));
  }

  private static boolean isMember(Words code, int at) {
    return code.is(at - 1, ".|->")
        && code.isNameOnSameLine(at)
        && !code.is(at + 1, "(|::")
        && Spelling.mode(code.text(at)).isEmpty();
  }
}
