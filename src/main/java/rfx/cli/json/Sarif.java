package rfx.cli.json;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import rfx.explain.program.Advice;
import rfx.explore.Finding;
import rfx.export.Export;
import rfx.program.CallSite;
import rfx.program.SourceFile;
import rfx.program.Span;

/** The findings and fixes of some programs, as a log in SARIF 2.1.0. */
public final class Sarif implements Export {
  private final ObjectMapper mapper = new ObjectMapper();
  private final ObjectNode log = mapper.createObjectNode().put("version", "2.1.0");
  private final ObjectNode invocation;
  private final ArrayNode results;

  public Sarif() {
    ObjectNode run = log.putArray("runs").addObject().put("columnKind", "utf16CodeUnits");
    ObjectNode driver = run.putObject("tool").putObject("driver").put("name", "rfx");
    ArrayNode rules = driver.putArray("rules");
    for (Finding.Kind kind : Finding.Kind.values()) {
      rules
          .addObject()
          .put("id", idOf(kind))
          .putObject("shortDescription")
          .put("text", describe(kind));
    }
    invocation = run.putArray("invocations").addObject().put("executionSuccessful", true);
    results = run.putArray("results");
  }

  private static String idOf(Finding.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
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
    invocation
        .withArrayProperty("toolExecutionNotifications")
        .addObject()
        .put("level", isFailure ? "error" : "warning")
        .putObject("message")
        .put("text", text);
    if (isFailure) {
      invocation.put("executionSuccessful", false);
    }
  }

  public void add(Finding finding, String sentence, List<Advice> advice) {
    ObjectNode result =
        results.addObject().put("ruleId", idOf(finding.kind())).put("level", "error");
    result.putObject("message").put("text", plain(sentence));
    int id = 0;
    for (Finding.Place place : finding.places()) {
      if (!place.span().isLibrary()) {
        ArrayNode list =
            result.withArrayProperty(result.has("locations") ? "relatedLocations" : "locations");
        locate(place.span(), list.addObject().put("id", id++));
      }
      if (!place.stack().isEmpty()) {
        ArrayNode frames = result.withArrayProperty("stacks").addObject().putArray("frames");
        for (CallSite call : place.stack()) {
          ObjectNode location = frames.addObject().putObject("location");
          locate(call.place(), location);
          location.putArray("logicalLocations").addObject().put("name", call.function());
        }
      }
    }
    advice.stream()
        .filter(Advice::mends)
        .flatMap(each -> each.offers().stream())
        .forEach(
            offer -> {
              ObjectNode fix = result.withArrayProperty("fixes").addObject();
              fix.putObject("description").put("text", plain(offer.text()));
              offer
                  .files()
                  .forEach(
                      (file, text) ->
                          change(file, text, fix.withArrayProperty("artifactChanges").addObject()));
            });
  }

  /** In a message, square brackets would make a link. */
  private static String plain(String text) {
    return text.replace("](", "\\](");
  }

  private static void locate(Span span, ObjectNode location) {
    ObjectNode physical = location.putObject("physicalLocation");
    physical.putObject("artifactLocation").put("uri", uriOf(span.file()));
    region(span, physical.putObject("region"));
  }

  private static void region(Span span, ObjectNode region) {
    Span end = span.file().span(span.end(), span.end());
    region
        .put("startLine", span.line())
        .put("startColumn", span.column())
        .put("endLine", end.line())
        .put("endColumn", end.column());
  }

  /** One replacement, of the lines from the first that differs to the last. */
  private static void change(SourceFile file, String text, ObjectNode change) {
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
    change.putObject("artifactLocation").put("uri", uriOf(file));
    ObjectNode replacement = change.putArray("replacements").addObject();
    region(file.span(before, old.length() - after), replacement.putObject("deletedRegion"));
    replacement
        .putObject("insertedContent")
        .put("text", text.substring(before, text.length() - after));
  }

  /** Relative below the working folder, which is what a code host matches with its files. */
  private static String uriOf(SourceFile file) {
    URI here = Path.of("").toAbsolutePath().toUri();
    return here.relativize(Path.of(file.name()).toAbsolutePath().normalize().toUri())
        .toASCIIString();
  }

  @Override
  public List<String> writeTo(OutputStream out) throws IOException {
    out.write(mapper.writerWithDefaultPrettyPrinter().writeValueAsBytes(log));
    return List.of();
  }
}
