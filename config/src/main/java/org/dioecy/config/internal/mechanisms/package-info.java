/** Dioecy's own mechanisms, each with its keys, its checks and its part of a run. Not API. */
@NullMarked
package org.dioecy.config.internal.mechanisms;

import org.jspecify.annotations.NullMarked;
