package org.dioecy.config.internal.mechanisms;

import java.util.function.ToDoubleFunction;
import org.dioecy.simulation.Host;

/**
 * A number of each host that a mechanism shows in the inspector and in {@code hosts.csv}.
 *
 * @param name its column
 */
public record ShownTrait(String name, String label, ToDoubleFunction<Host> value) {}
