package org.dioecy.calibration.internal;

/**
 * A site's rows that are forecast from the others, and scored.
 *
 * @param kept the site without those rows
 * @param held the site with only those rows
 * @param fold the fit in which they are held out: 0 for the one that is written, and else from 1
 */
record HoldOut(Site kept, Site held, int fold) {}
