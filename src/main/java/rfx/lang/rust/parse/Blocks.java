package rfx.lang.rust.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Pattern;
import rfx.lang.rust.ast.TypeExpr;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;
import rfx.program.ProgramError;

/** Reads lists of items and statements, into which macros put theirs. */
final class Blocks {
  private final Reader reader;
  private @Nullable ProgramError stray;

  /** The items of the innermost block or module that is being read. */
  private List<Item> around = new ArrayList<>();

  Blocks(Reader reader) {
    this.reader = reader;
  }

  Expr block(Node node) {
    Expr.Block block = reader.macroNames.inBlock(() -> scope(node));
    if (block.items().stream().anyMatch(Blocks::countsEverywhere)) {
      around.add(new Item.Inner(block.items()));
    }
    return new Expr(node.span(), block);
  }

  /** Reads a block or a module. */
  private Expr.Block scope(Node list) {
    Expr.Block block =
        new Expr.Block(Expressions.labelOf(list), new ArrayList<>(), new ArrayList<>());
    List<Item> outer = around;
    around = block.items();
    try {
      add(list, block, RustText.isEditable(list), !list.is("block"));
    } finally {
      around = outer;
    }
    return block;
  }

  private static boolean countsEverywhere(Item item) {
    return item instanceof Item.Implementation
        || item instanceof Item.Inner
        || (item instanceof Item.Named named && named.declaration().get() instanceof Item.Module);
  }

  /** The items of a module. What is not understood might be a Drop impl. */
  List<Item> module(Node list) {
    Expr.Block block = scope(list);
    block.statements().forEach(statement -> noteStray(statement.expr()));
    return block.items();
  }

  /** The items of a trait, an impl or an extern block. The blocks inside them are the module's. */
  List<Item> items(Node list) {
    List<Item> all = module(list);
    all.stream().filter(Item.Inner.class::isInstance).forEach(around::add);
    all.removeIf(Item.Inner.class::isInstance);
    return all;
  }

  /**
   * Notes what stands among items and is none. It may yet turn out to be a macro of the crate's.
   */
  private void noteStray(Expr statement) {
    String problem =
        statement.form() instanceof Expr.Refused refused
            ? refused.problem()
            : "this statement is in no function; move it into one";
    stray = stray == null ? new ProgramError(statement.span(), problem) : stray;
  }

  void requireNoStray() {
    if (stray != null) {
      throw stray;
    }
  }

  /**
   * Leaves out items that a missing crate's macro would write. Those that are named are then
   * unknown, and the types that it is told of are refused.
   */
  private boolean isLeftOut(Node use) {
    Unsupported lack = reader.unit.problemWith(reader.macroNames.pathOf(use).get(0));
    if (lack != null) {
      Token.words(Token.of(use.lastChild()))
          .forEach(word -> reader.unit.withheld.put(word, lack.problem()));
    }
    return lack != null;
  }

  private void add(Node list, Expr.Block block, boolean editable, boolean amongItems) {
    List<Expr.Statement> statements = block.statements();
    List<Attributes.Marked> compiled = reader.attributes.within(list);
    compiled.forEach(each -> Items.importsOf(each.node()).forEach(reader.macroNames::note));
    for (Attributes.Marked marked : compiled) {
      Node node = marked.node();
      Node inner = node.is("expression_statement") ? node.child(0) : node;
      int before = statements.size();
      try {
        if (!Items.isNamed(node)) {
          marked.requireUnderstood();
        }
        if (inner.is("macro_definition")) {
          reader.macroNames.define(marked);
        } else if (inner.is("macro_invocation") && reader.macros.hasRules(inner)) {
          reader.macros.expanded(
              inner,
              expansion -> {
                add(expansion, block, false, amongItems);
                return block;
              });
        } else if (amongItems && inner.is("macro_invocation") && isLeftOut(inner)) {
          continue;
        } else if (!inner.is("empty_statement") && !reader.items.add(marked, block.items())) {
          statements.add(new Expr.Statement(statement(inner), false, editable));
        }
      } catch (Unsupported problem) {
        statements.add(new Expr.Statement(Expr.refusal(problem.at(node.span())), true, false));
      }
      boolean ends = node.is("expression_statement", "let_declaration") && node.has(";");
      if (statements.size() > (ends ? before : 0) && (ends || node.is("empty_statement"))) {
        Expr.Statement last = statements.remove(statements.size() - 1);
        statements.add(new Expr.Statement(last.expr(), true, last.editable()));
      }
    }
  }

  private Expr statement(Node node) {
    if (!node.is("let_declaration")) {
      Expr expr = reader.expressions.read(node);
      // A fence goes before the whole statement, which may start with a bracket or with unsafe.
      return expr.form() instanceof Expr.Refused ? expr : new Expr(node.span(), expr.form());
    }
    Pattern pattern = reader.patterns.declared(node);
    TypeExpr type = reader.types.optional(node.find("type"), TypeExpr.Sign.INFERRED);
    Expr value = reader.expressions.optional(node, "value");
    Expr otherwise = reader.expressions.optional(node, "alternative");
    return new Expr(node.span(), new Expr.Let(pattern, type, value, otherwise));
  }
}
