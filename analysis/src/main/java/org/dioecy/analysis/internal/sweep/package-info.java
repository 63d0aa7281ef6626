/**
 * Takes a scenario, or its shards, to a result folder. Calibration starts and resumes by the same
 * code. Not API.
 */
@NullMarked
package org.dioecy.analysis.internal.sweep;

import org.jspecify.annotations.NullMarked;
