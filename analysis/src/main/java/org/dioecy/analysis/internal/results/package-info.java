/** Using runs: one writer for each result file, with its rows, sentences and charts. Not API. */
@NullMarked
package org.dioecy.analysis.internal.results;

import org.jspecify.annotations.NullMarked;
