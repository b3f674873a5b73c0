package classfinder.verify;

import classfinder.verify.Roster.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Leads one verification: screens the methods, tests the map, repairs it, and tests it again. */
final class Verifier {
  private static final int REPAIR_ROUNDS = 3;
  private static final int MOST_DISPUTED = 2;
  private static final String UNSTEADY = "depend on the clock, on chance or on object identity";

  private final Plan plan;
  private final Reply reply;
  private final Judge judge;
  private final Alternatives alternatives;
  private final Repairer repairer;
  private final Roster roster = new Roster();
  private final Map<String, Row> rows = new LinkedHashMap<>();
  private final Set<Pairing> trusted = new HashSet<>();
  /** Renamed methods that agree, but throw in an edge case where the original returns. */
  private final Set<Row> improvable = new HashSet<>();
  /** For each reader, the writers that were convicted on its word alone. */
  private final Map<Pairing, List<Pairing>> accusations = new HashMap<>();
  private final long deadline;
  private boolean late;

  Verifier(Plan plan, Side query, Side candidate, Reply reply) {
    this.plan = plan;
    this.reply = reply;
    judge = new Judge(query, candidate, plan.strict);
    alternatives = new Alternatives(candidate.type, plan.alternatives);
    repairer = new Repairer(judge, roster, alternatives, plan);
    deadline = System.nanoTime() + plan.seconds * 1_000_000_000L;
    plan.methods.forEach(match -> rows.put(match.from(), new Row(match, Members.named(query.type, match.from()))));
  }

  /** Returns the rows, which it has also sent. */
  Map<String, Row> run() {
    String obstacle = judge.query.obstacle != null ? judge.query.obstacle : judge.candidate.obstacle;
    if (obstacle != null) {
      rows.values().forEach(row -> row.untested(obstacle));
    } else {
      screen();
      testMap();
      if (plan.repair) {
        rows.values().forEach(reply::verdict);
        repairMap();
      }
    }
    rows.values().forEach(reply::verdict);
    if (late) {
      reply.late();
    }
    return rows;
  }

  private void screen() {
    Lineup lineup = new Lineup(judge, roster, alternatives, plan.seed);
    rows.values().forEach(lineup::add);
    dropBanned();
    lineup.addCreators();
    dropUnstable(plan.seed);
    new Screening(judge.query, roster, plan.seed).run();
    dropUnstable(plan.seed + 1);
  }

  /**
   * Where a class's own methods and its inherited ones cannot both agree, as with a stack that is also a list, its own
   * are what it is used for. So they are tested first, and trusted after.
   */
  private void testMap() {
    if (roster.all().stream().anyMatch(pairing -> pairing.query.inherited)) {
      Map<Pairing, Tally> own = test(roster.only(pairing -> !pairing.query.inherited), plan.sequences / 2 + 1);
      own.forEach(
          (pairing, tally) -> {
            if (tally.isConvincing()) {
              trusted.add(pairing);
            }
          });
    }
    test(roster, plan.sequences);
  }

  private void repairMap() {
    boolean repaired = false;
    for (int round = 0; round < REPAIR_ROUNDS; round++) {
      int known = roster.with(Role.values()).size();
      for (Row row : rows.values()) {
        boolean open = row.verdict == Row.Verdict.DIFFERS || row.verdict == Row.Verdict.UNMAPPED;
        if (row.member != null && (open || improvable.remove(row)) && hasTime()) {
          repaired |= repair(row, round == 0);
        }
      }
      // Only a new way to build or read objects can let a further repair through.
      if (roster.with(Role.values()).size() == known) {
        break;
      }
    }
    if (repaired) {
      test(roster, plan.sequences);
    }
  }

  private boolean repair(Row row, boolean orBridge) {
    List<Pairing> earlier = roster.all().stream().filter(pairing -> pairing.query == row.member).toList();
    Repairer.Find find = repairer.replacement(row.member);
    if (find != null && (row.verdict != Row.Verdict.AGREES || !find.tally().breaksCallers)) {
      row.repairWith(find.pairing(), find.tally());
    } else {
      find = orBridge && earlier.isEmpty() ? repairer.bridge(row.member) : null;
    }
    if (find != null) {
      earlier.forEach(this::drop);
      roster.enrol(find.pairing(), find.tally().changesObject);
      if (find.tally().changesObject && roster.with(Role.GROWER).isEmpty()) {
        roster.grant(find.pairing(), Role.GROWER);
      }
      passed(find.pairing(), find.tally());
    }
    return find != null;
  }

  /** Tests every pairing in view until all that are left agree, and returns those with their evidence. */
  private Map<Pairing, Tally> test(Roster view, int trials) {
    Map<Pairing, Tally> passed = new LinkedHashMap<>();
    for (Pairing pairing = next(view, passed); pairing != null && hasTime(); pairing = next(view, passed)) {
      Experiment experiment = new Experiment(judge, view, pairing, plan.seed);
      Trial failure = experiment.run(trials);
      if (failure == null) {
        passed.put(pairing, experiment.tally);
        passed(pairing, experiment.tally);
      } else {
        convict(review(new Blame(judge, view, trusted, plan.seed).charge(failure)));
        passed.keySet().removeIf(earlier -> !view.contains(earlier));
      }
      dropBanned();
    }
    return passed;
  }

  /** Readers come first, since the tests of all others lean on them. */
  private Pairing next(Roster view, Map<Pairing, Tally> passed) {
    return view.all().stream()
        .filter(pairing -> !passed.containsKey(pairing))
        .min(Comparator.comparing((Pairing p) -> !view.has(p, Role.READER)).thenComparing(Inputs::takesOwn))
        .orElse(null);
  }

  private void passed(Pairing pairing, Tally tally) {
    boolean views = roster.has(pairing, Role.READER) && pairing.query.parameters.isEmpty();
    if (views && !judge.query.viewers.contains(pairing)) {
      setViewers(Lists.append(judge.query.viewers, pairing));
    }
    Row row = rows.get(pairing.query.signature);
    if (row == null) {
      return;
    }
    if (pairing.source == Pairing.Source.MAPPED) {
      row.conclude(pairing, tally, !roster.with(Role.READER, Role.TAKER).isEmpty());
      if (tally.breaksCallers && !pairing.keepsName()) {
        improvable.add(row);
      }
    } else if (pairing.source == Pairing.Source.BRIDGE && !row.isMapped() && tally.effects > 0) {
      row.detail = "the replacement's " + pairing.candidate.name + " has the same effect, but not the same result";
      row.counterexample = "";
    }
  }

  /**
   * A reader that is wrong only in rare states passes every alibi, and accuses each writer that reaches one. At its
   * third accusation that no other reader supports, it is charged itself, and the earlier ones are taken back.
   */
  private Blame.Charge review(Blame.Charge charge) {
    if (charge.fault() != Blame.Fault.DISPUTED_EFFECT || charge.culprit().source != Pairing.Source.MAPPED) {
      return charge;
    }
    List<Pairing> accused = accusations.computeIfAbsent(charge.witness(), witness -> new ArrayList<>());
    if (accused.size() < MOST_DISPUTED) {
      accused.add(charge.culprit());
      return charge;
    }
    for (Pairing writer : accused) {
      Row row = rows.get(writer.query.signature);
      if (row.repair == null) {
        row.reopen();
        roster.restore(writer);
      }
    }
    accused.clear();
    return new Blame.Charge(charge.witness(), Blame.Fault.RESULT, charge.evidence());
  }

  private void convict(Blame.Charge charge) {
    Trial evidence = charge.evidence();
    for (Side side : List.of(judge.query, judge.candidate)) {
      Stability stability = new Stability(side);
      if (stability.varies(evidence)) {
        Pairing source = side.isQuery ? stability.source(evidence) : charge.culprit();
        dismiss(source, "the " + side.role() + "'s results " + UNSTEADY);
        return;
      }
    }
    Pairing culprit = charge.culprit();
    String script = judge.fails(evidence) ? Script.of(evidence, judge) : null;
    if (script == null) {
      dismiss(culprit, "it differed once, but not when that was repeated");
      return;
    }
    // A method with a wrong result may still have the right effect, and be the only way to build state.
    boolean builds = !charge.byEffect() && culprit.source != Pairing.Source.BRIDGE && roster.has(culprit, Role.CHANGER);
    if (builds) {
      roster.share(culprit, culprit.as(Pairing.Source.BRIDGE));
    }
    drop(culprit);
    Row row = rows.get(culprit.query.signature);
    if (culprit.source != Pairing.Source.BRIDGE) {
      repairer.refute(culprit);
    }
    if (row != null && row.repair == culprit) {
      row.undoRepair();
    } else if (row != null && row.repair == null && (culprit.source == Pairing.Source.MAPPED || !row.isMapped())) {
      row.differs(charge, script);
    }
  }

  private void dropUnstable(long seed) {
    new Stability(judge.query).unstable(roster, seed).forEach(pairing -> dismiss(pairing, "its results " + UNSTEADY));
  }

  private void dropBanned() {
    for (Pairing pairing : roster.all()) {
      for (Side side : List.of(judge.query, judge.candidate)) {
        String ban = side.ban(pairing.on(side));
        if (ban != null && roster.contains(pairing)) {
          dismiss(pairing, ban);
        }
      }
    }
  }

  private void dismiss(Pairing pairing, String reason) {
    drop(pairing);
    Row row = rows.get(pairing.query.signature);
    if (row != null && row.repair == pairing) {
      row.undoRepair();
    } else if (row != null && pairing.source == Pairing.Source.MAPPED) {
      row.untested(reason);
    }
  }

  private void drop(Pairing pairing) {
    roster.remove(pairing);
    List<Pairing> viewers = new ArrayList<>(judge.query.viewers);
    viewers.remove(pairing);
    setViewers(viewers);
  }

  private void setViewers(List<Pairing> viewers) {
    judge.query.viewers = viewers;
    judge.candidate.viewers = viewers;
  }

  /** Is asked only when there is work to do, so a no means that the run is incomplete. */
  private boolean hasTime() {
    late = System.nanoTime() - deadline >= 0;
    return !late;
  }
}
