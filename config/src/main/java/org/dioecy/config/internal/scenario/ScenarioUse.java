package org.dioecy.config.internal.scenario;

/** What a scenario is read for. */
enum ScenarioUse {
  RUN,
  /** Without the limits and warnings that only agents have. */
  THEORY,
  /** For runs that are already made, by the engine and the plugins that its file names. */
  STORED_RUNS
}
