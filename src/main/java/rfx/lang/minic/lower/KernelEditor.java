package rfx.lang.minic.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Call;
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
  private static final Map<String, Ladder> FOLLOWERS =
      Map.of(
          "(?s)atomic_(add|sub|inc|dec|and|andnot|or|xor)\\s*\\(.*",
              new Ladder(" 0", "smp_mb__after_atomic() 5"),
          "(?s)spin_lock\\s*\\(.*", new Ladder(" 0", "smp_mb__after_spinlock() 5"));

  private static final List<Ladder> BY_VARIABLE_OR_ADDRESS =
      List.of(
          new Ladder("READ_ONCE 0", "smp_load_acquire 2"),
          new Ladder("WRITE_ONCE 0", "smp_store_release 2"));
  private static final List<Ladder> SAME_ARGUMENTS =
      List.of(
          new Ladder("atomic_read 0", "atomic_read_acquire 2"),
          new Ladder("atomic_set 0", "atomic_set_release 2"));

  /** Offers barriers between two statements. */
  void gap(Span previous, Span next) {
    List<Ladder> ladders = new ArrayList<>(List.of(BARRIERS));
    FOLLOWERS.keySet().stream()
        .filter(previous.text()::matches)
        .map(FOLLOWERS::get)
        .forEach(ladders::add);
    offer(
        ladders,
        "",
        Edit.Kind.INSERT_BARRIER,
        next,
        text -> List.of(rows().insert(next, text + ";")));
  }

  /** Offers the other forms of a primitive. */
  void primitive(Call call) {
    if (call.name().expanded() || call.close().expanded()) {
      return;
    }
    String name = call.name().text();
    Span at = call.span();
    Ladder barriers =
        name.startsWith("smp_mb__")
            ? new Ladder(" 0", name + "() 5")
            : name.startsWith("synchronize_rcu")
                ? new Ladder(" 0", "smp_mb() 8", name + "() 20")
                : BARRIERS;
    offer(
        List.of(barriers),
        name + "()",
        Edit.Kind.CHANGE_BARRIER,
        at,
        text -> resized(at, replaced(at, text)));
    String stem = name.replaceFirst("_(relaxed|acquire|release)$", "");
    List<Ladder> forms =
        stem.matches(".*(xchg|_return|fetch_\\w+)")
            ? List.of(
                new Ladder(
                    stem + "_relaxed 0", stem + "_acquire 2", stem + "_release 2", stem + " 6"))
            : SAME_ARGUMENTS;
    Function<String, Splice> renamed =
        text -> new Splice(call.name().start(), call.name().end(), text);
    offer(forms, name, Edit.Kind.CHANGE_ACCESS, at, text -> resized(at, renamed.apply(text)));
    offer(
        BY_VARIABLE_OR_ADDRESS,
        name,
        Edit.Kind.CHANGE_ACCESS,
        at,
        text -> resized(at, renamed.apply(text), location(call, text)));
  }

  private void offer(
      List<Ladder> ladders,
      String text,
      Edit.Kind kind,
      Span at,
      Function<String, List<Splice>> write) {
    ladders.forEach(ladder -> ladder.from(text, kind, at, write).forEach(unit.builder()::edit));
  }

  /**
   * A statement that goes, and has a line to itself, takes that too, unless an if may govern it.
   */
  private static Splice replaced(Span call, String text) {
    SourceFile file = call.file();
    int start = file.startOf(call.line());
    boolean alone =
        text.isEmpty()
            && file.line(call.line()).strip().equals(call.text() + ";")
            && file.text().substring(0, start).stripTrailing().matches("(?s).*[;{}]")
            && call.line() < file.lineCount();
    return alone
        ? new Splice(start, file.startOf(call.line() + 1), "")
        : new Splice(call.start(), call.end(), text);
  }

  /** READ_ONCE and WRITE_ONCE take a variable, and their ordered forms its address. */
  private static Splice location(Call call, String name) {
    Expression given = call.arguments().get(0);
    String added = name.endsWith("_ONCE") ? "*" : "&";
    int start = given.span().start();
    if (given.isUnary(added.equals("*") ? "&" : "*")) {
      return new Splice(start, start + 1, "");
    }
    return given instanceof Expression.Binary
        ? new Splice(start, given.span().end(), added + "(" + given.span().text() + ")")
        : new Splice(start, start, added);
  }

  /** Offers to put a macro round a plain access, with some edits inside it. */
  void mark(String macro, Span access, Splice... inside) {
    List<Splice> splices = new ArrayList<>(List.of(inside));
    splices.add(0, new Splice(access.start(), access.start(), macro + "("));
    splices.add(new Splice(access.end(), access.end(), ")"));
    unit.builder()
        .edit(new Edit(Edit.Kind.MARK_ACCESS, access, macro, 1, rows().resizing(access, splices)));
  }

  private List<Splice> resized(Span code, Splice... splices) {
    return rows().resizing(code, List.of(splices));
  }

  private Idiom.Rows rows() {
    return unit.manner.idiom().rows();
  }
}
