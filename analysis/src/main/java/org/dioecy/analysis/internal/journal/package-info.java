/** A run's record, and the file that keeps the records in order. Not API. */
@NullMarked
package org.dioecy.analysis.internal.journal;

import org.jspecify.annotations.NullMarked;
