/** Keys' values as users type them. This is not API, and may change in any release. */
@NullMarked
package org.dioecy.config.internal;

import org.jspecify.annotations.NullMarked;
