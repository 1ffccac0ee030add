package rfx.lang.llvm.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import rfx.lang.llvm.ir.Metadata;
import rfx.program.Address;
import rfx.program.Scalar;
import rfx.program.Type;

/** The source's types, as far as they name the parts of objects. */
public final class Shapes {
  private static final Type UNKNOWN = new Type.Struct("", 0, List.of());
  private static final Pattern ALIAS =
      Pattern.compile("DW_TAG_(typedef|(const|volatile|atomic|restrict)_type)");
  private static final int MOST_ALIASES = 200;

  private final Map<Metadata, Type> known = new HashMap<>();

  /** A type without its typedefs and qualifiers. */
  public static Metadata plain(Metadata type) {
    Metadata plain = type;
    for (int i = 0; i < MOST_ALIASES && ALIAS.matcher(plain.text("tag")).matches(); i++) {
      plain = plain.get("baseType");
    }
    return plain;
  }

  /** What a pointer points to; an empty node for any other type. */
  public static Metadata target(Metadata pointer) {
    return plain(pointer).get(plain(pointer).is("DW_TAG_pointer_type") ? "baseType" : "");
  }

  /** The noun for an object of a type on the heap. */
  public static String noun(Metadata type) {
    String name = plain(type).text("name").isEmpty() ? type.text("name") : plain(type).text("name");
    return name.isEmpty() || name.endsWith("char")
        ? "block"
        : unmarked(Names.withoutArguments(name)).replace(' ', '_');
  }

  /** A name of the library without the marks that keep it apart from the user's. */
  private static String unmarked(String name) {
    return name.replaceAll("^_M_|^_+|_+$", "");
  }

  /** An object's shape. Of one whose size is not its type's, the rest has no names. */
  public Type of(Metadata type, long size) {
    Type shape = of(type);
    return shape.size() == size
        ? shape
        : new Type.Struct("", (int) size, List.of(new Type.Field("", 0, shape)));
  }

  /** That of a heap block, whose last member may be an array of any length. */
  public Type onHeap(Metadata type) {
    Type shape = of(type);
    if (shape instanceof Type.Struct struct && !struct.fields().isEmpty()) {
      List<Type.Field> fields = new ArrayList<>(struct.fields());
      Type.Field last = fields.remove(fields.size() - 1);
      if (last.type() instanceof Type.Array array && array.length() == 0) {
        int length = Address.LARGEST_OBJECT / array.element().size();
        fields.add(
            new Type.Field(last.name(), last.offset(), new Type.Array(array.element(), length)));
        return new Type.Struct(
            struct.name(), last.offset() + length * array.element().size(), fields);
      }
    }
    return shape.size() == 1 ? UNKNOWN : shape;
  }

  public Type of(Metadata type) {
    Metadata plain = plain(type);
    Type shape = known.putIfAbsent(plain, UNKNOWN);
    if (shape == null) {
      shape =
          Places.isSystem(type)
                  && type.text("name").matches("(pthread|sem|mtx|cnd)_\\w*t")
                  && plain.is("DICompositeType")
              ? new Type.Struct("", bytes(plain, "size"), List.of())
              : make(plain);
      known.put(plain, shape);
    }
    return shape;
  }

  private static int bytes(Metadata node, String field) {
    return (int) Math.min(Address.LARGEST_OBJECT + 1L, node.number(field) / Byte.SIZE);
  }

  private Type make(Metadata type) {
    int size = bytes(type, "size");
    if (type.is("DW_TAG_pointer_type", "DW_TAG_reference_type", "DW_TAG_rvalue_reference_type")) {
      return Scalar.POINTER;
    }
    if (type.is("DW_TAG_array_type")) {
      return array(type);
    }
    if (type.is("DW_TAG_structure_type", "DW_TAG_class_type", "DW_TAG_union_type")) {
      return new Type.Struct(Names.withoutArguments(type.text("name")), size, fields(type));
    }
    String encoding =
        (type.is("DW_TAG_enumeration_type") ? plain(type.get("baseType")) : type).text("encoding");
    if (Integer.bitCount(size) != 1 || size > Long.BYTES) {
      return new Type.Struct("", size, List.of());
    }
    return switch (encoding) {
      case "DW_ATE_boolean" -> Scalar.BOOL;
      case "DW_ATE_float" -> size == Double.BYTES ? Scalar.F64 : Scalar.F32;
      default -> Scalar.integer(size, encoding.startsWith("DW_ATE_signed"));
    };
  }

  private Type array(Metadata type) {
    Type shape = of(type.get("baseType"));
    List<Metadata> ranges = type.list("elements");
    for (int i = ranges.size() - 1; i >= 0 && shape.size() > 0; i--) {
      long length = Math.min(ranges.get(i).number("count"), Address.LARGEST_OBJECT / shape.size());
      shape = new Type.Array(shape, (int) length);
    }
    return shape;
  }

  private List<Type.Field> fields(Metadata type) {
    List<Metadata> members =
        type.list("elements").stream()
            .filter(each -> each.is("DW_TAG_member", "DW_TAG_inheritance"))
            .filter(
                each -> !each.text("flags").matches(".*DIFlag(StaticMember|BitField|Virtual).*"))
            .toList();
    List<Type.Field> fields = new ArrayList<>();
    for (Metadata member : members) {
      String name = member.text("name").replaceFirst("^_vptr.*", "vptr");
      // Raw storage, or the one member of a wrapper such as std::atomic's, stands for the whole.
      boolean wraps =
          name.startsWith("_")
              && (members.stream().filter(each -> each.is("DW_TAG_member")).count() == 1
                  || (type.is("DW_TAG_union_type") && Places.isSystem(member)));
      String shown = wraps ? "" : Places.isSystem(member) ? unmarked(name) : name;
      fields.add(new Type.Field(shown, bytes(member, "offset"), of(member.get("baseType"))));
    }
    return fields;
  }
}
