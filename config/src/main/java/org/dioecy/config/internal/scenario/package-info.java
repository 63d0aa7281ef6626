/** Reading, sweeping and writing scenarios. Not API. */
@NullMarked
package org.dioecy.config.internal.scenario;

import org.jspecify.annotations.NullMarked;
