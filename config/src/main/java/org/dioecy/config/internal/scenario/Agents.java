package org.dioecy.config.internal.scenario;

import org.dioecy.simulation.Compliance;
import org.dioecy.simulation.InfectionProcess;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.PopulationBuilder;

/** Builds the MASON model from a point's keys. */
final class Agents {
  private Agents() {}

  static PopulationBuilder population(Point point, int replicate) {
    PopulationBuilder builder =
        Population.of(point.reproduction())
            .hosts(Math.toIntExact(point.get(Keys.HOSTS)))
            .seed(point.get(Keys.SEED))
            .replicate(point.get(Keys.PAIRED) ? 1 : point.number(), replicate);
    if (point.isSnapshot()) {
      return builder;
    }
    builder
        .process(
            point.isTransmission()
                ? InfectionProcess.transmission(point.get(Keys.R0), point.get(Keys.RESERVOIR_DECAY))
                : InfectionProcess.exposure())
        .stepsPerYear(Math.toIntExact(point.get(Keys.STEPS_PER_YEAR)))
        .wormLifespan(point.get(Keys.LIFESPAN))
        .compliance(new Compliance(point.get(Keys.CORRELATION), point.get(Keys.NEVER_TREATED)));
    point.campaigns().forEach(builder::campaign);
    if (point.startsEmpty()) {
      builder.startEmpty();
    }
    return point.hasAges()
        ? builder.ages(Biology.demography(point), Biology.contact(point))
        : builder;
  }
}
