/** Dioecy's own sections, each with its keys, checks and wiring. Not API. */
@NullMarked
package org.dioecy.config.internal.section;

import org.jspecify.annotations.NullMarked;
