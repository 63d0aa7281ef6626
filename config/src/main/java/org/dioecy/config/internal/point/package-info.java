/** A point's values, and the run that all the mechanisms make of them. Not API. */
@NullMarked
package org.dioecy.config.internal.point;

import org.jspecify.annotations.NullMarked;
