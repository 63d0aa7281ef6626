package org.dioecy.config.internal.scenario;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dioecy.config.internal.RefusedValue;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.DrawTable;
import org.dioecy.config.internal.uncertain.Prior;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;
import org.jspecify.annotations.Nullable;

/** What the user has said so far about uncertain keys. */
final class UncertainDraft {
  static final String DRAWS = "draws";
  static final String SITE = "site";
  static final String HISTORIES = "histories";
  static final String UNFITTED = "unfitted";

  final Map<Key<?>, Prior> priors = new LinkedHashMap<>();
  final Map<Key<?>, String> origins = new HashMap<>();

  /** Drawn keys that have been given one value. */
  final Set<Key<?>> overridden = new HashSet<>();

  /** The keys whose priors release 0.1.0 drew from wrongly. */
  private final Set<Key<?>> corrected = new HashSet<>();

  String drawsFile = "";
  String siteHeader = "";

  /** For each point of a fitted scenario's draws, as {@link FittedHistory} writes it. */
  List<String> histories = List.of();

  /** The sites or points for which a calibration found no draws. */
  List<String> unfitted = List.of();

  @Nullable DrawTable table;

  /**
   * Takes a line of {@code [uncertain]}, or a {@code --uncertain}. Returns the key, if it is one.
   */
  Optional<Key<?>> read(String name, Object raw, String origin, ScenarioDraft draft) {
    switch (name) {
      case DRAWS -> drawsFile = raw.toString();
      case SITE -> siteHeader = raw.toString();
      case HISTORIES -> histories = texts(raw);
      case UNFITTED -> unfitted = texts(raw);
      default -> {
        return draft.key(name, origin).filter(key -> addPrior(key, raw.toString(), origin, draft));
      }
    }
    return Optional.empty();
  }

  private static List<String> texts(Object raw) {
    return (raw instanceof List<?> list ? list : List.of(raw))
        .stream().map(String::valueOf).toList();
  }

  private boolean addPrior(Key<?> key, String text, String origin, ScenarioDraft draft) {
    Problems problems = draft.problems;
    if (!Uncertainty.canBe(key)) {
      problems.addAbout(
          key.name(), origin, key + " cannot be uncertain: only a number of the model can.");
      return false;
    }
    try {
      Prior prior = Prior.parse(key, text);
      if (prior.shareCut() > 0.05) {
        problems.warn(
            origin
                + ": "
                + Numbers.rounded(100 * prior.shareCut(), 2)
                + "% of "
                + prior
                + " lies outside the range of "
                + key
                + ", and is cut off.");
      }
      if (!prior.asInFirstRelease().equals(prior)) {
        corrected.add(key);
      } else {
        corrected.remove(key);
      }
      // Runs that are already made keep the values that were drawn for them.
      Point.put(
          priors,
          key,
          draft.version.equals(Release.FIRST_VERSION) ? prior.asInFirstRelease() : prior);
      origins.put(key, origin);
      return true;
    } catch (RefusedValue e) {
      problems.addAbout(
          key.name(), origin, key + " = " + text + " is not possible: " + e.hint() + ".");
      return false;
    }
  }

  /** Takes note that a key has been given one value. */
  void settle(Key<?> key) {
    AlternativeKeys.removeBoth(priors.keySet(), key);
    if (table != null) {
      table.keys().stream()
          .filter(drawn -> AlternativeKeys.areOneValue(key, drawn))
          .forEach(overridden::add);
    }
  }

  List<Key<?>> correctedKeys() {
    return priors.keySet().stream().filter(corrected::contains).toList();
  }

  Uncertainty resolved() {
    var notDrawn = new HashSet<>(overridden);
    notDrawn.addAll(priors.keySet());
    return new Uncertainty(priors.values(), table, notDrawn);
  }
}
