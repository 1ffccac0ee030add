package rfx.lang.minic.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.graph.Machine;
import rfx.lang.minic.syntax.Expression.Binary;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Group;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.program.Program;
import rfx.program.SourceFile;
import rfx.program.Span;

/**
 * The Linux kernel's primitives, as a def file of herd7 gives them: each is a macro over a few
 * operations with a tag, such as {@code __load{ONCE}(X)}.
 */
public final class KernelMacros {
  private static final Pattern LINE =
      Pattern.compile("(?m)^[ \\t]*+(\\w++)[ \\t]*+\\(([\\w, \\t]*+)\\)(.++)");
  private static final Pattern OPERATOR = Pattern.compile("(?<=,)[ \\t]*+(?:[-+|^]|&~?)[ \\t]*+,");
  private static final int DEEPEST = 8;

  /** rfx's own table. */
  public static final KernelMacros USUAL = new KernelMacros(usual());

  private record Macro(List<String> parameters, Span body) {}

  private final SourceFile file;
  private final Map<String, Macro> macros = new HashMap<>();

  private KernelMacros(SourceFile file) {
    this.file = file;
    for (Matcher line = LINE.matcher(file.text()); line.find(); ) {
      List<String> parameters =
          Stream.of(line.group(2).split(","))
              .map(String::strip)
              .filter(name -> !name.isEmpty())
              .toList();
      macros.put(line.group(1), new Macro(parameters, file.span(line.start(3), line.end(3))));
    }
  }

  /** Reads a def file. A mistake in a macro's body shows when the macro is used. */
  public static KernelMacros of(SourceFile file) {
    return file.equals(USUAL.file) ? USUAL : new KernelMacros(file);
  }

  /** The style of code that has these primitives. */
  public Program.Style style(Program.Form form) {
    return new Program.Style(
        form, "kernel C", Map.of(), Machine.KERNEL, Optional.of(file), Map.of());
  }

  private static SourceFile usual() {
    try (InputStream file = KernelMacros.class.getResourceAsStream("kernel.def")) {
      return new SourceFile("(built in)", new String(file.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException missing) {
      throw new UncheckedIOException(missing);
    }
  }

  /** Whether a name is one of its macros, one of the operations below them, or another barrier. */
  boolean knows(String name) {
    return macros.containsKey(name)
        || name.matches("smp_\\w+|__(\\w+\\{.*|(try|un)?lock|islocked)");
  }

  /**
   * What a call of a macro stands for, down to the tagged operations. The new parts have the call's
   * span. An operator that is an argument becomes a name, such as {@code operator+}.
   */
  public Optional<Expression> expand(Call call) {
    return !call.method() && macros.containsKey(call.name().text())
        ? Optional.of(expand(call, 0))
        : Optional.empty();
  }

  private Expression expand(Call call, int depth) {
    Macro macro = macros.get(call.name().text());
    if (macro == null) {
      return call;
    }
    int count = macro.parameters().size();
    if (depth > DEEPEST) {
      throw call.name().error(call.name().text() + " is defined by itself in " + file.name());
    }
    if (count != call.arguments().size()) {
      throw call.name()
          .error(
              call.name().text() + " takes " + count + (count == 1 ? " argument" : " arguments"));
    }
    Tokens tokens = tokensOf(macro.body());
    boolean braced = tokens.skip("{");
    Expression whole = null;
    do {
      Expression next = bound(new ExpressionParser(tokens).full(), macro, call, depth);
      whole =
          whole == null ? next : new Binary(call.span(), call.name().implying(","), whole, next);
    } while (tokens.skip(";") && !tokens.atEnd() && !tokens.at("}"));
    if ((braced && !tokens.skip("}")) || !tokens.atEnd()) {
      throw tokens.expected("the end of this definition");
    }
    return whole;
  }

  private Tokens tokensOf(Span body) {
    List<Token> tokens = new ArrayList<>();
    Lexer lexer = new Lexer(file).withoutProse();
    int at = body.start();
    for (Matcher sign = OPERATOR.matcher(file.text()).region(at, body.end()); sign.find(); ) {
      tokens.addAll(lexer.tokens(at, sign.start()));
      at = sign.end() - 1;
      Span span = file.span(sign.start(), at);
      tokens.add(new Token(Token.Kind.WORD, "operator" + span.text().strip(), span, false, false));
    }
    tokens.addAll(lexer.tokens(at, body.end()));
    return new Tokens(tokens, body);
  }

  /** A part of a macro's body, with the arguments of a call in place of the parameters. */
  private Expression bound(Expression part, Macro macro, Call use, int depth) {
    Span span = use.span();
    List<Expression> operands =
        part.operands().stream().map(each -> bound(each, macro, use, depth)).toList();
    if (part instanceof Name name) {
      int index = macro.parameters().indexOf(name.text());
      return index < 0 ? name : use.arguments().get(index);
    } else if (part instanceof Unary unary) {
      Expression inner = operands.get(0).bare();
      return unary.isUnary("*") && inner.isUnary("&")
          ? inner.operands().get(0)
          : new Unary(span, unary.sign(), operands.get(0));
    } else if (part instanceof Binary binary) {
      return new Binary(span, binary.sign(), operands.get(0), operands.get(1));
    } else if (part instanceof Call call) {
      Token name = use.name().implying(call.name().text());
      return expand(new Call(span, name, false, operands, use.close()), depth + 1);
    } else if (part instanceof Literal || part instanceof Group) {
      return operands.isEmpty() ? part : operands.get(0);
    }
    throw part.error("rfx reads only calls and operators in a definition");
  }
}
