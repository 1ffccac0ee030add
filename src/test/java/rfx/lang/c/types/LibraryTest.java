package rfx.lang.c.types;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import rfx.lang.c.text.Headers;
import rfx.lang.syntax.Node;

class LibraryTest {
  /** On a failure, the expected text is the new index. */
  @Test
  void theIndexListsWhatEachFileDeclares() {
    String index = Headers.resource("index.txt");
    StringBuilder expected = new StringBuilder();
    for (String file : index.lines().map(line -> line.split(" ", -1)[0]).toList()) {
      Node tree = Library.tree(file);
      tree.requireWellFormed();
      Scope scope = new Scope(new Semantics(true, null));
      Declarations.declareAll(tree, scope);
      expected.append(file);
      scope.ownNames().stream()
          // An operator is found through its operands, whose file has then been read.
          .filter(name -> !name.contains(" ") && !name.startsWith("operator"))
          .sorted()
          .forEach(name -> expected.append(' ').append(name));
      expected.append('\n');
    }
    assertThat(index).isEqualTo(expected.toString());
  }
}
