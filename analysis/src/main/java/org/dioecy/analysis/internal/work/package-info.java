/** Threads that keep their order, and progress. Not API. */
@NullMarked
package org.dioecy.analysis.internal.work;

import org.jspecify.annotations.NullMarked;
