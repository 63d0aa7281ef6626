/** The size and layout of a sweep, known before it runs. Not API. */
@NullMarked
package org.dioecy.analysis.internal.plan;

import org.jspecify.annotations.NullMarked;
