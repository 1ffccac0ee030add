package rfx.lang.rust.library;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.lang.rust.ast.Generics;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Lazy;
import rfx.lang.rust.ast.Path;
import rfx.lang.rust.ast.TypeExpr;
import rfx.lang.rust.ast.Visibility;
import rfx.program.Span;

/** Writes the impls that {@code derive} asks for, and those of tuples. */
public final class Derives {
  private static final List<String> TRAITS =
      List.of("Clone", "Copy", "Debug", "Default", "PartialEq", "PartialOrd", "Ord");

  private static final String ORDERING = "::std::cmp::Ordering";
  private static final String COMPARISON = "(&self, other: &Self) -> %s { %s }";
  private static final String FMT =
      "(&self, f: &mut ::std::fmt::Formatter) -> ::std::fmt::Result { %s }";

  private final Generics generics;
  private final TypeExpr type;
  private final List<Form> forms;

  /** Whether a clone is a plain copy, which calls no clone of a field. */
  private final boolean copies;

  /**
   * A struct, a variant or a tuple.
   *
   * @param path what stands before its braces; empty for a tuple
   */
  private record Form(
      String path, String name, boolean isRecord, boolean isDefault, List<String> fields) {
    /** A pattern or a value, given the text of each field. */
    String with(IntFunction<String> field) {
      String list = each(at -> (isRecord ? fields.get(at) + ": " : "") + field.apply(at) + ", ");
      boolean braces = isRecord || (fields.isEmpty() && !path.isEmpty());
      return path + (braces ? " { " + list + "}" : "(" + list + ")");
    }

    String named(String prefix) {
      return with(at -> prefix + at);
    }

    String shown() {
      IntFunction<String> label = at -> isRecord ? "\"" + fields.get(at).substring(2) + "\", " : "";
      String calls = each(at -> ".field(" + label.apply(at) + "a" + at + ")");
      return "f.debug_%s(\"%s\")%s.finish()".formatted(isRecord ? "struct" : "tuple", name, calls);
    }

    String each(IntFunction<String> field) {
      return IntStream.range(0, fields.size()).mapToObj(field).collect(joining());
    }
  }

  private Derives(Generics generics, TypeExpr type, List<Form> forms, boolean copies) {
    this.copies = copies;
    this.generics = generics;
    this.type = type;
    this.forms = forms;
  }

  public static List<Item.Implementation> of(Item.Header header, Item.Data data) {
    List<String> wanted =
        header.attributes().stream()
            .filter(each -> each.startsWith("derive("))
            .flatMap(each -> Stream.of(each.split("\\W", -1)))
            .filter(TRAITS::contains)
            .toList();
    if (wanted.isEmpty()) {
      return List.of();
    }
    List<Form> forms = new ArrayList<>();
    for (Item.Case each : data.cases()) {
      String name = each.header().name();
      forms.add(
          new Form(
              data.isEnum() ? "Self::r#" + name : "Self",
              name,
              each.shape() == Item.Shape.RECORD,
              !data.isEnum() || each.header().attributes().contains("default"),
              each.fields().stream()
                  .map(field -> (each.shape() == Item.Shape.RECORD ? "r#" : "") + field.name())
                  .toList()));
    }
    TypeExpr type = new TypeExpr.Named(data.generics().applied(header.name()));
    boolean copies = wanted.contains("Copy") && data.generics().parameters().isEmpty();
    return wanted.stream()
        .map(new Derives(data.generics(), type, forms, copies)::implementation)
        .toList();
  }

  public static List<Item.Implementation> ofTuple(int size) {
    List<String> names = IntStream.range(0, size).mapToObj(at -> "T" + at).toList();
    Generics generics =
        new Generics(
            names.stream().map(name -> new Generics.Declared(name, null, null)).toList(),
            List.of());
    Derives derives =
        new Derives(
            generics,
            new TypeExpr.Tuple(generics.asTypes()),
            List.of(new Form("", "", false, true, names)),
            false);
    return TRAITS.stream().map(derives::implementation).toList();
  }

  private Item.Implementation implementation(String trait) {
    Path path = Path.of("", "std", trait.equals("Debug") ? "fmt" : "prelude", trait);
    List<Generics.Bound> bounds = new ArrayList<>(generics.bounds());
    generics.parameters().stream()
        .filter(each -> each.constType() == null)
        .forEach(each -> bounds.add(new Generics.Bound(TypeExpr.named(each.name()), path)));
    Map<String, Item.Named> members =
        switch (trait) {
          case "Clone" -> method("clone", () -> "(&self) -> Self { " + cloned() + " }");
          case "Debug" -> method("fmt", () -> FMT.formatted(shown()));
          case "Default" -> method("default", () -> "() -> Self { " + initial() + " }");
          case "PartialEq" -> method("eq", () -> COMPARISON.formatted("bool", equal()));
          case "PartialOrd" ->
              method("partial_cmp", () -> ordered("PartialOrd::partial_cmp", true));
          case "Ord" -> method("cmp", () -> ordered("Ord::cmp", false));
          default -> Map.of();
        };
    return new Item.Implementation(
        trait,
        "",
        Lazy.of(new Item.Target(new Generics(generics.parameters(), bounds), path, type)),
        members);
  }

  private static Map<String, Item.Named> method(String name, Supplier<String> rest) {
    Item.Header header = new Item.Header(name, Visibility.PUBLIC, List.of(), Span.LIBRARY);
    return Map.of(name, Library.item(header, false, () -> "fn " + name + rest.get()));
  }

  private String matching(Function<Form, String> arm) {
    return forms.stream()
        .map(form -> form.named("a") + " => " + arm.apply(form))
        .collect(joining(", ", "match self { ", " }"));
  }

  private String matchingBoth(Function<Form, String> arm, String otherwise) {
    String last = forms.size() == 1 ? "" : "_ => " + otherwise;
    return forms.stream()
        .map(
            form -> "(%s, %s) => %s, ".formatted(form.named("a"), form.named("b"), arm.apply(form)))
        .collect(joining("", "match (self, other) { ", last + " }"));
  }

  private String cloned() {
    return copies
        ? "*self"
        : matching(form -> form.with(at -> "::std::clone::Clone::clone(a" + at + ")"));
  }

  private String shown() {
    return type.equals(TypeExpr.UNIT) ? "f.pad(\"()\")" : matching(Form::shown);
  }

  private String initial() {
    return forms.stream()
        .filter(Form::isDefault)
        .findFirst()
        .map(form -> form.with(at -> "::std::default::Default::default()"))
        .orElse("compile_error!()");
  }

  private String equal() {
    return matchingBoth(
        form -> form.each(at -> "a" + at + " == b" + at + " && ") + "true", "false");
  }

  private String ordered(String method, boolean isPartial) {
    String same = (isPartial ? "::std::option::Option::Some(" : "(") + ORDERING + "::Equal)";
    String step = "match ::std::cmp::%s(a%s, b%<s) { %s => {} order => return order }; ";
    String body =
        matchingBoth(
            form -> "{ " + form.each(at -> step.formatted(method, at, same)) + same + " }",
            "::std::cmp::" + method + "(&::std::mem::tag_of(self), &::std::mem::tag_of(other))");
    return COMPARISON.formatted(
        isPartial ? "::std::option::Option<" + ORDERING + ">" : ORDERING, body);
  }
}
