package rfx.cli.json;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import rfx.explain.program.Advice;
import rfx.explore.Finding;
import rfx.export.Export;
import rfx.program.CallSite;
import rfx.program.SourceFile;
import rfx.program.Span;

/** The findings and fixes of some programs, as a log in SARIF 2.1.0. */
public final class Sarif implements Export {
  private final List<Json> results = new ArrayList<>();
  private final List<Json> gaps = new ArrayList<>();
  private boolean successful = true;

  @Override
  public List<String> writeTo(OutputStream out) throws IOException {
    List<Json> rules = new ArrayList<>();
    for (Finding.Kind kind : Finding.Kind.values()) {
      rules.add(Json.of("id", kind).put("shortDescription", Json.of("text", describe(kind))));
    }
    Json invocation =
        Json.of("executionSuccessful", successful).putIfAny("toolExecutionNotifications", gaps);
    Json run =
        Json.of("columnKind", "utf16CodeUnits")
            .put("tool", Json.of("driver", Json.of("name", "rfx").put("rules", rules)))
            .put("invocations", List.of(invocation))
            .put("results", results);
    Json.of("version", "2.1.0").put("runs", List.of(run)).writeIndented(out);
    return List.of();
  }

  private static String describe(Finding.Kind kind) {
    return switch (kind) {
      case ASSERTION -> "A failed assertion, a panic or an abort";
      case RACE -> "A data race";
      case HANG -> "A wait that never ends";
      case MEMORY -> "A misuse of memory";
    };
  }

  /** Notes that a program was not checked in full, lest no results be taken for none to find. */
  public void addGap(String text, boolean isFailure) {
    gaps.add(
        Json.of("level", isFailure ? "error" : "warning").put("message", Json.of("text", text)));
    successful &= !isFailure;
  }

  public void add(Finding finding, String sentence, List<Advice> advice) {
    List<Json> locations = new ArrayList<>();
    List<Json> stacks = new ArrayList<>();
    for (Finding.Place place : finding.places()) {
      if (!place.span().isLibrary()) {
        locations.add(
            Json.of("id", locations.size()).put("physicalLocation", locate(place.span())));
      }
      if (!place.stack().isEmpty()) {
        stacks.add(Json.of("frames", place.stack().stream().map(Sarif::frame).toList()));
      }
    }
    results.add(
        Json.of("ruleId", finding.kind())
            .put("level", "error")
            .put("message", message(sentence))
            .putIfAny("locations", locations.stream().limit(1).toList())
            .putIfAny("stacks", stacks)
            .putIfAny("relatedLocations", locations.stream().skip(1).toList())
            .putIfAny("fixes", ExplanationJson.offers(advice).map(Sarif::fix).toList()));
  }

  /** In a message, square brackets would make a link. */
  private static Json message(String text) {
    return Json.of("text", text.replace("](", "\\]("));
  }

  private static Json frame(CallSite call) {
    Json location =
        Json.of("physicalLocation", locate(call.place()))
            .put("logicalLocations", List.of(Json.of("name", call.function())));
    return Json.of("location", location);
  }

  private static Json locate(Span span) {
    return in(span.file()).put("region", region(span));
  }

  private static Json region(Span span) {
    Span end = span.file().span(span.end(), span.end());
    return Json.of("startLine", span.line())
        .put("startColumn", span.column())
        .put("endLine", end.line())
        .put("endColumn", end.column());
  }

  private static Json fix(Advice.Offer offer) {
    List<Json> changes = new ArrayList<>();
    offer.files().forEach((file, text) -> changes.add(change(file, text)));
    return Json.of("description", message(offer.text())).putIfAny("artifactChanges", changes);
  }

  /** One replacement, of the lines from the first that differs to the last. */
  private static Json change(SourceFile file, String text) {
    String old = file.text();
    int most = Math.min(old.length(), text.length());
    int before = 0;
    while (before < most && old.charAt(before) == text.charAt(before)) {
      before++;
    }
    before = file.startOf(file.lineAt(before));
    int after = 0;
    while (before + after < most
        && old.charAt(old.length() - 1 - after) == text.charAt(text.length() - 1 - after)) {
      after++;
    }
    int lineEnd = old.indexOf('\n', old.length() - after);
    after = lineEnd < 0 ? 0 : old.length() - lineEnd - 1;
    Json replacement =
        Json.of("deletedRegion", region(file.span(before, old.length() - after)))
            .put("insertedContent", Json.of("text", text.substring(before, text.length() - after)));
    return in(file).put("replacements", List.of(replacement));
  }

  /** Relative below the working folder, which is what a code host matches with its files. */
  private static Json in(SourceFile file) {
    URI here = Path.of("").toAbsolutePath().toUri();
    URI uri = here.relativize(Path.of(file.name()).toAbsolutePath().normalize().toUri());
    return Json.of("artifactLocation", Json.of("uri", uri.toASCIIString()));
  }
}
