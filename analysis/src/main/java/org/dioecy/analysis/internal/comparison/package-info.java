/** Observation against theory: pooled estimates, their errors and the verdicts. Not API. */
@NullMarked
package org.dioecy.analysis.internal.comparison;

import org.jspecify.annotations.NullMarked;
