package rfx.lang.minic.condition;

import static rfx.graph.Execution.NONE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rfx.program.Address;
import rfx.program.Global;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Question;
import rfx.program.Type;
import rfx.program.build.ProgramBuilder;

/**
 * The names that a condition may use.
 *
 * @param globals those whose address is a value
 * @param threads how many there are, if they are numbered from 0; else NONE
 * @param litmus whether a location's name on the right of a sign is its address, as in herd7
 */
public record Vocabulary(
    List<Observable> observables, Map<String, Extent> globals, int threads, boolean litmus) {
  /** Where a global starts, and the size of its elements. */
  public record Extent(long address, int stride) {}

  /** Those of a program that has all its threads, and still lacks its question. */
  public static Vocabulary of(ProgramBuilder program) {
    return of(program.build("", Question.NOTHING, List.of()));
  }

  public static Vocabulary of(Program program) {
    Map<String, Extent> globals = new HashMap<>();
    for (int i = 0; i < program.globals().size(); i++) {
      Global global = program.globals().get(i);
      Type element = global.type() instanceof Type.Array array ? array.element() : global.type();
      globals.putIfAbsent(global.name(), new Extent(Address.ofGlobal(i), element.size()));
    }
    boolean litmus = program.style().form() == Program.Form.LITMUS;
    return new Vocabulary(
        program.observables(), globals, litmus ? program.threads().size() : NONE, litmus);
  }

  /** The variable that an observable is, or is a member or an element of. */
  public static String rootOf(Observable observable) {
    return observable.name().replace('[', '.').split("\\.", 2)[0];
  }

  /** Those with a name, of any thread. */
  public List<Observable> named(String name) {
    return observables.stream().filter(each -> each.name().equals(name)).toList();
  }

  List<Observable> elementsOf(String array) {
    return observables.stream()
        .filter(each -> each.name().startsWith(array + "[") && each.name().endsWith("]"))
        .sorted()
        .toList();
  }

  /** A hint at what may be named, for the end of a message. */
  String hint() {
    List<String> labels = observables.stream().sorted().map(Observable::label).distinct().toList();
    return labels.isEmpty()
        ? ""
        : "; an outcome may name "
            + String.join(", ", labels.subList(0, Math.min(labels.size(), 12)))
            + (labels.size() > 12 ? " and others" : "");
  }
}
