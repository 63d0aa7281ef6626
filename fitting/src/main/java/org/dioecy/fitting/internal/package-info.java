/** Maximum likelihood on users' counts, with intervals, and its report. Not API. */
@NullMarked
package org.dioecy.fitting.internal;

import org.jspecify.annotations.NullMarked;
