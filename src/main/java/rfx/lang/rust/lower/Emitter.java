package rfx.lang.rust.lower;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.infer.Body;
import rfx.lang.rust.infer.Test;
import rfx.lang.rust.infer.Typed;
import rfx.lang.rust.types.Closure;
import rfx.lang.rust.types.Context;
import rfx.lang.rust.types.Crate;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Ty;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Span;
import rfx.program.build.FunctionBuilder;

/** Lowers one function for one list of type arguments. Its helpers share the work. */
final class Emitter {
  final Instances instances;
  final Crate crate;
  final Layouts layouts;
  final FunctionBuilder code;
  final Scopes scopes;
  final Places places;
  final Drops drops;
  final Values values;
  final Arithmetic arithmetic;
  final Matching matching;
  final Flow flow;
  final Calls calls;

  /** The registers of variables that are assigned to. */
  final Set<Operand> mayChange = new HashSet<>();

  /**
   * How many of the outermost scopes are never freed, as main's are not where nothing could tell.
   */
  int lastingLevels;

  /** Whether outcomes can name its variables. */
  boolean observed;

  /** The name of the variable that is being initialised, for the threads and objects it gets. */
  String purpose = "";

  /** That of the crate whose code this is. */
  int edition = 2021;

  private Map<Head, Ty> given = Map.of();

  Emitter(Instances instances, String name, int parameters) {
    this.instances = instances;

    crate = instances.crate;
    layouts = instances.layouts;
    code = new FunctionBuilder(name, parameters);
    scopes = new Scopes(this, code);
    places = new Places(this, code, layouts);
    drops = new Drops(this, code, layouts);
    values = new Values(this, code, layouts);
    arithmetic = new Arithmetic(this, code);
    matching = new Matching(this, code);
    flow = new Flow(this, code);
    calls = new Calls(this, code, layouts);
  }

  /** Says what the generic parameters are. */
  void instantiate(Ty callable) {
    Context context = ((Head.Callable) callable.head()).context();
    given = context.bind(callable.arguments());
    edition = context.scope().edition();
  }

  Ty concrete(Ty type) {
    return layouts.concrete(type.with(given));
  }

  /** Says what rfx does not look for, once the user's code does something unchecked. */
  void noteUnchecked(Span place) {
    if (!place.isLibrary()) {
      instances.reach.addUnchecked();
      instances.program.notice(
          "rfx does not check unsafe code for aliasing, alignment, invalid values or a wrong layout in dealloc; Miri does.");
    }
  }

  Ty typeOf(Typed expr) {
    return concrete(expr.type());
  }

  void returns(List<Operand> value) {
    code.add(new Instruction.Return(value));
  }

  /** Lowers something that comes from a place in the source. */
  <T> T at(Span span, Supplier<T> work) {
    Span outer = code.span();
    code.at(span.isLibrary() ? outer : span);
    try {
      return work.get();
    } catch (Unsupported problem) {
      throw problem.at(span);
    } finally {
      code.at(outer);
    }
  }

  /** Lowers something, or else its refusal; says which. */
  boolean orRefuse(Runnable work) {
    int size = code.size();
    try {
      work.run();
      return true;
    } catch (Unsupported problem) {
      code.truncate(size);
      Span outer = code.span();
      code.at(problem.at(outer).span()).add(new Instruction.Refuse(problem.problem()));
      code.at(outer);
      return false;
    }
  }

  /** Lowers a function, or a closure that takes what it captured first. */
  void body(Ty callable, Body body) {
    instantiate(callable);
    Span whole = body.code().span();
    code.at(
        whole.isLibrary()
            ? whole
            : whole.file().span(Math.max(whole.start(), whole.end() - 1), whole.end()));
    List<Operand> result =
        scopes.inside(
            true,
            () -> {
              int next = callable.head() instanceof Closure ? capture(callable, body) : 0;
              List<Ty> types = calls.signatureOf(callable).parameters();
              for (int i = 0; i < types.size(); i++) {
                int end = next + layouts.cells(types.get(i));
                matching.receive(
                    body.parameters().get(i), types.get(i), code.parameters().subList(next, end));
                next = end;
              }
              return values.alone(body.code());
            });
    returns(result);
  }

  /** Finds a closure's captures, and gives the number of parameters that they take. */
  private int capture(Ty closure, Body body) {
    boolean consumes = ((Closure) closure.head()).consumes();
    int count = consumes ? layouts.cells(closure) : 1;
    List<Operand> first = code.parameters().subList(0, count);
    Place all =
        consumes ? scopes.hold(scopes.innermost(), closure, first, true) : Place.at(closure, first);
    for (Body.Capture capture : body.captures()) {
      Place held = places.field(all, places.captured.size());
      Place place = capture.by() == Test.By.VALUE ? held : places.target(held);
      places.captured.put(capture.route(), place);
    }
    return count;
  }
}
