package rfx.lang.rust.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Generics;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Lazy;
import rfx.lang.rust.ast.TypeExpr;
import rfx.lang.rust.ast.Visibility;

/** A trait. Its context's first parameter is {@code Self}. */
public final class Trait implements Definition {
  private final Item.Header header;
  private final Item.Interface syntax;
  private final Scope scope;
  private final Lazy<Context> context = new Lazy<>(this::readContext);
  private final Map<String, Fn> functions = new HashMap<>();
  private final Lazy<List<Goal>> supertraits = new Lazy<>(this::readSupertraits);

  Trait(Item.Header header, Item.Interface syntax, Scope scope) {
    this.header = header;
    this.syntax = syntax;
    this.scope = scope;
  }

  private Context readContext() {
    Generics generics = syntax.generics().get();
    List<Generics.Declared> parameters = new ArrayList<>(generics.parameters());
    parameters.add(0, new Generics.Declared("Self", null, null));
    List<Generics.Bound> bounds = new ArrayList<>(generics.bounds());
    bounds.add(0, new Generics.Bound(TypeExpr.named("Self"), generics.applied(header.name())));
    return new Context(scope, null, new Generics(parameters, bounds), it -> it.identity().get(0));
  }

  public Context context() {
    return context.get();
  }

  Visibility visibility() {
    return header.visibility();
  }

  /** The name if it is the library's, else nothing. */
  public String libraryName() {
    return scope.isLibrary() ? header.name() : "";
  }

  /** Whether it only says something that rfx takes on trust, as {@code Send} does. */
  boolean isMarker() {
    return scope.isLibrary() && header.attributes().contains("marker");
  }

  /** Whether rfx may believe that a type has it, when it has not. */
  boolean isTrusted() {
    return isMarker() || libraryName().equals("Eq");
  }

  boolean hasType(String name) {
    Item.Named member = syntax.members().get(name);
    return member != null && member.isType();
  }

  /** Whether it or a supertrait has an associated type. */
  boolean leadsTo(String name) {
    return hasType(name) || supertraits().stream().anyMatch(above -> above.trait().leadsTo(name));
  }

  /** A method or a constant, or null. */
  public @Nullable Fn function(String name) {
    Item.Named member = syntax.members().get(name);
    return member == null || member.isType()
        ? null
        : functions.computeIfAbsent(name, key -> new Fn(member, scope, context(), this));
  }

  List<Goal> supertraits() {
    return supertraits.get();
  }

  private List<Goal> readSupertraits() {
    TypeReader reader = new TypeReader(context());
    List<Goal> direct = new ArrayList<>();
    for (Generics.Bound bound : syntax.generics().get().bounds()) {
      if (bound.isOn("Self") && reader.knowsTrait(bound.trait())) {
        Goal goal = reader.goal(context().self(), bound.trait());
        // Asking now shows up a trait that is its own supertrait.
        goal.trait().supertraits();
        direct.add(goal);
      }
    }
    return direct;
  }

  /** What the trait promises of one of its associated types. */
  List<Goal> boundsOn(Ty projection, String name) {
    Item.Named member = Objects.requireNonNull(syntax.members().get(name));
    if (!(member.declaration().get() instanceof Item.Alias alias)) {
      return List.of();
    }
    TypeReader reader = new TypeReader(context());
    Ty subject = Ty.of(projection.head(), context().identity());
    return alias.generics().bounds().stream()
        .filter(bound -> reader.knowsTrait(bound.trait()))
        .map(bound -> reader.goal(subject, bound.trait()))
        .map(goal -> goal.with(context().bind(projection.arguments())))
        .toList();
  }

  @Override
  public String toString() {
    return header.name();
  }
}
