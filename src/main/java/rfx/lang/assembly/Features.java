package rfx.lang.assembly;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/** Refuses by name what herd7's tests can ask for, and rfx does not judge. */
final class Features {
  static final String MIXED_SIZE = "mixed-size accesses";
  static final String FAULTS = "faults and exceptions";
  static final String INDIRECT = "code addresses and indirect branches";
  static final String TAGGING = "memory tagging (MTE)";
  static final String VIRTUAL_MEMORY = "virtual memory (VMSA)";
  private static final String FETCH = "instruction fetch";

  /** What no instruction gives away, in an initial state or a condition. */
  private record Sign(String feature, Pattern pattern) {
    Sign(String feature, String pattern) {
      this(feature, Pattern.compile(pattern));
    }
  }

  private static final List<Sign> SIGNS =
      List.of(
          new Sign(
              VIRTUAL_MEMORY,
              "(?i)\\b(?:pteval_t|pte_\\w|phy_\\w|(?:pte|ttd|pa)\\s*+\\(|oa\\s*+:)"),
          new Sign(TAGGING, "(?i):\\s*+(?:green|red|blue)\\b|\\btag\\s*+\\("),
          new Sign(FAULTS, "(?i)\\bfault\\s*+\\("),
          new Sign(FETCH, "\\bins_t\\b|\\binstr:|=\\s*+NOP\\b"),
          new Sign(INDIRECT, "=\\s*+(?:label:|P?\\d++:[A-Za-z]\\w*+\\s*+[;}])"),
          new Sign("arrays and " + MIXED_SIZE, "int128|\\w\\[\\d++](?=\\s*+[;=}])"));
  private static final Pattern MNEMONIC =
      Pattern.compile("[|;:]\\s*+([A-Za-z][\\w.]*+)(?=[\\s|;])");

  private Features() {}

  /** What one of herd7's variants turns on. */
  static String ofVariant(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "memtag", "mte", "sync", "async", "asym" -> TAGGING;
      case "vmsa", "kvm" -> VIRTUAL_MEMORY;
      case "self", "ifetch" -> FETCH;
      case "precise", "imprecise", "fatal", "handled", "skip", "faulttonext" -> FAULTS;
      case "mixed" -> MIXED_SIZE;
      case "telechat" -> "compiled code (telechat)";
      default -> "herd7's variant " + name;
    };
  }

  /** Names each feature of which a test has a sign, since one seldom comes alone. */
  static void refuse(SourceFile source, Preamble test, Optional<InstructionSet> set) {
    Map<String, Span> found = new LinkedHashMap<>(test.variants());
    for (Sign each : SIGNS) {
      Matcher sign =
          each.pattern.matcher(test.text()).region(test.stateStart(), test.endOfClauses());
      if (sign.find()) {
        found.putIfAbsent(each.feature, source.span(sign.start(), sign.end()));
      }
    }
    if (found.isEmpty()) {
      return;
    }
    Matcher mnemonic = MNEMONIC.matcher(test.text()).region(test.endOfState(), test.endOfClauses());
    while (set.isPresent() && mnemonic.find()) {
      Span word = source.span(mnemonic.start(1), mnemonic.end(1));
      set.get().featureOf(word.text()).ifPresent(feature -> found.putIfAbsent(feature, word));
    }
    StringJoiner problem = new StringJoiner("; ", "this test is for what rfx does not judge: ", "");
    found.forEach(
        (feature, sign) ->
            problem.add(found.size() == 1 ? feature : feature + " on line " + sign.line()));
    throw new ProgramError(found.values().iterator().next(), problem.toString());
  }
}
