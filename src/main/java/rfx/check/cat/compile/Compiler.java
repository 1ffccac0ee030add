package rfx.check.cat.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.compile.Operators.Operand;
import rfx.check.cat.syntax.CatError;
import rfx.check.cat.syntax.ModelText;
import rfx.check.cat.syntax.Place;
import rfx.check.cat.syntax.Statement;
import rfx.check.cat.syntax.Statement.Property;
import rfx.check.cat.syntax.Statement.Stake;
import rfx.check.cat.term.Given;
import rfx.check.cat.term.Term;
import rfx.check.cat.term.Term.Kind;
import rfx.check.cat.term.Terms;
import rfx.check.cat.term.Valuation;
import rfx.graph.Machine;

/** Runs statements until the model ends or needs a graph, and collects what they ask for. */
final class Compiler {
  private static final int DEEPEST = 1_000;
  private static final int LONGEST_NAME = 44;
  private static final Set<String> NAMES_OF_CO = Set.of("co", "mo");

  /**
   * Statements still to run, and then those of {@code outer}.
   *
   * @param scope the scope to enter first, if it is not the current one
   * @param call the call that they run for, if any
   */
  private record Agenda(
      List<Statement> body,
      @Nullable Scope scope,
      Statement.@Nullable Call call,
      @Nullable Agenda outer,
      int depth) {
    Agenda rest() {
      return new Agenda(body.subList(1, body.size()), null, call, outer, depth);
    }

    Agenda under(List<Statement> inner, @Nullable Scope entered, Statement.@Nullable Call caller) {
      return new Agenda(inner, entered, caller, this, depth + 1);
    }

    Agenda in(Scope entered) {
      return new Agenda(body, entered, call, outer, depth);
    }
  }

  private final Evaluator evaluator;
  private final Terms terms;
  private final Prelude prelude;
  private final boolean isFirstStage;
  private final List<Check> checks = new ArrayList<>();
  private final Map<String, Term> relations = new LinkedHashMap<>();
  private final Set<String> shown = new LinkedHashSet<>();
  private final List<CatError> unused = new ArrayList<>();
  private Scope scope = Scope.EMPTY;
  private @Nullable Term co;
  private boolean coIsMo;
  private Plan.@Nullable Fork fork;

  private Compiler(Terms terms, @Nullable Valuation values, Prelude prelude) {
    isFirstStage = values == null;
    this.terms = terms;
    this.prelude = prelude;
    evaluator = new Evaluator(terms, values);
  }

  static Plan first(ModelText text, Machine machine) {
    Terms terms = new Terms(0);
    Prelude prelude = Prelude.of(terms, machine);
    return new Compiler(terms, null, prelude)
        .run(new Agenda(text.body(), prelude.scope(), null, null, 0));
  }

  /** This stage has ended by the time that anyone resumes it, so its fields no longer change. */
  private Plan.Way wayTo(Agenda agenda, Map<String, Term> chosen) {
    return values -> {
      Compiler next = new Compiler(new Terms(terms.end()), values, prelude);
      next.checks.addAll(checks);
      next.relations.putAll(relations);
      next.shown.addAll(shown);
      next.co = co;
      next.coIsMo = coIsMo;
      chosen.forEach((name, term) -> next.noteChoice(name, term, false));
      return next.run(agenda);
    };
  }

  private Plan run(Agenda start) {
    for (Agenda agenda = start; agenda != null && fork == null; ) {
      scope = agenda.scope() == null ? scope : agenda.scope();
      if (agenda.body().isEmpty()) {
        agenda = agenda.outer();
        continue;
      }
      Statement statement = agenda.body().get(0);
      Statement.Call call = agenda.call();
      try {
        agenda = execute(statement, agenda.rest());
      } catch (NeedsGraph e) {
        fork = new Plan.Fork(statement.place(), List.of(wayTo(agenda.in(scope), Map.of())));
      } catch (CatError e) {
        throw call == null ? e : Evaluator.blamedOn(call.place(), e);
      }
    }
    return new Plan(
        terms.orders(),
        List.copyOf(checks),
        Collections.unmodifiableMap(relations),
        Collections.unmodifiableSet(shown),
        Optional.ofNullable(co),
        prelude.mo(),
        coIsMo,
        terms.end(),
        Optional.ofNullable(fork),
        List.copyOf(unused));
  }

  /** Runs one statement, and returns what comes next. */
  private Agenda execute(Statement statement, Agenda rest) {
    evaluator.step(statement.place());
    if (rest.depth() > DEEPEST) {
      throw CatError.refusal(
          statement.place(),
          "the recursion of procedures through here does not end, or goes too deep");
    }
    if (statement instanceof Statement.Let let) {
      scope = evaluator.define(let.recursive(), let.bindings(), scope);
      let.bindings()
          .forEach(
              binding ->
                  binding.names().names().forEach(name -> noteDefinition(name, let.place())));
    } else if (statement instanceof Statement.Require check) {
      require(check, rest.call());
    } else if (statement instanceof Statement.Show show) {
      show(show);
    } else if (statement instanceof Statement.Unshow unshow) {
      unshow.names().forEach(shown::remove);
    } else if (statement instanceof Statement.Procedure procedure) {
      scope = scope.with(procedure.name(), new Value.Procedure(procedure, scope));
    } else if (statement instanceof Statement.Tags tags) {
      List<Value> all =
          tags.tags().stream().<Value>map(tag -> new Value.Tag(tag, tags.tags())).toList();
      tags.tags().forEach(tag -> scope = scope.with("'" + tag, new Value.Tag(tag, tags.tags())));
      scope = scope.with(tags.name(), new Value.Many(all, false));
      if (tags.place().file().name().endsWith(".bell")) {
        tags.tags().forEach(tag -> declareSet(tag, tags.place()));
      }
    } else if (statement instanceof Statement.With with) {
      choose(with, rest);
    } else if (statement instanceof Statement.Block block) {
      return rest.under(block.body(), null, rest.call());
    } else if (statement instanceof Statement.Match match) {
      return rest.under(evaluator.armFor(match.subject(), match.arms(), scope), null, rest.call());
    } else if (statement instanceof Statement.Call call) {
      return call(call, rest);
    } else {
      return forall((Statement.Forall) statement, rest);
    }
    return rest;
  }

  /** A bell file's tag is also the set of the events that carry it, with a capital letter. */
  private void declareSet(String tag, Place place) {
    String name = Character.toUpperCase(tag.charAt(0)) + tag.substring(1);
    scope = scope.with(name, new Value.Events(terms.given(Given.set(name, 0), place)));
  }

  private void noteDefinition(String name, Place place) {
    Value value = scope.find(name).orElseThrow();
    relations.remove(name);
    if (value instanceof Value.Events events && !events.term().isSet()) {
      relations.put(name, events.term());
    } else if (value instanceof Value.Broken broken && place.contains(broken.error().place())) {
      unused.add(broken.error());
    }
  }

  /** As in herd7, a name that is not defined shows nothing. */
  private void show(Statement.Show show) {
    if (evaluator.attempt(() -> evaluator.value(show.shown(), scope)) instanceof Value.Events events
        && !events.term().isSet()) {
      boolean isName = show.place().equals(show.shown().place());
      relations.put(
          show.name(),
          isName ? events.term() : terms.named(show.name(), show.place(), events.term()));
      shown.add(show.name());
    }
  }

  private void require(Statement.Require check, Statement.@Nullable Call call) {
    Operand subject = evaluator.operand(check.subject(), scope);
    boolean set =
        check.property() == Property.EMPTY
            && (subject.value() instanceof Value.Event
                || (subject.value() instanceof Value.Events events && events.term().isSet()));
    Term term =
        evaluator.operators.term(subject, set, check.property().name().toLowerCase(Locale.ROOT));
    String name = check.name();
    if (name.isEmpty() && call != null) {
      name = call.name().isEmpty() ? call.procedure().name() : call.name();
    }
    if (!set && !name.isEmpty()) {
      relations.putIfAbsent(name, terms.named(name, check.place(), term));
    }
    Place place = call != null && check.place().file().builtIn() ? call.place() : check.place();
    checks.add(
        new Check(
            name.isEmpty() ? place.brief(LONGEST_NAME) : name,
            place,
            check.stake(),
            check.negated(),
            check.property(),
            term,
            Optional.empty()));
  }

  private Agenda call(Statement.Call call, Agenda rest) {
    Value called = evaluator.value(call.procedure(), scope);
    if (!(called instanceof Value.Procedure procedure)) {
      throw new CatError(
          call.procedure().place(),
          call.procedure().name() + " is " + called.noun() + ", but call needs a procedure");
    }
    Statement.Procedure source = procedure.source();
    Scope inside =
        source.recursive() ? procedure.scope().with(source.name(), procedure) : procedure.scope();
    inside =
        inside.with(
            source.parameters(), evaluator.value(call.argument(), scope), call.argument().place());
    return rest.in(scope).under(source.body(), inside, call);
  }

  private Agenda forall(Statement.Forall loop, Agenda rest) {
    List<Value> items =
        evaluator.contents.items(evaluator.value(loop.range(), scope), loop.range().place());
    Agenda agenda = rest.in(scope);
    for (int i = items.size() - 1; i >= 0; i--) {
      agenda =
          new Agenda(
              loop.body(),
              scope.with(loop.name(), items.get(i)),
              rest.call(),
              agenda,
              rest.depth() + 1);
    }
    return agenda;
  }

  private void choose(Statement.With with, Agenda rest) {
    Value choices = evaluator.value(with.choices(), scope);
    if (choices instanceof Value.Orders orders) {
      scope = scope.with(with.name(), new Value.Events(order(with, orders)));
      return;
    }
    List<Plan.Way> ways = new ArrayList<>();
    for (Value item : evaluator.contents.items(choices, with.choices().place())) {
      if (item instanceof Value.Events events && !events.term().isSet()) {
        Term chosen = terms.named(with.name(), with.place(), events.term());
        ways.add(
            wayTo(
                rest.in(scope.with(with.name(), new Value.Events(chosen))),
                Map.of(with.name(), chosen)));
      } else {
        ways.add(wayTo(rest.in(scope.with(with.name(), item)), Map.of()));
      }
    }
    fork = new Plan.Fork(with.place(), ways);
  }

  /** Leaves an order to the search, with a check that it extends its base. */
  private Term order(Statement.With with, Value.Orders orders) {
    Place place = with.place();
    Term members = orders.members();
    if (terms.isUnchosen(members)) {
      throw new NeedsGraph();
    }
    Term pairs = terms.of(Kind.PRODUCT, place, members, members);
    List<Term> base = new ArrayList<>(orders.base().alternatives());
    boolean isMo =
        isFirstStage
            && !coIsMo
            && orders.byLocation()
            && Prelude.isOfWrites(members)
            && base.removeIf(each -> each.bare() == prelude.co0());
    Term order;
    if (isMo) {
      coIsMo = true;
      order =
          members.is(Given.W)
              ? prelude.mo()
              : terms.of(Kind.INTERSECTION, place, prelude.mo(), pairs);
    } else {
      base = List.of(orders.base());
      order = terms.order(with.name(), members, orders.byLocation(), false, place);
    }
    if (orders.byLocation()) {
      pairs = terms.of(Kind.INTERSECTION, place, pairs, terms.given(Given.LOC, place));
    }
    Term named = terms.named(with.name(), place, order);
    Optional<Term> extended =
        base.stream().reduce((left, right) -> terms.of(Kind.UNION, place, left, right));
    if (extended.isPresent()) {
      // As in herd7, a path through events that are no members orders its ends too.
      Term paths = terms.of(Kind.CLOSURE, place, extended.get());
      requireExtends(with.name(), named, terms.of(Kind.INTERSECTION, place, pairs, paths));
    }
    noteChoice(with.name(), named, isMo);
    return named;
  }

  private void noteChoice(String name, Term chosen, boolean isMo) {
    relations.put(name, chosen);
    if (isMo || (co == null && NAMES_OF_CO.contains(name))) {
      co = chosen;
      if (!isMo) {
        requireExtends(name, chosen, terms.given(Given.DRAWN, chosen.place()));
      }
    }
  }

  private void requireExtends(String name, Term order, Term base) {
    Place place = order.place();
    Term against = terms.of(Kind.SEQUENCE, place, base, terms.of(Kind.OPTION, place, order));
    checks.add(
        new Check(
            "with " + name,
            place,
            Stake.REQUIRED,
            false,
            Property.IRREFLEXIVE,
            against,
            Optional.of(name)));
  }
}
