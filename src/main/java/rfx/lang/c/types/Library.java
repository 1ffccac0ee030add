package rfx.lang.c.types;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import rfx.lang.c.text.Headers;
import rfx.lang.syntax.Grammar;
import rfx.lang.syntax.Node;
import rfx.program.Span;

/**
 * The standard libraries, written in C++ over a few builtins. The file that {@code index.txt} gives
 * for a name is parsed when a program first uses that name.
 */
public final class Library {
  private static final Map<String, String> FILES = index();
  private static final Map<String, Node> PARSED = new ConcurrentHashMap<>();

  /** What C's headers declare. It lies outside the user's globals, which may hide it. */
  public final Scope c;

  public final Scope std;

  /** What the reader of LLVM IR adds. It sees all the rest, which does not see it. */
  public final Scope extension;

  private final Set<String> loaded = new HashSet<>();

  Library(Semantics semantics) {
    c = new Scope(semantics);
    std = c.named("std", null).asNamespace();
    extension = std.inner().asNamespace();
    c.put("std", new Symbol.Namespace(std));
    std.use(c);
  }

  /** Declares what the file with a name does, when a scope is first asked for that. */
  void load(String name, Scope scope) {
    String file =
        scope == c
            ? FILES.get(name.replace(Tags.TAG, ""))
            : scope == std ? FILES.get("std::" + name) : null;
    if (file != null && loaded.add(file)) {
      Declarations.declareAll(tree(file), scope);
    }
  }

  public static Node tree(String file) {
    return PARSED.computeIfAbsent(
        file, key -> Grammar.CPP.parse(Node.Origin.of(Headers.resource(key), Span.LIBRARY)));
  }

  /** Whether C's library or C++'s has a name. */
  public static boolean declares(String name) {
    return FILES.containsKey(name) || FILES.containsKey("std::" + name);
  }

  /** Each name with its file. */
  private static Map<String, String> index() {
    Map<String, String> files = new HashMap<>();
    for (String line : Headers.resource("index.txt").lines().toList()) {
      String[] words = line.split(" ", -1);
      for (int i = 1; i < words.length; i++) {
        files.put((words[0].endsWith(".hpp") ? "std::" : "") + words[i], words[0]);
      }
    }
    return files;
  }
}
