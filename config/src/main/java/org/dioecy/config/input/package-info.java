/** The one way in which bad input is reported. */
@NullMarked
package org.dioecy.config.input;

import org.jspecify.annotations.NullMarked;
