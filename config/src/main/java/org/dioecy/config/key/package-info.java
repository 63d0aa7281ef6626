/** What a scenario key is, and how its value is read. It knows nothing of worms. */
@NullMarked
package org.dioecy.config.key;

import org.jspecify.annotations.NullMarked;
