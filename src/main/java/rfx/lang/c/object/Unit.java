package rfx.lang.c.object;

import static rfx.graph.Execution.NONE;

import java.util.regex.Pattern;
import rfx.lang.c.effect.Footprints;
import rfx.lang.c.text.Expansion;
import rfx.lang.c.types.Semantics;
import rfx.lang.c.value.WrittenOrders;
import rfx.program.Observable;
import rfx.program.Type;
import rfx.program.build.ProgramBuilder;

/** What all the functions of one program share while it is lowered. */
public record Unit(
    ProgramBuilder program,
    Semantics semantics,
    Expansion expansion,
    WrittenOrders orders,
    Virtuals virtuals,
    Unchecked unchecked,
    Footprints.Callees callees) {

  public static Unit of(ProgramBuilder program, Semantics semantics, Expansion expansion) {
    boolean mayHaveThreads =
        Pattern.compile("(?i)atomic|thread|thrd_|__sync|async|__VERIFIER")
            .matcher(expansion.text())
            .find();
    return new Unit(
        program,
        semantics,
        expansion,
        new WrittenOrders(program, expansion, semantics.cpp),
        new Virtuals(program),
        new Unchecked(),
        new Footprints.Callees(mayHaveThreads));
  }

  /** Lets outcomes name a part of a variable: at an address, or with 0 where it is observed. */
  public Observable observable(Type.Part part, long address) {
    return program.observable(new Observable(NONE, part.path(), part.type(), address));
  }
}
