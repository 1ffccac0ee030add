package rfx.lesson;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.model.Usual;

/**
 * Adds, moves and deletes the steps in a lesson's text, which need not be free of mistakes. A step
 * that took its picture or model from the one before keeps them, and comments stay with their step.
 */
public final class LessonText {
  /** What a step inherits. */
  private enum Setting {
    EXHIBIT,
    OUTCOME,
    MODEL
  }

  /**
   * A step's lines.
   *
   * @param start the number of its first line
   * @param head the index among them of the line with its heading
   * @param own the lines of the settings that it names
   * @param needed those of the settings that hold for it
   */
  private record Block(
      List<String> lines,
      int start,
      int head,
      List<Entry> entries,
      Map<Setting, List<String>> own,
      Map<Setting, List<String>> needed) {
    boolean isStatement() {
      return entries.stream().anyMatch(entry -> entry.keyword().equals("statement"));
    }

    Block with(List<String> others, Map<Setting, List<String>> named) {
      return new Block(others, start, head, entries, named, needed);
    }

    /** Its lines, but for those that name a setting. */
    List<String> withoutSettings() {
      List<String> kept = new ArrayList<>(lines);
      for (int i = entries.size() - 1; i >= 0; i--) {
        Entry entry = entries.get(i);
        if (settingOf(entry).isPresent()) {
          kept.subList(entry.line() - start, entry.last() - start + 1).clear();
        }
      }
      return kept;
    }
  }

  private static final Map<Setting, List<String>> AT_FIRST =
      Map.of(Setting.MODEL, List.of("model " + Usual.FOR_PROGRAMS.id()));

  private final List<String> preamble;
  private final List<Block> blocks = new ArrayList<>();

  /** It is a mistake only if a block is never closed. */
  public LessonText(Source source) throws InputException {
    List<String> lines = source.text().lines().toList();
    List<Entry> entries = Entry.of(source);
    List<Entry> heads = entries.stream().filter(entry -> entry.keyword().equals("step")).toList();
    List<Integer> starts = new ArrayList<>();
    for (Entry head : heads) {
      int floor = entries.indexOf(head) == 0 ? 0 : entries.get(entries.indexOf(head) - 1).last();
      int start = head.line() - 1;
      while (start > floor && lines.get(start - 1).strip().startsWith("#")) {
        start--;
      }
      starts.add(start);
    }
    starts.add(lines.size());
    preamble = lines.subList(0, starts.get(0));
    Map<Setting, List<String>> holding = AT_FIRST;
    for (int i = 0; i < heads.size(); i++) {
      int from = starts.get(i);
      int to = starts.get(i + 1);
      List<Entry> body = entries.stream().filter(e -> e.line() > from && e.line() <= to).toList();
      Map<Setting, List<String>> own = new HashMap<>();
      for (Entry entry : body) {
        settingOf(entry)
            .ifPresent(key -> own.put(key, lines.subList(entry.line() - 1, entry.last())));
      }
      holding = after(holding, own);
      int head = heads.get(i).line() - 1 - from;
      blocks.add(new Block(lines.subList(from, to), from + 1, head, body, own, holding));
    }
  }

  private static Optional<Setting> settingOf(Entry entry) {
    return switch (entry.keyword()) {
      case "graph", "program", "gadget", "begin" -> Optional.of(Setting.EXHIBIT);
      case "outcome" -> Optional.of(Setting.OUTCOME);
      case "model" -> Optional.of(Setting.MODEL);
      default -> Optional.empty();
    };
  }

  private static Map<Setting, List<String>> after(
      Map<Setting, List<String>> before, Map<Setting, List<String>> own) {
    Map<Setting, List<String>> now = new HashMap<>(before);
    if (own.containsKey(Setting.EXHIBIT)) {
      now.remove(Setting.OUTCOME);
    }
    now.putAll(own);
    return now;
  }

  public int size() {
    return blocks.size();
  }

  /** The step that a line lies in; the first, for a line above it. */
  public int stepAt(int line) {
    return Math.max(0, (int) blocks.stream().filter(block -> block.start() <= line).count() - 1);
  }

  /** The keyword that a line has or continues; empty for a comment or a blank line. */
  public String keywordAt(int line) {
    return blocks.get(stepAt(line)).entries().stream()
        .filter(entry -> entry.line() <= line && line <= entry.last())
        .map(Entry::keyword)
        .findFirst()
        .orElse("");
  }

  /** The line of a step's heading. */
  public int lineOf(int step) {
    return blocks.get(step).start() + blocks.get(step).head();
  }

  /** The line of a step's first say; its heading's, if it has none. */
  public int lineOfWords(int step) {
    return blocks.get(step).entries().stream()
        .filter(entry -> entry.keyword().equals("say"))
        .findFirst()
        .map(Entry::line)
        .orElse(lineOf(step));
  }

  public String deleting(int step) {
    List<Block> fewer = new ArrayList<>(blocks);
    fewer.remove(step);
    return write(fewer);
  }

  public String swapping(int step, int other) {
    List<Block> moved = new ArrayList<>(blocks);
    Collections.swap(moved, step, other);
    return write(moved);
  }

  /** With more steps at an index. They do not repeat what they can inherit there. */
  public String inserting(int index, String steps) throws InputException {
    List<Block> more = new ArrayList<>(blocks);
    for (Block block : new LessonText(Source.of("", steps)).blocks) {
      more.add(index + more.size() - blocks.size(), block.with(block.withoutSettings(), Map.of()));
    }
    return write(more);
  }

  /** With some lines at the end of a step. */
  public String extending(int step, List<String> lines) {
    List<Block> changed = new ArrayList<>(blocks);
    Block block = blocks.get(step);
    Stream<String> own = String.join("\n", block.lines()).stripTrailing().lines();
    changed.set(step, block.with(Stream.concat(own, lines.stream()).toList(), block.own()));
    return write(changed);
  }

  private String write(List<Block> steps) {
    StringBuilder text = new StringBuilder(String.join("\n", preamble).stripTrailing());
    Map<Setting, List<String>> holding = AT_FIRST;
    for (Block block : steps) {
      Map<Setting, List<String>> named = new HashMap<>(block.own());
      List<String> added = new ArrayList<>();
      for (Setting setting : block.isStatement() ? new Setting[0] : Setting.values()) {
        Map<Setting, List<String>> now = after(holding, named);
        // Only naming the exhibit anew takes an outcome back.
        boolean differs =
            !Objects.equals(now.get(setting), block.needed().get(setting))
                || (setting == Setting.EXHIBIT
                    && now.containsKey(Setting.OUTCOME)
                    && !block.needed().containsKey(Setting.OUTCOME));
        List<String> needed = block.needed().get(setting);
        if (differs && needed != null) {
          named.put(setting, needed);
          added.addAll(needed);
        }
      }
      holding = after(holding, named);
      List<String> lines = new ArrayList<>(block.lines());
      lines.addAll(block.head() + 1, added);
      text.append("\n\n").append(String.join("\n", lines).stripTrailing());
    }
    return text + "\n";
  }
}
