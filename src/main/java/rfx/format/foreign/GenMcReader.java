package rfx.format.foreign;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;

/** Finds the graphs in a GenMC log, and the errors that point at them. */
public final class GenMcReader {
  private static final Pattern THREAD = Pattern.compile("<(-?\\d+), *(\\d+)>\\s*(.*?):?");
  private static final Pattern EVENT = Pattern.compile("\\((\\d+), *(\\d{1,9})\\):\\s*(.*)");
  private static final Pattern COHERENCE = Pattern.compile(".*:\\s*\\[(.*)]");

  /** How to get a log in which the program's own output cuts no graph. */
  static final String WHOLE_LOG =
      "save GenMC's whole standard error apart from its standard output, with 2> log.txt";

  private final Source source;
  private final List<GenMcGraph> graphs = new ArrayList<>();
  private final List<String> complaint = new ArrayList<>();
  private boolean inGraph;
  private boolean inCoherence;

  private GenMcReader(Source source) {
    this.source = source;
  }

  public static List<LoadedGraph> read(Source source) throws InputException {
    if (source.head().stripLeading().startsWith("strict digraph")) {
      throw source.error(
          1,
          "GenMC's -dump-error-graph leaves out rf edges and coherence, so no verdict follows from it; open GenMC's log instead, saved with 2>&1");
    }
    GenMcReader reader = new GenMcReader(source);
    source.forEachLine(reader::readLine);
    if (reader.graphs.isEmpty()) {
      throw source.error(
          1,
          "this GenMC log holds no graph; run GenMC with -print-exec-graphs, and save its standard error too, with 2>&1");
    }
    List<LoadedGraph> loaded = new ArrayList<>();
    for (GenMcGraph graph : reader.graphs) {
      loaded.add(graph.finish("GenMC execution " + (loaded.size() + 1)));
    }
    return loaded;
  }

  private boolean readLine(int number, String text) throws InputException {
    String line = text.replaceAll("\\e\\[[0-9;]*m", "").replace('\u00A0', ' ').strip();
    Matcher match = THREAD.matcher(line);
    if (match.matches()) {
      if (match.group(2).equals("0")) {
        graphs.add(new GenMcGraph(source, List.copyOf(complaint)));
        complaint.clear();
      } else if (!inGraph) {
        throw interrupted(number);
      }
      inGraph = true;
      inCoherence = false;
      current().thread(number, match.group(2), match.group(3));
    } else if (inGraph && !inCoherence && match.usePattern(EVENT).matches()) {
      current().event(number, match.group(1), match.group(2), match.group(3));
    } else if (inGraph && line.equalsIgnoreCase("Coherence:")) {
      inCoherence = true;
    } else if (inCoherence && match.usePattern(COHERENCE).matches()) {
      current().coherence(number, match.group(1));
    } else if (match.usePattern(EVENT).matches() || line.equals("Coherence:")) {
      throw interrupted(number);
    } else if (!line.isEmpty()) {
      inGraph = false;
      inCoherence = false;
      if (line.matches("(?i)(error|warning|event)\\b.*")) {
        complaint.add(line);
      } else if (line.startsWith("Assertion violation") && !graphs.isEmpty()) {
        current().note(line);
      }
    }
    return true;
  }

  private GenMcGraph current() {
    return graphs.get(graphs.size() - 1);
  }

  private InputException interrupted(int line) {
    return source.error(
        line, "the start of this graph is missing, or other text cuts it in two; " + WHOLE_LOG);
  }
}
