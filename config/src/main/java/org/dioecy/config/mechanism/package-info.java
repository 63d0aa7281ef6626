/** The interface through which every section of a scenario acts, those of users included. */
@NullMarked
package org.dioecy.config.mechanism;

import org.jspecify.annotations.NullMarked;
