/** Runs: their order, their execution on threads, and the journal that keeps them. Not API. */
@NullMarked
package org.dioecy.analysis.internal.runs;

import org.jspecify.annotations.NullMarked;
