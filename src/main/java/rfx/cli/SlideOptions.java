package rfx.cli;

import static rfx.cli.UsageError.require;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rfx.export.deck.Aspect;
import rfx.export.deck.Deck;
import rfx.export.deck.StepRanges;
import rfx.figure.panel.Story;

/** The options that say which steps a deck has, and how they look. */
final class SlideOptions {
  @Option(
      names = "--steps",
      description = "The whole run with its captions, as pdf, tex (Beamer) or html.")
  private boolean all;

  @Option(
      names = "--key-steps",
      description = "As --steps, with only the steps that decide something.")
  private boolean key;

  @Option(
      names = "--pick",
      paramLabel = "LIST",
      description = "As --steps, with only these, numbered as by rfx steps: 1,4-7,12-.")
  private @Nullable String picks;

  @Option(
      names = "--aspect",
      paramLabel = "W:H",
      description = "The shape of slides: 16:9 (default) or 4:3.")
  private @Nullable String aspect;

  @Option(names = "--title", paramLabel = "TEXT", description = "Another title than the file's.")
  private @Nullable String title;

  @Option(
      names = "--caption",
      paramLabel = "N=TEXT",
      description = "Your own words for step N. Lines after the first are its reasons.")
  private Map<Integer, String> captions = new LinkedHashMap<>();

  @Option(names = "--no-reasons", description = "Captions alone, without the reasons under them.")
  private boolean bare;

  @Option(
      names = "--no-source",
      description = "A program's slides without its text beside the pictures.")
  private boolean sourceless;

  boolean wantsDeck() {
    return all || key || picks != null;
  }

  /** Refuses options that would have no effect. */
  void check(boolean ofLesson) {
    require(aspect == null || Aspect.of(aspect).isPresent(), "--aspect takes 16:9 or 4:3");
    boolean styled = aspect != null || bare || sourceless || !captions.isEmpty();
    require(
        ofLesson || wantsDeck() || !styled,
        "--aspect, --caption, --no-reasons and --no-source are for slides; add --steps, --key-steps or --pick");
    require(
        !key || picks == null, "--key-steps and --pick both choose the steps; give one of them");
  }

  Aspect aspect() {
    return aspect == null ? Aspect.WIDE : Aspect.of(aspect).orElseThrow();
  }

  String titleOf(Story story) {
    return title == null ? story.title() : title;
  }

  Deck deckOf(Story story) {
    List<Integer> steps = stepsOf(story);
    Map<Integer, String> own = new HashMap<>();
    for (Map.Entry<Integer, String> caption : captions.entrySet()) {
      int number = caption.getKey();
      require(
          steps.contains(number - 1),
          "--caption names step " + number + ", which is not among the slides");
      own.put(number - 1, caption.getValue());
    }
    Story fitted = story.forSlides(!sourceless, aspect().roomForPictures());
    return Deck.of(titleOf(story), fitted.slides(steps), aspect(), !bare, own);
  }

  private List<Integer> stepsOf(Story story) {
    int size = story.script().size();
    String usage = "--pick takes steps from 1 to " + size + " here, written as in 1,4-7,12-";
    return picks == null
        ? story.steps(key)
        : StepRanges.parse(picks, size).orElseThrow(() -> new UsageError(usage));
  }
}
