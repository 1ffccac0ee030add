package rfx.lang.rust.parse;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import rfx.lang.rust.ast.Unsupported;

/**
 * The options that {@code cfg} tests: a crate's own, and those of a debug build for x86-64 Linux.
 * The options are each {@code name} or {@code name=value}. That an option is off needs no notice if
 * its name is among the settled ones.
 */
public record Cfg(Set<String> options, Set<String> settled, Consumer<String> notices) {
  private static final Set<String> TARGET =
      Set.of(
          """
          debug_assertions overflow_checks panic=unwind
          unix target_family=unix target_os=linux target_env=gnu target_abi= target_vendor=unknown
          target_arch=x86_64 target_pointer_width=64 target_endian=little
          target_feature=fxsr target_feature=sse target_feature=sse2
          target_has_atomic=8 target_has_atomic=16 target_has_atomic=32 target_has_atomic=64 target_has_atomic=ptr"""
              .split("\\s"));

  /** Whether a condition such as {@code any(unix, windows)} holds. */
  public boolean holds(String condition) {
    return holds(Token.of(RustText.ofLibrary(condition)));
  }

  boolean holds(List<Token> tokens) {
    List<List<Token>> conditions = Token.split(tokens);
    if (conditions.size() != 1) {
      throw unreadable();
    }
    List<Token> condition = conditions.get(0);
    Token first = condition.get(0);
    if (condition.size() == 1 && first.is("true", "false")) {
      return first.is("true");
    } else if (condition.size() == 1 && first.isWord()) {
      return isSet(first.text(), first.text());
    } else if (condition.size() == 3 && first.isWord() && condition.get(1).is("=")) {
      return isSet(first.text(), first.text() + "=" + condition.get(2).string());
    } else if (condition.size() != 2 || !condition.get(1).is("(")) {
      throw unreadable();
    }
    List<Token> inside = condition.get(1).inside();
    return switch (first.text()) {
      case "not" -> !holds(inside);
      case "all" -> Token.split(inside).stream().allMatch(this::holds);
      case "any" -> Token.split(inside).stream().anyMatch(this::holds);
      default -> throw unreadable();
    };
  }

  private boolean isSet(String name, String option) {
    if (options.contains(option) || settled.contains(name)) {
      return options.contains(option);
    }
    if (name.equals("windows")
        || TARGET.stream().anyMatch(each -> each.split("=", -1)[0].equals(name))) {
      notices.accept("cfg is read as for a debug build on x86-64 Linux.");
    } else {
      notices.accept("cfg(" + option + ") is taken to be false; -D" + option + " sets it.");
    }
    return TARGET.contains(option);
  }

  private static Unsupported unreadable() {
    return new Unsupported("rfx cannot read this cfg; it knows options, all, any and not");
  }
}
