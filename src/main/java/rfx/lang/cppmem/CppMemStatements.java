package rfx.lang.cppmem;

import java.util.ArrayList;
import java.util.List;
import rfx.lang.minic.syntax.Statement;
import rfx.lang.minic.syntax.Statement.Block;
import rfx.lang.minic.syntax.Statement.Parallel;
import rfx.lang.minic.syntax.StatementParser;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Tokens;

/** C's statements, and <code>{{{ a ||| b }}}</code>. */
final class CppMemStatements extends StatementParser {
  CppMemStatements(Tokens tokens) {
    super(tokens);
  }

  @Override
  protected Statement anyStatement() {
    Token first = tokens.peek();
    if (tokens.at("|||")) {
      throw first.error("||| belongs between {{{ and }}}; is a } missing before it?");
    }
    if (!tokens.at("{ { {") || tokens.peek(2).start() != first.start() + 2) {
      return super.anyStatement();
    }
    tokens.advance(3);
    List<Block> threads = new ArrayList<>();
    do {
      // CppMem itself takes one statement here, so a fence can go only inside braces.
      threads.add(statementsUpTo(tokens.peek(), false, "|||", "}"));
    } while (tokens.skip("|||"));
    if (!tokens.at("} } }")) {
      throw tokens.expected("||| or }}} to close the {{{ on line " + first.span().line());
    }
    tokens.advance(3);
    Parallel parallel = new Parallel(tokens.since(first), threads);
    tokens.skip(";");
    return parallel;
  }

  @Override
  protected boolean atEnd() {
    return tokens.at(";|}", "|||");
  }
}
