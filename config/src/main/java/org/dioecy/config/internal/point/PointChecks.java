package org.dioecy.config.internal.point;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.BurnIn;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.key.Key;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.simulation.Population;

/** Has every mechanism check a point. */
public final class PointChecks implements Checks {
  /** Hears of a refusal, with the keys that it concerns, the likeliest culprit first. */
  @FunctionalInterface
  public interface Refusals {
    void add(String message, List<Key<?>> keys);
  }

  private final Point point;
  private final Refusals refusals;
  private final Map<String, Supplier<Optional<String>>> warnings = new LinkedHashMap<>();
  private boolean sound = true;

  private PointChecks(Point point, Refusals refusals) {
    this.point = point;
    this.refusals = refusals;
  }

  public static PointChecks of(Point point, Refusals refusals) {
    var checks = new PointChecks(point, refusals);
    Set<String> sectionsWithTables = point.sectionsWithTables();
    for (MechanismCatalogue.Entry entry : point.catalogue().entries()) {
      checks.guarded(
          entry.isAdded() ? "the plugin " + entry.name() : "a plugin",
          entry.keys(),
          () -> {
            if (entry.concerns(point, sectionsWithTables)) {
              entry.mechanism().check(point, checks);
            }
          });
    }
    if (checks.sound && !point.catalogue().plugins().isEmpty()) {
      checks.guarded("a plugin", List.of(), checks::tryPlugins);
    }
    return checks;
  }

  /** Whatever a plugin throws before the work becomes a refusal that names the cause. */
  private void guarded(String culprit, List<Key<?>> keys, Runnable check) {
    try {
      check.run();
    } catch (BadInputException e) {
      refuse(String.valueOf(e.getMessage()));
    } catch (RuntimeException | LinkageError e) {
      if (point.catalogue().plugins().isEmpty()) {
        throw e;
      }
      refuse(
          culprit + " failed: " + MechanismCatalogue.cause(e) + ".", keys.toArray(Key<?>[]::new));
    }
  }

  private void tryPlugins() {
    if (Theory.hasAddedBiology(point) && !Burdens.FILE.appliesTo(point)) {
      Theory.reproduction(point);
    }
    RunAssembly assembly = RunAssembly.describe(point);
    // The builder refuses what the chosen process has no use for.
    Population unused = assembly.population().hosts(1).build();
    List<String> unknownToTheory = assembly.addedBeyondTheory();
    if (Infection.startsAtEquilibrium(point) && !BurnIn.isOn(point) && !unknownToTheory.isEmpty()) {
      warn(
          "equilibrium without plugins",
          () ->
              Optional.of(
                  "The run starts at the equilibrium that there would be without "
                      + String.join(" and ", unknownToTheory)
                      + ", which the theory does not cover. Let it settle first, with run.burn_in."));
    }
  }

  @Override
  public void refuse(String message, Key<?>... keys) {
    sound = false;
    refusals.add(message, List.of(keys));
  }

  @Override
  public boolean isSound() {
    return sound;
  }

  @Override
  public List<String> columns() {
    return RunAssembly.describe(point).recording().columns().stream()
        .map(Recording.Reading::name)
        .toList();
  }

  @Override
  public void warn(String kind, Supplier<Optional<String>> warning) {
    warnings.putIfAbsent(kind, warning);
  }

  /** Returns, by kind, the warnings that may be worked out if the point is sound. */
  public Map<String, Supplier<Optional<String>>> warnings() {
    return warnings;
  }
}
