package org.dioecy.calibration.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Csv;

/** Writes the files of pools, hot spots, held-out surveys and rows that were left out. */
final class CountryFiles {
  static final String LEFT_OUT = "left-out.csv";

  private static final String POOLS = "pools.csv";
  private static final String HOT_SPOTS = "hot-spots.csv";
  private static final String HOLD_OUT = "hold-out.csv";

  private final CalibrationProblem problem;

  /** The varied keys but for the site, which has a column of its own. */
  private final List<Key<?>> keys;

  CountryFiles(CalibrationProblem problem) {
    this.problem = problem;
    keys = problem.scenario.variedKeys().stream().filter(key -> !key.equals(Runs.SITE)).toList();
  }

  /** Returns those that this calibration has. */
  List<String> names() {
    var names = new ArrayList<String>();
    if (problem.plan.pools()) {
      names.addAll(List.of(POOLS, HOT_SPOTS));
    }
    if (!problem.data.heldOut().isEmpty()) {
      names.add(HOLD_OUT);
    }
    if (!problem.data.remarks().leftOut().isEmpty()) {
      names.add(LEFT_OUT);
    }
    return names;
  }

  void write(Path folder, List<PoolFit> pools, List<HoldOutScore> scores) throws IOException {
    for (String name : names()) {
      Stream<String> lines =
          switch (name) {
            case POOLS -> pools(pools);
            case HOT_SPOTS -> hotSpots(pools);
            case HOLD_OUT -> holdOut(scores);
            default -> leftOut();
          };
      Files.writeString(folder.resolve(name), lines.collect(Collectors.joining("\n", "", "\n")));
    }
  }

  /** A key that differs among the sites of a pool has no value for the pool. */
  private Stream<String> pools(List<PoolFit> pools) {
    List<Key<?>> ofPools =
        keys.stream()
            .filter(
                key ->
                    pools.stream()
                        .allMatch(
                            pool ->
                                pool.points().stream()
                                        .map(point -> point.cell(key))
                                        .distinct()
                                        .count()
                                    == 1))
            .toList();
    return withHeader(
        ofPools,
        "pool,key,median,low,high,common_share",
        pools.stream()
            .flatMap(
                pool ->
                    pool.keys().stream()
                        .map(
                            key ->
                                cells(ofPools, pool.points().get(0))
                                    + String.join(
                                        ",",
                                        Csv.text(pool.name()),
                                        Csv.quote(key.prior().key().name()),
                                        key.centre().cells(),
                                        Csv.numbers(key.commonShare())))));
  }

  private Stream<String> hotSpots(List<PoolFit> pools) {
    return withHeader(
        keys,
        "run.site,pool,time,median,low,high,pool_mean,above_pool,hot_spot",
        pools.stream()
            .flatMap(
                pool ->
                    pool.sites().stream()
                        .map(
                            site ->
                                String.join(
                                    ",",
                                    cellsWithSite(site.point()),
                                    Csv.text(pool.name()),
                                    Csv.numbers(problem.lastSurvey),
                                    site.prevalence().cells(),
                                    Csv.numbers(site.poolMean(), site.abovePool()),
                                    Boolean.toString(site.isHotSpot())))));
  }

  private Stream<String> holdOut(List<HoldOutScore> scores) {
    return withHeader(
        keys,
        "run.site,time,examined,positive,mean,low,high,no_change,by_ratio,fold",
        scores.stream().flatMap(score -> score.guesses().stream()).map(this::holdOutRow));
  }

  private String holdOutRow(PlainGuesses.Guess guess) {
    HeldOutTime time = guess.time();
    return String.join(
        ",",
        cellsWithSite(time.point()),
        Csv.numbers(
            time.held().time(), (double) time.held().examined(), (double) time.held().positive()),
        time.forecast().cells(),
        Csv.numbers(
            guess.noChange(), guess.byRatio(), time.fold() == 0 ? Double.NaN : time.fold()));
  }

  private Stream<String> leftOut() {
    return withHeader(
        List.of(),
        "row,site,reason",
        problem.data.remarks().leftOut().stream()
            .map(
                row ->
                    String.join(
                        ",",
                        Csv.text(row.origin()),
                        Csv.text(row.site()),
                        Csv.text(row.reason()))));
  }

  private static Stream<String> withHeader(
      List<Key<?>> varied, String columns, Stream<String> rows) {
    return Stream.concat(
        Stream.of(
            varied.stream().map(key -> Csv.quote(key.name()) + ",").collect(Collectors.joining())
                + columns),
        rows);
  }

  private String cellsWithSite(Point point) {
    return cells(keys, point) + Csv.text(problem.siteOf(point));
  }

  private static String cells(List<Key<?>> varied, Point point) {
    return varied.stream().map(key -> point.cell(key) + ",").collect(Collectors.joining());
  }
}
