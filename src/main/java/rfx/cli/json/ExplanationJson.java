package rfx.cli.json;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rfx.explain.outline.Step;
import rfx.explain.program.Advice;
import rfx.explore.Finding;
import rfx.program.CallSite;
import rfx.program.Span;

/** The parts of an answer about a program, for {@code why}, {@code verify} and {@code test}. */
public final class ExplanationJson {
  private ExplanationJson() {}

  public static Json of(Step step) {
    return Json.of("depth", step.depth())
        .put("text", step.frame().text().text())
        .put("lines", step.lines());
  }

  public static Json of(Finding finding, String sentence) {
    return Json.of("kind", finding.kind())
        .put("lines", finding.spans().stream().map(Span::line).toList())
        .put("places", finding.places().stream().map(ExplanationJson::place).toList())
        .put("text", sentence);
  }

  public static List<Json> fixes(List<Advice> advice) {
    return offers(advice).map(ExplanationJson::fix).toList();
  }

  /** The offers that mend something. */
  static Stream<Advice.Offer> offers(List<Advice> advice) {
    return advice.stream().filter(Advice::mends).flatMap(each -> each.offers().stream());
  }

  private static Json fix(Advice.Offer offer) {
    Json files = new Json();
    offer.files().forEach((file, text) -> files.put(file.name(), text));
    return Json.of("text", offer.text()).put("source", offer.source()).put("files", files);
  }

  private static Json place(Finding.Place place) {
    List<Json> stack = new ArrayList<>();
    for (CallSite call : place.stack()) {
      stack.add(at(call.place(), Json.of("function", call.function())));
    }
    return at(place.span(), new Json()).put("stack", stack);
  }

  private static Json at(Span span, Json json) {
    return json.put("file", span.file().name()).put("line", span.line());
  }
}
