/**
 * Reads users' tables, as delimited text or workbooks, and the worm counts in them. What could be
 * read in two ways is refused or mentioned.
 */
@NullMarked
package org.dioecy.tables.internal.read;

import org.jspecify.annotations.NullMarked;
