package org.dioecy.config.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dioecy.config.internal.scenario.ValueTypes.Choice;
import org.dioecy.config.internal.scenario.ValueTypes.Flag;
import org.dioecy.config.internal.scenario.ValueTypes.Real;
import org.dioecy.config.internal.scenario.ValueTypes.Reals;
import org.dioecy.config.internal.scenario.ValueTypes.Text;
import org.dioecy.config.internal.scenario.ValueTypes.Whole;
import org.jspecify.annotations.Nullable;

/** Every scenario key, declared once. A campaign's keys are in {@link CampaignKeys}. */
public final class Keys {
  private static final List<Key<?>> ALL = new ArrayList<>();
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  static final Real SHARE =
      new Real(0, 1, "[]", "0 0.05 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.75 0.8 0.9 0.95 1");
  static final Real YEARS = new Real(0, 1e6, "[]", "0 1 2 3 5 10 15 20 30 50 80");
  static final Real LAST_AGE = new Real(0, INFINITY, "(]", "1 2 5 10 15 20 30 50 80 100");
  private static final Reals RATES = new Reals(new Real(0, 1e6, "[]", ""));

  static final Need IN_TIME =
      new Need("infection.process = exposure or transmission", point -> !point.isSnapshot());
  private static final Need TRANSMISSION =
      new Need("infection.process = transmission", Point::isTransmission);
  private static final Need AGES = IN_TIME.and(new Need("[demography]", Point::hasAges));
  private static final Need TREATED =
      IN_TIME.and(new Need("a [treatment.NAME] campaign", Point::hasTreatment));
  private static final Need STOOL = new Need("diagnostic.k", point -> point.isSet(Keys.STOOL_K));
  private static final Need COUNTED =
      new Need(
          "burden.distribution = empirical",
          point -> point.distribution() == Distribution.EMPIRICAL);

  public static final Key<String> PROCESS =
      key(
          "infection.process",
          choice("snapshot", "exposure", "transmission"),
          "snapshot",
          Need.ALWAYS,
          "process",
          "Hosts draw their worms afresh, face a constant reservoir, or feed the reservoir themselves");
  public static final Key<String> SEXES =
      key(
          "infection.sexes",
          choice("together", "separate", "partial"),
          "together",
          Need.ALWAYS,
          "sexes",
          "Whether the same hosts are prone to females and to males");
  public static final Key<Double> TOGETHERNESS =
      key(
          "infection.togetherness",
          SHARE,
          0.5,
          new Need("infection.sexes = partial", point -> point.get(SEXES).equals("partial")),
          "togetherness τ",
          "Share of the worms that are together: 0 is separate and 1 is together");
  static final Key<String> START =
      key(
          "infection.start",
          choice("burden", "empty", "equilibrium"),
          "burden",
          IN_TIME,
          "start",
          "Hosts start at burden.mean, with no worms, or at the endemic level");

  public static final Key<String> DISTRIBUTION =
      key(
          "burden.distribution",
          new Choice(Arrays.stream(Distribution.values()).map(Distribution::word).toList()),
          "negative-binomial",
          Need.ALWAYS,
          "distribution",
          "How worms are spread over hosts");
  public static final Key<Double> MEAN =
      key(
          "burden.mean",
          new Real(
              1e-12, 1e12, "[]", "0.01 0.02 0.05 0.1 0.2 0.5 1 2 3 5 7 10 15 20 30 50 100 200"),
          5.0,
          new Need(
                  "a distribution that is not empirical",
                  point -> point.distribution() != Distribution.EMPIRICAL)
              .and(
                  new Need(
                      "a start that is not the transmission equilibrium",
                      point -> !point.startsAtEquilibrium())),
          "mean burden m",
          "Worms per host, over all hosts, zeros included");
  public static final Key<Double> K =
      key(
          "burden.k",
          new Real(1e-9, 1e15, "[]", "0.05 0.1 0.2 0.3 0.5 0.7 1 2 5 10 100"),
          0.7,
          new Need("a negative binomial burden.distribution", point -> point.distribution().hasK()),
          "aggregation parameter k",
          "The smaller k, the more the worms gather in a few hosts");
  public static final Key<Double> ZERO_PROBABILITY =
      key(
          "burden.zero_probability",
          new Real(0, 1, "[)", "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9"),
          0.3,
          new Need(
              "a zero-inflated or hurdle burden.distribution",
              point -> point.distribution().hasZeroProbability()),
          "zero probability π",
          "Share of extra zeros if zero-inflated, and of all zeros for a hurdle");
  static final Key<String> FILE =
      key(
          "burden.file",
          new Text(),
          null,
          COUNTED,
          "count file",
          "A table of counts; its path is relative to the scenario");
  static final Key<String> COLUMN =
      key(
          "burden.column",
          new Text(),
          null,
          COUNTED,
          "count column",
          "The file's column of burdens; A+B sums columns");
  static final Key<String> WEIGHT =
      key(
          "burden.weight",
          new Text(),
          null,
          COUNTED,
          "weight column",
          "The column of host numbers, in a frequency table");
  static final Key<String> BLANK =
      key(
          "burden.blank",
          choice("zero", "missing"),
          null,
          COUNTED,
          "blank cells",
          "What a blank count means");

  public static final Key<String> MATING =
      key(
          "parasite.mating",
          choice("polygamous", "monogamous", "hermaphroditic"),
          "polygamous",
          Need.ALWAYS,
          "mating",
          "One male mates all females, worms pair, or every worm lays and needs a partner");
  public static final Key<Double> FEMALE_FRACTION =
      key(
          "parasite.female_fraction",
          new Real(0, 1, "()", "0.1 0.2 0.3 0.4 0.5 0.574 0.6 0.7 0.8 0.9"),
          0.574,
          new Need("a parasite.mating with two sexes", point -> !point.isHermaphroditic()),
          "female fraction α",
          "Share of the worms that are female");
  static final Key<Double> LIFESPAN =
      key(
          "parasite.lifespan",
          new Real(1e-3, 1e3, "[]", "0.1 0.25 0.5 1 2 3 5 10"),
          1.0,
          IN_TIME,
          "worm lifespan (years)",
          "Mean life of a worm in years, 1/σ");

  static final Key<String> FORM =
      key(
          "fecundity.form",
          choice("exponential", "power", "hyperbolic"),
          "exponential",
          Need.ALWAYS,
          "fecundity",
          "How a layer's output d(n) falls with the crowd n");
  static final Key<String> CROWDING =
      key(
          "fecundity.crowding",
          choice("worms", "females", "mated-females"),
          "worms",
          Need.ALWAYS,
          "crowding by",
          "Which worms make up the crowd");
  public static final Key<Double> Z =
      key(
          "fecundity.z",
          new Real(0, 1, "(]", "0.5 0.7 0.8 0.85 0.9 0.92 0.95 0.98 0.99 1"),
          0.92,
          new Need("", point -> !point.isSet(Keys.GAMMA)),
          "crowding factor z",
          "exp(−γ); 1 means no crowding");
  static final Key<Double> GAMMA =
      key(
          "fecundity.gamma",
          new Real(0, 700, "[]", "0 0.001 0.01 0.02 0.05 0.08 0.1 0.2 0.5 1"),
          null,
          new Need("", point -> point.isSet(Keys.GAMMA)),
          "crowding strength γ",
          "Another spelling of fecundity.z: γ = −ln z");
  static final Key<Double> INTRINSIC =
      key(
          "fecundity.intrinsic",
          new Real(1e-12, 1e12, "[]", "0.1 1 3 10 30 100 300 1000"),
          1.0,
          Need.ALWAYS,
          "intrinsic fecundity λ₀",
          "Eggs of an uncrowded layer; per stool sample if there is a stool test");

  public static final Key<Double> R0 =
      key(
          "transmission.r0",
          new Real(0, 1e6, "(]", "0.5 1 1.5 2 2.5 3 4 5 6 8 10 15"),
          3.0,
          TRANSMISSION,
          "reproduction number R₀",
          "Offspring per worm if all layers were mated and uncrowded");
  static final Key<Double> RESERVOIR_DECAY =
      key(
          "transmission.reservoir_decay",
          new Real(0, 1e4, "(]", "0.5 1 2 4 6 12 30 52"),
          6.0,
          TRANSMISSION,
          "reservoir decay μ (per year)",
          "Death rate of infective stages, per year");

  static final Key<List<Double>> AGE_BANDS =
      key(
          "demography.ages",
          RATES,
          null,
          IN_TIME,
          "age bands",
          "Lower bounds of the mortality bands in years, from 0; one band if left out");
  static final Key<List<Double>> MORTALITY =
      key(
          "demography.mortality",
          RATES,
          null,
          IN_TIME,
          "mortality",
          "Hosts' death rate per year in each band");
  static final Key<Double> MAX_AGE =
      key(
          "demography.max_age",
          LAST_AGE,
          null,
          IN_TIME,
          "maximum age (years)",
          "Age at which every host dies");
  static final Key<List<Double>> CONTACT_BANDS =
      key(
          "contact.ages",
          RATES,
          null,
          AGES,
          "contact bands",
          "Lower bounds of the contact bands in years, from 0");
  static final Key<List<Double>> EXPOSURE =
      key(
          "contact.exposure",
          RATES,
          null,
          AGES,
          "exposure",
          "Relative exposure c(a) in each band; 1 if left out");
  static final Key<List<Double>> CONTRIBUTION =
      key(
          "contact.contribution",
          RATES,
          null,
          TRANSMISSION.and(new Need("[demography]", Point::hasAges)),
          "contribution",
          "Weight ρ(a) of a host's eggs in each band; as the exposure if left out");

  static final Key<Double> CORRELATION =
      key(
          "compliance.correlation",
          SHARE,
          0.0,
          TREATED,
          "compliance correlation",
          "0: attendance is random in each round; 1: the same hosts attend every round");
  static final Key<Double> NEVER_TREATED =
      key(
          "compliance.never_treated",
          SHARE,
          0.0,
          TREATED,
          "never-treated share",
          "Share of hosts that never attends; coverage applies to the others");

  public static final Key<Double> STOOL_K =
      key(
          "diagnostic.k",
          new Real(1e-9, 1e9, "[]", "0.1 0.2 0.3 0.5 0.87 1 2 10"),
          null,
          Need.ALWAYS,
          "stool test k",
          "Shape of the egg count in a stool sample; setting it turns the survey on");
  static final Key<Long> SAMPLES =
      key(
          "diagnostic.samples",
          new Whole(1, 1000, "1 2 3 4 6"),
          1L,
          STOOL,
          "stool samples",
          "Independent samples from each host");
  public static final Key<Double> HEAVY =
      key(
          "diagnostic.heavy",
          new Real(0, 1e9, "(]", "1 4 16 50 100 400 1000"),
          null,
          STOOL,
          "heavy threshold",
          "Average eggs per sample from which an infection is heavy");
  static final Key<Double> SURVEY_FROM =
      key(
          "diagnostic.min_age",
          YEARS,
          null,
          STOOL,
          "youngest surveyed age",
          "Youngest age in the survey");
  static final Key<Double> SURVEY_TO =
      key(
          "diagnostic.max_age",
          LAST_AGE,
          null,
          STOOL,
          "first age not surveyed",
          "First age left out of the survey");

  public static final Key<Long> HOSTS =
      key(
          "run.hosts",
          new Whole(1, Long.MAX_VALUE, "100 200 500 1000 2500 5000 10000 20000 50000 100000"),
          10_000L,
          Need.ALWAYS,
          "hosts",
          "Hosts in each run");
  public static final Key<Long> SEED =
      key(
          "run.seed",
          new Whole(Long.MIN_VALUE, Long.MAX_VALUE, ""),
          1L,
          Need.ALWAYS,
          "seed",
          "Fixes all random numbers");
  public static final Key<Long> REPLICATES =
      key(
          "run.replicates",
          new Whole(1, 10_000_000, ""),
          1L,
          Need.ALWAYS,
          "replicates",
          "Independent runs at each point");
  public static final Key<Long> STEPS =
      key(
          "run.steps",
          new Whole(1, 1_000_000_000, ""),
          10L,
          new Need("infection.process = snapshot", Point::isSnapshot),
          "steps",
          "Snapshots in each run");
  public static final Key<Double> RUN_YEARS =
      key(
          "run.years",
          new Real(0, 1e6, "(]", "1 2 5 10 20 30 50 100"),
          10.0,
          IN_TIME,
          "years",
          "Length of a run, to the nearest step");
  public static final Key<Long> STEPS_PER_YEAR =
      key(
          "run.steps_per_year",
          new Whole(1, 1_000_000, "12 26 52 104 365"),
          52L,
          IN_TIME,
          "steps per year",
          "Steps in a year");
  public static final Key<Long> OBSERVE_EVERY =
      key(
          "run.observe_every",
          new Whole(1, 1_000_000_000, ""),
          1L,
          Need.ALWAYS,
          "steps between observations",
          "Steps between observations; the last step is always observed");
  static final Key<Boolean> PAIRED =
      key(
          "run.paired",
          new Flag(),
          false,
          Need.ALWAYS,
          "paired",
          "All points share their random numbers");
  static final Key<Long> FIRST_POINT =
      key(
          "run.first_point",
          new Whole(1, 1_000_000, ""),
          null,
          Need.ALWAYS,
          "first point",
          "Number of the first point, to repeat one point of a sweep alone; 1 if left out");
  public static final Key<Long> SAVED_STEP =
      key(
          "run.saved_step",
          new Whole(0, 1_000_000_000, ""),
          null,
          Need.ALWAYS,
          "saved step",
          "The step to which the GUI replays on opening");
  public static final Key<String> TITLE =
      key("report.title", new Text(), null, Need.ALWAYS, "title", "Heading of the report");

  /** Keys that hold for a whole scenario, and so cannot vary. */
  static final Set<Key<?>> FIXED =
      Set.of(FILE, COLUMN, WEIGHT, BLANK, FIRST_POINT, SAVED_STEP, TITLE);

  private Keys() {}

  private static <T> Key<T> key(
      String name, ValueType<T> type, @Nullable T fallback, Need need, String label, String help) {
    var key = new Key<>(name, type, fallback, need, label, help);
    ALL.add(key);
    return key;
  }

  private static Choice choice(String... words) {
    return new Choice(List.of(words));
  }

  /** Returns the keys in the order of the manual, with those of the named campaigns. */
  public static List<Key<?>> all(Collection<String> campaigns) {
    var keys = new ArrayList<>(ALL);
    for (String name : campaigns) {
      keys.addAll(keys.indexOf(CORRELATION), CampaignKeys.of(name).all());
    }
    return keys;
  }

  /** Returns the key of that name, if there is one. */
  public static Optional<Key<?>> find(String name) {
    return all(CampaignKeys.campaignOf(name).stream().toList()).stream()
        .filter(key -> key.name().equals(name))
        .findFirst();
  }

  /** Returns whether a key has a part in the curve of equilibria against R₀. */
  public static boolean shapesEquilibria(Key<?> key) {
    return !key.equals(MEAN)
        && !key.equals(START)
        && Stream.of("run.", "treatment.", "compliance.", "diagnostic.", "transmission.")
            .noneMatch(key.name()::startsWith);
  }

  /** Returns the other spelling of the same value, or the key itself. */
  static Key<?> twin(Key<?> key) {
    return key.equals(Z) ? GAMMA : key.equals(GAMMA) ? Z : key;
  }
}
