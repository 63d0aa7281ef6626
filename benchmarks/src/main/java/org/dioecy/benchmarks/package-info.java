/** Timings of whole processes, as users run them. Not API. */
@NullMarked
package org.dioecy.benchmarks;

import org.jspecify.annotations.NullMarked;
