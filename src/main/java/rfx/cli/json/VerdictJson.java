package rfx.cli.json;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.check.cat.evidence.CatRefutation;
import rfx.check.cat.evidence.CatRefutation.Branch;
import rfx.check.cat.evidence.CatWitness;
import rfx.check.cat.evidence.Failure;
import rfx.check.cat.evidence.Hop;
import rfx.check.cat.syntax.Place;
import rfx.check.cat.syntax.Statement.Stake;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Reasons;
import rfx.graph.Execution;
import rfx.graph.Pair;
import rfx.model.Edge;

/** The evidence in a line of {@code check --json}. */
public final class VerdictJson {
  private static final int MOST_HOPS = 3_000;
  private static final int DEEPEST = 24;

  private final Execution execution;
  private int hopCount;

  public VerdictJson(Execution execution) {
    this.execution = execution;
  }

  /** Adds the verdict and its evidence to a line. */
  public Json add(Verdict verdict, Json line) {
    line.put("verdict", verdict.id());
    if (verdict instanceof Verdict.Undecided undecided) {
      return line.put("states", undecided.statesVisited()).put("reason", undecided.reason());
    }
    return verdict instanceof Verdict.Consistent consistent
        ? addWitness(consistent, line)
        : addRefutation(((Verdict.Inconsistent) verdict).reason(), line);
  }

  private Json addWitness(Verdict.Consistent verdict, Json line) {
    if (verdict.witness().isPresent()) {
      Json mo = new Json();
      for (int location = 0; location < execution.locationCount(); location++) {
        mo.put(execution.locationName(location), names(verdict.witness().get().of(location)));
      }
      line.put("mo", mo);
    }
    if (verdict.remarks().orElse(null) instanceof CatWitness ofCat) {
      line.putIfAny("flags", checks(ofCat.failures(Stake.FLAG)));
      line.putIfAny("undefined", checks(ofCat.failures(Stake.UNDEFINED)));
    }
    return line.putIfAny("fences", verdict.fenceOrder().stream().map(execution::name).toList())
        .putIfAny(
            "races",
            verdict.races().stream().map(race -> names(race.first(), race.second())).toList());
  }

  private Json addRefutation(Refutation reason, Json json) {
    if (reason instanceof CatRefutation ofCat) {
      return addCatRefutation(ofCat, json);
    }
    Refutation first = reason.cases().get(0).end();
    json.put(
        "axiom", first instanceof Refutation.Custom custom ? custom.check() : reason.axiom().id());
    if (reason instanceof Refutation.Custom custom) {
      return json.putIfAny("cycle", edges(custom.edges()));
    }
    if (reason instanceof Refutation.Cycle cycle) {
      Reasons reasons = new Reasons(new Wording(execution));
      return json.put("cycle", edges(cycle.edges()))
          .put("reasons", cycle.edges().stream().map(edge -> reasons.why(edge).text()).toList());
    }
    if (reason instanceof Refutation.Exhausted search) {
      return json.put("states", search.statesVisited());
    }
    List<Json> cases = new ArrayList<>();
    for (Refutation.Case each : reason.cases()) {
      cases.add(addRefutation(each.end(), assuming(each.assumed().stream())));
    }
    return json.put("cases", cases);
  }

  private Json addCatRefutation(CatRefutation reason, Json json) {
    json.put("axiom", reason.check());
    if (reason.branchCount() == 1) {
      return addFailure(reason.first(), json);
    }
    List<Json> cases = new ArrayList<>();
    for (Branch branch : reason.branches()) {
      Failure failure = branch.failure().get();
      Json assumed = assuming(branch.supposed().stream().flatMap(each -> each.pair().stream()));
      cases.add(addFailure(failure, assumed.put("axiom", failure.check())));
    }
    return json.put("caseCount", reason.branchCount()).put("cases", cases);
  }

  private Json assuming(Stream<Pair> orders) {
    return Json.of("assume", orders.map(order -> names(order.from(), order.to())).toList());
  }

  private Json addFailure(Failure failure, Json json) {
    if (failure.shape() == Failure.Shape.CYCLE) {
      json.putIfAny("cycle", edges(failure.edges()));
    }
    return json.put("check", check(failure, 0));
  }

  private List<Json> checks(List<Failure> failures) {
    return failures.stream().map(failure -> check(failure, 0)).toList();
  }

  /** How a check of a cat file fails. */
  private Json check(Failure failure, int depth) {
    Json json = addPlace(failure.place(), Json.of("name", failure.check()));
    if (failure.shape() == Failure.Shape.EVENT) {
      json.put("event", execution.name(failure.events().get(0)));
    }
    return json.put("path", path(failure.path(), depth));
  }

  private static Json addPlace(Place place, Json json) {
    if (!place.file().builtIn()) {
      json.put("file", place.file().name()).put("line", place.line()).put("column", place.column());
    }
    return json.put("text", place.brief(400));
  }

  private List<Json> path(List<Hop> hops, int depth) {
    List<Json> path = new ArrayList<>();
    for (Hop hop : hops) {
      Json json = edge(hop.start(), hop.end(), hop.name());
      if (hop.isBackwards()) {
        json.put("inverse", true);
      }
      json.put("basis", hop.basis());
      hop.definition().ifPresent(place -> addPlace(place, json));
      if (++hopCount > MOST_HOPS || depth == DEEPEST) {
        json.put("cut", true);
      } else if (!hop.parts().isEmpty()) {
        json.put("via", path(hop.parts(), depth + 1));
      } else if (hop.otherwise().isPresent()) {
        json.put("otherwise", check(hop.otherwise().get(), depth + 1));
      }
      path.add(json);
    }
    return path;
  }

  private List<Json> edges(List<Edge> edges) {
    return edges.stream().map(edge -> edge(edge.from(), edge.to(), edge.relation().id())).toList();
  }

  private Json edge(int from, int to, String relation) {
    return Json.of("from", execution.name(from)).put("to", execution.name(to)).put("rel", relation);
  }

  /** A view, since a witness may name millions of events. */
  private List<String> names(int... events) {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return execution.name(events[index]);
      }

      @Override
      public int size() {
        return events.length;
      }
    };
  }
}
