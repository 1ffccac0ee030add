package rfx.lang.litmus;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import rfx.lang.minic.condition.ConditionParser;
import rfx.lang.minic.syntax.CType;
import rfx.lang.minic.syntax.DeclarationParser;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.lang.minic.syntax.TypeParser;

/** The block in braces that gives locations and registers their types and first values. */
public final class InitialState {
  /** A number, or with a location, the address of its element with that index. */
  public record Given(@Nullable Token location, long number) {}

  /** A register's first value. */
  public record Preset(Token at, int thread, String name, CType type, Given value) {}

  /** All that the block says of a location. */
  public static final class Entry {
    final Token name;
    public final Map<Integer, Given> values = new TreeMap<>();
    public @Nullable CType type;
    int length = NONE;

    Entry(Token name) {
      this.name = name;
    }
  }

  public final Map<String, Entry> locations = new LinkedHashMap<>();
  private final List<Preset> presets = new ArrayList<>();

  private final Tokens tokens;

  /** Reads the block, if there is one. */
  public InitialState(Tokens tokens) {
    this.tokens = tokens;
    if (tokens.skip("{")) {
      while (!tokens.skip("}")) {
        if (!tokens.skip(";", ",")) {
          item();
        }
      }
      tokens.skip(";");
    }
  }

  /** Refuses the registers of threads that a test with so many does not have. */
  public void requireThreads(int count) {
    for (Preset preset : presets) {
      if (preset.thread() >= count) {
        throw preset.at().error("there is no thread " + preset.thread());
      }
    }
  }

  public List<Preset> presetsOf(int thread) {
    return presets.stream().filter(preset -> preset.thread() == thread).toList();
  }

  private Entry entry(Token name) {
    return locations.computeIfAbsent(name.text(), key -> new Entry(name));
  }

  private void item() {
    boolean typed = TypeParser.startsAt(tokens, 0) || tokens.at("<name> <name>");
    CType base = typed ? TypeParser.base(tokens) : null;
    do {
      CType type =
          base == null && !tokens.at("*")
              ? null
              : TypeParser.withStars(tokens, base == null ? CType.INT : base);
      if (tokens.peek(1).is(":")) {
        register(type == null ? CType.INT : type);
      } else {
        location(type);
      }
    } while (typed && tokens.at(",") && !TypeParser.startsAt(tokens, 1) && tokens.skip(","));
    if (!tokens.at("}", ",")) {
      tokens.expect(";", "after this part of the initial state");
    }
  }

  private void register(CType type) {
    Token start = tokens.peek();
    int thread = ConditionParser.threadNumber(tokens);
    String name = tokens.word("a register's name").text();
    presets.add(
        new Preset(start, thread, name, type, tokens.skip("=") ? value() : new Given(null, 0)));
  }

  private void location(@Nullable CType type) {
    boolean bracket = tokens.skip("[");
    Entry entry =
        entry(tokens.word("a location, as in: x = 1; or the } that ends the initial state"));
    int index = 0;
    boolean open = false;
    if (tokens.skip("[")) {
      open = type != null && tokens.skip("]");
      int number = open ? 1 : DeclarationParser.subscript(tokens, type != null);
      index = type == null ? number : 0;
      if (entry.type != null && type == null && index >= Math.max(1, entry.length)) {
        throw entry.name.error(entry.name.text() + " has no element " + index);
      }
      entry.length = Math.max(entry.length, type == null ? index + 1 : number);
    }
    entry.type = type == null ? entry.type : type;
    if (bracket) {
      tokens.expect("]", "after the location");
    }
    if (tokens.skip("=") || tokens.at("{", "(")) {
      values(entry, index, open);
    }
  }

  private void values(Entry entry, int first, boolean open) {
    if (!tokens.skip("{")) {
      entry.values.put(first, value());
      return;
    }
    for (int i = first; !tokens.skip("}"); i++) {
      if (i == (open ? DeclarationParser.LONGEST_ARRAY : Math.max(1, entry.length))) {
        throw tokens.expected("}, since " + entry.name.text() + " has no more elements");
      }
      entry.length = open ? i + 1 : entry.length;
      entry.values.put(i, value());
      tokens.skip(",");
    }
  }

  private Given value() {
    tokens.skip("ATOMIC_VAR_INIT", "ATOMIC_INIT");
    if (tokens.skip("(")) {
      Given inner = tokens.nested(this::value);
      tokens.expect(")", "after the value");
      return inner;
    }
    if (tokens.skip("true|false|NULL|nullptr", DeclarationParser.CLEAR)) {
      return new Given(null, tokens.previous().is("true") ? 1 : 0);
    }
    if (!tokens.skip("&") && !tokens.peek().isWord()) {
      return new Given(null, tokens.signedNumber("a value"));
    }
    Token target = tokens.word("a location");
    entry(target);
    return new Given(target, tokens.skip("[") ? DeclarationParser.subscript(tokens, false) : 0);
  }
}
