package org.dioecy.simulation;

import java.util.List;

/**
 * Rounds of mass treatment. Each falls on the nearest step boundary, just after that time's
 * observation.
 *
 * @param name names the campaign's own random stream; campaigns due together act in order of name
 * @param rounds when the rounds are, and their coverage
 * @param ages who is eligible
 * @param efficacy the chance that a worm in a treated host dies
 */
public record Campaign(String name, List<Round> rounds, AgeRange ages, double efficacy) {
  /**
   * One round.
   *
   * @param time years from the start
   * @param coverage the share of eligible hosts that attends, the never-treated aside. At 0 the
   *     round is not held, and the {@link Ledger} does not count it
   */
  public record Round(double time, double coverage) {
    /** Checks the time and the coverage. */
    public Round {
      Check.that(
          time >= 0 && Double.isFinite(time), "a round's time must be finite and at least 0");
      Check.share("coverage", coverage);
    }
  }

  /** Checks the efficacy, and copies the rounds. */
  public Campaign {
    rounds = List.copyOf(rounds);
    Check.share("efficacy", efficacy);
  }
}
