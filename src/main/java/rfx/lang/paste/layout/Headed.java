package rfx.lang.paste.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Stretch;

/** Divides a text at its headings. */
final class Headed {
  private static final Pattern FINALLY =
      Pattern.compile(
          "(?i)[-=*#/\\s]*+(finally|final(?= *:)|at the end|afterwards|after (both|all|the|join)[\\w ]*+|(main|postcondition)(?= *:))\\b[-=*/:,\\s]*+(?=$|(?-i:assert))");
  private static final Pattern TIMING =
      Pattern.compile("(?i)\\b(after|once|when) (thread ?\\w|[TP]\\d)\\b|\\((later|afterwards)");

  private final Lines page;
  private final Assumptions assumptions;
  private final List<Section> sections = new ArrayList<>();
  private final Set<String> named = new HashSet<>();

  private Headed(Lines page, Assumptions assumptions) {
    this.page = page;
    this.assumptions = assumptions;
  }

  /** The sections of the threads' first version, each with only its code. */
  static List<Section> sections(Lines page, Assumptions assumptions) {
    Headed text = new Headed(page, assumptions);
    text.divide();
    text.keepFirstVersion();
    text.sections.forEach(text::keepCode);
    return text.sections;
  }

  private void divide() {
    for (Stretch line : page.all()) {
      Heading.of(line).filter(Heading::sure).ifPresent(heading -> named.add(heading.key()));
    }
    Section current = Section.of(page.stretch(0, 0), List.of(), List.of());
    sections.add(current);
    int depth = 0;
    for (Stretch line : page.all()) {
      Optional<Section> next = depth > 0 ? Optional.empty() : headed(line).or(() -> last(line));
      if (next.isPresent()) {
        current = next.get();
        sections.add(current);
      } else {
        current.lines().add(line);
      }
      if (next.isPresent() && !current.headings().isEmpty() && TIMING.matcher(line.text()).find()) {
        assumptions.notice(
            line.span(), "a remark on when a thread runs is not read; all threads start at once.");
      }
      depth = current.isTable() ? 0 : Math.max(0, depth + line.opened("{", "}"));
    }
  }

  /** The section that a line starts, if it holds one heading or a row of them. */
  private Optional<Section> headed(Stretch written) {
    boolean ended = written.text().contains("|") && written.text().matches("[\\w |]*+;");
    Stretch line = ended ? written.part(0, written.text().length() - 1) : written;
    return Section.table(line, sections.size() == 1, page.isUnderlined(written))
        .or(
            () ->
                Heading.of(line)
                    .filter(heading -> heading.sure() || named.add(heading.key()))
                    .map(heading -> Section.of(line, List.of(heading), List.of())));
  }

  /** The section that a line starts, if it says that all threads have ended. */
  private Optional<Section> last(Stretch line) {
    Matcher ending = FINALLY.matcher(line.text());
    if (sections.size() == 1 || !ending.lookingAt()) {
      return Optional.empty();
    }
    Stretch assertion = line.from(line.start() + ending.end());
    return Optional.of(Section.of(line, List.of(), Cells.filled(List.of(assertion))));
  }

  /** A question often shows its threads again with a change, which must not run after the first. */
  private void keepFirstVersion() {
    for (int again = 2; again < sections.size(); again++) {
      List<Stretch> last = sections.get(again - 1).lines();
      Stretch top = sections.get(again).top();
      List<String> keys = sections.get(again).keys();
      boolean returns =
          sections.subList(1, again).stream()
                  .anyMatch(earlier -> !Collections.disjoint(keys, earlier.keys()))
              && sections.get(again - 1).hasSentence();
      if (repeats(again) || (returns && last.get(last.size() - 1).text().endsWith(":"))) {
        List<Stretch> introduction =
            last.stream()
                .dropWhile(line -> !Shape.of(line).isProse())
                .dropWhile(line -> Shape.of(line).isProse() && !line.text().endsWith(":"))
                .toList();
        page.dropFrom(introduction.isEmpty() ? top : introduction.get(0));
        last.removeAll(introduction);
        sections.subList(again, sections.size()).clear();
        assumptions.notice(
            top.span(),
            "a second version of the threads starts here. The answer is about the first; delete that to ask about this one.");
      } else if (returns) {
        assumptions.notice(
            top.span(),
            "this is taken to go on with the thread of that name above. If it is a second version, delete one of the two.");
      } else if (keys.size() == 1
          && keys.equals(sections.get(again - 1).keys())
          && sections.get(again).headings().get(0).rest().isEmpty()) {
        assumptions.notice(
            top.span(),
            "this is taken to go on with the thread above. If it is another thread, give it a name of its own.");
      }
    }
  }

  /** Whether all the threads so far come again after prose, and each starts as it did. */
  private boolean repeats(int again) {
    Section last = sections.get(again - 1);
    String written = last.top().upTo(sections.get(again).top().start()).span().text();
    return (again > 2 || last.isTable())
        && 2 * again - 1 <= sections.size()
        && (last.hasSentence() || written.contains("```"))
        && IntStream.range(1, again)
            .allMatch(
                at -> sections.get(at).opening().equals(sections.get(again + at - 1).opening()));
  }

  private void keepCode(Section section) {
    List<Stretch> lines = section.lines();
    if (section.isTable() && !lines.isEmpty() && Shape.isInitialState(lines.get(0))) {
      page.addProse(lines.remove(0), Shape.LABELLED);
    }
    List<Stretch> code = page.code(lines, !section.headings().isEmpty());
    lines.clear();
    lines.addAll(code);
  }
}
