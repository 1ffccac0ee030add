package rfx.explain.text;

import java.util.ArrayList;
import java.util.List;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.graph.Op;
import rfx.graph.Role;
import rfx.program.Span;
import rfx.reason.Site;

/** Names a program's events in prose, as briefly as tells them apart. */
public final class SiteNames {
  private static final List<String> ORDINALS =
      List.of("", "first ", "second ", "third ", "fourth ", "fifth ", "sixth ");

  private SiteNames() {}

  /** "line 9", "the read on line 9" or "worker#1's second swap on line 9". */
  public static String of(Site site) {
    return site.alone() && !site.span().isLibrary() ? site.span().where() : inFull(site, "");
  }

  /** The same, or for an event of a kernel or assembly test, its instruction. */
  static String of(Execution graph, List<Site> sites, int event) {
    return graph.machine() == Machine.C11 ? of(sites.get(event)) : instruction(graph, sites, event);
  }

  /** "P0's DMB SY", with the line, the round and the half of an RMW where those tell it apart. */
  private static String instruction(Execution graph, List<Site> sites, int event) {
    int thread = graph.threadOf(event);
    boolean elsewhere = false;
    boolean halved = false;
    List<Integer> rounds = new ArrayList<>();
    for (int other = graph.threadStart(thread); other < graph.threadEnd(thread); other++) {
      if (!graph.instruction(other).equals(graph.instruction(event))) {
        continue;
      }
      if (!sites.get(other).span().equals(sites.get(event).span())) {
        elsewhere = true;
      } else if (graph.op(other) != graph.op(event)) {
        halved = true;
      } else {
        rounds.add(other);
      }
    }
    String half = graph.op(event) == Op.F ? "barrier" : graph.reads(event) ? "read" : "write";
    return (halved && !graph.tags(event).contains("LKR") ? "the " + half + " of " : "")
        + (graph.threadName(thread) + "'s " + graph.instruction(event))
        + (elsewhere ? " on line " + sites.get(event).line() : "")
        + (rounds.size() > 1 && graph.op(event) != Op.F
            ? " in round " + (rounds.indexOf(event) + 1)
            : "");
  }

  /** For a picture, which shows the thread and the operation itself: "line 9, second". */
  public static String caption(Site site) {
    if (site.span().isLibrary() || site.role() == Role.START || site.role() == Role.END) {
      return "";
    }
    String line = brief(site.span());
    return site.nth() == 0 ? line : line + ", " + ordinal(site.nth()).strip();
  }

  /** "line 9", or "queue.h:9". */
  public static String brief(Span span) {
    String file = span.file().label().replaceFirst(".*/", "");
    return span.isLibrary() ? "library" : (file.isEmpty() ? "line " : file + ":") + span.line();
  }

  /** "the release store on line 9". */
  public static String withMode(Site site) {
    return inFull(
        site, site.role().namesTheEvent() || site.inside() ? "" : site.mode().longName() + " ");
  }

  private static String inFull(Site site, String adjective) {
    String owner = site.owner().isEmpty() ? "the " : site.owner() + "'s ";
    if (site.role() == Role.START || site.role() == Role.END) {
      return owner + site.noun();
    }
    String object =
        site.object().isEmpty() ? "" : (site.writesOnly() ? " to " : " of ") + site.object();
    String what = ordinal(site.nth()) + adjective + site.noun() + object;
    return owner + what + " " + place(site.span());
  }

  private static String ordinal(int nth) {
    if (nth < ORDINALS.size()) {
      return ORDINALS.get(nth);
    }
    int last = nth / 10 % 10 == 1 ? 0 : nth % 10;
    return nth + (last == 1 ? "st " : last == 2 ? "nd " : last == 3 ? "rd " : "th ");
  }

  /** "on line 9". What a library does when a thread ends has no line. */
  public static String place(Span span) {
    return span.isLibrary() ? "in library code" : "on " + span.where();
  }
}
