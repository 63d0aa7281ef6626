/** Keys whose values each replicate draws, from priors or from a table. Not API. */
@NullMarked
package org.dioecy.config.internal.uncertain;

import org.jspecify.annotations.NullMarked;
