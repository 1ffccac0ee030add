package rfx.lang.c.types;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import rfx.lang.c.text.Expansion;
import rfx.lang.c.text.Rereading;
import rfx.lang.c.text.Syntax;
import rfx.lang.c.types.ClassType.Member;
import rfx.lang.syntax.Node;
import rfx.program.Address;
import rfx.program.ProgramError;
import rfx.program.Scalar;
import rfx.program.Type;

/** Reads a class's body, adds the members that the compiler would, and lays it out. */
record Classes(Semantics semantics) {

  void define(ClassType type, Supplier<Node> specifier) {
    Lazy<Node> node = new Lazy<>(type.origin(), specifier);
    type.define(() -> read(type, node.get()), () -> layOut(type, node.get()));
  }

  private void read(ClassType type, Node node) {
    Scope scope = type.scope;
    type.union = node.is("union_specifier");
    if (node.find("body") == null) {
      throw new IllFormed(node.span(), type + " is declared but not defined");
    }
    if (!type.name().isEmpty() && (semantics.cpp || type.isLibrary())) {
      scope.put(type.name(), new Symbol.Known(type));
    }
    if (semantics.cpp && node.origin() instanceof Expansion) {
      scope.endingAt(node.end());
    }
    Node bases = node.ofKind("base_class_clause");
    for (Node base : bases == null ? List.<Node>of() : bases.all()) {
      if (base.is("virtual", "...")) {
        throw base.error(
            "rfx cannot inherit with " + base.text() + "; use one plain base for each part");
      }
      if (Names.isName(base)) {
        if (!(semantics.types.specifier(base, scope).plain() instanceof ClassType parent)) {
          throw new IllFormed(base.span(), "a base must be a class");
        }
        type.bases.add(parent);
        if (dependsOnParameters(base, scope)) {
          scope.useIfQualified(parent.members());
        } else {
          scope.use(parent.members());
        }
      }
    }
    semantics.declarations.declareAll(node.get("body"), scope);
    Template template = type.template();
    if (template != null && template.primary.node() == node) {
      semantics.templates.declareOutsideMembers(template, type);
    }
    addImplicitMembers(type);
  }

  private static boolean dependsOnParameters(Node base, Scope scope) {
    return !scope.isLibrary()
        && scope.isInTemplate()
        && base.contains(
            each ->
                each.kind().endsWith("identifier")
                    && each.children().isEmpty()
                    && !Objects.equals(
                        scope.lookUp(each.text()), scope.namespace().lookUp(each.text())));
  }

  /** The input is taken to compile, so a member that would be deleted does no harm. */
  void addImplicitMembers(ClassType type) {
    CType copied = new CType.Reference(new CType.Const(type), false);
    CType moved = new CType.Reference(type, true);
    boolean hasConstructor = !type.own(Routine.CONSTRUCTOR).isEmpty();
    boolean hasDestructor = !type.own(Routine.DESTRUCTOR).isEmpty();
    Set<String> copies = new HashSet<>();
    for (String name : List.of(Routine.CONSTRUCTOR, "operator=")) {
      for (Routine routine : type.own(name)) {
        List<Node> parameters = routine.parameterNodes();
        if (!routine.isTemplate()
            && parameters.size() == 1
            && takesOwnType(parameters.get(0), type)) {
          copies.add(name + (parameters.get(0).text().contains("&&") ? "&&" : "&"));
        }
      }
    }
    for (String name : List.of(Routine.CONSTRUCTOR, "operator=")) {
      CType result = name.equals("operator=") ? type.reference(false) : CType.Basic.VOID;
      if (!copies.contains(name + "&")) {
        addImplicit(type, name, result, List.of(copied));
      }
      if (copies.isEmpty() && !hasDestructor) {
        addImplicit(type, name, result, List.of(moved));
      }
    }
    if (!hasConstructor) {
      addImplicit(type, Routine.CONSTRUCTOR, CType.Basic.VOID, List.of());
    }
    if (!hasDestructor) {
      addImplicit(type, Routine.DESTRUCTOR, CType.Basic.VOID, List.of());
    }
  }

  private boolean takesOwnType(Node parameter, ClassType type) {
    Node written = parameter.find("type");
    return written != null
        && Names.isName(written)
        && Names.last(written).equals(type.name())
        && semantics.types.parameter(parameter, type.scope).plain() == type;
  }

  private static void addImplicit(
      ClassType type, String name, CType result, List<CType> parameters) {
    Routine routine =
        new Routine(
            name,
            new Declaration(type.origin(), null, null, null, type.scope),
            type,
            List.of(),
            new CType.Signature(result, parameters, false, type));
    type.scope.add(name, routine);
    type.methods.add(routine);
  }

  private ClassType.Layout layOut(ClassType type, Node specifier) {
    List<Member> members = new ArrayList<>();
    type.bases.forEach(base -> members.add(new Member("", base, 0, true, null)));
    for (Declaration field : type.fields) {
      if (field.whole().has("bitfield_clause")) {
        throw field
            .whole()
            .error("rfx cannot run bit-fields; use whole integers, or masks and shifts");
      }
      Syntax.requireUnderstood(field.whole());
      members.add(new Member(field.name(), semantics.types.of(field), 0, false, field));
    }
    if (members.isEmpty() && !semantics.cpp && !type.isLibrary()) {
      semantics.evaluator.notice(
          "rfx gives the empty struct on line "
              + specifier.span().line()
              + " one byte, where gcc gives it none.");
    }
    if (type.bases.stream().skip(1).anyMatch(base -> base.layout().polymorphic())) {
      throw type.origin()
          .error(
              "rfx allows virtual functions only in a class's first base; reorder or merge the bases");
    }
    boolean inherits = !type.bases.isEmpty() && type.bases.get(0).layout().polymorphic();
    boolean starts = !inherits && type.methods.stream().anyMatch(method -> method.says("virtual"));
    return place(
        type,
        members,
        starts,
        inherits || starts,
        strictest(Expansion.alignmentsOf(specifier), specifier, type.scope));
  }

  /** What an alignas or the like asks of a member. */
  private int askedAlignment(Member member) {
    Declaration field = member.declaration();
    return field == null
        ? 1
        : strictest(
            Expansion.alignmentsOf(field.whole(), field.declarator()),
            field.whole().get("type"),
            field.scope());
  }

  private int strictest(List<String> alignments, Node near, Scope scope) {
    long most = 1;
    for (String each : alignments) {
      long asked;
      try {
        asked = semantics.evaluator.constant(Rereading.expression(each, near), scope);
      } catch (ProgramError noNumber) {
        asked =
            semantics.evaluator.constant(
                Rereading.expression("alignof(" + each + ")", near), scope);
      }
      most = Math.max(most, Math.min(asked, 2L * Address.LARGEST_OBJECT));
    }
    return (int) most;
  }

  ClassType.Layout place(
      ClassType type,
      List<Member> members,
      boolean addsTable,
      boolean polymorphic,
      int leastAlignment) {
    List<Member> placed = new ArrayList<>();
    List<Type.Field> fields = new ArrayList<>();
    if (addsTable) {
      fields.add(new Type.Field("vtable", 0, Scalar.POINTER));
    }
    long size = addsTable ? Scalar.POINTER.size() : 0;
    int alignment = Math.max(leastAlignment, addsTable ? Scalar.POINTER.size() : 1);
    for (Member member : members) {
      Type shape = Layouts.of(member.type());
      int step = Math.max(Layouts.alignment(member.type()), askedAlignment(member));
      int offset = type.union ? 0 : (int) ((size + step - 1) / step * step);
      boolean takesNoRoom = member.isBase() && ((Type.Struct) shape).fields().isEmpty();
      placed.add(
          new Member(member.name(), member.type(), offset, member.isBase(), member.declaration()));
      if (!takesNoRoom) {
        fields.add(new Type.Field(shownName(member.name(), type), offset, shape));
        size = Math.max(size, (long) offset + shape.size());
      }
      alignment = Math.max(alignment, step);
      Layouts.requireRoom(type, size, type.origin().span());
    }
    if (type.union) {
      // A copy then takes the narrow members last, which may be the only ones that are initialised.
      fields.sort(Comparator.comparingInt(field -> -field.type().size()));
    }
    return new ClassType.Layout(
        placed,
        new Type.Struct(
            type.name(), (int) Math.max(1, (size + alignment - 1) / alignment * alignment), fields),
        alignment,
        polymorphic);
  }

  /**
   * The library's {@code __value} stands for its whole object, and other names lose their marks.
   */
  private static String shownName(String name, ClassType type) {
    return !type.isLibrary() ? name : name.equals("__value") ? "" : name.replace("__", "");
  }
}
