package rfx.lang.paste.pseudo;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Token.Kind;
import rfx.lang.minic.syntax.Words;
import rfx.program.Span;

/**
 * Rewrites the signs of papers and pseudo-code as C's. An order that is attached to a name or to an
 * assignment's sign, as in {@code x_rel}, {@code x.acq} or {@code fence^sc}, gets an {@code @}
 * before it.
 */
final class Notation {
  /** The sign before an order that follows a whole assignment in brackets. */
  static final String TRAILING = "@@";

  private static final String ORDERS =
      "acq_rel|acqrel|seq_cst|rlx|rel|acq|sc|na|con|relaxed|release|acquire|consume";
  private static final String ORDER = ORDERS + "|seqcst";
  private static final Pattern SUFFIXED = Pattern.compile("(?i)(\\w*?)_(" + ORDERS + ")");
  private static final String OPERATION =
      "load|store|ld|st|read|write|f|fence|cas|faa|fai|xchg|swap|exchange|fetch_add";

  private final Words all;
  private final Words written;
  private final List<Token> result = new ArrayList<>();

  private Notation(Words all, Words written) {
    this.all = all;
    this.written = written;
  }

  /** Some words of a text that has these in all. */
  static Words plain(Words written, Words all) {
    Notation notation = new Notation(all, written);
    for (int at = 0; at < written.size(); ) {
      int first = notation.result.size();
      boolean startsLine = written.startsLine(at);
      at += notation.rewrite(at);
      notation.result.set(first, notation.result.get(first).startingLine(startsLine));
    }
    return new Words(notation.result);
  }

  /** Gives the number of tokens that it took. */
  private int rewrite(int at) {
    Token token = written.get(at);
    boolean attached = written.touches(at);
    boolean ends = written.startsLine(at + 3) || written.is(at + 3, ";");
    if (!attached && written.says(at, "(|[ " + ORDER + " )|]") && ends && hasAssignment()) {
      return addOrder(TRAILING, written.get(at + 1), 3);
    }
    if (attached
        && written.says(at, ".|^|@ " + ORDER)
        && (!written.is(at + 2, "(") || written.says(at - 1, OPERATION))) {
      return addOrder("@", written.get(at + 1), 2);
    }
    if (token.text().endsWith("_") && written.says(at + 1, "{ " + ORDER + " }")) {
      addStem(token, token.text().length() - 1);
      return addOrder("@", written.get(at + 2), 4);
    }
    boolean onSign =
        written.is(at - 1, "=|:=") && !written.startsLine(at + 1) && !written.is(at + 1, ";");
    if (attached && written.says(at, ORDER) && (onSign || written.is(at - 1, "]"))) {
      return addOrder("@", token, 1);
    }
    Matcher suffixed = SUFFIXED.matcher(token.text());
    if (token.isAsWritten() && suffixed.matches() && isAnnotated(at, suffixed.group(1))) {
      addStem(token, suffixed.end(1));
      return addOrder("@", part(token, suffixed.start(2), suffixed.end(2)), 1);
    }
    if (written.is(at, ".. .") || (token.is("..") && token.span().text().equals("…"))) {
      throw token.error("rfx does not guess the value that the dots stand for; write it out");
    }
    // No comparison has a space after the minus of its operand.
    if (written.is(at, "< -")
        && written.touches(at + 1)
        && (!written.touches(at + 2) || followsTarget(at))) {
      result.add(
          new Token(Kind.SIGN, "=", token.through(written.get(at + 1)), false, token.expanded()));
      return 2;
    }
    result.add(
        switch (token.text()) {
          case ":=" -> token.as(Kind.SIGN, "=");
          case "and", "∧", "/\\" -> token.as(Kind.SIGN, "&&");
          case "or", "∨", "\\/" -> token.as(Kind.SIGN, "||");
          case "¬" -> token.as(Kind.SIGN, "!");
          case "<>" -> token.as(Kind.SIGN, "!=");
          case "True", "TRUE", "False", "FALSE" -> token.as(Kind.WORD, token.lowerCase());
          case "null" -> token.as(Kind.WORD, "NULL");
          default -> token;
        });
    return 1;
  }

  private boolean followsTarget(int at) {
    return written.is(at - 1, "]")
        || (written.isName(at - 1)
            && (written.startsLine(at - 1) || written.is(at - 2, ";|{|:|then|else|do")));
  }

  /** A name such as {@code flag_rel} is just a name, unless the text has flag in another form. */
  private boolean isAnnotated(int at, String stem) {
    if (stem.isEmpty() || written.is(at + 1, "(") || stem.equalsIgnoreCase("fence")) {
      return stem.isEmpty() ? written.touches(at) : stem.matches("(?i)" + OPERATION);
    }
    if (stem.matches("(?i)memory_order|mo|__ATOMIC|r\\d*")
        || written.is(at + 1, ".|->")
        || written.is(at - 1, "int|let|auto|bool")) {
      return false;
    }
    Pattern form = Pattern.compile("(?i)" + stem + "(_(" + ORDERS + "))?");
    return stem.length() == 1
        || all.stream()
            .anyMatch(other -> !other.is(written.text(at)) && form.matcher(other.text()).matches());
  }

  private boolean hasAssignment() {
    for (int i = result.size() - 1; i >= 0 && !result.get(i).is(";", "(", ".", "=="); i--) {
      if (result.get(i).is("=") || result.get(i).startsLine()) {
        return result.get(i).is("=");
      }
    }
    return false;
  }

  private void addStem(Token token, int length) {
    if (length > 0) {
      result.add(part(token, 0, length));
    }
  }

  private static Token part(Token token, int from, int to) {
    Span span =
        token.span().file().span(token.start() + from, Math.min(token.start() + to, token.end()));
    return new Token(Kind.WORD, token.text().substring(from, to), span, false, token.expanded());
  }

  private int addOrder(String sign, Token order, int length) {
    result.add(new Token(Kind.SIGN, sign, order.span(), false, false));
    result.add(order);
    return length;
  }
}
