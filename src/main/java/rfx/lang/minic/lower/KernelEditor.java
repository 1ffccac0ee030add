package rfx.lang.minic.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.program.Edit;
import rfx.program.Knob.Splice;
import rfx.program.SourceFile;
import rfx.program.Span;
import rfx.program.build.Ladder;

/** Notes the edits that fixes can make to the kernel's code, as it is lowered. */
record KernelEditor(TranslationUnit unit) {
  private static final Ladder BARRIERS =
      new Ladder(" 0", "smp_rmb() 3", "smp_wmb() 3", "smp_mb() 8");

  /** The barriers that belong next to one kind of operation, by the call that they follow. */
  private static final Map<String, String> FOLLOWERS =
      Map.of(
          "atomic_(add|sub|inc|dec|and|andnot|or|xor)\\s*\\(.*", "smp_mb__after_atomic()",
          "spin_lock\\s*\\(.*", "smp_mb__after_spinlock()");

  private static final Ladder LOADS = new Ladder("READ_ONCE 0", "smp_load_acquire 2");
  private static final Ladder STORES = new Ladder("WRITE_ONCE 0", "smp_store_release 2");
  private static final List<Ladder> SAME_ARGUMENTS =
      List.of(
          new Ladder("atomic_read 0", "atomic_read_acquire 2"),
          new Ladder("atomic_set 0", "atomic_set_release 2"));

  /** Offers barriers between two statements. */
  void gap(Span previous, Span next) {
    Stream.concat(
            Stream.of(BARRIERS),
            FOLLOWERS.entrySet().stream()
                .filter(each -> previous.text().matches("(?s)" + each.getKey()))
                .map(each -> new Ladder(" 0", each.getValue() + " 5")))
        .flatMap(
            ladder ->
                ladder.from(
                    "", Edit.Kind.INSERT_BARRIER, next, text -> List.of(insert(next, text))))
        .forEach(unit.program::edit);
  }

  private Splice insert(Span next, String barrier) {
    return unit.idiom.rows().insert(next, barrier + ";");
  }

  /** Offers the other forms of a primitive. */
  void primitive(Call call) {
    if (call.name().expanded() || call.close().expanded()) {
      return;
    }
    String name = call.name().text();
    Span at = call.span();
    List<Stream<Edit>> edits = new ArrayList<>();
    Ladder barriers =
        name.startsWith("smp_mb__")
            ? new Ladder(" 0", name + "() 5")
            : name.startsWith("synchronize_rcu")
                ? new Ladder(" 0", "smp_mb() 8", name + "() 20")
                : BARRIERS;
    edits.add(
        barriers.from(
            name + "()",
            Edit.Kind.CHANGE_BARRIER,
            at,
            text ->
                resized(
                    at, text.isEmpty() ? removed(at) : new Splice(at.start(), at.end(), text))));
    String stem = name.replaceFirst("_(relaxed|acquire|release)$", "");
    Stream<Ladder> forms =
        stem.matches(".*(xchg|_return|fetch_\\w+)")
            ? Stream.of(
                new Ladder(
                    stem + "_relaxed 0", stem + "_acquire 2", stem + "_release 2", stem + " 6"))
            : SAME_ARGUMENTS.stream();
    edits.add(
        forms.flatMap(
            ladder ->
                ladder.from(
                    name, Edit.Kind.CHANGE_ACCESS, at, text -> resized(at, renamed(call, text)))));
    edits.add(
        Stream.of(LOADS, STORES)
            .flatMap(
                ladder ->
                    ladder.from(
                        name,
                        Edit.Kind.CHANGE_ACCESS,
                        at,
                        text -> resized(at, renamed(call, text), location(call, text)))));
    edits.stream().flatMap(each -> each).forEach(unit.program::edit);
  }

  /** A statement that has a line to itself takes the line with it, unless an if may govern it. */
  private static Splice removed(Span call) {
    SourceFile file = call.file();
    int start = file.startOf(call.line());
    boolean alone =
        file.line(call.line()).strip().equals(call.text() + ";")
            && file.text().substring(0, start).stripTrailing().matches("(?s).*[;{}]")
            && call.line() < file.lineCount();
    return alone
        ? new Splice(start, file.startOf(call.line() + 1), "")
        : new Splice(call.start(), call.end(), "");
  }

  private static Splice renamed(Call call, String name) {
    return new Splice(call.name().start(), call.name().end(), name);
  }

  /** READ_ONCE and WRITE_ONCE take a variable, and their ordered forms its address. */
  private static Splice location(Call call, String name) {
    Expression given = call.arguments().get(0);
    String added = name.endsWith("_ONCE") ? "*" : "&";
    int start = given.span().start();
    if (given instanceof Unary unary && unary.sign().is(added.equals("*") ? "&" : "*")) {
      return new Splice(start, start + 1, "");
    }
    return given instanceof Expression.Binary
        ? new Splice(start, given.span().end(), added + "(" + given.span().text() + ")")
        : new Splice(start, start, added);
  }

  void plainLoad(Span read) {
    mark(read, "READ_ONCE", new Splice(read.start(), read.start(), "READ_ONCE("));
  }

  void plainStore(Expression.Assign assign) {
    Span whole = assign.span();
    int start = assign.target().span().end();
    int end = assign.value().span().start();
    mark(
        whole,
        "WRITE_ONCE",
        new Splice(whole.start(), whole.start(), "WRITE_ONCE("),
        new Splice(start, end, ", "));
  }

  private void mark(Span access, String macro, Splice... opening) {
    List<Splice> splices = new ArrayList<>(resized(access, opening));
    splices.add(new Splice(access.end(), access.end(), ")"));
    unit.program.edit(new Edit(Edit.Kind.MARK_ACCESS, access, macro, 1, splices));
  }

  private List<Splice> resized(Span code, Splice... splices) {
    return unit.idiom.rows().resizing(code, List.of(splices));
  }
}
