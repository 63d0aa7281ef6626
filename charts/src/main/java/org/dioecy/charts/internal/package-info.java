/** Charts as plain data, and their drawing as SVG and PNG. Not API. */
@NullMarked
package org.dioecy.charts.internal;

import org.jspecify.annotations.NullMarked;
