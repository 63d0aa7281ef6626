/** One figure from the tables of a result folder. Not API. */
@NullMarked
package org.dioecy.analysis.internal.plot;

import org.jspecify.annotations.NullMarked;
