/** The analytic values of a scenario, with nothing simulated. Not API. */
@NullMarked
package org.dioecy.analysis.internal.theory;

import org.jspecify.annotations.NullMarked;
