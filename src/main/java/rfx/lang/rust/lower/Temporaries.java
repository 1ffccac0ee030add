package rfx.lang.rust.lower;

import java.util.ArrayList;
import java.util.List;
import rfx.lang.rust.infer.Typed;
import rfx.lang.rust.types.Adt;
import rfx.lang.rust.types.Ty;

/** Finds the borrowed temporaries that outlive their statement. */
final class Temporaries {
  private final Emitter emitter;
  private final List<Typed> found = new ArrayList<>();

  Temporaries(Emitter emitter) {
    this.emitter = emitter;
  }

  /**
   * Those that live as long as a {@code let} or a static. A {@code ref} borrows all of its value.
   */
  List<Typed> extendedBy(Typed initialiser, boolean borrowed) {
    if (borrowed) {
      borrowed(initialiser);
    } else {
      search(initialiser);
    }
    return found;
  }

  private void search(Typed expr) {
    Typed.Form form = expr.form();
    if (form instanceof Typed.Borrow borrow && !isPromoted(borrow)) {
      borrowed(borrow.place());
    } else if (form instanceof Typed.Construct construct) {
      construct.parts().values().forEach(this::search);
    } else if (form instanceof Typed.Cast cast) {
      search(cast.value());
    } else if (form instanceof Typed.Block block && block.value()) {
      search(block.statements().get(block.statements().size() - 1).code());
    } else if (form instanceof Typed.If branch) {
      search(branch.yes());
      search(branch.no());
    } else if (form instanceof Typed.Match match) {
      match.arms().forEach(arm -> search(arm.body()));
    }
  }

  private void borrowed(Typed place) {
    Typed.Form form = place.form();
    if (form instanceof Typed.Field field) {
      borrowed(field.base());
    } else if (form instanceof Typed.Element element) {
      borrowed(element.base());
    } else if (form instanceof Typed.Overloaded overloaded) {
      borrowed(overloaded.base());
    } else if (form instanceof Typed.Target target) {
      if (target.pointer().type().isPointer() && !target.pointer().isPlace()) {
        search(target.pointer());
      } else {
        borrowed(target.pointer());
      }
    } else if (!place.isPlace()) {
      search(place);
      found.add(place);
    }
  }

  /** Whether it borrows a constant, which then lives for ever. */
  private boolean isPromoted(Typed.Borrow borrow) {
    return !borrow.mutable() && isConstant(borrow.place());
  }

  /** Whether its value is known now, and can neither change nor need dropping. */
  boolean isConstant(Typed expr) {
    Typed.Form form = expr.form();
    Layouts layouts = emitter.layouts;
    if (form instanceof Typed.Construct construct) {
      // The value counts, not its type: None holds no String.
      return construct.rest() == null
          && construct.parts().values().stream().allMatch(this::isConstant)
          && !layouts.hasDrop(emitter.typeOf(expr))
          && !(emitter.typeOf(expr).head() instanceof Adt adt && adt.isMarked("cell"));
    } else if (form instanceof Typed.Field field) {
      return isConstant(field.base());
    } else if (form instanceof Typed.Block block) {
      return block.value()
          && block.statements().size() == 1
          && block.exit() == null
          && isConstant(block.statements().get(0).code());
    } else if (form instanceof Typed.Repeat repeat) {
      return isConstant(repeat.element());
    } else if (form instanceof Typed.Borrow borrow) {
      return borrow.place().form() instanceof Typed.Target target
          ? isConstant(target.pointer())
          : isPromoted(borrow);
    } else if (form instanceof Typed.Cast cast) {
      return isConstant(cast.value());
    } else if (form instanceof Typed.Unary unary) {
      return isConstant(unary.operand());
    } else if (form instanceof Typed.Binary binary) {
      // rustc promotes nothing that branches, or that might divide by zero.
      boolean plain =
          switch (binary.operator()) {
            case "&&", "||" -> false;
            case "/", "%" ->
                binary.right().form() instanceof Typed.Literal
                    || binary.right().form() instanceof Typed.Constant;
            default -> binary.left().type().isScalar();
          };
      return plain && isConstant(binary.left()) && isConstant(binary.right());
    } else if (form instanceof Typed.Lambda lambda) {
      return lambda.body().captures().isEmpty();
    } else if (form instanceof Typed.Constant) {
      Ty type = emitter.typeOf(expr);
      return !layouts.needsDrop(type)
          && !layouts.hasCell(type)
          && !type.mentions(part -> part.is("MaybeUninit") || part.is("Ordering"));
    }
    return form instanceof Typed.Literal
        || form instanceof Typed.Text
        || form instanceof Typed.Item;
  }
}
