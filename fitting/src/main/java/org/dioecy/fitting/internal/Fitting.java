package org.dioecy.fitting.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.folder.WholeFile;
import org.dioecy.analysis.internal.report.HtmlPage;
import org.dioecy.analysis.internal.report.StoredLabels;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.EggOutput;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Parasite;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.read.CountColumns;
import org.dioecy.tables.internal.read.CountFile;
import org.dioecy.tables.internal.read.Counts;
import org.dioecy.tables.internal.text.Problems;
import org.slf4j.LoggerFactory;

/** From a count file to the fit's result folder. */
public final class Fitting {
  private static final int MOST_GROUPS = 200;
  private static final int MOST_CHARTED = 12;
  private static final int MOST_HOSTS = 1_000_000_000;

  private final String name;
  private final CountFile counts;
  private final CountedColumns counted;
  private final double eggMultiplier;
  private final List<String> groupColumns;
  private final boolean grouped;
  private final List<String> sets;
  private final List<Plugin> plugins;
  private final List<String> scenarioFiles;
  private final FitAssumptions assumed;

  /** Reads and checks all the input, and does no other work. */
  public Fitting(
      String name, byte[] bytes, CountColumns columns, List<String> sets, List<Plugin> plugins) {
    this.name = name;
    this.sets = sets;
    this.plugins = plugins;
    counted = new CountedColumns(columns.counts().size(), !columns.eggs().isEmpty());
    eggMultiplier = columns.eggMultiplier();
    groupColumns = columns.groups();
    grouped = !groupColumns.isEmpty();
    var problems = new Problems();
    if (!counted.hasWorms() && !sets.stream().allMatch(set -> sets(set, "run\\.seed"))) {
      problems.add(
          "with eggs alone nothing is assumed of the worms, so --set takes only run.seed.");
    }
    MechanismCatalogue catalogue = MechanismCatalogue.with(plugins);
    for (String set : sets) {
      reasonToRefuse(set, catalogue)
          .ifPresent(reason -> problems.add("--set " + set + " is not possible: " + reason));
    }
    var read = new AtomicReference<CountFile>();
    problems.attempt(() -> read.set(CountFile.readForFit(name, bytes, columns)));
    problems.attempt(this::assumedScenario);
    problems.throwIfAny();
    counts = requireNonNull(read.get());
    if (!counted.hasWorms() && !plugins.isEmpty()) {
      LoggerFactory.getLogger(Fitting.class)
          .warn("--plugin has no effect: with eggs alone nothing is assumed of the worms.");
    }
    Scenario assumedScenario = assumedScenario();
    scenarioFiles = StoredLabels.fileNamesWith(assumedScenario);
    Point settings = assumedScenario.point(0);
    assumed =
        new FitAssumptions(
            settings,
            Arrays.stream(CrowdingForm.values())
                .filter(
                    form ->
                        form.word().equals(settings.text(EggOutput.FORM))
                            && sets.stream().anyMatch(set -> sets(set, "fecundity\\.form")))
                .findFirst());
    counts.groups().forEach(this::checkOpenClasses);
    if (counts.groups().size() > MOST_GROUPS) {
      throw new BadInputException(
          "--by "
              + String.join(" --by ", groupColumns)
              + " makes "
              + counts.groups().size()
              + " groups, and the limit is "
              + MOST_GROUPS
              + ". Is it a column of host numbers?");
    }
    if (counts.groups().stream().anyMatch(group -> group.size() > MOST_HOSTS)) {
      throw new BadInputException(
          name + " has more than " + MOST_HOSTS + " hosts, the limit for a fit.");
    }
  }

  /** Zeros and open classes alone tell how many hosts are infected, but not how heavily. */
  private void checkOpenClasses(Counts group) {
    boolean countedSomeWorms = group.hostsByBurden().keySet().stream().anyMatch(worms -> worms > 0);
    if (!group.atLeast().isEmpty() && !countedSomeWorms) {
      throw new BadInputException(
          place(group.group())
              + ": every infected host is in an open class, such as "
              + group.atLeast().firstKey()
              + "+, so no mean can be fitted. Some exact counts above 0 are needed.");
    }
  }

  /**
   * Returns what is assumed while fitting. Only the best fit's scenario needs an equilibrium to
   * start from: the defaults, the other fits and the bootstrap samples have critical R₀s of their
   * own.
   */
  private Scenario assumedScenario() {
    ScenarioBuilder builder = Scenario.defaults();
    sets.stream()
        .filter(set -> !chooses(set, Infection.START, "equilibrium"))
        .forEach(builder::set);
    return builder.plugins(plugins).buildForTheory();
  }

  /** Says why a value cannot be assumed, if it cannot. */
  private Optional<String> reasonToRefuse(String set, MechanismCatalogue catalogue) {
    String key = set.replaceFirst("(?s)=.*", "").strip();
    if (catalogue.find(key).isPresent() && MechanismCatalogue.BUILT_IN.find(key).isEmpty()) {
      return Optional.empty();
    }
    if (choosesFromAPlugin(set, Burdens.DISTRIBUTION, catalogue)) {
      return Optional.of(
          "the distribution is fitted from the counts, and fit can estimate only Dioecy's own, not a plugin's.");
    }
    if (counted.hasEggs() && choosesFromAPlugin(set, EggOutput.FORM, catalogue)) {
      return Optional.of(
          "crowding is fitted from the eggs, and fit can estimate only Dioecy's own forms. To assume a plugin's form, leave the eggs out.");
    }
    return isFitted(set) ? Optional.of("that is fitted from the counts.") : Optional.empty();
  }

  private static boolean choosesFromAPlugin(
      String set, Key<?> choice, MechanismCatalogue catalogue) {
    return catalogue.find(choice.name()).orElseThrow().choices().stream()
        .filter(word -> !choice.choices().contains(word))
        .anyMatch(word -> chooses(set, choice, word));
  }

  private static boolean chooses(String set, Key<?> choice, String word) {
    return set.matches(
        "(?i)\\s*" + Pattern.quote(choice.name()) + "\\s*=\\W*" + Pattern.quote(word) + "\\W*");
  }

  private boolean isFitted(String set) {
    boolean isOfSexes =
        sets(set, "infection\\.(sexes|togetherness)|parasite\\.female_fraction")
            || chooses(set, Parasite.MATING, "hermaphroditic");
    return set.strip().startsWith("burden.")
        || (counted.isSexed() && isOfSexes)
        || (counted.hasEggs() && sets(set, "fecundity\\.(z|gamma|intrinsic)"));
  }

  private static boolean sets(String assignment, String keys) {
    return assignment.matches("(?i)\\s*(" + keys + ")\\s*=.*");
  }

  private Scenario withSets(ScenarioBuilder builder) {
    sets.forEach(builder::set);
    return builder.plugins(plugins).buildForTheory();
  }

  /** Fits, and writes the folder. */
  public CommandSummary writeTo(Path out, boolean force) throws IOException {
    try (ResultFolder folder =
        ResultFolder.open(
            out,
            force,
            HtmlPage.filesWith(
                Stream.concat(
                        scenarioFiles.stream(), grouped ? Stream.of("points.csv") : Stream.empty())
                    .toList(),
                "fits.csv",
                "fits-by-sex.csv",
                "fits-eggs.csv",
                "reproduction.csv"))) {
      List<GroupFit> fits = counts.groups().stream().map(this::fit).toList();
      Optional<Scenario> scenario =
          scenario(fits.stream().filter(GroupFit::givesAScenario).toList());
      var sentences =
          new ArrayList<>(
              grouped ? FitWords.overview(fits, counted) : FitWords.findings(fits.get(0), counted));
      boolean hasFittedEggs =
          !counted.hasWorms() || fits.stream().anyMatch(fit -> fit.crowding().isPresent());
      Optional<String> eggUnit =
          hasFittedEggs ? EggWords.unit(counted, eggMultiplier) : Optional.empty();
      eggUnit.ifPresent(sentences::add);
      if (!counted.hasWorms()) {
        sentences.add(EggWords.pointer(fits));
      }
      sentences.addAll(counts.notes().subList(0, Math.min(MOST_CHARTED, counts.notes().size())));
      if (counts.notes().size() > MOST_CHARTED) {
        sentences.add("There are " + (counts.notes().size() - MOST_CHARTED) + " more such notes.");
      }
      scenario.ifPresent(
          best -> {
            sentences.add(FitWords.assumptions(assumed.settings(), counted, fits));
            best.warnings().forEach(LoggerFactory.getLogger(Fitting.class)::warn);
          });
      Path stage = folder.stage();
      FitTables.write(fits, groupColumns, counted, eggMultiplier, stage);
      HtmlPage page = page(fits, sentences);
      if (scenario.isPresent()) {
        var files = new LinkedHashMap<>(scenario.get().files());
        eggUnit.ifPresent(unit -> files.merge(Scenario.FILE, comment(unit), String::concat));
        WholeFile.writeAll(stage, files);
      }
      scenario.map(page::scenario).orElse(page).write(stage, 2);
      folder.commit();
      return new CommandSummary(summary(fits, sentences), 0, 0);
    }
  }

  private static String comment(String sentences) {
    return "\n# " + WordUtils.wrap(sentences, 78, "\n# ", false) + "\n";
  }

  private GroupFit fit(Counts group) {
    try {
      return GroupFit.of(group, counted, assumed).tested();
    } catch (BadInputException e) {
      throw new BadInputException(place(group.group()) + ": " + e.getMessage());
    }
  }

  private String place(String group) {
    return name + (grouped ? ", group " + group : "");
  }

  private List<String> summary(List<GroupFit> fits, List<String> sentences) {
    var lines = new ArrayList<>(sentences);
    if (grouped || !fits.get(0).best().isEmpty()) {
      lines.add("");
      lines.addAll(
          (grouped
                  ? SummaryTables.groups(
                      fits.subList(0, Math.min(MOST_CHARTED, fits.size())), counted)
                  : SummaryTables.ranking(fits.get(0)))
              .lines());
    }
    if (!grouped && fits.get(0).crowding().isPresent()) {
      lines.add("");
      lines.addAll(EggWords.ranking(fits.get(0).crowding().get()).lines());
    }
    if (fits.size() > MOST_CHARTED) {
      lines.add("  The report has the other groups.");
    }
    return lines;
  }

  /** Returns the best fit as a scenario, with a point for each group. */
  private Optional<Scenario> scenario(List<GroupFit> fits) {
    if (fits.isEmpty()) {
      return Optional.empty();
    }
    if (!grouped) {
      return Optional.of(scenarioOf(fits.get(0)));
    }
    // Built alone, a group that the settings do not suit is refused by its name.
    fits.forEach(this::scenarioOf);
    List<Key<?>> keys =
        fits.stream().flatMap(fit -> fit.best().keySet().stream()).distinct().toList();
    String table =
        Stream.concat(
                Stream.of(keys.stream().map(Key::name)),
                fits.stream()
                    .map(fit -> keys.stream().map(key -> fit.best().getOrDefault(key, ""))))
            .map(cells -> cells.collect(Collectors.joining(",")))
            .collect(Collectors.joining("\n"));
    return Optional.of(
        withSets(
            Scenario.fromFiles(Map.of(Scenario.FILE, "sweep.points = 'groups'", "groups", table))));
  }

  private Scenario scenarioOf(GroupFit fit) {
    ScenarioBuilder builder = Scenario.defaults();
    fit.best().forEach((key, value) -> builder.set(key + "=" + value));
    try {
      return withSets(builder);
    } catch (BadInputException e) {
      throw new BadInputException(place(fit.name()) + ", as fitted: " + e.getMessage());
    }
  }

  private HtmlPage page(List<GroupFit> fits, List<String> sentences) {
    var page =
        new HtmlPage(
            "Fits to " + name.replaceAll(".*[/\\\\]", ""),
            "Maximum likelihood, with profile-likelihood intervals for the parameters"
                + (counted.hasWorms()
                    ? " and " + Bootstrap.RESAMPLES + " bootstrap samples for ψ, φ and Φ."
                    : "."));
    page.conclusion(sentences);
    if (grouped) {
      page.table("Groups", SummaryTables.groups(fits, counted));
    }
    for (int i = 0; i < fits.size(); i++) {
      GroupFit fit = fits.get(i);
      Optional<FitCharts> charts =
          Optional.of(fit)
              .filter(each -> !each.best().isEmpty())
              .map(each -> new FitCharts(each, counted));
      if (charts.isPresent() && i < MOST_CHARTED) {
        page.figure(charts.get().figure(grouped ? "frequencies-" + (i + 1) : "frequencies"));
      } else if (grouped) {
        page.heading("Group " + fit.name());
      }
      if (grouped) {
        FitWords.findings(fit, counted).forEach(page::paragraph);
      }
      if (fit.crowding().isPresent()) {
        if (i < MOST_CHARTED) {
          page.figure(
              EggChart.figure(grouped ? "eggs-" + (i + 1) : "eggs", fit, fit.crowding().get()));
        }
        page.table("Forms of crowding, best first", EggWords.ranking(fit.crowding().get()));
      }
      if (!fit.bySex().isEmpty()) {
        page.table("Together or separate, for a negative binomial", SummaryTables.sexes(fit));
      }
      if (charts.isPresent()) {
        page.table("Distributions, best first", SummaryTables.ranking(fit));
        FitWords.boundaries(fit).forEach(page::paragraph);
        page.folded("Observed and fitted frequencies", charts.get().frequencies());
      }
    }
    return page;
  }
}
