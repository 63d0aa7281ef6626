/**
 * Runs a whole scenario from Java, as {@code dioecy run} does. Start at {@link
 * org.dioecy.analysis.Experiment}.
 */
@NullMarked
package org.dioecy.analysis;

import org.jspecify.annotations.NullMarked;
