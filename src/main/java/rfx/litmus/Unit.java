package rfx.litmus;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the parsers of one test share and fill in. */
final class Unit {
  final String text;
  final Memory memory = new Memory();
  final List<ThreadCode> threads = new ArrayList<>();
  final List<Knob> knobs = new ArrayList<>();
  final Set<Long> literals = new LinkedHashSet<>();
  final Set<String> notices = new LinkedHashSet<>();

  Unit(String text) {
    this.text = text;
  }

  /** The line, from 1, of a place in the text. */
  int lineAt(int offset) {
    int line = 1;
    for (int i = text.indexOf('\n'); i >= 0 && i < offset; i = text.indexOf('\n', i + 1)) {
      line++;
    }
    return line;
  }
}
