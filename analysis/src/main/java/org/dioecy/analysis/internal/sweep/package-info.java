/** Takes a scenario, or its shards, to a result folder. Not API. */
@NullMarked
package org.dioecy.analysis.internal.sweep;

import org.jspecify.annotations.NullMarked;
