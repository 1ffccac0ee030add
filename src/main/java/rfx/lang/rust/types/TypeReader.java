package rfx.lang.rust.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Path;
import rfx.lang.rust.ast.TypeExpr;
import rfx.lang.rust.ast.Unsupported;
import rfx.program.Span;

/** Turns types as written into types, in some context. */
public final class TypeReader {
  private static final int DEEPEST_ALIASES = 40;

  private final Context context;
  private final @Nullable Supplier<Ty> unknown;
  private final int depth;
  private @Nullable Fn returning;
  private List<Goal> promised = new ArrayList<>();
  private int opaques;

  /** A reader for declarations, which leave nothing to be inferred. */
  TypeReader(Context context) {
    this(context, null, 0);
  }

  /** A reader for code, in which what is left out is a new variable. */
  public TypeReader(Context context, Supplier<Ty> unknown) {
    this(context, unknown, 0);
  }

  private TypeReader(Context context, @Nullable Supplier<Ty> unknown, int depth) {
    if (depth > DEEPEST_ALIASES) {
      throw new Unsupported("this type is defined in terms of itself; break the cycle");
    }
    this.context = context;
    this.unknown = unknown;
    this.depth = depth;
  }

  /** Reads a function's result, and adds what its {@code impl Trait}s promise to a list. */
  Ty readResult(TypeExpr type, Fn function, List<Goal> bounds) {
    returning = function;
    promised = bounds;
    return read(type);
  }

  public Ty read(TypeExpr type) {
    if (type instanceof TypeExpr.Named named) {
      return named(named.path());
    } else if (type instanceof TypeExpr.Pointer pointer) {
      Ty target = read(pointer.target());
      return pointer.raw()
          ? Ty.pointer(pointer.mutable(), target)
          : Ty.reference(pointer.mutable(), target);
    } else if (type instanceof TypeExpr.Array array) {
      return array.length() == null
          ? Ty.of(Primitive.SLICE, read(array.element()))
          : Ty.of(Primitive.ARRAY, read(array.element()), count(array.length()));
    } else if (type instanceof TypeExpr.Tuple tuple) {
      return Ty.tuple(all(tuple.parts()));
    } else if (type instanceof TypeExpr.FnPointer function) {
      return new Head.Signature(all(function.parameters()), read(function.result())).asPointer();
    } else if (type instanceof TypeExpr.Bounded bounded) {
      return bounded.dynamic() ? dynamic(bounded.traits()) : opaque(bounded.traits());
    } else if (type instanceof TypeExpr.Value value) {
      return count(value.value(), TypeExpr.Sign.INFERRED);
    } else if (type instanceof TypeExpr.Refused refused) {
      throw new Unsupported(refused.problem());
    }
    return type == TypeExpr.Sign.NEVER ? Ty.of(Primitive.NEVER) : inferred();
  }

  private List<Ty> all(List<TypeExpr> types) {
    return types.stream().map(this::read).toList();
  }

  private Ty inferred() {
    if (unknown == null) {
      throw new Unsupported("a type in a declaration must be written out in full");
    }
    return unknown.get();
  }

  /** A length. */
  public Ty count(Expr value) {
    return count(value, TypeExpr.named("usize"));
  }

  private Ty count(Expr value, TypeExpr type) {
    if (value.form() instanceof Expr.Block block
        && block.items().isEmpty()
        && block.statements().size() == 1) {
      return count(block.statements().get(0).expr(), type);
    }
    if (value.form() instanceof Expr.Name name && name.path().isSimple()) {
      String called = name.path().last().name();
      Head.Parameter parameter = context.parameter(called);
      if (parameter != null || called.equals("_")) {
        return parameter == null ? inferred() : parameter.type();
      }
    }
    return Ty.of(new Head.Count(context.scope().crate().count(value, type, context)));
  }

  private Ty named(Path path) {
    Ty found = find(path);
    if (found != null) {
      return found;
    }
    if (context.scope().resolve(path.names(), false) instanceof Fn constant
        && !constant.isFunction()) {
      return count(new Expr(Span.LIBRARY, new Expr.Name(path, 0, false)), TypeExpr.Sign.INFERRED);
    }
    throw context.scope().unknown(path.names());
  }

  /** The type that a path names, or null if it names none. */
  public @Nullable Ty find(Path path) {
    if (path.segments().isEmpty()) {
      return read(Objects.requireNonNull(path.owner()));
    }
    String name = path.last().name();
    if (path.isSimple()) {
      Head.Parameter parameter = context.parameter(name);
      if (parameter != null || name.equals("Self")) {
        return parameter == null ? context.self() : parameter.type();
      }
    }
    Definition found = path.owner() == null ? context.scope().resolve(path.names(), true) : null;
    if (found instanceof Adt adt) {
      return Ty.of(adt, arguments(adt.context(), List.of(), path.last()));
    }
    if (found instanceof Definition.TypeAlias alias) {
      Ty meaning = new TypeReader(alias.context(), null, depth + 1).read(alias.type());
      return meaning.with(alias.context().bind(arguments(alias.context(), List.of(), path.last())));
    }
    if (path.isSimple()
        || path.names().get(0).equals("std")
        || path.names().get(0).equals("core")) {
      return found instanceof Trait ? null : Primitive.named(name);
    }
    return found == null ? associated(path) : null;
  }

  /** The arguments of a generic item: the first as given, then those written, then the rest. */
  public List<Ty> arguments(Context generic, List<Ty> first, Path.Segment written) {
    List<Ty> all = new ArrayList<>(first);
    all.addAll(all(written.arguments()));
    List<Head.Parameter> parameters = generic.parameters();
    if (all.size() > parameters.size()) {
      throw new Unsupported(written.name() + " is given more type arguments than rfx's takes");
    }
    while (all.size() < parameters.size()) {
      TypeExpr fallback = parameters.get(all.size()).declared.fallback();
      all.add(
          fallback == null || (unknown != null && written.arguments().isEmpty())
              ? inferred()
              : new TypeReader(generic, null, depth + 1).read(fallback).with(generic.bind(all)));
    }
    return all;
  }

  /** A type such as {@code T::Item}, through a bound on {@code T}; else null. */
  private @Nullable Ty associated(Path path) {
    String name = path.last().name();
    Path parent = path.parent();
    Ty subject = find(parent);
    if (subject == null) {
      return null;
    }
    List<Path> traits = new ArrayList<>();
    if (path.trait() != null && parent.segments().isEmpty()) {
      traits.add(path.trait());
    } else if (parent.isSimple()) {
      context.written().stream()
          .filter(bound -> bound.isOn(parent.last().name()))
          .forEach(bound -> traits.add(bound.trait()));
    }
    for (Path trait : traits) {
      if (knowsTrait(trait) && traitOf(trait).leadsTo(name)) {
        Path.Segment bare = new Path.Segment(name, trait.last().arguments(), Map.of());
        TypeReader inner = new TypeReader(context, null, depth + 1);
        Trait known = traitOf(trait);
        Goal goal =
            new Goal(known, inner.arguments(known.context(), List.of(subject), bare), Map.of());
        Goal owner = known.hasType(name) ? goal : Objects.requireNonNull(goal.declaring(name));
        return Ty.of(new Head.Projection(owner.trait(), name), owner.arguments());
      }
    }
    return null;
  }

  /** Whether rfx has a trait. A bound on one that it lacks can be left out: nothing calls it. */
  boolean knowsTrait(Path path) {
    return path.owner() == null && context.scope().resolve(path.names(), true) instanceof Trait;
  }

  private Trait traitOf(Path path) {
    if (context.scope().resolve(path.names(), true) instanceof Trait trait) {
      return trait;
    }
    throw context.scope().unknown(path.names());
  }

  /** That a type implements the trait that a path names. */
  public Goal goal(Ty subject, Path path) {
    Trait trait = traitOf(path);
    Map<String, Ty> bindings = new TreeMap<>();
    path.last().bindings().forEach((name, type) -> bindings.put(name, read(type)));
    return new Goal(trait, arguments(trait.context(), List.of(subject), path.last()), bindings);
  }

  private Ty dynamic(List<Path> traits) {
    Path main =
        traits.stream().filter(each -> !traitOf(each).isMarker()).findFirst().orElse(traits.get(0));
    Goal goal = goal(Ty.unit(), main);
    List<Ty> arguments = new ArrayList<>(goal.arguments().subList(1, goal.arguments().size()));
    arguments.addAll(goal.bindings().values());
    return Ty.of(new Head.Dynamic(goal.trait(), List.copyOf(goal.bindings().keySet())), arguments);
  }

  private Ty opaque(List<Path> traits) {
    if (returning == null || returning.syntax().body() == null) {
      throw new Unsupported("rfx cannot use impl Trait here; name the type");
    }
    Ty type = Ty.of(new Head.Opaque(returning, opaques++), context.identity());
    for (Path trait : traits) {
      if (knowsTrait(trait)) {
        promised.add(goal(type, trait));
      }
    }
    return type;
  }
}
