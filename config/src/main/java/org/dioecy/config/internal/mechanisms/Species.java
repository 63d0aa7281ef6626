package org.dioecy.config.internal.mechanisms;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;

/**
 * {@code parasite.species}: defaults for five parasites of people. Rates, contact, mortality (rural
 * Uganda) and efficacies are the figures of the NTD Modelling Consortium's ntd-model-sch (commit
 * 3e97294), with λ₀ = λz. So is the shape of a slide's egg count. The rest of the stool test is
 * not: that model reads two slides, and the intensity classes are WHO's. R₀ and k are only
 * illustrative.
 */
public final class Species implements BuiltInMechanism {
  private static final String SHARED =
      """
      infection.process=transmission infection.start=equilibrium parasite.female_fraction=0.5
      fecundity.crowding=mated-females compliance.correlation=0.3 demography.max_age=80
      demography.ages=0,1,5,10,15,20,25,30,35,40,45,50,55,60,65,70,75
      demography.mortality=0.045,0.0455,0.0464,0.0475,0.0486,0.0497,0.0508,0.052,0.0532,0.0544,0.0557,0.057,0.0583,0.0596,0.061,0.0624,0.0638
      diagnostic.multiplier=24 diagnostic.min_age=5 diagnostic.max_age=15
      """;

  /** The parasites. */
  public enum Name {
    ASCARIS,
    TRICHURIS,
    HOOKWORM,
    MANSONI,
    HAEMATOBIUM
  }

  public static final Key<Name> KEY =
      Key.choice("parasite.species", List.of(Name.values()))
          .described("species", "Supplies defaults for that parasite; any key that you set wins");

  @Override
  public List<Key<?>> keys() {
    return List.of(KEY);
  }

  /** Returns a species' defaults as text, by key. */
  public static Map<String, String> defaults(Name species) {
    var defaults = new LinkedHashMap<String, String>();
    for (String assignment : (SHARED + own(species)).strip().split("\\s+", -1)) {
      String[] parts = assignment.split("=", 2);
      defaults.put(parts[0], parts[1]);
    }
    return defaults;
  }

  /** Returns wide priors for what differs from place to place, as KEY=PRIOR. */
  public static Map<Key<?>, String> priors(Name species) {
    boolean isSchistosome = species == Name.MANSONI || species == Name.HAEMATOBIUM;
    var priors = new LinkedHashMap<Key<?>, String>();
    priors.put(Transmission.R0, isSchistosome ? "loguniform(1.05, 6)" : "loguniform(1.1, 10)");
    priors.put(Burdens.K, isSchistosome ? "loguniform(0.01, 1)" : "loguniform(0.02, 2)");
    return priors;
  }

  /** Efficacies are albendazole's for the first three, and praziquantel's for the schistosomes. */
  private static String own(Name species) {
    return switch (species) {
      case ASCARIS ->
          """
          treatment.NAME.efficacy=0.98 burden.k=0.8 parasite.mating=polygamous parasite.lifespan=1
          fecundity.gamma=0.07 fecundity.intrinsic=298.37 transmission.r0=3 transmission.reservoir_decay=6
          contact.ages=0,5,10,20 contact.exposure=0.22,1.88,1,0.53
          diagnostic.k=0.3 diagnostic.moderate=5000 diagnostic.heavy=50000
          """;
      case TRICHURIS ->
          """
          treatment.NAME.efficacy=0.499 burden.k=0.18 parasite.mating=polygamous parasite.lifespan=1
          fecundity.gamma=0.0035 fecundity.intrinsic=5.8545 transmission.r0=1.8 transmission.reservoir_decay=18.25
          contact.ages=0,5,15,25 contact.exposure=0.3,1.28,1,0.17
          diagnostic.k=0.82 diagnostic.moderate=1000 diagnostic.heavy=10000
          """;
      case HOOKWORM ->
          """
          treatment.NAME.efficacy=0.896 burden.k=0.35 parasite.mating=polygamous parasite.lifespan=2
          fecundity.gamma=0.02 fecundity.intrinsic=2.9406 transmission.r0=2 transmission.reservoir_decay=30
          diagnostic.k=0.35 diagnostic.moderate=2000 diagnostic.heavy=4000
          """;
      case MANSONI ->
          """
          treatment.NAME.efficacy=0.863 burden.k=0.24 parasite.mating=monogamous parasite.lifespan=5.7
          fecundity.gamma=0.0007 fecundity.intrinsic=0.33976 transmission.r0=1.4 transmission.reservoir_decay=5
          contact.ages=0,5,10,16 contact.exposure=0.01,1.2,1,0.02
          diagnostic.k=0.87 diagnostic.moderate=100 diagnostic.heavy=400
          """;
      case HAEMATOBIUM ->
          """
          treatment.NAME.efficacy=0.94 burden.k=0.24 parasite.mating=monogamous parasite.lifespan=4
          fecundity.gamma=0.0006 fecundity.intrinsic=3.5978 transmission.r0=1.3 transmission.reservoir_decay=5
          contact.ages=0,5,10 contact.exposure=0.3,1,0.02
          diagnostic.k=0.5 diagnostic.multiplier=1 diagnostic.heavy=50
          """;
    };
  }

  /**
   * Drops or trims those of the supplied defaults that would clash with what the user has given.
   */
  public static void giveWay(Map<Key<?>, Object> supplied, Values given) {
    if (given.isSet(Infection.PROCESS) && Infection.isSnapshot(given)) {
      supplied.remove(StoolTest.MIN_AGE);
      supplied.remove(StoolTest.MAX_AGE);
    }
    if (isOneRate(given, Ages.MORTALITY)) {
      supplied.remove(Ages.BANDS);
    }
    if (isOneRate(given, Ages.EXPOSURE)) {
      supplied.remove(Ages.CONTACT_BANDS);
    }
    if (given.isSet(Ages.MAX_AGE)
        && supplied.get(Ages.BANDS) instanceof List<?> bands
        && supplied.get(Ages.MORTALITY) instanceof List<?> rates) {
      long reached =
          bands.stream().filter(bound -> (Double) bound < given.get(Ages.MAX_AGE)).count();
      supplied.put(Ages.BANDS, bands.stream().limit(reached).toList());
      supplied.put(Ages.MORTALITY, rates.stream().limit(reached).toList());
    }
  }

  private static boolean isOneRate(Values given, Key<List<Double>> rates) {
    return given.find(rates).map(List::size).orElse(0) == 1;
  }
}
