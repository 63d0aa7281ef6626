/**
 * Scenarios: keys, TOML and sweeps, turned into checked points that build the theory and the
 * agents. Not API.
 */
@NullMarked
package org.dioecy.config.internal.scenario;

import org.jspecify.annotations.NullMarked;
