package rfx.lang.paste.pseudo;

import rfx.graph.Mode;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.Expression;
import rfx.lang.minic.syntax.Expression.Binary;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.lang.minic.syntax.Expression.Name;
import rfx.lang.minic.syntax.Expression.Unary;
import rfx.lang.minic.syntax.Implied;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;
import rfx.program.Span;

/**
 * Parses the instructions that processor manuals and textbooks put in their tables. Each of x86's
 * becomes the access that compiles to it, so that {@code tso} gives it exactly its meaning.
 */
final class Mnemonics {
  private static final String X86 = "(mov|xchg|xadd|add|sub|inc|dec)[lq]?|lock|[mls]fence";
  private static final String TEXTBOOK = "ld|st|load|store|read|write";
  private static final String OTHERS =
      "ld(r|ar|apr|xr|axr)|st(r|lr|xr|lxr|w|d)|lwz?|sw|li|cmp(xchg)?[lq]?|test|j(mp|n?[ez])|cbn?z|bne|beq";

  /** A number, a register, or with {@code memory} a location. */
  private record Operand(Expression value, boolean memory) {}

  private final Tokens tokens;
  private boolean x86;

  Mnemonics(Tokens tokens) {
    this.tokens = tokens;
  }

  boolean sawX86() {
    return x86;
  }

  boolean isAhead() {
    if (tokens.says("mfence|lfence|sfence")) {
      return !tokens.at("<any> (|=");
    }
    Token next = tokens.peek(1);
    String word = tokens.peek().lowerCase();
    boolean hasOperand =
        tokens.at("<any> <name>|<number>|$|%")
            || (tokens.at("<any> ( <any> ) ,") && word.matches(X86))
            || (next.is("[") && (next.start() > tokens.peek().end() || !tokens.at("lock")));
    return hasOperand
        && !next.startsLine()
        && !Shorthands.isBareRead(tokens)
        && word.matches(X86 + "|" + TEXTBOOK + "|" + OTHERS);
  }

  Expression instruction() {
    Token first = tokens.peek();
    boolean locked = tokens.skipKeyword("lock");
    String name = tokens.peek().lowerCase();
    if (name.matches(OTHERS)) {
      throw tokens.error(
          "rfx does not read the instruction %s; beside x86's mov, xchg, xadd, add, inc and fences, it reads threads that are all AArch64, RISC-V or Power"
              .formatted(tokens.peek().text()));
    }
    if (locked && !name.matches(X86)) {
      return Implied.method(tokens.since(first), first, "lock", new Name(tokens.word("a mutex")));
    }
    boolean textbook = tokens.says(TEXTBOOK);
    boolean steps = tokens.says("inc*|dec*");
    Token word = tokens.take();
    if (name.endsWith("fence")) { // x86 keeps the order of two loads, and of two stores, anyway.
      return Implied.fence(
          word.span(),
          word,
          name.equals("mfence") ? Mode.SC : name.equals("lfence") ? Mode.ACQ : Mode.REL);
    }
    Operand left = operand();
    if (!steps && !tokens.skip(",|=") && !textbook) {
      throw tokens.expected("a comma and a second operand");
    }
    Operand right = steps ? new Operand(Implied.number(word, 1), false) : operand();
    Span span = tokens.since(first);
    boolean backwards =
        !steps
            && (span.text().contains("%")
                || name.matches(".*[lq]")
                || left.value() instanceof Literal);
    Operand target = backwards ? right : left;
    Operand source = backwards ? left : right;
    if (textbook) {
      boolean loads = name.matches("ld|load|read");
      boolean swap = loads == target.memory() && loads != source.memory();
      return Implied.assign(
          span, word, (swap ? source : target).value(), (swap ? target : source).value());
    }
    x86 = true;
    return x86(span, word, locked, target, source);
  }

  private static Expression x86(
      Span span, Token word, boolean locked, Operand target, Operand source) {
    String name = word.lowerCase().replaceFirst("[lq]$", "");
    if ((target.memory() && source.memory())
        || target.value() instanceof Literal
        || (name.startsWith("x")
            && (target.memory() == source.memory() || source.value() instanceof Literal))) {
      throw word.error("x86 has no " + name + " with these operands; at most one may be in memory");
    }
    if (locked && (name.equals("mov") || !(target.memory() || name.equals("xchg")))) {
      throw word.error(
          "x86 has no lock "
              + name
              + " with these operands; lock goes with an update of memory, such as add or xchg");
    }
    if (name.equals("xadd") && !(locked && target.memory())) {
      throw word.error("rfx reads xadd only as lock xadd on memory");
    }
    boolean subtracts = name.matches("sub|dec");
    String update = name.equals("xchg") ? "exchange" : subtracts ? "fetch_sub" : "fetch_add";
    Name strongest = Implied.order(word, Mode.SC);
    if (name.startsWith("x")) {
      Expression register = (target.memory() ? source : target).value();
      Expression place = (target.memory() ? target : source).value();
      return Implied.assign(
          span, word, register, Implied.method(span, word, update, place, register, strongest));
    }
    if (locked) {
      return target.value() instanceof Unary place
              && place.operand().span().text().matches("(?i)%?[er]sp")
          ? Implied.fence(span, word, Mode.SC)
          : Implied.method(span, word, update, target.value(), source.value(), strongest);
    }
    Expression value = read(span, word, source);
    if (!name.equals("mov")) {
      value =
          new Binary(span, word.implying(subtracts ? "-" : "+"), read(span, word, target), value);
    }
    return target.memory()
        ? Implied.method(span, word, "store", target.value(), value, Implied.order(word, Mode.REL))
        : Implied.assign(span, word, target.value(), value);
  }

  private static Expression read(Span span, Token word, Operand operand) {
    return operand.memory()
        ? Implied.method(span, word, "load", operand.value(), Implied.order(word, Mode.ACQ))
        : operand.value();
  }

  private Operand operand() {
    while (tokens.says("word|dword|qword|ptr")) {
      tokens.take();
    }
    Token first = tokens.peek();
    tokens.skip("$");
    if (tokens.at("-|<number>")) {
      return new Operand(Implied.number(first, tokens.signedNumber("a number")), false);
    }
    boolean bracket = tokens.skip("[|(");
    boolean percent = tokens.skip("%") || tokens.at("%*");
    Token word = tokens.word("a register, a number, or a location such as [x]");
    // Intel's manual writes x as _x in code.
    Name name = new Name(word.as(Token.Kind.WORD, word.text().replaceFirst("^[_%](?=.)", "")));
    if (bracket) {
      tokens.expect(first.is("[") ? "]" : ")", "after the location");
      return new Operand(new Unary(tokens.since(first), first.implying("["), name), true);
    }
    if (tokens.at("(") && tokens.touches() && !tokens.takeBrackets().mentions("rip|%rip")) {
      throw word.error("rfx reads an address here only as x, [x] or x(%rip)");
    }
    return new Operand(name, !percent && !Variables.looksLikeRegister(name.text()));
  }
}
