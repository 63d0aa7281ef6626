package org.dioecy.simulation;

/** Steps the hosts by a user's {@link WormStep}. */
final class OwnStepper implements WormStepper {
  private final Population population;
  private final Village village;
  private final Predispositions predispositions;
  private final WormStep rule;
  private double levelBeforeTrend;
  private double heldLevel;

  /** Also gives the first hosts their worms. */
  OwnStepper(Population population, Predispositions predispositions, WormStep rule) {
    this.population = population;
    village = population.village();
    this.predispositions = predispositions;
    this.rule = rule;
    predispositions.infectFirstHosts(village.streams.get("infection"));
  }

  @Override
  public void face(double level) {
    levelBeforeTrend = level * village.exposure.scale();
    heldLevel = levelBeforeTrend * village.exposure.byTrend();
  }

  @Override
  public void step(Host host) {
    rule.infect(
        population,
        host,
        heldLevel * village.exposure.byAge(host) * village.exposure.byFactors(host));
  }

  @Override
  public void beginLife(Host newborn) {
    predispositions.draw(newborn);
    double gained =
        levelBeforeTrend
            * village.exposure.byTrendSinceBirth(newborn)
            * village.lives.steadyBurden(newborn)
            * village.exposure.byFactors(newborn);
    if (gained > 0) {
      rule.infect(population, newborn, gained / village.plan.deathChance());
    }
  }
}
