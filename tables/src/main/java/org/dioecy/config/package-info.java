/**
 * The exception that refuses bad input. It lies in the tables module, the first that throws it; run
 * scenarios through the analysis module's {@code Experiment}.
 */
@NullMarked
package org.dioecy.config;

import org.jspecify.annotations.NullMarked;
