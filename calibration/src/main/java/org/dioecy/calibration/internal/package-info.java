/**
 * From surveys to weighted draws of the uncertain keys, by adaptive importance sampling. Not API.
 */
@NullMarked
package org.dioecy.calibration.internal;

import org.jspecify.annotations.NullMarked;
