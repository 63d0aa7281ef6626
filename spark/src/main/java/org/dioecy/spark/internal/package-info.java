/** Runs a sweep's batches on Apache Spark. Not API. */
@NullMarked
package org.dioecy.spark.internal;

import org.jspecify.annotations.NullMarked;
