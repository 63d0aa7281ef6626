package org.dioecy.charts.internal;

import java.util.List;

/**
 * Panels in a grid, over one legend.
 *
 * @param name the file name, without its ending
 */
public record Figure(String name, String title, String caption, List<Panel> panels) {}
