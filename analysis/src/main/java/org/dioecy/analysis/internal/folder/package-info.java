/** From a scenario to its result folder: run, resume, merge, and the theory's table. Not API. */
@NullMarked
package org.dioecy.analysis.internal.folder;

import org.jspecify.annotations.NullMarked;
