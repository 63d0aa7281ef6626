/** Loads users' mechanisms from jars and Java files. Not API. */
@NullMarked
package org.dioecy.config.internal.plugin;

import org.jspecify.annotations.NullMarked;
