package rfx.check.cat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rfx.Graphs;
import rfx.check.Checkers;
import rfx.check.Race;
import rfx.check.Verdict;
import rfx.check.cat.syntax.CatError;
import rfx.check.cat.syntax.CatFile;
import rfx.check.cat.syntax.Includes;
import rfx.check.online.Pruning;
import rfx.graph.Execution;

/** The language, construct by construct, and its mistakes. */
class CatLanguageTest {
  private static final String COS = "include \"cos.cat\"\n";

  private static String verdicts(String text) {
    CatModel model = CatModel.of("m.cat", text);
    return Stream.of("sb", "mp", "fig-9", "2+2w")
        .map(name -> Checkers.check(Graphs.sample(name).execution(), model))
        .map(
            verdict ->
                verdict instanceof Verdict.Consistent
                    ? "+"
                    : verdict instanceof Verdict.Inconsistent ? "-" : "?")
        .collect(Collectors.joining());
  }

  private static String mistake(String text) {
    CatError error = assertThrows(CatError.class, () -> verdicts(text), text);
    return error.place().line() + ":" + error.place().column() + " " + error.problem();
  }

  @Test
  void everyWayToWriteScGivesItsVerdicts() {
    assertThat(verdicts("")).isEqualTo("++++");
    for (String body :
        List.of(
            "acyclic po | rf | co | fr",
            "irreflexive as_transitive(po | rf | ca) | [X | EX | PTE]",
            "irreflexive (po | rfe | rfi | coe | coi | fre | fri)+",
            "empty (po | rf | co | fr)^+ & id",
            "irreflexive (po | rf | co | fr); (po | rf | co | fr)^*",
            "let rec a = po | rf | b and b = co | fr | a; a\nirreflexive a",
            "let join(a, b) = a | b\nlet twice f x = f (f x)\nacyclic join(po, twice (fun r -> join(r, rf)) (co | fr))",
            "procedure ordered(r) = acyclic po | r end\ncall ordered(rf | co | fr) as sc",
            "with all from linearisations(_, po | rf | co)\nirreflexive all; fr",
            "with r from {id, po | rf | co | fr}\nacyclic r",
            "let rec all S = match S with || {} -> 0 || r ++ more -> r | all more end\nacyclic all {po, rf, co, fr}",
            "enum kind = 'weak || 'strong\nlet kept k = match k with || 'weak -> po-loc || 'strong -> po end\nacyclic kept('strong) | rf | co | fr",
            "forall r in {po-loc, po} do acyclic r | rf | co | fr end",
            "acyclic po | rf | co | fr | emptyset & (W * W)",
            "let p = try nothing with po\nacyclic p | rf | co | fr",
            "let p = if po = 0 then 0 else po\nacyclic p | rf | co | fr",
            "if \"a-variant\" include \"missing.cat\" else acyclic po | rf | co | fr end",
            "acyclic ~(~po & ~rf) | (co \\ (R * R)) | fr (* a (* nested *) comment *) // and another\nshow po | rf as porf\nunshow porf")) {
      assertThat(verdicts(COS + body)).as(body).isEqualTo("--+-");
    }
  }

  @Test
  void differentValuesComparesLabelsAndRefusesAGraphWithoutThem() {
    CatModel model = CatModel.of("m.cat", COS + "empty different-values(co)");
    assertThat(Checkers.check(Graphs.execution("thread t|W(x) = 0|W(x) = 0"), model))
        .isInstanceOf(Verdict.Consistent.class);
    assertThat(Checkers.check(Graphs.execution("thread t|W(x) = 0|W(x) = 1"), model))
        .isInstanceOf(Verdict.Inconsistent.class);
    assertThat(
            assertThrows(
                    CatError.class,
                    () -> Checkers.check(Graphs.execution("thread t|W(x)|W(x)"), model))
                .problem())
        .startsWith("different-values needs");
    assertThat(model.rulesOutExtensions(Graphs.execution("thread t|W(x)|W(x) = 1"))).isFalse();
  }

  @Test
  void anOrderFollowsItsBaseThroughEventsThatItDoesNotOrder() {
    Execution graph = Graphs.execution("thread t|a: W(x)|thread u|R(x) <- a|W(y)");
    for (String orders :
        List.of(
            "linearisations(W \\ IW, po | rf)",
            "map (fun o -> o) (linearisations(W \\ IW, po | rf))")) {
      CatModel model =
          CatModel.of("m.cat", "with order from " + orders + "\nempty order & (rf; po)");
      assertThat(Checkers.check(graph, model)).as(orders).isInstanceOf(Verdict.Inconsistent.class);
    }
  }

  @Test
  void aModelMayListItsCoherenceOrdersItself() {
    assertThat(
            verdicts(
                """
                let rec each groups = match groups with
                  || {} -> {0}
                  || group ++ rest ->
                    let tails = each rest in
                    let rec pair heads = match heads with
                      || {} -> {}
                      || head ++ more -> map (fun tail -> head | tail) tails | pair more
                    end in pair (linearisations(group, co0))
                end
                with co from each (classes-loc(W))
                acyclic po | rf | co | (rf^-1; co) \\ id
                """))
        .isEqualTo("--+-");
  }

  @Test
  void aFlagOrARaceCountsUnderAnyOrderThatPasses() {
    CatModel model =
        CatModel.of(
            "m.cat",
            COS
                + "flag ~empty co & po as along\nflag ~empty co & po^-1 as against\nflag ~empty rf as reads\nundefined_unless empty co & po^-1");
    Verdict.Consistent verdict =
        (Verdict.Consistent) Checkers.check(Graphs.execution("thread t|W(x)|W(x)"), model);
    assertThat(verdict.flags()).containsExactlyInAnyOrder("along", "against");
    assertThat(verdict.races()).containsExactly(new Race(0, 1));
  }

  @Test
  void mistakesHaveTheirPlace() {
    assertThat(mistake("acyclic po | rff")).startsWith("1:14 'rff' is not defined");
    assertThat(mistake("\nacyclic po | co"))
        .isEqualTo("2:14 'co' is not defined; add include \"cos.cat\" above");
    assertThat(mistake("let r = po; W\nacyclic r"))
        .startsWith("1:13 W is a set, but ; needs a relation; write [W]");
    assertThat(mistake("acyclic po | R"))
        .startsWith("1:14 R is a set, but the other side of | is a relation");
    assertThat(mistake("acyclic fencerel(po)")).startsWith("1:9 in fencerel(po):");
    assertThat(mistake("acyclic po rf")).startsWith("1:9 po is a relation, not a function");
    assertThat(mistake("acyclic (po")).isEqualTo("1:12 expected ')', but the file ends");
    assertThat(mistake("acyclic po ∪ rf")).isEqualTo("1:12 cat has no '∪'; write |");
    assertThat(mistake("(* open")).startsWith("1:1 this comment never ends");
    assertThat(mistake("include \"gone.cat\"")).startsWith("1:9 there is no gone.cat");
    assertThat(mistake("with r from {po, rf}\nacyclic r | later"))
        .startsWith("2:13 'later' is not defined");
    assertThat(mistake("acyclic loc2events(po)")).contains("does not have herd7's function");
    assertThat(mistake("assert empty po")).contains("assertion fails");
  }

  @Test
  void aMistakeThatNoCheckUsesIsOnlyAWarning() {
    CatModel model = CatModel.of("m.cat", "let spare = nothing\nacyclic po");
    assertThat(model.warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.place().column()).isEqualTo(13));
  }

  @Test
  void whatWouldNeverEndIsRefused() {
    assertThat(mistake("let rec f r = f r\nacyclic f po")).contains("does not end");
    assertThat(mistake("let rec f r = f r | f r\nacyclic try f po with po"))
        .containsPattern("does not end|too many steps");
    assertThat(mistake("procedure rec p(r) = call p(r) end\ncall p(po)")).contains("does not end");
    assertThat(mistake("let rec a = b and c = po \\ b and b = c\nacyclic a"))
        .contains("never settles");
    assertThat(mistake("acyclic " + "(".repeat(5000) + "po")).contains("nested");
    Includes loop =
        (place, name) ->
            Optional.of(
                    new CatFile(
                        name, name.equals("a.cat") ? "include \"b.cat\"" : "include \"a.cat\""))
                .filter(file -> name.endsWith(".cat"));
    assertThatThrownBy(() -> CatModel.of(new CatFile("a.cat", "include \"b.cat\""), loop))
        .hasMessageContaining("a.cat → b.cat → a.cat");
  }

  @Test
  void onlyAModelThatSaysSoIsTakenToForbidThinAir() {
    assertThat(
            CatModel.of("m.cat", "let dep = data | addr | ctrl\nacyclic dep | rf")
                .pruning()
                .cycles())
        .isEqualTo(Pruning.Cycles.WITHOUT_THIN_AIR);
    assertThat(CatModel.of("m.cat", "acyclic data | addr | rf").pruning().cycles())
        .isEqualTo(Pruning.Cycles.ANY);
  }

  @Test
  void aReadWithoutAWriterMayStillGetAny() {
    CatModel model = CatModel.of("m.cat", "empty (W * R) & loc & ext \\ rf \\ (IW * _)");
    assertThat(model.rulesOutExtensions(Graphs.execution("thread a|W(x)|thread b|R(x)"))).isFalse();
    assertThat(model.rulesOutExtensions(Graphs.execution("thread a|W(x)|thread b|R(x) <- init")))
        .isTrue();
  }

  @Test
  void onlyAModelThatSaysSoIsTakenToForbidCyclesOfPoAndRf() {
    for (String text : List.of("acyclic po | rf", "let hb = (po | rf)+\nirreflexive hb; loc?")) {
      assertThat(CatModel.of("m.cat", text).allowsPoRfCycles()).as(text).isFalse();
    }
    for (String text :
        List.of(
            "irreflexive po | rf",
            "acyclic po-loc | rf",
            "acyclic po | rfe",
            "~acyclic po | rf",
            "irreflexive po+ | rf+")) {
      assertThat(CatModel.of("m.cat", text).allowsPoRfCycles()).as(text).isTrue();
    }
  }
}
