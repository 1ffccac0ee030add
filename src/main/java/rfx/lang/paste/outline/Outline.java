package rfx.lang.paste.outline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Heading;
import rfx.lang.paste.layout.Layout;
import rfx.lang.paste.outline.Item.Kind;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Stretch;
import rfx.program.ProgramError;
import rfx.program.Reading.Role;

/** A paste's code as what comes before its threads, the threads, and what comes after them. */
public final class Outline {
  private static final Pattern THREAD_NAME = Pattern.compile("(?i)(thread|t|p)_?(\\d+|[a-d])");
  private static final Set<String> RUN_FIRST =
      Set.of("init", "initialise", "initialize", "setup", "set_up", "before", "reset");
  private static final Set<String> RUN_LAST =
      Set.of("after", "afterwards", "finally", "check", "verify");

  private final Layout layout;
  private final String text;
  private final Assumptions assumptions;
  private final Words code;
  private final Names names;
  private final CodeLanguage language;
  private final List<Item> preamble = new ArrayList<>();
  private final List<PastedThread> threads = new ArrayList<>();
  private final List<Item> epilogue = new ArrayList<>();
  private final List<Item> runFirst = new ArrayList<>();
  private final List<Item> runLast = new ArrayList<>();
  private final List<Item> claims = new ArrayList<>();
  private boolean startsItsThreads;

  public Outline(Layout layout, Assumptions assumptions) {
    this.layout = layout;
    this.assumptions = assumptions;
    text = LocalWork.removed(layout, assumptions);
    List<Item> before = items(layout.before());
    List<List<Item>> parts = layout.threads().stream().map(part -> items(part.code())).toList();
    List<Item> after = items(layout.after());
    List<Item> all =
        Stream.of(List.of(before), parts, List.of(after))
            .flatMap(List::stream)
            .flatMap(List::stream)
            .toList();
    code = Item.wordsOf(all);
    names = new Names(code);
    language = CodeLanguage.of(code);
    if (startsThreads(all, parts)) {
      startsItsThreads = true;
      preamble.addAll(all);
      addSpawned();
      FinalAssertions.detachAfterJoins(preamble, claims);
      return;
    }
    preamble.addAll(before);
    for (int i = 0; i < parts.size(); i++) {
      addThread(layout.threads().get(i).heading(), parts.get(i));
    }
    epilogue.addAll(after);
    if (parts.isEmpty()) {
      addFunctions();
    }
    if (!threads.isEmpty()) {
      FinalAssertions.detach(threads, epilogue, layout);
    }
    if (runLast.isEmpty()
        && FinalAssertions.onlyCompare(
            epilogue, Words.joined(threads.stream().map(PastedThread::body)))) {
      claims.addAll(epilogue);
      epilogue.clear();
    }
  }

  /** The paste's text, without what only stands for local work. */
  public String text() {
    return text;
  }

  public CodeLanguage language() {
    return language;
  }

  /** All the code. */
  public Words code() {
    return code;
  }

  public Names names() {
    return names;
  }

  /** Definitions, declarations, and the statements that run before the threads or start them. */
  public List<Item> preamble() {
    return preamble;
  }

  public List<PastedThread> threads() {
    return threads;
  }

  /** What runs when all threads have ended. */
  public List<Item> epilogue() {
    return epilogue;
  }

  /** The functions that run before the threads, or that start them. */
  public List<Item> runFirst() {
    return runFirst;
  }

  public List<Item> runLast() {
    return runLast;
  }

  /** The assertions about the final state that are the paste's question, and need not be run. */
  public List<Item> claims() {
    return claims;
  }

  /** Whether the code spawns its threads itself. */
  public boolean startsItsThreads() {
    return startsItsThreads;
  }

  private List<Item> items(List<Stretch> lines) {
    return Item.allIn(Stretch.wordsOf(lines.stream().map(line -> line.in(text)).toList()));
  }

  /** Headings are then only comments, unless code under one would have to run beside the next's. */
  private boolean startsThreads(List<Item> all, List<List<Item>> parts) {
    return all.stream().anyMatch(each -> each.spawns() && (isCode(each) || isUncalled(each)))
        && parts.subList(0, Math.max(0, parts.size() - 1)).stream()
            .allMatch(
                part ->
                    part.stream().anyMatch(Item::spawns)
                        || part.stream().noneMatch(each -> each.kind() == Kind.STATEMENT));
  }

  private static boolean isCode(Item item) {
    return item.kind() == Kind.STATEMENT || item.kind() == Kind.VARIABLE;
  }

  private boolean isUncalled(Item item) {
    return item.kind() == Kind.FUNCTION && mentions(item) == 0;
  }

  /** How often a function is named, other than where it is declared or defined. */
  private long mentions(Item function) {
    Token name = function.name();
    return code.indices()
        .filter(at -> code.is(at, name.text()) && !code.is(at - 1, ".", "->"))
        .filter(at -> code.get(at).start() != name.start() && !Names.isDeclarator(code, at))
        .count();
  }

  private void addSpawned() {
    List<Item> statements = preamble.stream().filter(Outline::isCode).toList();
    if (statements.stream().noneMatch(Item::spawns)) {
      preamble.stream().filter(each -> each.spawns() && isUncalled(each)).forEach(runFirst::add);
      List<Item> others = preamble.stream().filter(this::isUncalled).toList();
      if (others.size() > 1 || !others.get(0).parameters().isEmpty()) {
        throw Harness.request(this);
      }
    }
    Words starter = Item.wordsOf(runFirst.isEmpty() ? statements : runFirst);
    List<PastedThread> found = new ArrayList<>();
    for (Words body : Spawn.closures(starter)) {
      found.add(new PastedThread("", 0, body, List.of(), null));
    }
    for (Item each : preamble) {
      boolean passed =
          each.kind() == Kind.FUNCTION
              && starter.any(at -> starter.is(at, each.name().text()) && !starter.is(at + 1, "("));
      if (passed && mentions(each) == 1) {
        found.add(PastedThread.of(each.name().text(), 0, each));
      }
    }
    found.sort(Comparator.comparingInt(each -> each.body().span().start()));
    for (PastedThread each : found) {
      threads.add(
          new PastedThread(
              each.name(), threads.size() + 1, each.body(), List.of(), each.function()));
    }
    starter
        .indices()
        .filter(at -> Spawn.isAt(starter, at))
        .forEach(
            at -> assumptions.mark(starter.get(at).span(), Role.THREAD, "This starts a thread."));
  }

  /** What stands under a heading: statements, or a function that is the thread. */
  private void addThread(Heading heading, List<Item> items) {
    boolean defines = items.stream().anyMatch(each -> each.kind() == Kind.FUNCTION);
    List<Item> own = new ArrayList<>();
    for (Item item : items) {
      if (defines && item.isAssertion()) {
        epilogue.add(item);
      } else if (item.kind() == Kind.FUNCTION
          || isShared(item)
          || (defines && item.kind() != Kind.STATEMENT)) {
        preamble.add(item);
        if (!defines && item.kind() == Kind.VARIABLE) {
          assumptions.notice(
              item.words().span(),
              "This is declared in one thread, but all the threads are taken to share it.");
        }
      } else {
        own.add(item);
      }
    }
    List<Item> functions = items.stream().filter(this::isUncalled).toList();
    if (own.isEmpty() && functions.size() > 1) {
      throw new ProgramError(
          heading.span(),
          "the functions under "
              + heading.name()
              + " could run one after another, or be threads of their own; call them, or give each a heading");
    }
    if (own.isEmpty() && functions.isEmpty()) {
      throw new ProgramError(
          heading.span(),
          heading.name() + " has no code that rfx can run; write its steps as in: x = 1");
    }
    for (Heading each : heading.each()) {
      int number = each.numberOr(threads.size() + 1);
      threads.add(
          own.isEmpty()
              ? PastedThread.of(each.name(), number, functions.get(0))
              : PastedThread.of(each.name(), number, own));
    }
    heading.mark(assumptions);
  }

  /** An atomic or a mutex that one thread kept to itself would be of no use. */
  private static boolean isShared(Item item) {
    Words words = item.words();
    Words type = words.part(0, words.find(0, "=", "(", "{"));
    return switch (item.kind()) {
      case DEFINITION -> !words.is(0, "use", "using");
      case VARIABLE ->
          !type.is(0, "let", "auto")
              && !type.is(type.size() - 2, "*", "&")
              && !type.has("lock_guard", "unique_lock", "scoped_lock", "atomic_ref")
              && type.part(0, type.size() - 1)
                  .any(
                      at ->
                          type.text(at).matches("_?[aA]tomic(_\\w+)?|mtx_t|(pthread_)?mutex(_t)?"));
      default -> false;
    };
  }

  /** Each function that nothing calls is a thread. */
  private void addFunctions() {
    List<Item> uncalled = preamble.stream().filter(this::isUncalled).toList();
    if (uncalled.stream().anyMatch(Harness::needsCaller)) {
      throw Harness.request(this);
    }
    // Beside thread1 and thread2, a function called init or check is no third thread.
    boolean named =
        uncalled.stream().filter(each -> THREAD_NAME.matcher(each.name().text()).matches()).count()
            > 1;
    for (Item function : uncalled) {
      String name = function.name().text();
      boolean first = RUN_FIRST.contains(name.toLowerCase(Locale.ROOT));
      if (named && (first || RUN_LAST.contains(name.toLowerCase(Locale.ROOT)))) {
        assumptions.notice(
            name + " is taken to run " + (first ? "before" : "after") + " all the threads.");
        (first ? runFirst : runLast).add(function);
      } else {
        String digits = name.replaceFirst("^\\D*", "");
        int number = digits.matches("\\d{1,4}") ? Integer.parseInt(digits) : threads.size() + 1;
        threads.add(PastedThread.of(name, number, function));
        assumptions.mark(
            function.name().span(), Role.THREAD, "Nothing calls " + name + ", so it is a thread.");
      }
    }
    if (!threads.isEmpty()) {
      assumptions.notice(
          "Each function that nothing calls is taken to be a thread, which runs once: "
              + threads.stream().map(PastedThread::name).collect(Collectors.joining(", "))
              + ".");
      int first = threads.get(0).body().span().start();
      preamble.stream()
          .filter(each -> each.kind() == Kind.STATEMENT && each.words().span().start() > first)
          .forEach(epilogue::add);
      preamble.removeAll(epilogue);
    }
  }

  /** Refuses code with fewer than two threads, and says what would be right. */
  public void requireThreads() {
    if (startsItsThreads || threads.size() > 1) {
      return;
    }
    List<Item> statements =
        preamble.stream().filter(each -> each.kind() == Kind.STATEMENT).toList();
    if (layout.threads().isEmpty() && !Harness.functions(code).isEmpty()) {
      throw Harness.request(this);
    }
    Optional<Item> apart =
        statements.stream()
            .skip(1)
            .filter(each -> layout.page().followsGap(each.words().span().start()))
            .findFirst();
    if (threads.isEmpty() && apart.isPresent()) {
      throw new ProgramError(
          apart.get().words().span(),
          "this could start another thread, or go on with the one above; put a heading such as // Thread 2 above each thread");
    }
    Words shown = threads.isEmpty() ? Item.wordsOf(statements) : threads.get(0).body();
    throw new ProgramError(
        shown.isEmpty() ? layout.page().source().span(0, 0) : shown.get(0).span(),
        "rfx finds "
            + (threads.isEmpty() ? "no threads" : "only one thread")
            + " here; put each under a heading such as // Thread 1, in a column, or in a function");
  }
}
