/** Charts as plain data, and their drawing as SVG and PNG. Not API. */
@NullMarked
package org.dioecy.analysis.internal.chart;

import org.jspecify.annotations.NullMarked;
