/**
 * The agent model: hosts that carry worms, and what infects, ages, treats and observes them. Start
 * at {@link org.dioecy.simulation.Population}.
 */
@NullMarked
package org.dioecy.simulation;

import org.jspecify.annotations.NullMarked;
