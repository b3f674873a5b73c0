package classfinder.verify;

import classfinder.verify.Roster.Role;
import java.util.List;

/** Fills a roster from the method map, with bridges where the map alone could not build objects or state. */
final class Lineup {
  private static final int GUESSES = 3;

  private final Judge judge;
  private final Roster roster;
  private final Alternatives alternatives;
  private final long seed;

  Lineup(Judge judge, Roster roster, Alternatives alternatives, long seed) {
    this.judge = judge;
    this.roster = roster;
    this.alternatives = alternatives;
    this.seed = seed;
  }

  void add(Row row) {
    Member offered = Members.named(judge.candidate.type, row.match.to());
    if (row.member == null || row.isMapped() && offered == null) {
      row.untested("the class that was loaded does not implement it");
    } else if (row.isMapped() && row.match.order().size() != offered.parameters.size()) {
      row.untested("the map gives no argument order");
    } else if (row.isMapped()) {
      // Until screening knows better, a method without a result is taken to change its object.
      roster.enrol(new Pairing(row.member, offered, row.match.order(), Pairing.Source.MAPPED), row.member.isVoid());
    } else if (row.member.needsReceiver() && !row.member.isVoid()) {
      alternatives.of(row.member, Pairing.Source.BRIDGE).stream()
          .filter(Pairing::keepsName)
          .findFirst()
          .ifPresent(bridge -> roster.enrol(bridge, false));
    }
  }

  /** Unless the map can build objects, guesses a counterpart for each way in which the query gives one. */
  void addCreators() {
    List<Pairing> working = roster.with(Role.CREATOR).stream().filter(this::works).toList();
    if (!working.isEmpty()) {
      return;
    }
    for (Member member : Members.of(judge.query.type).values()) {
      if (!member.needsReceiver() && Pairing.isOwn(member.result, member.owner)) {
        alternatives.of(member, Pairing.Source.BRIDGE).stream()
            .filter(Pairing::creates)
            .limit(GUESSES)
            .filter(this::works)
            .findFirst()
            .ifPresent(guess -> roster.enrol(guess, false));
      }
    }
  }

  private boolean works(Pairing creator) {
    Generator generator = new Generator(judge.query, roster, seed, creator.toString());
    for (int attempt = 0; attempt < 12; attempt++) {
      String failure =
          Abandoned.attempt(
              () -> {
                State state = new State(generator.trial(creator).call());
                judge.query.build(state);
                judge.candidate.build(state);
              });
      if (failure == null) {
        return true;
      }
    }
    return false;
  }
}
