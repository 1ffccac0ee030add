package rfx.lang.paste.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import rfx.lang.minic.infer.Variables;
import rfx.program.Program;
import rfx.program.Question;
import rfx.program.Reading;
import rfx.program.Reading.Role;
import rfx.program.Span;

/** Collects what is assumed of a paste: notices for the user, and the role of each part. */
public final class Assumptions {
  private final Set<String> notices = new LinkedHashSet<>();
  private final List<Reading.Part> parts = new ArrayList<>();

  public void notice(String sentence) {
    notices.add(sentence);
  }

  public void notice(Span place, String sentence) {
    notice("line " + place.line() + ": " + sentence);
  }

  /** Takes over the notices of a way to read the paste, once that is chosen. */
  public void adopt(Assumptions other) {
    notices.addAll(other.notices);
  }

  public void mark(Span span, Role role, String why) {
    parts.add(new Reading.Part(span, role, why));
  }

  /** Marks prose, unless some part of it has a role already. The reason reads "is a sentence". */
  public boolean ignore(Span prose, String reason) {
    for (Reading.Part part : parts) {
      if (part.span().start() < prose.end() && prose.start() < part.span().end()) {
        return false;
      }
    }
    mark(prose, Role.IGNORED, "This " + reason + ", so it plays no part.");
    return true;
  }

  /** The program with a question, and with all that was assumed. */
  public Program addedTo(Program program, Question question) {
    parts.sort(Comparator.comparingInt(part -> part.span().start()));
    Reading reading = new Reading(List.copyOf(parts));
    List<Integer> lines =
        reading.with(Role.IGNORED).stream().map(part -> part.span().line()).distinct().toList();
    List<String> all = new ArrayList<>(program.notices());
    all.addAll(notices);
    if (!lines.isEmpty()) {
      String listed = Variables.listed(ranges(lines));
      all.add(
          (lines.size() == 1 ? "Line " + listed + " is" : "Lines " + listed + " are")
              + " read as prose, not as code.");
    }
    return program.asPasted(question, all, reading);
  }

  private static List<String> ranges(List<Integer> lines) {
    List<String> ranges = new ArrayList<>();
    for (int first = 0, last = 0; first < lines.size(); first = ++last) {
      while (last + 1 < lines.size() && lines.get(last + 1) == lines.get(last) + 1) {
        last++;
      }
      ranges.add(lines.get(first) + (last == first ? "" : "-" + lines.get(last)));
    }
    return ranges;
  }
}
