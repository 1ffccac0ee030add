package rfx.lang.rust.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import rfx.graph.Execution;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Closure;
import rfx.lang.rust.types.Crate;
import rfx.lang.rust.types.Goal;
import rfx.lang.rust.types.Head;
import rfx.lang.rust.types.Primitive;
import rfx.lang.rust.types.Solver;
import rfx.lang.rust.types.Ty;
import rfx.program.Scalar;
import rfx.program.Type;

/** Lays types out, and says which need dropping. */
final class Layouts {
  private static final int MOST_CELLS = 10_000;
  private static final int MOST_PARTS = 2000;
  private static final int MOST_LEVELS = 40;
  private static final int DEEPEST = 100;

  private final Crate crate;
  private final Solver solver;
  private final Map<Ty, Layout> layouts = new HashMap<>();
  private final Map<Ty, Boolean> dropped = new HashMap<>();
  private final Map<Ty, Ty> normal = new HashMap<>();
  private int depth;

  Layouts(Crate crate, Solver solver) {
    this.crate = crate;
    this.solver = solver;
  }

  /** A type that has no parameter left, without its associated types too. */
  Ty concrete(Ty type) {
    Ty known = normal.get(type);
    if (known == null) {
      countParts(type, 0, 0);
      known = solver.normalise(type);
      solver.solve();
      known = known.settled();
      if (known.mentions(part -> part.is(Primitive.UNKNOWN))) {
        throw missingImpl(type);
      }
      normal.put(type, known);
    }
    return known;
  }

  private static Unsupported missingImpl(Ty type) {
    if (type.head() instanceof Head.Projection projection) {
      return new Unsupported(
          "rfx knows no impl of %s for %s; use what the manual lists"
              .formatted(projection.trait(), type.argument(0)));
    }
    return type.arguments().stream()
        .filter(each -> each.mentions(part -> part.head() instanceof Head.Projection))
        .findFirst()
        .map(Layouts::missingImpl)
        .orElseGet(
            () -> new Unsupported("rfx cannot work out the type " + type + "; write it out"));
  }

  /** Refuses the ever larger types of a function that calls itself with a wrapped argument. */
  private static int countParts(Ty type, int before, int level) {
    if (before == MOST_PARTS || level == MOST_LEVELS) {
      throw new Unsupported(
          "a type may have %s parts, nested %s deep; make this one simpler"
              .formatted(MOST_PARTS, MOST_LEVELS));
    }
    int count = before + 1;
    for (Ty argument : type.arguments()) {
      count = countParts(argument, count, level + 1);
    }
    return count;
  }

  /** The types of the fields of a struct, an enum, a tuple or a closure. */
  List<Ty> fieldsOf(Ty type) {
    List<Ty> fields = new ArrayList<>();
    if (type.head() instanceof Adt adt) {
      adt.variants().forEach(variant -> fields.addAll(variant.fieldsIn(type)));
    } else if (type.head() instanceof Closure closure) {
      fields.addAll(closure.capturedIn(type));
    } else if (type.is(Primitive.TUPLE)) {
      fields.addAll(type.arguments());
    }
    fields.replaceAll(this::concrete);
    return fields;
  }

  /** The last field of the last field and so on, while that could be without a size. */
  Ty tail(Ty type) {
    Ty tail = type;
    for (int i = 0; i < DEEPEST && mayEndUnsized(tail); i++) {
      List<Ty> fields = fieldsOf(tail);
      tail = fields.get(fields.size() - 1);
    }
    return tail;
  }

  private static boolean mayEndUnsized(Ty type) {
    return type.head() instanceof Adt adt && adt.mayEndUnsized();
  }

  Layout of(Ty type) {
    Layout layout = layouts.get(type);
    if (layout == null) {
      layout = nested(() -> layOut(type));
      layouts.put(type, layout);
    }
    return layout;
  }

  /** A field, or an element of an array. */
  Layout.Part partOf(Ty whole, int index) {
    if (!whole.is(Primitive.ARRAY)) {
      return of(whole).parts().get(index);
    }
    Ty element = whole.argument(0);
    return new Layout.Part(element, index * of(element).size(), index * cells(element));
  }

  int cells(Ty type) {
    return of(type).cells().size();
  }

  private <T> T nested(Supplier<T> work) {
    try {
      if (++depth > DEEPEST) {
        throw new Unsupported("types may be nested " + DEEPEST + " deep; put a Box in between");
      }
      return work.get();
    } finally {
      depth--;
    }
  }

  private Layout layOut(Ty type) {
    if (type.isPointer() && tail(type.argument(0)).isUnsized()) {
      List<Type.Field> both =
          List.of(new Type.Field("", 0, Scalar.POINTER), new Type.Field("len", 8, Scalar.U64));
      List<Layout.Cell> cells =
          List.of(new Layout.Cell(0, Scalar.POINTER, false), new Layout.Cell(8, Scalar.U64, false));
      return new Layout(new Type.Struct(type.toString(), 16, both), 8, cells, List.of());
    }
    if (type.isScalar() || type.isPointer() || type.is(Primitive.FUNCTION)) {
      Scalar scalar = scalarOf(type);
      return new Layout(
          scalar, scalar.size(), List.of(new Layout.Cell(0, scalar, false)), List.of());
    }
    return type.is(Primitive.ARRAY) ? array(type) : record(type);
  }

  static Scalar scalarOf(Ty type) {
    return type.head() instanceof Primitive primitive ? primitive.scalar() : Layout.TAG;
  }

  static long lengthOf(Ty array) {
    if (array.argument(1).head() instanceof Head.Count count) {
      return count.value();
    }
    throw new Unsupported("rfx cannot work out the length of this array; write its type out");
  }

  private Layout array(Ty type) {
    Layout element = of(type.argument(0));
    long length = lengthOf(type);
    limit(
        type, length < 0 || length > MOST_CELLS ? Long.MAX_VALUE : length * element.cells().size());
    List<Layout.Cell> cells = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      append(cells, element, i * element.size(), false);
    }
    return new Layout(
        new Type.Array(element.shape(), (int) length), element.alignment(), cells, List.of());
  }

  private static void limit(Ty type, long cells) {
    if (cells > MOST_CELLS) {
      throw new Unsupported(
          "a value may hold %s numbers, and %s has more; make it smaller"
              .formatted(MOST_CELLS, type));
    }
  }

  private static void append(List<Layout.Cell> cells, Layout part, int offset, boolean optional) {
    for (Layout.Cell cell : part.cells()) {
      cells.add(new Layout.Cell(offset + cell.offset(), cell.type(), optional || cell.optional()));
    }
  }

  private Layout record(Ty type) {
    List<Layout.Cell> cells = new ArrayList<>();
    List<Layout.Part> parts = new ArrayList<>();
    List<Type.Field> shapes = new ArrayList<>();
    int size = 0;
    int alignment = 1;
    List<Ty> fields = fieldsOf(type);
    if (type.head() instanceof Adt adt && adt.isEnum()) {
      Scalar tag = adt.tag().orElse(Layout.TAG);
      cells.add(new Layout.Cell(0, tag, false));
      shapes.add(new Type.Field(fields.isEmpty() ? "" : "tag", 0, tag));
      size = tag.size();
      alignment = size;
    }
    int most = Integer.MAX_VALUE;
    if (type.head() instanceof Adt adt) {
      alignment = Math.max(alignment, adt.representation("align").orElse(1));
      most = adt.representation("packed").orElse(most);
    }
    List<String> names = namesOf(type, fields.size());
    for (Ty field : fields) {
      Layout part = of(field);
      // What ends a struct must lie in the same place when its type is forgotten.
      boolean open = mayEndUnsized(type) && parts.size() == fields.size() - 1;
      int own = Math.min(most, part.alignment());
      size = roundUp(size, open ? Long.BYTES : own);
      alignment = Math.max(alignment, own);
      shapes.add(new Type.Field(names.get(parts.size()), size, part.shape()));
      parts.add(new Layout.Part(field, size, cells.size()));
      append(cells, part, size, type.is("MaybeUninit"));
      limit(type, cells.size());
      size += part.size();
    }
    Type shape = new Type.Struct(type.toString(), roundUp(size, alignment), shapes);
    return new Layout(shape, alignment, cells, parts);
  }

  static int roundUp(int size, int alignment) {
    return (size + alignment - 1) / alignment * alignment;
  }

  /** What the fields add to a location's name. A wrapper's adds nothing. */
  private static List<String> namesOf(Ty type, int count) {
    if (!(type.head() instanceof Adt adt)) {
      return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }
    List<String> names = new ArrayList<>();
    for (Adt.Variant variant : adt.variants()) {
      for (Item.Field field : variant.syntax().fields()) {
        boolean wrapper =
            (variant.syntax().fields().size() == 1 && field.name().equals("0"))
                || (adt.context().scope().isLibrary() && field.name().equals("value"));
        String own = wrapper ? "" : field.name();
        names.add(adt.isEnum() ? variant + (wrapper ? "" : "." + own) : own);
      }
    }
    return names;
  }

  boolean hasDrop(Ty type) {
    return type.head() instanceof Adt && solver.mayHold(Goal.of(crate.trait("Drop"), type));
  }

  boolean needsDrop(Ty type) {
    if (type.isScalar() || type.isPointer()) {
      return false;
    }
    Boolean known = dropped.get(type);
    if (known == null) {
      known = nested(() -> findDrop(type));
      dropped.put(type, known);
    }
    return known;
  }

  private boolean findDrop(Ty type) {
    if (type.is(Primitive.ARRAY) || type.is(Primitive.SLICE)) {
      return needsDrop(type.argument(0));
    }
    if (type.is("ManuallyDrop") || type.is("MaybeUninit")) {
      return false;
    }
    return type.is("Box")
        || type.head() instanceof Head.Dynamic
        || hasDrop(type)
        || fieldsOf(type).stream().anyMatch(this::needsDrop);
  }

  /** Whether a shared reference to it allows changes. */
  boolean hasCell(Ty type) {
    if (type.is(Primitive.ARRAY)) {
      return hasCell(type.argument(0));
    }
    return (type.head() instanceof Adt adt && adt.isMarked("cell"))
        || of(type).parts().stream().anyMatch(part -> hasCell(part.type()));
  }

  /** The size that rustc gives a type, where rfx can tell; else NONE. */
  int trueSize(Ty type) {
    if (type.is(Primitive.ARRAY)) {
      int element = trueSize(type.argument(0));
      return element < 0 ? element : element * (int) lengthOf(type);
    }
    if (type.isUnsized() || (type.head() instanceof Adt adt && !adt.hasPlainLayout())) {
      return Execution.NONE;
    }
    boolean ordered = type.head() instanceof Adt adt && adt.keepsOrder();
    int size = 0;
    for (Layout.Part part : of(type).parts()) {
      int own = trueSize(part.type());
      if (own < 0
          || (ordered
              && (own != of(part.type()).size()
                  || part.offset() >= size + of(part.type()).alignment()))) {
        return Execution.NONE;
      }
      size = ordered ? part.offset() : size;
      size += own;
    }
    return of(type).parts().isEmpty() ? of(type).size() : roundUp(size, of(type).alignment());
  }
}
