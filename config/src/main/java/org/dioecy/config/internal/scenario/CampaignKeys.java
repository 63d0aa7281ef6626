package org.dioecy.config.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dioecy.simulation.Campaign;

/** The keys of one campaign, {@code treatment.NAME.*}. */
record CampaignKeys(
    String name,
    Key<Double> first,
    Key<Double> every,
    Key<Long> rounds,
    Key<List<Double>> times,
    Key<Double> minAge,
    Key<Double> maxAge,
    Key<List<Double>> coverage,
    Key<Double> efficacy) {
  private static final Pattern NAME = Pattern.compile("treatment\\.([^.=\\p{Cntrl}]+)\\.[^.]+");

  static CampaignKeys of(String name) {
    String prefix = "treatment." + name + ".";
    var times =
        new Key<>(
            prefix + "times",
            new ValueTypes.Reals(Keys.YEARS),
            null,
            Keys.IN_TIME,
            name + " times",
            "Years of the rounds, in place of first, every and rounds");
    var coverage =
        new Key<>(
            prefix + "coverage",
            new ValueTypes.Reals(Keys.SHARE),
            null,
            Keys.IN_TIME,
            name + " coverage",
            "Share of the eligible hosts that attends: one, or one per round");
    Need regular = Keys.IN_TIME.and(new Need("", point -> !point.isSet(times)));
    Need present = Keys.IN_TIME.and(new Need("", point -> point.isSet(coverage)));
    return new CampaignKeys(
        name,
        new Key<>(
            prefix + "first",
            Keys.YEARS,
            null,
            regular,
            name + " first round (year)",
            "Year of the first round"),
        new Key<>(
            prefix + "every",
            new ValueTypes.Real(0, 1e6, "(]", "0.25 0.5 1 2 3"),
            1.0,
            regular.and(new Need("", present.test())),
            name + " years between rounds",
            "Years between rounds"),
        new Key<>(
            prefix + "rounds",
            new ValueTypes.Whole(0, 100_000, "0 1 2 3 5 7 10 15 20"),
            1L,
            regular.and(new Need("", present.test())),
            name + " rounds",
            "Number of rounds"),
        times,
        new Key<>(
            prefix + "min_age",
            Keys.YEARS,
            null,
            Keys.IN_TIME,
            name + " youngest age",
            "Youngest eligible age"),
        new Key<>(
            prefix + "max_age",
            Keys.LAST_AGE,
            null,
            Keys.IN_TIME,
            name + " first age left out",
            "First age that is not eligible"),
        coverage,
        new Key<>(
            prefix + "efficacy",
            Keys.SHARE,
            1.0,
            present,
            name + " efficacy",
            "Chance that a worm in a treated host dies"));
  }

  /** Returns the campaign that a key's name belongs to. */
  static Optional<String> campaignOf(String key) {
    Matcher matcher = NAME.matcher(key);
    return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
  }

  List<Key<?>> all() {
    return List.of(first, every, rounds, times, minAge, maxAge, coverage, efficacy);
  }

  boolean isUsed(Point point) {
    return all().stream().anyMatch(point::isSet);
  }

  List<Double> roundTimes(Point point) {
    return point
        .find(times)
        .orElseGet(
            () ->
                LongStream.range(0, point.get(rounds))
                    .mapToObj(round -> point.get(first) + round * point.get(every))
                    .toList());
  }

  Campaign campaign(Point point) {
    List<Double> when = roundTimes(point);
    List<Double> shares = point.get(coverage);
    return new Campaign(
        name,
        IntStream.range(0, when.size())
            .mapToObj(i -> new Campaign.Round(when.get(i), shares.get(shares.size() == 1 ? 0 : i)))
            .toList(),
        point.ageRange(minAge, maxAge),
        point.get(efficacy));
  }
}
