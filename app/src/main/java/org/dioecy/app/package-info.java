/**
 * The command line. Each command reads its arguments and calls the library; none of these classes
 * is API.
 */
@NullMarked
package org.dioecy.app;

import org.jspecify.annotations.NullMarked;
