package org.dioecy.fitting.internal;

import java.util.Optional;
import org.dioecy.config.internal.point.Point;

/**
 * What the counts cannot give.
 *
 * @param settings mating, crowding and the seed. They must not start at the transmission
 *     equilibrium, which would replace the fitted mean
 * @param form that of crowding, if the user has set it
 */
record FitAssumptions(Point settings, Optional<CrowdingForm> form) {}
