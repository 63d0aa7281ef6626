package org.dioecy.config.internal.mechanisms;

import java.util.List;
import org.dioecy.config.mechanism.Mechanism;

/** The list of Dioecy's own mechanisms. */
public final class BuiltInMechanisms {
  /** In the order of the manual, which is also that of their checks and their columns. */
  public static final List<Mechanism> ALL =
      List.of(
          new Infection(),
          new Burdens(),
          new Parasite(),
          new Species(),
          new Maturation(),
          new Importation(),
          new EggOutput(),
          new Transmission(),
          new Ages(),
          new EndemicStart(),
          new Treatment(),
          new Sanitation(),
          new ReservoirControl(),
          new Vaccine(),
          new StoolTest(),
          new Totals(),
          new Surveys(),
          new Runs(),
          new AgeGroups(),
          new Target(),
          new ScenarioFacts());

  private BuiltInMechanisms() {}
}
