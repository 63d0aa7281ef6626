/** Text files, numbers and refusals, as every module reads and writes them. Not API. */
@NullMarked
package org.dioecy.tables.internal.text;

import org.jspecify.annotations.NullMarked;
