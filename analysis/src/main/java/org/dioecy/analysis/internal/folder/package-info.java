/** Locking a result folder, and putting whole results in place. Not API. */
@NullMarked
package org.dioecy.analysis.internal.folder;

import org.jspecify.annotations.NullMarked;
