/**
 * Reads users' tables, as delimited text or workbooks, and the worm counts in them. What could be
 * read in two ways is refused or mentioned.
 */
@NullMarked
package org.dioecy.config.internal.table;

import org.jspecify.annotations.NullMarked;
