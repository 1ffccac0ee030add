package rfx.lang.paste.complete;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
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
import rfx.lang.paste.text.Assumptions;
import rfx.program.Observable;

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

  /** What each thread, by its number, does with its names. */
  private final Map<Integer, Names> threads = new HashMap<>();

  private final StringBuilder globals = new StringBuilder();
  private final List<String> notices = new ArrayList<>();
  private final List<String> shared = new ArrayList<>();
  private final List<String> registers = new ArrayList<>();
  private final List<String> untyped = new ArrayList<>();

  Declarations(Outline outline, Setup setup) {
    this.outline = outline;
    this.setup = setup;
    language = outline.language();
    members = new Members(outline.code());
    code = flatten(outline.code());
    names = new Names(code);
    outline.threads().forEach(each -> threads.put(each.number(), new Names(flatten(each.body()))));
    if (language == CodeLanguage.CPP && !code.has("struct|class|typedef|using")) {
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

  boolean isRegister(String name) {
    return registers.contains(name);
  }

  /** The order of the plain accesses to a location for which no type says it. */
  Optional<Mode> plainOrderOf(String name) {
    return untyped.contains(name)
        ? setup.orderOf(name).or(() -> Optional.of(Mode.RLX))
        : Optional.empty();
  }

  boolean hasUntypedAccesses() {
    Stream<String> suffixes =
        registers.stream().map(name -> name.substring(name.lastIndexOf('_') + 1));
    return !untyped.isEmpty()
        || atomicAndPlain().isPresent()
        || suffixes.anyMatch(word -> Spelling.mode(word).isPresent())
        || names.all().stream()
            .anyMatch(name -> !names.declares(name) && Spelling.of(name) == Spelling.LONG);
  }

  /** A plain access to an undeclared location that also has an atomic's operations. */
  private Optional<Token> atomicAndPlain() {
    Words bodies = Words.joined(outline.threads().stream().map(each -> flatten(each.body())));
    return bodies
        .indices()
        .filter(at -> Names.isPlain(bodies, at))
        .mapToObj(bodies::get)
        .filter(word -> shared.contains(word.text()) && names.has(word.text(), Use.ATOMIC))
        .findFirst();
  }

  /** Says what it has declared. It refuses a name that no declaration suits. */
  void report(Assumptions assumptions) {
    Token mixed = atomicAndPlain().orElse(null);
    if (mixed != null) {
      throw mixed.error(
          "the order of this access depends on the type of "
              + mixed.text()
              + "; declare it before the threads");
    }
    notices.forEach(assumptions::notice);
    boolean allZero = shared.stream().allMatch(name -> firstValueOf(name) == 0);
    List<String> relaxed = untyped.stream().filter(name -> setup.orderOf(name).isEmpty()).toList();
    Variables.notices(shared, allZero, relaxed, registers).forEach(assumptions::notice);
  }

  private long firstValueOf(String name) {
    return setup.valueOf(name).map(Setup.Value::number).orElse(0L);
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
    return Objects.requireNonNull(threads.get(thread.number()));
  }

  /** What the threads that mention a name do with their names. */
  List<Names> usersOf(String name) {
    return threads.values().stream().filter(each -> each.mentions(name)).toList();
  }

  /** Whether a location tells executions apart: one thread computes it, or several write it. */
  boolean isResult(Observable location) {
    String name = location.name().split("\\[", 2)[0];
    List<Names> users = usersOf(name);
    return !names.has(name, Use.LOCKED)
        && (users.stream().filter(each -> each.has(name, Use.WRITTEN)).count() > 1
            || (users.size() < 2
                && (users.isEmpty() ? names : users.get(0)).has(name, Use.COMPUTED))
            || (users.size() == 1 && Variables.looksLikeRegister(name)));
  }

  /** A type that is only made with new has the members that the code uses, which are ints. */
  private void defineMissingType() {
    List<String> missing =
        wordsAfter(
            "new <name>",
            at -> !code.is(at + 1, "::") && Character.isUpperCase(code.text(at).charAt(0)));
    List<String> fields = wordsAfter("-> <name>", at -> !code.is(at + 1, "("));
    if (missing.size() == 1 && !fields.isEmpty()) {
      globals.append(
          "struct %s { int %s; }; ".formatted(missing.get(0), String.join(", ", fields)));
      notices.add(
          "%s is not defined, so it is taken to be a struct with an int for %s."
              .formatted(missing.get(0), Variables.listed(fields)));
    }
  }

  private List<String> wordsAfter(String phrase, IntPredicate test) {
    return code.where(phrase)
        .map(at -> at + 1)
        .filter(test)
        .mapToObj(code::text)
        .distinct()
        .toList();
  }

  private void declare(String name) {
    boolean flag = names.has(name, Use.BOOLEAN);
    boolean assigned = names.has(name, Use.ASSIGNED);
    String zero = flag ? "false" : "0";
    if (names.has(name, Use.ATOMIC) || setup.isAtomic(name)) {
      String type = names.has(name, Use.FLAG) ? "atomic_flag" : flag ? "atomic_bool" : "atomic_int";
      String rust = "Atomic" + (flag ? "Bool" : integerTypeInRust(name));
      share(name, type + " %s; ", "static %s: " + rust + " = " + rust + "::new(" + zero + "); ");
    } else if (names.has(name, Use.LOCKED) && language == CodeLanguage.CPP) {
      share(name, "std::mutex %s; ", "");
    } else if (assigned && canBeRegister(name)) {
      registers.add(name);
    } else if (assigned || names.has(name, Use.BUILTIN)) {
      share(name, "int %s; ", "static mut %s: " + (flag ? "bool" : "i32") + " = " + zero + "; ");
      // The code before and after the threads may use one thread's variable without a race.
      boolean own =
          usersOf(name).size() == 1
              && !outline.startsItsThreads()
              && Item.among(outline.preamble(), Item.Kind.FUNCTION).isEmpty();
      untyped.addAll(assigned && !own ? List.of(name) : List.of());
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
    String type =
        code.where(": <any> =")
            .filter(at -> code.is(at + 3, name))
            .mapToObj(at -> code.text(at + 1))
            .findFirst()
            .orElse("i32");
    return type.substring(0, 1).toUpperCase(Locale.ROOT) + type.substring(1);
  }

  private boolean canBeRegister(String name) {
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

  private boolean isUsedOutsideThreads(String name) {
    BitSet inside = new BitSet();
    outline
        .threads()
        .forEach(thread -> thread.body().stream().forEach(word -> inside.set(word.start())));
    Item.wordsOf(outline.claims()).stream().forEach(word -> inside.set(word.start()));
    return code.where(name)
        .anyMatch(at -> Names.isVariable(code, at) && !inside.get(code.get(at).start()));
  }

  /** The declarations of a thread's registers. */
  String registersOf(PastedThread thread) {
    StringBuilder text = new StringBuilder();
    Names own = namesOf(thread);
    for (String name : registers.stream().filter(own::mentions).toList()) {
      long value = firstValueOf(name);
      boolean rust = language == CodeLanguage.RUST;
      text.append(rust ? "let mut" : typeOf(name, thread.body())).append(' ').append(name);
      text.append(
          !rust || own.has(name, Use.READ_FIRST) || value != 0 ? " = " + value + "; " : "; ");
    }
    return text.toString();
  }

  /**
   * A register holds all of what it is loaded from, which may be a pointer, or wider than an int.
   */
  private String typeOf(String register, Words body) {
    Names outside = new Names(Item.wordsOf(Item.among(outline.preamble(), Item.Kind.VARIABLE)));
    for (int at : body.where(register).filter(index -> body.is(index + 1, "=")).toArray()) {
      boolean byAddress = body.is(at + 4, "&");
      String source = body.text(byAddress ? at + 5 : at + 2);
      boolean copies =
          !body.is(at + 3, ".|->|[|(")
              || body.text(byAddress ? at + 2 : at + 4)
                  .matches(".*(load|(?<!compare_)exchange|fetch).*");
      if (copies && outside.declares(source)) {
        return "__typeof__(" + source + " + 0)";
      }
    }
    return "int";
  }
}
