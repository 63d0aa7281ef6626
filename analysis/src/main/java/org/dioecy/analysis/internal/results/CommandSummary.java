package org.dioecy.analysis.internal.results;

import java.util.List;

/** How a command ended: the lines of its summary, and what decides its exit status. */
public record CommandSummary(List<String> lines, long failedRuns, long disagreements) {}
