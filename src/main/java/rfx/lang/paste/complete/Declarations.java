package rfx.lang.paste.complete;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rfx.graph.Mode;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.outline.CodeLanguage;
import rfx.lang.paste.outline.Item;
import rfx.lang.paste.outline.Members;
import rfx.lang.paste.outline.Names;
import rfx.lang.paste.outline.Names.Use;
import rfx.lang.paste.outline.Outline;
import rfx.lang.paste.outline.PastedThread;
import rfx.lang.paste.prose.Setup;

/**
 * Declares what pasted code uses and does not declare. A name with an atomic's or a mutex's methods
 * is one. Any other that is assigned is a register if one thread uses it, and otherwise shared.
 */
final class Declarations {
  private final Outline outline;
  private final CodeLanguage language;
  private final Setup setup;
  private final Members members;
  private final Words code;
  private final Names names;
  private final Map<PastedThread, Names> threads = new LinkedHashMap<>();
  private final StringBuilder globals = new StringBuilder();
  private final List<String> notices = new ArrayList<>();
  private final List<String> shared = new ArrayList<>();
  private final List<String> registers = new ArrayList<>();
  private final Map<String, Mode> plainOrders = new LinkedHashMap<>();

  Declarations(Outline outline, Setup setup) {
    this.outline = outline;
    this.setup = setup;
    language = outline.language();
    members = new Members(outline.code());
    code = flatten(outline.code());
    names = new Names(code);
    outline.threads().forEach(each -> threads.put(each, new Names(flatten(each.body()))));
    if (language == CodeLanguage.CPP) {
      defineMissingType();
    }
    for (String name : names.all()) {
      if (!names.declares(name) && !names.has(name, Use.CALLED)) {
        declare(name);
      }
    }
  }

  /** Some code with each member of an undeclared object as a variable of its own. */
  Words flatten(Words written) {
    return members.flatten(written);
  }

  /** What goes before all the code, on one line. */
  String globals() {
    return globals.toString();
  }

  List<String> shared() {
    return shared;
  }

  List<String> registers() {
    return registers;
  }

  /** The order of the plain accesses to each location for which no type says it. */
  Map<String, Mode> plainOrders() {
    return plainOrders;
  }

  /** A plain access to an undeclared location that also has an atomic's operations. */
  Optional<Token> atomicAndPlain() {
    return outline.threads().stream()
        .map(each -> flatten(each.body()))
        .flatMap(
            body ->
                body.indices()
                    .filter(
                        at ->
                            Names.isVariable(body, at)
                                && !body.is(at + 1, ".")
                                && !body.is(at - 1, "&"))
                    .mapToObj(body::get))
        .filter(word -> shared.contains(word.text()) && names.has(word.text(), Use.ATOMIC))
        .findFirst();
  }

  /** A global's name as it was pasted. */
  String pasted(String name) {
    return shared.stream()
        .filter(each -> each.replace('.', '_').equals(name))
        .findFirst()
        .orElse(name);
  }

  Names names() {
    return names;
  }

  Names namesOf(PastedThread thread) {
    return Objects.requireNonNull(threads.get(thread));
  }

  /** What the threads that mention a name do with their names. */
  List<Names> usersOf(String name) {
    return threads.values().stream().filter(each -> each.mentions(name)).toList();
  }

  /** A type that is only made with new has the members that the code uses, which are ints. */
  private void defineMissingType() {
    List<String> missing =
        code.indices()
            .filter(at -> code.is(at - 1, "new") && Names.isVariable(code, at))
            .mapToObj(code::text)
            .distinct()
            .filter(
                type ->
                    Character.isUpperCase(type.charAt(0))
                        && !code.has("struct", "class", "typedef", "using"))
            .toList();
    List<String> members =
        code.indices()
            .filter(at -> code.is(at - 1, "->") && !code.is(at + 1, "("))
            .mapToObj(code::text)
            .distinct()
            .toList();
    if (missing.size() == 1 && !members.isEmpty()) {
      globals.append(
          "struct %s { int %s; }; ".formatted(missing.get(0), String.join(", ", members)));
      notices.add(
          "%s is not defined, so it is taken to be a struct with an int for %s."
              .formatted(missing.get(0), Variables.listed(members)));
    }
  }

  List<String> notices() {
    return notices;
  }

  private void declare(String name) {
    boolean flag = names.has(name, Use.BOOLEAN);
    String zero = flag ? "false" : "0";
    if (names.has(name, Use.ATOMIC) || setup.isAtomic(name)) {
      String type = names.has(name, Use.FLAG) ? "atomic_flag" : flag ? "atomic_bool" : "atomic_int";
      String rust = "Atomic" + (flag ? "Bool" : integerTypeInRust(name));
      share(name, type + " %s; ", "static %s: " + rust + " = " + rust + "::new(" + zero + "); ");
    } else if (names.has(name, Use.LOCKED) && language == CodeLanguage.CPP) {
      share(name, "std::mutex %s; ", "");
    } else if (names.has(name, Use.ASSIGNED) && isRegister(name)) {
      registers.add(name);
    } else if (names.has(name, Use.ASSIGNED) || names.has(name, Use.BUILTIN)) {
      share(name, "int %s; ", "static mut %s: " + (flag ? "bool" : "i32") + " = " + zero + "; ");
      if (!isResult(name) && names.has(name, Use.ASSIGNED)) {
        plainOrders.put(name, setup.orderOf(name).orElse(Mode.RLX));
      }
    } else if (language == CodeLanguage.CPP && Spelling.of(name) == Spelling.LONG) {
      globals.append("constexpr auto %s = std::memory_order_%<s; ".formatted(name));
    }
  }

  private void share(String name, String inC, String inRust) {
    shared.add(name);
    globals.append(
        (language == CodeLanguage.RUST ? inRust : inC).formatted(name.replace('.', '_')));
  }

  /** As in {@code let r: usize = name.load(…)}; else what Rust gives a number by default. */
  private String integerTypeInRust(String name) {
    return code.indices()
        .filter(at -> code.is(at, name) && code.is(at - 1, "=") && code.is(at - 3, ":"))
        .mapToObj(at -> code.text(at - 2))
        .map(type -> type.substring(0, 1).toUpperCase(Locale.ROOT) + type.substring(1))
        .findFirst()
        .orElse("I32");
  }

  private boolean isRegister(String name) {
    List<Names> users = usersOf(name);
    if (users.isEmpty()
        || name.contains(".")
        || setup.orderOf(name).isPresent()
        || isUsedOutsideThreads(name)) {
      return false;
    }
    boolean named = Variables.looksLikeRegister(name);
    boolean given = setup.valueOf(name).isPresent();
    return users.size() == 1
        ? named || names.has(name, Use.COMPUTED) || !given
        : named && !given && users.stream().noneMatch(each -> each.has(name, Use.READ_FIRST));
  }

  /** One thread's, which the code before and after the threads may use without a race. */
  private boolean isResult(String name) {
    return usersOf(name).size() == 1
        && !outline.startsItsThreads()
        && outline.preamble().stream().noneMatch(each -> each.kind() == Item.Kind.FUNCTION);
  }

  private boolean isUsedOutsideThreads(String name) {
    Set<Token> inside =
        Stream.concat(
                outline.threads().stream().map(PastedThread::body),
                outline.claims().stream().map(Item::words))
            .flatMap(Words::stream)
            .collect(Collectors.toSet());
    return code.any(
        at -> code.is(at, name) && Names.isVariable(code, at) && !inside.contains(code.get(at)));
  }

  /** The declarations of a thread's registers. */
  String registersOf(PastedThread thread) {
    StringBuilder text = new StringBuilder();
    Names own = namesOf(thread);
    for (String name : registers.stream().filter(own::mentions).toList()) {
      long value = setup.valueOf(name).map(Setup.Value::number).orElse(0L);
      String given = own.has(name, Use.READ_FIRST) || value != 0 ? " = " + value : "";
      text.append(
          language == CodeLanguage.RUST
              ? "let mut " + name + given + "; "
              : typeOf(name, thread.body()) + " " + name + " = " + value + "; ");
    }
    return text.toString();
  }

  /**
   * A register holds all of what it is loaded from, which may be a pointer or wider than an int.
   */
  private String typeOf(String register, Words body) {
    Names outside =
        new Names(
            Item.wordsOf(
                outline.preamble().stream()
                    .filter(each -> each.kind() == Item.Kind.VARIABLE)
                    .toList()));
    for (int at = 0; at < body.size(); at++) {
      boolean byAddress = body.is(at + 4, "&");
      String source = body.text(byAddress ? at + 5 : at + 2);
      boolean copies =
          !body.is(at + 3, ".", "->", "[", "(")
              || body.text(byAddress ? at + 2 : at + 4)
                  .matches(".*(load|(?<!compare_)exchange|fetch).*");
      if (body.is(at, register) && body.is(at + 1, "=") && copies && outside.declares(source)) {
        return "__typeof__(" + source + " + 0)";
      }
    }
    return "int";
  }
}
