package rfx.explain.reduction;

import static java.util.stream.Collectors.toSet;
import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import rfx.check.Verdict;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Frame.Kind;
import rfx.explain.steps.Pseudocode;
import rfx.explain.steps.Script;
import rfx.explain.steps.Walkthrough;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Relation;

/**
 * The SC to SRA reduction, side by side. The script's marks are the left side's.
 *
 * @param right for each step, the right side
 */
public record HardnessScript(Script script, List<Side> right) {
  /** The reduced graph at a step: the reads below a number are RMWs by then. */
  public record Side(int convertedBelow, Marks marks) {}

  /** Tells the story, given SC's run on the input and SRA's on the result. */
  public static HardnessScript of(Execution input, Walkthrough sc, Walkthrough sra) {
    Wording words = new Wording(input);
    HardnessScript story = new HardnessScript(new Script(Pseudocode.NONE), new ArrayList<>());
    Sentence opening =
        Sentence.of(
            "The claim: checking SRA is as hard as checking SC, which is NP-hard even where no write is"
                + " read twice. The reduction takes such an input, and turns each read into an RMW.");
    story.add(Frame.of(Kind.START, opening, Marks.NONE), new Side(0, Marks.NONE));
    List<Integer> reads = IntStream.range(0, input.size()).filter(input::reads).boxed().toList();
    if (!reads.isEmpty()) {
      int first = reads.get(0);
      story.convert(
          input,
          List.of(first),
          words.say(
              "{1} becomes an RMW, so it comes right after {2} in {3}.",
              first, input.writerOf(first), Relation.MO));
    }
    if (reads.size() > 1) {
      story.convert(
          input,
          reads.subList(1, reads.size()),
          Sentence.of(
              "Every other read follows suit. No write has two readers, so no two RMWs want the same place."));
    }
    story.addVerdicts(words, sc, sra);
    return story;
  }

  private void convert(Execution input, List<Integer> reads, Sentence text) {
    List<Link> links =
        reads.stream().map(read -> new Link(Relation.RF, input.writerOf(read), read)).toList();
    Marks marks = Marks.NONE.lighting(links).withEvents(reads);
    add(Frame.of(Kind.BUILD, text, marks), new Side(reads.get(reads.size() - 1) + 1, marks));
  }

  private void addVerdicts(Wording words, Walkthrough sc, Walkthrough sra) {
    int all = words.execution().size();
    Frame left = sc.script().last();
    Frame other = sra.script().last();
    add(
        Frame.of(Kind.CASE, words.say("On the left, {1}", left.text()), left.marks())
            .withDetails(left.details())
            .withAxioms(left.axioms()),
        new Side(all, Marks.NONE));
    List<Link> edges =
        sc.verdict() instanceof Verdict.Consistent found
            ? frOf(words.execution(), found)
            : left.marks().lit();
    List<Link> asMo = new ArrayList<>(edges);
    asMo.replaceAll(
        link ->
            link.relation() == Relation.FR ? new Link(Relation.MO, link.from(), link.to()) : link);
    Sentence key =
        words.say(
            "A write that comes after a read's writer must also come after the RMW. So each {1} edge on the left is an {2} edge on the right.",
            Relation.FR, Relation.MO);
    add(
        Frame.of(Kind.FORCE, key, Marks.NONE.lighting(edges)),
        new Side(all, Marks.NONE.lighting(asMo)));
    boolean agree =
        sc.verdict().id().equals(sra.verdict().id())
            && !(sc.verdict() instanceof Verdict.Undecided);
    Sentence end =
        agree
            ? words.say(
                "On the right, SRA {1} it too: with {2} inside {3}, its axiom says just what SC's does.",
                sc.verdict() instanceof Verdict.Consistent ? "allows" : "forbids",
                Relation.FR,
                Relation.MO)
            : words.say("On the right, {1}", other.text());
    Set<String> said = left.details().stream().map(line -> line.sentence().text()).collect(toSet());
    add(
        Frame.of(Kind.CASE, end, left.marks())
            .withDetails(
                other.details().stream()
                    .filter(line -> !said.contains(line.sentence().text()))
                    .toList())
            .withAxioms(other.axioms()),
        new Side(all, other.marks()));
    Sentence moral =
        Sentence.of(
            "So any checker for SRA also decides SC. It follows that checking SRA is NP-complete, and"
                + " that RMWs are the cause: without them it takes time O(nk).");
    add(
        Frame.of(Kind.VERDICT, moral, left.marks()).withFacts(other.facts()),
        new Side(all, other.marks()));
  }

  private static List<Link> frOf(Execution graph, Verdict.Consistent verdict) {
    Map<Integer, Integer> next = new HashMap<>();
    verdict.witness().orElseThrow().neighbours().forEach(pair -> next.put(pair.from(), pair.to()));
    return IntStream.range(0, graph.size())
        .filter(read -> next.containsKey(graph.writerOf(read)))
        .mapToObj(
            read -> new Link(Relation.FR, read, next.getOrDefault(graph.writerOf(read), NONE)))
        .toList();
  }

  private void add(Frame frame, Side side) {
    script.add(frame);
    right.add(side);
  }
}
