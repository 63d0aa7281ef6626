/**
 * Scenarios: what users write, turned into checked points that build the theory and the agents.
 * Start at {@link org.dioecy.config.Scenario}.
 */
@NullMarked
package org.dioecy.config;

import org.jspecify.annotations.NullMarked;
