/** What people read: the summary, the choice of charts, and the HTML page. Not API. */
@NullMarked
package org.dioecy.analysis.internal.report;

import org.jspecify.annotations.NullMarked;
