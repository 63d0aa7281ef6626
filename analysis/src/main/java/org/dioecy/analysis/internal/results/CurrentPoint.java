package org.dioecy.analysis.internal.results;

import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.RunAssembly;

/**
 * The point whose runs are streaming by.
 *
 * @param prefix its number and varied keys, as the first cells of a row
 * @param isCharted whether the charts across the sweep show it
 * @param isFollowed whether the charts through time show it
 */
record CurrentPoint(
    Point point,
    Clock clock,
    RunAssembly assembly,
    String prefix,
    boolean isCharted,
    boolean isFollowed) {}
