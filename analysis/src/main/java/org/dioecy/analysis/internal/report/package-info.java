/** Pages, labels and the charts across a sweep, for any result. Not API. */
@NullMarked
package org.dioecy.analysis.internal.report;

import org.jspecify.annotations.NullMarked;
