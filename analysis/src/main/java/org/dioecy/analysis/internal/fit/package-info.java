/** Maximum likelihood on users' counts, with intervals, and its report. Not API. */
@NullMarked
package org.dioecy.analysis.internal.fit;

import org.jspecify.annotations.NullMarked;
