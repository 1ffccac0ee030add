package rfx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rfx.answer.Answer;
import rfx.answer.Answerer;
import rfx.answer.Ruling;
import rfx.explain.program.Advice;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.format.ProgramFiles;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.lang.Languages;
import rfx.program.Edit;
import rfx.program.Program;
import rfx.program.SourceFile;
import rfx.reason.fix.Rewrite;

/** Kernel and assembly litmus tests. Each expected observation is also herd7's. */
class MachinesTest {
  private static final String SAMPLES = "samples/machines/";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static String sample(String name) throws IOException {
    return Files.readString(Path.of(SAMPLES + name + ".litmus"));
  }

  /** Two threads, whose instructions are split by slashes, with x, y, z and 1 in registers. */
  private static String assembly(String architecture, String first, String second, String outcome) {
    String[] registers =
        switch (architecture) {
          case "AArch64" -> new String[] {"X8", "X9", "X7", "X10"};
          case "RISCV" -> new String[] {"s0", "s1", "t1", "s2"};
          default -> new String[] {"r8", "r9", "r7", "r10"};
        };
    StringBuilder text = new StringBuilder(architecture + " T\n{");
    for (int thread = 0; thread < 2; thread++) {
      text.append(
          " %1$d:%2$s=x; %1$d:%3$s=y; %1$d:%4$s=1; %1$d:%5$s=z;"
              .formatted(thread, registers[0], registers[1], registers[2], registers[3]));
    }
    text.append(" }\nP0 | P1 ;\n");
    Stream.of(first.split("/")).forEach(each -> text.append(each).append(" | ;\n"));
    Stream.of(second.split("/")).forEach(each -> text.append(" | ").append(each).append(" ;\n"));
    return text + "exists (" + outcome.replace("&", "/\\") + ")\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          AArch64 ~ STR W7,[X8]/STLR W7,[X9] ~ LDAPR W0,[X9]/LDR W1,[X8] ~ 1:X0=1 & 1:X1=0 ~ Never
          AArch64 ~ STLR W7,[X8]/LDAPR W0,[X9] ~ STLR W7,[X9]/LDAR W0,[X8] ~ 0:X0=0 & 1:X0=0 ~ Sometimes
          AArch64 ~ STR W7,[X8]/DMB ST/STR W7,[X9] ~ LDR W0,[X9]/TBNZ W0,#0,L/L: ISB/LDR W1,[X8] ~ 1:X0=1 & 1:X1=0 ~ Never
          AArch64 ~ STR W7,[X8]/DMB ST/STR W7,[X9] ~ LDR W0,[X9]/CMP W0,#1/CSEL X2,X8,X8,EQ/LDR W1,[X2] ~ 1:X0=1 & 1:X1=0 ~ Sometimes
          AArch64 ~ LDR W0,[X8]/STLR W7,[X9] ~ LDR W0,[X9]/CMP W0,#1/CSEL W2,W7,W7,EQ/STR W2,[X8] ~ 0:X0=1 & 1:X0=1 ~ Never
          AArch64 ~ STR W7,[X8]/DMB ST/STR W7,[X9] ~ STADD W7,[X9]/DMB LD/LDR W1,[X8] ~ y=2 & 1:X1=0 ~ Sometimes
          AArch64 ~ STR W7,[X8]/DMB ST/STR W7,[X9] ~ LDADD W7,W0,[X9]/DMB LD/LDR W1,[X8] ~ y=2 & 1:X1=0 ~ Never
          AArch64 ~ CAS W0,W7,[X8] ~ CAS W0,W7,[X8] ~ 0:X0=0 & 1:X0=0 ~ Never
          AArch64 ~ LDXR W0,[X8]/STXR W1,W7,[X9] ~ NOP ~ y=1 ~ Never
          AArch64 ~ SUB W0,WZR,W7/SXTW X1,W0/CMP W0,#0/CSET W2,LT ~ NOP ~ 0:X0=-1 & 0:X2=1 ~ Always
          RISCV ~ sw.rl t1,0(s0)/lw.aq a0,0(s1) ~ sw.rl t1,0(s1)/lw.aq a0,0(s0) ~ 0:a0=0 & 1:a0=0 ~ Sometimes
          RISCV ~ amoswap.w.rl x0,t1,(s0)/amoor.w.aq a0,x0,(s1) ~ sw t1,0(s1)/fence w,r/lw a0,0(s0) ~ 0:a0=0 & 1:a0=0 ~ Never
          RISCV ~ sw t1,0(s0)/fence w,w/sw t1,0(s1) ~ lr.w a0,0(s1)/sc.w a1,a0,0(s1)/add a2,s0,a1/bne a1,x0,L/lw a3,0(a2)/L: ~ 1:a0=1 & 1:a1=0 & 1:a3=0 ~ Never
          RISCV ~ sw t1,0(s0)/fence w,w/sw t1,0(s1) ~ lw a0,0(s1)/lr.w.rl a1,0(s0) ~ 1:a0=1 & 1:a1=0 ~ Sometimes
          RISCV ~ lw a0,0(s0)/sw t1,0(s1) ~ lw a0,0(s1)/sw a0,0(s0) ~ 0:a0=1 & 1:a0=1 ~ Sometimes
          PPC ~ stw r7,0(r8)/eieio/stw r7,0(r9) ~ lwz r1,0(r9)/xor r2,r1,r1/lwzx r3,r2,r8 ~ 1:r1=1 & 1:r3=0 ~ Never
          PPC ~ stw r7,0(r8)/lwsync/lwz r1,0(r9) ~ stw r7,0(r9)/sync/lwz r1,0(r8) ~ 0:r1=0 & 1:r1=0 ~ Sometimes
          PPC ~ L: lwarx r1,r0,r8/addi r1,r1,1/stwcx. r1,r0,r8/bne L ~ L: lwarx r1,r0,r8/addi r1,r1,1/stwcx. r1,r0,r8/bne L ~ x=2 ~ Always
          """)
  void anInstructionMeansWhatItDoesToHerd7(
      String architecture, String first, String second, String outcome, String observation)
      throws IOException {
    Path test = file("t.litmus", assembly(architecture, first, second, outcome));
    assertThat(Run.of("litmus", test).out()).contains("Observation T " + observation);
  }

  private static String kernel(String first, String second, String outcome) {
    String parameters =
        "(int *x, int *y, spinlock_t *l, struct srcu_struct *s, struct srcu_struct *t) {\n";
    return "C T\n{}\nP0%s%s\n}\nP1%s%s\n}\nexists (%s)\n"
        .formatted(parameters, first, parameters, second, outcome.replace("&", "/\\"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          a = READ_ONCE(*x); if (a) WRITE_ONCE(*y, 1); ~ a = smp_load_acquire(y); WRITE_ONCE(*x, 1); ~ 0:a=1 & 1:a=1 ~ T Never
          a = READ_ONCE(*x); if (a) b = 1; WRITE_ONCE(*y, 1); ~ a = smp_load_acquire(y); WRITE_ONCE(*x, 1); ~ 0:a=1 & 1:a=1 ~ T Sometimes
          WRITE_ONCE(*x, 1); a = cmpxchg(y, 0, 2); ~ smp_store_mb(*y, 1); a = READ_ONCE(*x); ~ 0:a=0 & 1:a=0 ~ T Never
          WRITE_ONCE(*x, 1); a = cmpxchg(y, 5, 2); ~ smp_store_mb(*y, 1); a = READ_ONCE(*x); ~ 0:a=0 & 1:a=0 ~ T Sometimes
          spin_lock(l); *x = *x + 1; spin_unlock(l); ~ spin_lock(l); *x = *x + 1; spin_unlock(l); ~ x=2 ~ T Always
          a = spin_trylock(l); ~ a = spin_trylock(l); ~ 0:a=0 & 1:a=0 ~ T Never
          spin_lock(l); spin_lock(l); ~ WRITE_ONCE(*x, 1); ~ x=1 ~ States 0
          *x = 1; ~ a = READ_ONCE(*x); ~ 1:a=1 ~ Flag data-race
          rcu_read_lock(); ~ WRITE_ONCE(*x, 1); ~ x=1 ~ Flag unmatched-rcu-lock
          WRITE_ONCE(*x, 1); synchronize_srcu(s); WRITE_ONCE(*y, 1); ~ i = srcu_read_lock(s); a = READ_ONCE(*x); b = READ_ONCE(*y); srcu_read_unlock(s, i); ~ 1:a=0 & 1:b=1 ~ T Never
          WRITE_ONCE(*x, 1); synchronize_srcu(t); WRITE_ONCE(*y, 1); ~ i = srcu_read_lock(s); a = READ_ONCE(*x); b = READ_ONCE(*y); srcu_read_unlock(s, i); ~ 1:a=0 & 1:b=1 ~ T Sometimes
          a = READ_ONCE(*x); WRITE_ONCE(*(y + a), 2); ~ WRITE_ONCE(*x, 1); ~ 0:a=1 & y=0 ~ T Sometimes
          int a = (READ_ONCE(*x) != a); ~ WRITE_ONCE(*x, 1); ~ 0:a=1 ~ T Sometimes
          *x = *y; barrier(); ~ *y = *x; ~ x=0 ~ T Always 4 0
          a = *x; if (a) *y = 1; ~ a = *y; if (a) *x = 1; barrier(); ~ 0:a=1 & 1:a=1 ~ T Sometimes
          """)
  void aPrimitiveMeansWhatItDoesToHerd7(String first, String second, String outcome, String says)
      throws IOException {
    assertThat(Run.of("litmus", file("t.litmus", kernel(first, second, outcome))).out())
        .contains(says)
        .doesNotContain("undef");
  }

  @Test
  void anInterleavingWaitsForGracePeriods() throws IOException {
    Path test = file("t.litmus", sample("kernel-rcu").replace("synchronize_rcu", "smp_mb"));
    assertThat(Run.of("litmus", "-m", "sc", test).out()).contains("Sometimes");
    assertThat(Run.of("why", "-m", "sc", SAMPLES + "kernel-rcu.litmus").out())
        .contains("Forbidden under SC", "grace-period");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          AArch64 ~ STR W7,[X8]/DMB ST/STR W7,[X9] ~ LDR W0,[X9]/ISB/LDR W1,[X8] ~ 1:X0=1 & 1:X1=0 ~ waits only for earlier branches and addresses, and none depends on LDR W0
          AArch64 ~ STR W7,[X8]/DMB ST/STR W7,[X9] ~ LDR W0,[X9]/LDAR W2,[X10]/LDR W1,[X8] ~ 1:X0=1 & 1:X1=0 ~ LDAR W2,[X10] does stay before LDR W1,[X8], but nothing keeps it behind LDR W0
          AArch64 ~ STR W7,[X8]/STLR W7,[X10]/STR W7,[X9] ~ LDAR W0,[X9]/LDR W1,[X8] ~ 1:X0=1 & 1:X1=0 ~ STLR W7,[X10] releases, which holds back nothing that comes after it
          AArch64 ~ LDXR W0,[X8]/STXR W1,W7,[X9] ~ NOP ~ y=1 ~ P0's STXR W1,W7,[X9] (line 5) always fails
          RISCV ~ sw t1,0(s0)/fence w,w/sw t1,0(s1) ~ lr.w a0,0(s1)/sc.w a1,a0,0(s1)/xor a2,a1,a1/add a2,a2,s0/lw a3,0(a2) ~ 1:a0=1 & 1:a3=0 ~ fails, so it has no store that could link the two
          RISCV ~ sw t1,0(s0) ~ lw a0,0(s0) ~ 1:a0=1 | 1:a0=2 ~ This execution ends with P1's a0 = 1.
          PPC ~ stw r7,0(r8)/lwsync/stw r7,0(r9) ~ li r1,2/stw r1,0(r9)/sync/lwz r2,0(r8) ~ y=2 & 1:r2=0 ~ too weak: only a strong barrier would make P0's stw r7,0(r9) wait
          """)
  void anAnswerSaysWhyWhatStandsNearDoesNotHelp(
      String architecture, String first, String second, String outcome, String says)
      throws IOException {
    String test = assembly(architecture, first, second, outcome.replace("|", "\\/"));
    assertThat(Run.of("why", file("t.litmus", test)).out()).contains(says);
  }

  @Test
  void theLogHasHerd7sLayoutAndNames() {
    Run run = Run.of("litmus", SAMPLES + "riscv-pointer.litmus");
    assertThat(run.err()).contains("using riscv");
    assertThat(run.out().lines())
        .containsSubsequence(
            "1:x10=fresh; 1:x11=7;", "1:x10=old; 1:x11=0;", "Observation Publish Never 0 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          arm-branch ~ LDR W2,[X1] ~ LDR X2,[X1] ~ 11:16: rfx does not judge mixed-size tests
          arm-branch ~ LDR W2,[X1] ~ LDR W2,[X1,#4] ~ 11:16: rfx does not judge mixed-size tests
          arm-branch ~ LDR W2,[X1] ~ LDRB W2,[X1] ~ 11:16: LDRB is for mixed-size accesses
          arm-branch ~ LDR W2,[X1] ~ LDP W2,W4,[X1] ~ 11:16: LDP is for pair accesses
          arm-branch ~ LDR W2,[X1] ~ MUL W2,W2,W2 ~ 11:16: rfx does not read the instruction MUL
          arm-branch ~ CBZ W0,done ~ CBZ W0,end ~ 10:23: there is no label end
          arm-branch ~ 0:X1=data ~ 0:X1=data:red ~ 5:12: this test is for what rfx does not judge: memory tagging
          arm-branch ~ 0:X1=data ~ ins_t *p; 0:X1=P1:done ~ instruction fetch on line 5; code addresses
          arm-branch ~ | done: ~ done: ~ 12:2: this row has 1 cells
          arm-branch ~ AArch64 ~ ARM ~ 1:1: this test is for 32-bit ARM
          riscv-pointer ~ ld a0,0(s0) ~ lw a0,0(s0) ~ mixed-size
          riscv-pointer ~ lw a1,0(a0) ~ ld a1,0(a0) ~ mixed-size
          kernel-rcu ~ synchronize_rcu() ~ call_rcu(listed) ~ 8:2: the Linux kernel's memory model does not define call_rcu
          kernel-rcu ~ synchronize_rcu() ~ atomic_store(listed, 1) ~ 8:2: atomic_store is no primitive of the Linux kernel
          kernel-rcu ~ READ_ONCE(*listed) ~ READ_ONCE(listed) ~ must be a shared variable
          """)
  void whatIsOutsideTheSubsetIsRefusedByName(String name, String from, String to, String says)
      throws IOException {
    Run run = Run.of("litmus", file("t.litmus", sample(name).replace(from, to)));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(says);
  }

  @Test
  void aModelOfAnotherMachineIsRefused() {
    assertThat(Run.of("litmus", "-m", "power", SAMPLES + "arm-branch.litmus").err())
        .contains("power does not judge AArch64 code; use armv8");
  }

  @Test
  void aTableHasOnlyTheModelsThatJudgeTheTest() throws IOException {
    Path table = folder.resolve("outcomes.md");
    Run.of("export", SAMPLES + "kernel-race.litmus", "-o", table);
    assertThat(Files.readString(table)).contains("LKMM").doesNotContain("undecided");
    assertThat(Run.of("export", SAMPLES + "arm-branch.litmus", "-m", "ra", "-o", table).err())
        .contains("ra does not judge AArch64 code");
  }

  @Test
  void verifyCountsEveryFailureOfAKernelOrAssemblyTest() throws IOException {
    Run safe = Run.of("verify", "--json", "-m", "armv8", SAMPLES + "arm-branch.litmus");
    assertThat(safe.out()).contains("\"verdict\":\"safe\"");
    Path wild =
        file("wild.litmus", "AArch64 wild\n{ 0:X1=0; }\n P0 ;\n LDR W0,[X1] ;\nexists (0:X0=0)\n");
    Run failing = Run.of("verify", "-m", "armv8", wild);
    assertThat(failing.out()).contains("can fail");
    assertThat(failing.status()).isEqualTo(1);
    String kernel =
        "C wild\n{ }\nP0(int **p) { int *q = READ_ONCE(*p); int r = READ_ONCE(*q); }\nexists (0:r=0)\n";
    assertThat(Run.of("verify", "-m", "lkmm", file("wild.litmus", kernel)).status()).isEqualTo(1);
    String stuck = "C stuck\n{ }\nP0(spinlock_t *s) { spin_lock(s); spin_lock(s); }\n";
    assertThat(Run.of("verify", "-m", "lkmm", file("stuck.litmus", stuck)).out())
        .contains("but only because no execution runs to its end");
  }

  @Test
  void aTestIsReadWithoutItsFirstLineAndInOtherEncodings() throws IOException {
    for (String name :
        List.of(
            "arm-branch",
            "riscv-pointer",
            "power-cumulative",
            "x86-xchg",
            "x86-own-store",
            "kernel-rcu")) {
      List<String> expected =
          Run.of("litmus", SAMPLES + name + ".litmus").out().lines().skip(1).limit(6).toList();
      String headless = sample(name).substring(sample(name).indexOf('{')).replace("\n", "\r\n");
      Path pasted =
          Files.write(folder.resolve("pasted.txt"), headless.getBytes(StandardCharsets.UTF_16));
      assertThat(Run.of("litmus", pasted).out().lines().skip(1).limit(6))
          .as(name)
          .isEqualTo(expected);
    }
  }

  @Test
  void aCatFileComesWithTheBellAndDefFilesOfItsName() throws IOException {
    file(
        "mine.def",
        "put(X,V) { __store{steady}(*X,V); }\nget(X) __load{steady}(*X)\nwall() { __fence{wall}; }\n");
    file("mine.bell", "enum Kinds = 'steady || 'wall\nlet Kernels = LKW | ONCE");
    Path model =
        file(
            "mine.cat",
            "include \"cos.cat\"\nacyclic [Steady]; po; [Wall]; po | rfe | fre | [Kernels]; po");
    String walled =
        kernel("put(x, 1); wall(); a = get(y);", "put(y, 1); wall(); a = get(x);", "0:a=0 & 1:a=0");
    assertThat(Run.of("litmus", "-m", model, file("t.litmus", walled)).out()).contains("T Never");
    assertThat(
            Run.of("litmus", "-m", model, file("t.litmus", walled.replaceFirst("wall..;", "")))
                .out())
        .contains("T Sometimes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          spin_lock(l); spin_lock(l); ~ ; ~ P0 already holds l
          spin_lock(l); ~ spin_lock(l); ~ P0 never unlocks l
          rcu_read_lock(); synchronize_rcu(); rcu_read_unlock(); ~ ; ~ waits for its own thread
          """)
  void aDeadlockGetsAReason(String first, String second, String says) throws IOException {
    assertThat(Run.of("why", file("t.litmus", kernel(first, second, "x=0"))).out())
        .contains("The test deadlocks")
        .contains(says);
  }

  @Test
  void aDeadlockIsExplainedWithoutACondition() throws IOException {
    String test = kernel("spin_lock(l); spin_lock(l);", ";", "x=0").replace("exists (x=0)", "");
    assertThat(Run.of("why", file("t.litmus", test)).out()).contains("P0 already holds l");
  }

  @Test
  void anOutcomeThatOnlyAGracePeriodKeepsFromInterleavingsHasACycle() throws IOException {
    String test =
        sample("kernel-rcu")
            .replace("*reclaimed)\n{\n\trcu_read_lock", "*late)\n{\n\trcu_read_lock")
            .replace("stale = READ_ONCE(*reclaimed)", "stale = READ_ONCE(*late)")
            .replace(
                "exists",
                "P2(int *reclaimed, int *late) { r = READ_ONCE(*reclaimed); WRITE_ONCE(*late, 1); }\nexists")
            .replace("1:stale=1", "1:stale=1 /\\ 2:r=1");
    assertThat(Run.of("why", file("t.litmus", test)).out())
        .contains("nothing keeps P2's READ_ONCE(*reclaimed) before WRITE_ONCE(*late, 1)")
        .contains("P1's READ_ONCE(*late) lies in one with the earlier READ_ONCE(*listed)");
  }

  @Test
  void eachFixForbidsTheOutcome() throws IOException {
    for (String name :
        List.of(
            "arm-branch",
            "riscv-fence-tso",
            "x86-own-store",
            "power-two-readers",
            "kernel-waiter",
            "kernel-race")) {
      List<Advice.Offer> fixes = answer(sample(name)).advice().get(0).offers();
      assertThat(fixes).as(name).isNotEmpty();
      fixes.forEach(fix -> assertThat(answer(fix.source()).ruling()).isEqualTo(Ruling.FORBIDDEN));
    }
    assertThat(answer(sample("arm-branch")).advice().get(0).offers().get(1).source())
        .contains("             | DMB ISHLD   ;\n DMB ISHST   | LDR W2,[X1] ;");
  }

  /** Every edit that a fix may use, on shapes where each kind of order shows in some outcome. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          RISCV ~ lw a#,0(@)|lr.w a#,0(@) ~ sw t1,0(@)|amoswap.w.rl x0,t1,(@) ~ s0 s1 ~ a# ~ fence rw,rw|fence r,r|fence w,w|fence r,w|fence w,r|fence r,rw|fence rw,w|fence rw,r|fence w,rw|fence.tso
          AArch64 ~ LDR W#,[@]|LDAPR W#,[@] ~ STR W7,[@]|SWPL W7,W6,[@] ~ X8 X9 ~ X# ~ DMB SY|DMB LD|DMB ST|DMB ISHLD|DMB ISHST|DMB ISH|DSB LD|DSB ST|DSB ISHLD|DSB ISHST|ISB
          PPC ~ lwz r#,0(@) ~ stw r7,0(@) ~ r8 r9 ~ r# ~ sync|lwsync|eieio|isync
          X86 ~ MOV E#X,[@] ~ MOV [@],$1 ~ x y ~ E#X ~ MFENCE|NOP
          C ~ r# = READ_ONCE(*@);|r# = *@;|r# = cmpxchg_acquire(@, 5, 6); ~ WRITE_ONCE(*@, 1);|*@ = 1;|xchg_release(@, 1); ~ x y ~ r# ~ smp_mb();|smp_rmb();|smp_wmb();
          """)
  void noFixAllowsANewOutcome(
      String machine, String loads, String stores, String places, String register, String fences) {
    Random random = new Random(21);
    String[] barriers = fences.split("\\|", -1);
    String[] at = places.split(" ", -1);
    int tried = 0;
    for (String barrier : barriers) {
      for (String shape : List.of("RR", "RW", "WR", "WW")) {
        // The other thread has a full barrier, and closes a cycle with this one.
        List<String> threads = new ArrayList<>();
        List<String> shown = new ArrayList<>(List.of("x=1", "y=1"));
        for (int thread = 0; thread < 2; thread++) {
          List<String> code = new ArrayList<>();
          for (int i = 0; i < 2; i++) {
            boolean reads = shape.charAt(i ^ thread) == (thread == 0 ? 'R' : 'W');
            String[] forms = (reads ? loads : stores).split("\\|", -1);
            String number = String.valueOf((machine.equals("X86") ? "AB" : "12").charAt(i));
            code.add(
                forms[random.nextInt(3) == 0 ? random.nextInt(forms.length) : 0]
                    .replace("#", number)
                    .replace("@", at[i ^ thread]));
            if (reads) {
              shown.add(thread + ":" + register.replace("#", number) + "=0");
            }
          }
          code.add(1, thread == 0 ? barrier : barriers[0]);
          threads.add(String.join(machine.equals("C") ? "\n" : "/", code));
        }
        String outcome = String.join(" & ", shown);
        String text =
            machine.equals("C")
                ? kernel(threads.get(0), threads.get(1), outcome)
                : assembly(machine, threads.get(0), threads.get(1), outcome);
        Program test = read(machine.equals("X86") ? text.replaceFirst("\\{.*\\}", "{}") : text);
        Set<List<Long>> before = statesOf(test);
        for (Edit edit : test.edits()) {
          if (edit.cost() > 0 && test.threadAt(edit.at()) == 0) {
            Rewrite fix = new Rewrite(test, List.of(edit));
            assertThat(statesOf(fix.applied().orElseThrow()))
                .as("%s for %s in %s", edit.text(), edit.at().text(), text)
                .isSubsetOf(before);
            tried++;
          }
        }
      }
    }
    assertThat(tried).isGreaterThanOrEqualTo(4 * barriers.length);
  }

  private static Set<List<Long>> statesOf(Program test) {
    return Outcomes.of(test, ProgramFiles.usualModel(test), Limits.DEFAULT, Progress.SILENT)
        .states();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          RISCV ~ sw t1,0(s0)/fence w,w/lw a0,0(s1) ~ sw t1,0(s1)/fence rw,rw/lw a0,0(s0) ~ 0:a0=0 & 1:a0=0 ~ to fence rw,rw.
          AArch64 ~ STR W7,[X8]/DMB ST/LDR W0,[X9] ~ STR W7,[X9]/DMB SY/LDR W0,[X8] ~ 0:X0=0 & 1:X0=0 ~ to DMB SY.
          """)
  void aFixKeepsWhatTheOldBarrierDid(
      String architecture, String first, String second, String outcome, String says)
      throws IOException {
    Path test = file("t.litmus", assembly(architecture, first, second, outcome));
    assertThat(Run.of("why", test).out()).contains("(line 5) " + says);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          kernel-waiter ~ 13 ~ smp_mb() on line 13 keeps every earlier access before every later one. Here it does its part ~ elsewhere: nothing in P0 keeps the atomic_inc(waiters) on line 7 before the READ_ONCE(*done) on line 8
          kernel-waiter ~ 7 ~ atomic_inc(waiters) on line 7 is no barrier ~ It misses its link of the cycle
          riscv-fence-tso ~ 11 ~ fence.tso on line 11 keeps a load before a later access and a store before a later store. It misses its link of the cycle, which needs the sw t0,0(s0) on line 10 before the lw ~ P1's fence rw,rw on line 11 keeps every
          """)
  void aLineIsToldWhatItOrdersAndWhereTheCycleIsLoose(
      String name, int line, String orders, String loose) {
    assertThat(Run.of("why", SAMPLES + name + ".litmus", "--line", line).out())
        .contains(orders, loose);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          WRITE_ONCE(*x, 1);/smp_store_release(y, 1); ~ 1:a=1 & 1:b=0 ~ is a release: it stays behind every earlier access. Its link of the cycle holds
          WRITE_ONCE(*x, 1);/xchg(y, 1); ~ 1:a=1 & 1:b=0 ~ xchg(y, 1) on line 5 keeps every earlier access before every later one
          WRITE_ONCE(*x, 1);/spin_lock(l); WRITE_ONCE(*y, 1); ~ 1:a=1 & 1:b=0 ~ is an acquire: it stays before every later access. It misses its link
          WRITE_ONCE(*x, 1); WRITE_ONCE(*y, 1);/smp_wmb(); ~ 1:a=1 & 1:b=0 ~ It lies off the cycle. The fault lies elsewhere
          WRITE_ONCE(*x, 1);/smp_mb(); WRITE_ONCE(*y, 1); ~ 1:a=0 & 1:b=0 ~ the threads need only take turns
          """)
  void eachKindOfLineIsToldApart(String first, String outcome, String says) throws IOException {
    String test =
        kernel(first.replace("/", "\n"), "a = READ_ONCE(*y); b = READ_ONCE(*x);", outcome);
    assertThat(Run.of("why", file("t.litmus", test), "--line", 5).out()).contains(says);
  }

  @Test
  void aLineIsToldWhyARaceRemains() throws IOException {
    String test = sample("kernel-race").replaceFirst("(?s)exists.*", "");
    assertThat(Run.of("why", file("t.litmus", test), "--line", 8).out())
        .contains("data race", "Here it does its part", "elsewhere: nothing in P1 keeps");
  }

  @Test
  void aDependencyHasOneArrow() throws IOException {
    String test =
        """
        C T
        { p=old; old=1; }
        P0(int **p, int *fresh) { WRITE_ONCE(*fresh, 2); rcu_assign_pointer(*p, fresh); }
        P1(int **p) { int *q = rcu_dereference(*p); int v = READ_ONCE(*q); }
        exists (1:v=0)
        """;
    for (String text : List.of(test, sample("riscv-pointer"))) {
      assertThat(answer(text).explanation().steps().get(0).frame().marks().lit())
          .filteredOn(link -> link.label().startsWith("addr"))
          .singleElement()
          .satisfies(
              link -> assertThat(link).isEqualTo(new Link(Relation.ADDR, link.from(), link.to())));
    }
  }

  private static Program read(String text) {
    return Languages.read(new SourceFile("t.litmus", text));
  }

  private static Answer answer(String text) {
    Program test = read(text);
    Answerer answerer =
        new Answerer(test, ProgramFiles.usualModel(test), Limits.DEFAULT, Progress.SILENT);
    return answerer.ask(answerer.usualQuestion());
  }

  @Test
  void anExecutionIsSavedWholeAndJudgedAgain() {
    Path graph = folder.resolve("rcu.rfx");
    assertThat(Run.of("export", SAMPLES + "kernel-rcu.litmus", "-o", graph).status()).isZero();
    assertThat(graph).content().startsWith("rfx 3").contains("code \"synchronize_rcu()\"");
    assertThat(Run.of("check", graph).out()).containsPattern("(?i)lkmm +inconsistent");
  }
}
