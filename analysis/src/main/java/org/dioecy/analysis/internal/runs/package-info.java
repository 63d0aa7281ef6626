/** Making runs, on threads or a cluster. Not API. */
@NullMarked
package org.dioecy.analysis.internal.runs;

import org.jspecify.annotations.NullMarked;
