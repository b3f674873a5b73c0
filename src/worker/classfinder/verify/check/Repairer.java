package classfinder.verify.check;

import classfinder.verify.trial.Lists;
import classfinder.verify.trial.MethodPair;
import classfinder.verify.trial.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs a method's alternatives on the trusted states, to find a repair, or a rival of the answer
 * that it has.
 */
final class Repairer {
  private static final int FIRST_LOOK = 24;

  /** A rival must be refuted or stand, so it faces this many times the trials of a repair. */
  private static final int RIVAL_RIGOUR = 3;

  private final TrustedPairs pairs;
  private final AmbiguityCheck ambiguity;
  private final int trials;
  private final Map<MethodPair, Evidence> refuted = new HashMap<>();

  Repairer(TrustedPairs pairs, AmbiguityCheck ambiguity, CheckOptions options) {
    this.pairs = pairs;
    this.ambiguity = ambiguity;
    trials = TrustedPairs.RIGOUR * options.sequences();
  }

  /**
   * The evidence for an alternative that is proven, or null. One of the same name comes first, then
   * one that agrees in edge cases too, then the likeliest.
   */
  Evidence find(List<MethodPair> alternatives) {
    List<Evidence> proven = new ArrayList<>();
    for (MethodPair pair :
        alternatives.stream().sorted(Comparator.comparing(each -> !each.keepsCall())).toList()) {
      Evidence evidence = survives(pair, FIRST_LOOK);
      if (evidence != null && evidence.isPromising()) {
        evidence = survives(pair, trials);
      }
      if (evidence != null && evidence.isComparable()) {
        if (!pairs.passes(evidence)) {
          break; // What cannot be observed lies on the original's side, so the others would fare no
          // better.
        }

        proven.add(evidence);
        if (evidence.edge == null || pair.keepsCall()) {
          break;
        }
      }
    }
    Evidence best =
        proven.stream()
            .min(
                Comparator.comparing((Evidence each) -> each.breaksCallers)
                    .thenComparing(each -> each.edge != null))
            .orElse(null);
    return best == null || rivalOf(best.subject, alternatives) != null ? null : best;
  }

  /** An alternative that behaves otherwise than the answer, and passes all the same; or null. */
  MethodPair rivalOf(MethodPair answer, List<MethodPair> alternatives) {
    for (MethodPair pair : alternatives) {
      Evidence evidence = pair == answer ? null : survives(pair, FIRST_LOOK);
      if (evidence != null
          && evidence.isComparable()
          && ambiguity.behaveDifferently(answer.original, answer.replacement, pair.replacement)
          && survives(pair, RIVAL_RIGOUR * trials) != null) {
        return pair;
      }
    }
    return null;
  }

  /** Why an alternative was refuted, or null. */
  Fault fault(MethodPair pair) {
    Evidence evidence = refuted.get(pair);
    return evidence == null ? null : Fault.shownBy(trialOf(evidence), pair);
  }

  /**
   * Null if the pair differs. A guess never discredits a trusted pair, but may leave a renamed
   * probe in doubt.
   */
  private Evidence survives(MethodPair pair, int count) {
    if (pairs.fault(pair) != null || refuted.containsKey(pair) && stands(refuted.get(pair))) {
      return null;
    }
    Evidence evidence =
        pairs.tryOut(pair, count, found -> found.differs() && loneRenamedWitness(found) == null);
    if (!evidence.differs()) {
      refuted.remove(pair);
      return evidence;
    }
    refuted.put(pair, evidence);
    MethodPair witness = loneRenamedWitness(evidence);
    if (witness != null
        && evidence.gap(pairs::contains) == null
        && pairs.answerFor(pair.original) == null) {
      pairs.doubt(witness, pair);
    }
    return null;
  }

  private static MethodPair loneRenamedWitness(Evidence evidence) {
    boolean lone =
        evidence.subject.isStep()
            && evidence.failure == null
            && evidence.contradictions.size() == 1;
    return lone
        ? evidence.contradictions.keySet().stream()
            .filter(probe -> !probe.keepsCall())
            .findAny()
            .orElse(null)
        : null;
  }

  /** A refutation falls with any pair that it leant on. */
  private boolean stands(Evidence refutation) {
    Trial trial = trialOf(refutation);
    return Lists.append(trial.builders(), trial.call().pair()).stream()
        .allMatch(pair -> pair == refutation.subject || pairs.contains(pair));
  }

  private static Trial trialOf(Evidence refutation) {
    return refutation.failure != null
        ? refutation.failure
        : refutation.contradictions.values().iterator().next();
  }
}
