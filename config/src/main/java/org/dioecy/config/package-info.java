/**
 * What users write, turned into checked values. Its API is the exception that refuses bad input;
 * run scenarios through the analysis module's {@code Experiment}.
 */
@NullMarked
package org.dioecy.config;

import org.jspecify.annotations.NullMarked;
