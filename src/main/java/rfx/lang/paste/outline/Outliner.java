package rfx.lang.paste.outline;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Heading;
import rfx.lang.paste.layout.Layout;
import rfx.lang.paste.outline.Item.Kind;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Stretch;
import rfx.program.ProgramError;
import rfx.program.Reading.Role;

/** Finds the threads among a paste's items: by its spawns, its headings or its functions. */
final class Outliner {
  private final Layout layout;
  private final Assumptions assumptions;
  private final String text;
  private final Words code;
  private final List<List<Item>> parts;
  private final List<Item> all = new ArrayList<>();
  private final List<Item> preamble;
  private final List<Item> runFirst = new ArrayList<>();
  private final List<PastedThread> threads = new ArrayList<>();
  private final List<Item> runLast = new ArrayList<>();
  private final List<Item> epilogue = new ArrayList<>();
  private final List<Item> claims = new ArrayList<>();

  Outliner(Layout layout) {
    this.layout = layout;
    assumptions = layout.assumptions();
    text = LocalWork.removed(layout);
    preamble = items(layout.before());
    parts = layout.threads().stream().map(part -> items(part.code())).toList();
    all.addAll(preamble);
    parts.forEach(all::addAll);
    all.addAll(items(layout.after()));
    code = Item.wordsOf(all);
  }

  private List<Item> items(List<Stretch> lines) {
    return Item.allIn(Stretch.wordsOf(lines.stream().map(line -> line.in(text)).toList()));
  }

  Outline outline() {
    boolean spawns = startsThreads();
    if (spawns) {
      addSpawned();
    } else {
      addWritten();
    }
    return new Outline(
        layout,
        text,
        code,
        new Names(code),
        CodeLanguage.of(code),
        spawns,
        spawns ? all : preamble,
        runFirst,
        threads,
        runLast,
        epilogue,
        claims);
  }

  /** Headings are then only comments, unless code under one would have to run beside the next's. */
  private boolean startsThreads() {
    List<Item> starters = new ArrayList<>(Item.among(all, Kind.STATEMENT, Kind.VARIABLE));
    starters.addAll(uncalled(all));
    Predicate<List<Item>> spawn = items -> items.stream().anyMatch(Item::spawns);
    return spawn.test(starters)
        && parts.stream()
            .limit(Math.max(0, parts.size() - 1))
            .allMatch(spawn.or(part -> Item.among(part, Kind.STATEMENT).isEmpty()));
  }

  private List<Item> uncalled(List<Item> items) {
    return Item.among(items, Kind.FUNCTION).stream().filter(each -> mentions(each) == 0).toList();
  }

  /** How often a function is named, other than where it is declared or defined. */
  private long mentions(Item function) {
    return code.others(function.name())
        .filter(at -> !code.is(at - 1, ".|->") && !Names.isDeclarator(code, at))
        .count();
  }

  private void addSpawned() {
    List<Item> statements = Item.among(all, Kind.STATEMENT, Kind.VARIABLE);
    if (statements.stream().noneMatch(Item::spawns)) {
      runFirst.addAll(uncalled(all));
      if (runFirst.size() > 1 || !runFirst.get(0).parameters().isEmpty()) {
        throw Harness.request(code);
      }
    }
    Words starter = Item.wordsOf(runFirst.isEmpty() ? statements : runFirst);
    List<PastedThread> found = Spawn.closures(starter);
    for (Item function : Item.among(all, Kind.FUNCTION)) {
      String name = function.name().text();
      if (mentions(function) == 1 && starter.where(name).anyMatch(at -> !starter.is(at + 1, "("))) {
        found.add(PastedThread.of(name, NONE, function));
      }
    }
    found.sort(Comparator.comparingInt(each -> each.body().start()));
    threads.addAll(found);
    numberThreads();
    for (int at = 0; at < starter.size(); at++) {
      if (Spawn.isAt(starter, at)) {
        assumptions.mark(starter.get(at).span(), Role.THREAD, "This starts a thread.");
      }
    }
    List<Item> rest = all.subList(0, FinalAssertions.startIn(all));
    List<Item> assertions = all.subList(rest.size(), all.size());
    if (Spawn.areJoined(rest)) {
      moveToClaims(assertions, Item.wordsOf(rest));
    }
  }

  /** Assertions at the end that only compare what some code sets are its question. */
  private void moveToClaims(List<Item> last, Words earlier) {
    if (FinalAssertions.onlyCompare(last, earlier)) {
      claims.addAll(last);
      last.clear();
    }
  }

  private void addWritten() {
    for (int i = 0; i < parts.size(); i++) {
      addThread(layout.threads().get(i).heading(), parts.get(i));
    }
    epilogue.addAll(items(layout.after()));
    if (parts.isEmpty()) {
      addFunctions();
    }
    if (threads.size() < 2) {
      throw tooFewThreads();
    }
    numberThreads();
    detachFinalAssertions();
    if (runLast.isEmpty()) {
      moveToClaims(epilogue, Words.joined(threads.stream().map(PastedThread::body)));
    }
  }

  /** Outcomes tell registers apart by their threads' numbers, so no two may have the same. */
  private void numberThreads() {
    List<Integer> numbers = new ArrayList<>(threads.stream().map(PastedThread::number).toList());
    for (int i = 0; i < threads.size(); i++) {
      if (numbers.get(i) == NONE || numbers.indexOf(numbers.get(i)) < i) {
        int free = i + 1;
        while (numbers.contains(free)) {
          free++;
        }
        numbers.set(i, free);
        threads.set(i, threads.get(i).numbered(free));
      }
    }
  }

  private void detachFinalAssertions() {
    PastedThread last =
        Collections.max(threads, Comparator.comparingInt(each -> each.body().span().end()));
    List<PastedThread> others =
        threads.stream().filter(each -> each.number() != last.number()).toList();
    List<Item> assertions = FinalAssertions.under(last, others, layout.page());
    if (!assertions.isEmpty()) {
      epilogue.addAll(0, assertions);
      List<Item> rest = last.statements().subList(0, last.statements().size() - assertions.size());
      threads.replaceAll(
          each ->
              each.body().start() == last.body().start()
                  ? PastedThread.of(each.name(), each.number(), rest)
                  : each);
    }
  }

  /** What stands under a heading: statements, or a function that is the thread. */
  private void addThread(Heading heading, List<Item> items) {
    boolean defines = !Item.among(items, Kind.FUNCTION).isEmpty();
    List<Item> own = new ArrayList<>();
    for (Item item : items) {
      if (defines && item.isAssertion()) {
        epilogue.add(item);
      } else if (defines ? item.kind() != Kind.STATEMENT : isShared(item)) {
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
    List<Item> functions = uncalled(items);
    if (own.isEmpty() && functions.size() != 1) {
      String problem =
          functions.isEmpty()
              ? "%s has no code that rfx can run; write its steps as in: x = 1"
              : "the functions under %s could run one after another, or be threads of their own; call them, or give each a heading";
      throw new ProgramError(heading.span(), problem.formatted(heading.name()));
    }
    for (Heading each : heading.each()) {
      int number = each.numberOr(NONE);
      threads.add(
          own.isEmpty()
              ? PastedThread.of(each.name(), number, functions.get(0))
              : PastedThread.of(each.name(), number, own));
    }
    heading.mark(assumptions);
  }

  /** An atomic or a mutex that one thread kept to itself would be of no use. */
  private static boolean isShared(Item item) {
    Words head = item.words().before("=|(|{");
    Words type = head.part(0, head.size() - 1);
    return item.kind() == Kind.DEFINITION
        ? !head.is(0, "use|using")
        : item.kind() == Kind.VARIABLE
            && type.has("atomic|atomic_*|Atomic|_Atomic|mtx_t|mutex|mutex_t|pthread_mutex_t")
            && !type.is(0, "let|auto")
            && !type.last().is("*", "&")
            && !head.has("lock_guard|unique_lock|scoped_lock|atomic_ref");
  }

  /** Each function that nothing calls is a thread. */
  private void addFunctions() {
    List<Item> uncalled = uncalled(preamble);
    if (uncalled.stream().anyMatch(Harness::needsCaller)) {
      throw Harness.request(code);
    }
    // Beside thread1 and thread2, a function called init or check is no third thread.
    boolean named =
        uncalled.stream()
                .filter(each -> each.name().text().matches("(?i)(thread|t|p)_?(\\d+|[a-d])"))
                .count()
            > 1;
    for (Item function : uncalled) {
      String name = function.name().text();
      boolean first = name.matches("(?i)init|initiali[sz]e|set_?up|before|reset");
      if (named && (first || name.matches("(?i)after|afterwards|finally|check|verify"))) {
        assumptions.notice(
            name + " is taken to run " + (first ? "before" : "after") + " all the threads.");
        (first ? runFirst : runLast).add(function);
      } else {
        String digits = name.replaceFirst("^\\D*", "");
        int number = digits.matches("\\d{1,4}") ? Integer.parseInt(digits) : NONE;
        threads.add(PastedThread.of(name, number, function));
        assumptions.mark(
            function.name().span(), Role.THREAD, "Nothing calls " + name + ", so it is a thread.");
      }
    }
    if (!threads.isEmpty()) {
      assumptions.notice(
          "Each function that nothing calls is taken to be a thread, which runs once: "
              + threads.stream()
                  .map(PastedThread::name)
                  .collect(Collectors.joining(", ", "", ".")));
      Predicate<Item> later =
          each ->
              each.kind() == Kind.STATEMENT && each.words().start() > threads.get(0).body().start();
      preamble.stream().filter(later).forEach(epilogue::add);
      preamble.removeIf(later);
    }
  }

  private ProgramError tooFewThreads() {
    if (parts.isEmpty() && !Harness.functions(code).isEmpty()) {
      return Harness.request(code);
    }
    List<Item> statements = Item.among(preamble, Kind.STATEMENT);
    for (int i = 1; i < statements.size() && threads.isEmpty(); i++) {
      Words statement = statements.get(i).words();
      if (layout.page().followsGap(statement.start())) {
        return statement.error(
            "this could start another thread, or go on with the one above; put a heading such as // Thread 2 above each thread");
      }
    }
    Words shown = threads.isEmpty() ? Item.wordsOf(statements) : threads.get(0).body();
    return new ProgramError(
        shown.isEmpty() ? layout.page().source().span(0, 0) : shown.get(0).span(),
        "rfx finds %s here; put each under a heading such as // Thread 1, in a column, or in a function"
            .formatted(threads.isEmpty() ? "no threads" : "only one thread"));
  }
}
