package org.dioecy.config.internal.section;

import java.util.List;
import org.dioecy.config.mechanism.Mechanism;

/** The list of Dioecy's own mechanisms. */
public final class Sections {
  /** In the order of the manual, which is also that of their checks and their columns. */
  public static final List<Mechanism> ALL =
      List.of(
          new Infection(),
          new Burdens(),
          new Parasite(),
          new EggOutput(),
          new Transmission(),
          new Ages(),
          new EndemicStart(),
          new Treatment(),
          new StoolTest(),
          new Runs());

  private Sections() {}
}
